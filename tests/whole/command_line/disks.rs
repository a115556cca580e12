//! `retrologo disk`, and images as Logo sees them.

#[allow(dead_code)]
#[path = "../../../crates/media/tests/images/builders.rs"]
mod builders;

use std::path::Path;

use retrologo_media::{Blank, FileName, MAX_FILE_BYTES};

use self::builders::{SpartaDisk, gzip, zip};
use super::{User, outcome};

fn image(format: &str, files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut image = Blank::named(format).unwrap().image();
    for (name, bytes) in files {
        image.write(&FileName::new(name).unwrap(), bytes).unwrap();
    }
    image.bytes().to_vec()
}

/// An Atari disk on which each file prints its own number.
fn class_disk() -> Vec<u8> {
    let mut disk = SpartaDisk::new(128);
    let first = disk.file("CASA    LGO", b"PR 1\x9B");
    let second = disk.file("CASA    LGO", b"PR 2\x9B");
    let entries = [
        disk.folder("ANA", &[first]),
        disk.folder("RUI", &[second]),
        disk.file("MY_KITE LGO", b"PR 3\x9B"),
        disk.file("MY", b"PR 4\x9B"),
    ];
    disk.finish(&entries)
}

/// Returns the paths of all files in a folder and those inside it, in order.
fn files_in(folder: &Path) -> Vec<String> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() {
            files.extend(files_in(&path).iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name.to_owned());
        }
    }
    files.sort();
    files
}

#[test]
fn every_listed_file_is_read_and_loaded_under_the_name_shown() {
    let user = User::new();
    user.write("class.atr", class_disk());
    assert_eq!(
        user.run("disk list class.atr", ""),
        outcome(
            0,
            "MY_KITE.LGO\t5\nMY\t5\nANA/CASA.LGO\t5\nRUI/CASA.LGO\t5\n",
            "retrologo: Logo knows MY_KITE.LGO as MYKITE.LGO\n\
             retrologo: Logo knows ANA/CASA.LGO as CASA1.LGO\n\
             retrologo: Logo knows RUI/CASA.LGO as CASA2.LGO\n"
        )
    );
    for (name, number) in [
        ("ANA/CASA.LGO", 1),
        ("RUI/CASA.LGO", 2),
        ("CASA2.LGO", 2),
        ("MY_KITE.LGO", 3),
        ("MYKITE.LGO", 3),
        ("MY", 4),
    ] {
        let text = user.run(&format!("disk get class.atr {name}"), "");
        assert_eq!(text, outcome(0, &format!("PR {number}\n"), ""));
        // Logo takes a slash for a division unless a backslash stands before it.
        let line = format!("LOAD \"D:{}\n", name.replace('/', "\\/"));
        let loaded = user.run("run atari-en --disk class.atr", line);
        assert_eq!(loaded, outcome(0, &format!("{number}\n"), ""), "{name}");
    }
    let doubt = "retrologo: class.atr: casa: choose one of ANA/CASA.LGO, RUI/CASA.LGO\n";
    assert_eq!(
        user.run("disk get class.atr casa", ""),
        outcome(2, "", doubt)
    );
}

#[test]
fn a_path_into_a_zip_chooses_one_of_its_disks() {
    let user = User::new();
    let (first, second) = (image("atr", &[]), image("atr", &[("B", b"PR 2\x9B")]));
    let zipped = zip(&[("a.atr", &first), ("b.atr", &second)]);
    user.write("two.zip", &zipped);
    let choice = "retrologo: two.zip: a.atr is opened, but the zip also holds b.atr; to choose one, \
                  add its name to the path, as in ZIP/b.atr\n";
    assert_eq!(user.run("disk list two.zip", ""), outcome(0, "", choice));
    assert_eq!(
        user.run("run atari-en --disk two.zip", ""),
        outcome(0, "", choice)
    );
    let session = "run atari-en --disk two.zip/b.atr";
    assert_eq!(user.run(session, "LOAD \"D:B\n"), outcome(0, "2\n", ""));
    assert_eq!(
        user.run(session, "SAVE \"D:C\n").notices,
        "retrologo: two.zip/b.atr: an image packed as zip is read-only; save to another disk or to a folder\n"
    );
    let missing = "retrologo: two.zip: the zip has no single file called c.atr\n";
    assert_eq!(
        user.run("disk list two.zip/c.atr", ""),
        outcome(2, "", missing)
    );
    assert_eq!(user.read("two.zip"), zipped);
}

#[test]
fn each_workspace_of_a_zip_is_loaded_under_its_own_name() {
    let user = User::new();
    let members: [(&str, &[u8]); 2] = [("a.lf", b"PR 1\n"), ("b.lf", b"TO B\nPR 2\nEND\nOOPS\n")];
    user.write("two.zip", zip(&members));
    let ended = user.run("run pc-logo --load two.zip", "B\n");
    assert_eq!((ended.status, ended.output.lines().last()), (1, Some("2")));
    assert!(ended.notices.contains("two.zip/b.lf"), "{}", ended.notices);
}

#[test]
fn mikro_logo_loads_another_users_file_by_its_path() {
    let user = User::new();
    user.write("c.img", image("cpm", &[]));
    for (name, number) in [("hus", 1), ("hut", 2)] {
        user.write("a.logo", format!("begynd hus\nskriv {number}\nslut\n"));
        user.run(&format!("disk put c.img a.logo --name {name}.log"), "");
    }
    let mut disk = user.read("c.img");
    disk[0x8020..][..4].copy_from_slice(b"\x05HUS");
    user.write("c.img", disk);
    let text = |name: &str| user.run(&format!("disk get c.img {name}"), "").output;
    assert_ne!(text("HUS.LOG"), text("5/HUS.LOG"));
    let session =
        |name: &str| user.run("run piccoline --disk c.img", format!("hent {name}\nhus\n"));
    assert_eq!(
        [session("hus"), session("5/hus")],
        [outcome(0, "1\n", ""), outcome(0, "2\n", "")]
    );
}

#[test]
fn a_long_name_is_made_to_fit_and_replaces_nothing_unseen() {
    let user = User::new();
    user.write("a.atr", image("atr", &[]));
    user.write("a-long-name.logo", "PR 1\n");
    user.write("a-long-name-2.logo", "PR 2\n");
    let stored = "retrologo: a-long-name.logo is stored as ALONGNAM.LOG\n";
    assert_eq!(
        user.run("disk put a.atr a-long-name.logo", ""),
        outcome(0, "", stored)
    );
    assert_eq!(
        user.run("disk put a.atr a-long-name-2.logo", "").notices,
        "retrologo: a-long-name-2.logo is stored as ALONGNAM.LOG, and replaces the file that had this name\n"
    );
}

#[test]
fn a_flux_recording_is_named_even_when_it_is_too_large_to_open() {
    let user = User::new();
    user.write("attic", [&b"SCP"[..], &vec![0; MAX_FILE_BYTES]].concat());
    let refusal = "retrologo: attic: it is a flux recording (SuperCard Pro, SCP), which cannot be read; \
                   convert it to a plain image first, with Greaseweazle (gw convert), HxC\n";
    assert_eq!(user.run("disk list attic", ""), outcome(2, "", refusal));
}

#[test]
fn a_collection_is_extracted_past_its_bad_images() {
    let user = User::new();
    let workspace = b"POUR CARRE\x9BREPETE 4 [AV 50 DR 90]\x9BFIN\x9B";
    let files: [(&str, &[u8]); 2] = [("CARRE.LGO", workspace), ("AUX", b"\0\x01\x9B\x02")];
    user.write("good.atr.gz", gzip(&image("atr", &files)));
    user.write("bad.td0", b"TD\0\0\x15");
    user.write(
        "cut.img",
        &image("pc-160k", &[("A.DAT", &[1; 2000])])[..4096],
    );
    let report = "\
[1/3] bad.td0
    not extracted: it is a disk image in the Teledisk format, which cannot be read; convert it to a plain image first, with SAMdisk, TD02IMD, HxC

[2/3] good.atr.gz
    format: Atari disk, DOS 2.0, packed as gzip
    folder: out/good
    files: 2
    Logo: atari-fr
    workspaces: CARRE.LGO

[3/3] cut.img
    format: IBM PC disk, FAT12
    folder: out/cut
    files: 1
    Logo: none was found
    damage: A.DAT is damaged: the image is cut short

";
    let summary = "retrologo: 2 of 3 could not be extracted whole; out/report.txt says why\n";
    assert_eq!(
        user.run("disk extract bad.td0 good.atr.gz cut.img --to out", ""),
        outcome(2, report, summary)
    );
    assert_eq!(user.read("out/report.txt"), report.as_bytes());
    assert_eq!(
        user.read("out/good/CARRE.LGO"),
        b"POUR CARRE\nREPETE 4 [AV 50 DR 90]\nFIN\n"
    );
    assert_eq!(user.read("out/good/_AUX"), files[1].1);
    assert_eq!(user.read("out/cut/A.DAT"), [1; 512]);
}

#[test]
fn no_extracted_name_leaves_the_folder_or_replaces_a_file() {
    let user = User::new();
    user.write("out/set/mine", "kept");
    user.write("out/report.txt", "kept");
    let disk = image("atr", &[("A", b"1")]);
    let members: [(&str, &[u8]); 4] = [
        ("../../up.atr", &disk),
        ("/root.txt", b"1"),
        ("class.atr", &class_disk()),
        ("class.xfd", &disk[16..]),
    ];
    user.write("set.zip", zip(&members));
    assert_eq!(user.run("disk extract set.zip --to out", "").status, 0);
    let expected = [
        "out/report-2.txt",
        "out/report.txt",
        "out/set-2/_/_/up/A",
        "out/set-2/class-2/A",
        "out/set-2/class/ANA/CASA.LGO",
        "out/set-2/class/MY",
        "out/set-2/class/MY_KITE.LGO",
        "out/set-2/class/RUI/CASA.LGO",
        "out/set-2/root.txt",
        "out/set/mine",
        "set.zip",
    ];
    assert_eq!(files_in(&user.path("")), expected);
    assert_eq!(user.read("out/report.txt"), b"kept");
}

#[cfg(target_os = "linux")]
#[test]
fn no_packed_form_needs_much_memory_to_be_refused() {
    let user = User::new();
    let gzip_bomb = gzip(&vec![0; 1 << 20]).repeat(1000);
    let mut imd_bomb = builders::IMD_HEADER.to_vec();
    imd_bomb.extend(builders::imd_track((0, 0), None, 8192, &vec![0; 255 * 8192]).repeat(20_000));
    let json = |sectors: String| format!(r#"{{"diskData":[[[{sectors}{{}}]]]}}"#).into_bytes();
    let bombs = [
        zip(&[("a.gz", &gzip_bomb), ("b.gz", &gzip_bomb)]),
        gzip(&gzip_bomb),
        gzip_bomb,
        imd_bomb,
        json("{},".repeat(5_000_000)),
        json(r#"{"l":4000000000},"#.to_owned()),
        [&b"\xFA\x81\x01\0"[..], &vec![0xC6; 10_000_000]].concat(),
        [&b"\x01SYSTEME D'ARCHIVAGE"[..], &vec![0; MAX_FILE_BYTES]].concat(),
    ];
    for (index, bomb) in bombs.iter().enumerate() {
        user.write("bomb", bomb);
        for command in ["disk list bomb", "disk extract bomb --to out"] {
            let line = format!("ulimit -d 200000; \"$0\" {command}");
            assert_eq!(
                super::safety::shell(&user, &line).0,
                2,
                "{index}: {command}"
            );
        }
    }
}
