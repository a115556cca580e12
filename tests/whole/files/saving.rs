//! What a saved workspace looks like, and what happens when it cannot be saved.

use std::fs;

use super::FileHost;

#[test]
fn on_an_image_a_workspace_is_what_the_original_writes() {
    let saves: [(&str, &str, &str, &str, &[u8]); 4] = [
        (
            "atari-en",
            "atr",
            r#"MAKE "A 1 SAVE "D:W"#,
            "W",
            b"\x9BMAKE \"A 1\x9B",
        ),
        (
            "atari-en",
            "cas",
            r#"MAKE "A 1 SAVE "C:"#,
            "1",
            b"\x9BMAKE \"A 1\x9B",
        ),
        (
            "pc-logo",
            "pc-180k",
            r#"MAKE "A "É SAVE "W"#,
            "W.LF",
            b"PPROP \".SYSTEM \"BURY \"TRUE\r\nMAKE \"A \"\x90\r\n\x1A",
        ),
        (
            "thomson",
            "fd",
            r#"DONNE "A "é SAUVE "W ["A]"#,
            "W.LOG",
            b"DONNE \"A \"\xF3\r\r\x01",
        ),
    ];
    for (system, format, line, file, bytes) in saves {
        let mut host = FileHost::with_blank(system, format);
        host.type_lines(&[line]);
        assert_eq!(host.file_on_image(file), bytes, "{format}");
    }
}

#[test]
fn in_a_folder_an_atari_workspace_is_utf_8_and_loses_no_code() {
    let mut host = FileHost::new("atari-en");
    host.type_lines(&[
        r#"MAKE "A (WORD CHAR 10 CHAR 9 CHAR 26 CHAR 193) SAVE "D:W ERALL LOAD "D:W"#,
    ]);
    assert_eq!(host.host_text("W"), "\nMAKE \"A \"◣▗└\u{E0C1}\n");
    let codes = host.type_lines(&["(PR ASCII :A ASCII BF :A ASCII BF BF :A ASCII LAST :A)"]);
    assert_eq!(codes, ["10 9 26 193"]);
}

#[test]
fn a_workspace_from_a_word_processor_loads_under_a_name_in_any_case() {
    let mut host = FileHost::new("atari-fr");
    let text = "\u{FEFF}pour salut\r\n\tec\u{A0}“bonjour\r\nfin";
    fs::write(
        host.path("Salut.lgo"),
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    )
    .unwrap();
    assert_eq!(
        host.type_lines(&[r#"RAMENE "D:SALUT.LGO SALUT"#]),
        ["SALUT DEFINIE", "BONJOUR"]
    );
    let notices = [
        "SALUT.LGO: this machine lacks some characters: “ became \"",
        "SALUT.LGO: it is written in small letters, and was read as capitals",
    ];
    assert_eq!(host.take_notices(), notices);
}

#[test]
fn a_read_only_disk_gets_the_machines_own_message() {
    for (system, format, line, message) in [
        ("atari-en", "atr", r#"SAVE "D:W"#, "I CAN'T OPEN D:W"),
        (
            "pc-logo",
            "pc-180k",
            r#"SAVE "W"#,
            "I'M HAVING TROUBLE WITH THE DISK",
        ),
        ("thomson", "k7", r#"SAUVE "W []"#, "ECRITURE IMPOSSIBLE"),
    ] {
        let mut host = FileHost::with_blank(system, format);
        let mut permissions = host.path("image").metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(host.path("image"), permissions).unwrap();
        assert_eq!(host.type_lines(&[line]), [message]);
    }
}

#[test]
fn a_full_disk_gets_the_machines_own_message_and_keeps_the_old_file() {
    let mut image = retrologo_media::Blank::named("pc-160k").unwrap().image();
    let room = image.free_bytes().unwrap() - image.block_bytes();
    image
        .write(
            &retrologo_media::FileName::from_host("BIG"),
            &vec![b'A'; room],
        )
        .unwrap();
    let mut host = FileHost::with_image("pc-logo", image.bytes());
    host.type_lines(&[r#"OPEN "D SETWRITE "D PR 1"#]);
    assert_eq!(
        host.type_lines(&["REPEAT 200 [PR 12345] CLOSEALL", r#"SAVE "W"#]),
        ["DISK FULL"; 2]
    );
    assert_eq!(host.file_on_image("D"), b"1\r\n");
}

#[test]
fn a_drive_without_a_disk_gets_the_machines_own_message() {
    for (system, line, message) in [
        ("atari-en", r#"CATALOG "D2:"#, "I CAN'T OPEN D2:"),
        (
            "pc-logo",
            r#"SETDISK "B: DIR"#,
            "I'M HAVING TROUBLE WITH THE DISK",
        ),
        ("thomson", r#"FLECTEUR 0 RAMENE "W"#, "ERREUR DISQUE"),
    ] {
        assert_eq!(FileHost::new(system).type_lines(&[line]), [message]);
    }
}

#[test]
fn a_name_in_a_program_never_leaves_the_folder() {
    let mut host = FileHost::new("pc-logo");
    let printed = host.type_lines(&[
        r#"SAVE "..\/W"#,
        r#"OPEN "\/W"#,
        r#"POFILE "A:..\\W"#,
        r#"ERASEFILE ".."#,
    ]);
    assert_eq!(printed, ["I DON'T UNDERSTAND YOUR FILE SPECIFICATION"; 4]);
}

#[test]
fn a_file_that_is_not_text_is_refused_with_its_cause() {
    let mut host = FileHost::new("thomson");
    fs::write(host.path("W.LOG"), [0; 300]).unwrap();
    assert_eq!(host.type_lines(&[r#"RAMENE "W"#]), ["LECTURE IMPOSSIBLE"]);
    assert_eq!(
        host.take_notices(),
        ["W.LOG: it holds binary data, not text"]
    );
}

#[test]
fn a_catalogue_counts_sectors_on_a_folder_as_on_a_disk() {
    for mut host in [
        FileHost::new("atari-en"),
        FileHost::with_blank("atari-en", "atr"),
    ] {
        let printed =
            host.type_lines(&[r#"SAVE "D:A.LGO SAVE "D1:B CATALOG "D: CATALOG "D:\*.LGO"#]);
        let expected = [
            "  A       LGO 001",
            "  B           001",
            "705 FREE SECTORS",
            "  A       LGO 001",
            "705 FREE SECTORS",
        ];
        assert_eq!(printed, expected);
    }
}
