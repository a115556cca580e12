//! The printer, the cassette, open files and files of memory.

use std::fs;

use super::FileHost;
use crate::support::switch_on;

#[test]
fn each_system_prints_on_the_same_paper() {
    for (system, line, paper) in [
        (
            "atari-en",
            r#"MAKE "A 1 SAVE "P: SETWRITE "P: PR 2 SETWRITE []"#,
            "\nMAKE \"A 1\n2\n",
        ),
        (
            "pc-logo",
            r#"DRIBBLE "LPT1 PR 1 NODRIBBLE OPEN "LPT1 SETWRITE "LPT1 PR "É CLOSEALL"#,
            "1\nÉ\n",
        ),
        (
            "thomson",
            "FLI 4 SORTIE 2 EC [abc été] SORTIE 1 EC 1",
            "abc \nété\n",
        ),
    ] {
        let mut host = FileHost::new(system);
        host.type_lines(&[line]);
        assert_eq!(host.host_text("printer.txt"), paper);
    }
}

#[test]
fn the_cassette_gives_back_what_was_saved_on_it() {
    let printed = FileHost::new("atari-en").type_lines(&[
        r#"MAKE "A 7 SAVE "C: ERALL LOAD "C:"#,
        r#"PR :A CATALOG "C:"#,
    ]);
    assert_eq!(printed, ["7", "", "MAKE \"A 7"]);
}

#[test]
fn a_recording_that_is_left_open_reaches_the_cassette_at_the_end() {
    let mut host = FileHost::with_blank("atari-en", "cas");
    host.type_lines(&[r#"SETWRITE "C: PR 7"#]);
    host.session.switch_off(&mut host.storage);
    assert!(host.file_on_image("1").starts_with(b"7\x9B"));
}

#[test]
fn a_file_that_is_left_open_is_on_the_disk_when_the_machine_waits() {
    let mut host = FileHost::with_blank("pc-logo", "pc-360k");
    host.type_lines(&[r#"OPEN "D SETWRITE "D PR 1"#]);
    assert_eq!(host.file_on_image("D"), b"1\r\n");
}

#[test]
fn the_file_that_gets_a_copy_of_the_screen_is_neither_saved_over_nor_loaded() {
    let printed =
        FileHost::new("atari-en").type_lines(&[r#"SETWRITE "D:F"#, r#"SAVE "D:F"#, r#"LOAD "D:F"#]);
    assert_eq!(printed, ["I CAN'T OPEN D:F"; 2]);
}

#[test]
fn the_user_is_told_once_when_an_open_file_cannot_be_written() {
    let mut bench = switch_on("pc-logo");
    bench.type_lines(&[r#"OPEN "D"#]);
    bench.drives.write_protect();
    bench.type_lines(&[r#"SETWRITE "D PR 1"#]);
    bench.run_frames(100);
    assert_eq!(
        bench.drives.notices(),
        ["D: the drive has not taken what was last written to it"]
    );
}

#[test]
fn a_data_file_from_an_editor_is_read_and_added_to() {
    let mut host = FileHost::new("pc-logo");
    fs::write(host.path("d.txt"), "\u{FEFF}été\n2\r\n\u{1A}").unwrap();
    let line = r#"OPEN "D.TXT SETWRITE "D.TXT PR 3 SETWRITE "CON SETREAD "D.TXT REPEAT 3 [PR RW] PR READEOFP"#;
    assert_eq!(host.type_lines(&[line]), ["été", "2", "3", "TRUE"]);
}

#[test]
fn a_sixth_file_cannot_be_opened() {
    let printed = FileHost::new("pc-logo")
        .type_lines(&[r#"OPEN "A OPEN "B OPEN "C OPEN "D OPEN "E OPEN "F"#]);
    assert_eq!(printed, ["ONLY 5 FILES CAN BE OPEN"]);
}

#[test]
fn output_can_pass_through_the_editors_text_until_an_error() {
    let lines = [
        "SORTIE 4 EC [A B] SORTIE 0 EC 1 SORTIE 1 ENTREE 4 EC LL",
        "SORTIE 0 SORTIE 3",
        "EC 2",
    ];
    assert_eq!(
        FileHost::new("thomson").type_lines(&lines),
        ["A B", "SORTIE N'AIME PAS 3", "2"]
    );
}

#[test]
fn memory_goes_to_a_file_and_comes_back_elsewhere() {
    let mut host = FileHost::new("pc-logo");
    fs::write(host.path("M.BIN"), [0xFD, 0, 0x70, 0, 0, 2, 0, 8, 9]).unwrap();
    host.type_lines(&[
        r#".BLOAD "M"#,
        r#".BLOAD "M 28672 2"#,
        r#".BSAVE "N 28672 1 3"#,
    ]);
    assert_eq!(
        fs::read(host.path("N.BIN")).unwrap(),
        [0xFD, 0, 0x70, 1, 0, 3, 0, 9, 8, 9]
    );
}

#[test]
fn machine_code_is_loaded_at_its_address_plus_the_offset() {
    let mut host = FileHost::new("thomson");
    fs::write(host.path("M.BIN"), [0, 0, 1, 0x70, 0, 42, 0xFF, 0, 0, 0, 0]).unwrap();
    assert_eq!(host.type_lines(&[r#".CHB "M 5 EC .EXA 28677"#]), ["42"]);
}
