//! Files that the originals wrote.

use std::fs;
use std::path::PathBuf;

use super::{FileHost, file_on_image};
use crate::support::shared;

fn sample(path: &str) -> PathBuf {
    shared().join("samples").join(path)
}

#[test]
#[ignore = "needs the shared samples"]
fn the_catalogue_of_a_dos_2_5_disk_counts_as_dos_2_0_does() {
    let mut host = FileHost::with_image(
        "atari-es",
        &fs::read(sample("atari/logoatari.atr")).unwrap(),
    );
    assert_eq!(
        host.type_lines(&[r#"CATA "D:DUP.SYS"#]),
        ["  DUP     SYS 133", "367 FREE SECTORS"]
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_thomsons_tape_loads_and_is_saved_again_byte_for_byte() {
    let mut host = FileHost::with_image("thomson", &fs::read(sample("thomson/essai.k7")).unwrap());
    let printed = host
        .type_lines(&[r#"RAMENE "ESSAI SALUT EC :COTE EC :NOM SAUVE "B [CARRE SALUT "COTE "NOM]"#]);
    assert_eq!(
        printed,
        [
            "VOUS VENEZ DE DEFINIR CARRE",
            "VOUS VENEZ DE DEFINIR SALUT",
            "Voilà l'été",
            "50",
            "A B"
        ]
    );
    let original = file_on_image(&sample("thomson/essai.k7"), "ESSAI.LOG");
    assert_eq!(
        host.file_on_image("B.LOG").escape_ascii().to_string(),
        original.escape_ascii().to_string()
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_ataris_workspace_is_saved_again_with_the_same_lines() {
    let original = fs::read(sample("atari/SAVED.LGO")).unwrap();
    let mut host = FileHost::with_image("atari-en", &fs::read(sample("atari/saved.atr")).unwrap());
    let name = retrologo_media::Drives::list(&mut host.storage, 0)
        .unwrap()
        .remove(0)
        .name;
    host.type_lines(&[&format!(r#"LOAD "D:{name} SAVE "D:AGAIN"#)]);
    let sorted_lines = |bytes: &[u8]| {
        let mut lines: Vec<String> = bytes
            .split(|&byte| byte == 0x9B)
            .map(|line| line.escape_ascii().to_string())
            .collect();
        lines.sort();
        lines
    };
    assert_eq!(
        sorted_lines(&host.file_on_image("AGAIN")),
        sorted_lines(&original)
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn a_picture_is_saved_as_the_pc_saves_it_whether_drawn_or_loaded() {
    let mut host = FileHost::new("pc-logo");
    let original = fs::read(sample("pc-logo/SQUARES.PIC")).unwrap();
    fs::write(host.path("squares.pic"), &original).unwrap();
    let drawing =
        "FS HT SETBG 1 SETPAL 0 REPEAT 3 [SETPC 1 + HEADING / 120 REPEAT 4 [FD 60 RT 90] RT 120]";
    host.type_lines(&[&format!(
        r#"{drawing} SAVEPIC "DRAWN CS SETBG 0 LOADPIC "SQUARES SAVEPIC "LOADED"#
    )]);
    for file in ["DRAWN.PIC", "LOADED.PIC"] {
        let saved = fs::read(host.path(file)).unwrap();
        let differences: Vec<usize> = (0..original.len())
            .filter(|&at| saved.get(at) != original.get(at))
            .take(20)
            .collect();
        assert_eq!(
            (saved.len(), differences),
            (original.len(), vec![]),
            "{file}"
        );
    }
}
