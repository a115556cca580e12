use unicode_normalization::UnicodeNormalization;

use super::*;

const FRENCH: &str = "POUR SALUT\nEC [Voilà l'été, garçon, très tôt]\n\nFIN\n";
const DANISH: &str = "begynd blå\nløft; højre 90; sætxy 1 2\nslut\n";
const PORTUGUESE: &str = "TO OLÁ\nPR [Não há ações, você é só]\nPR [ATENÇÃO]\nEND\n";

fn lines(bytes: &[u8], machine: Charset) -> Vec<String> {
    let text = read_text(bytes, machine).unwrap();
    text.lines.iter().map(|line| machine.decode(line)).collect()
}

/// Returns the text in every encoding that can hold it.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    let mut files = vec![
        text.into(),
        marked.clone().into(),
        text.nfd().collect::<String>().into(),
    ];
    for text in [text, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    for page in [
        Charset::Cp437,
        Charset::Cp850,
        Charset::Cp860,
        Charset::Latin1,
    ] {
        let code = |character: char| {
            if character.is_ascii() {
                Some(character as u8)
            } else {
                page.from_char(character)
            }
        };
        files.extend(text.chars().map(code).collect::<Option<Vec<u8>>>());
    }
    files
}

#[test]
fn every_way_of_saving_gives_the_same_lines() {
    let workspaces = [
        (FRENCH, Charset::Thomson),
        (FRENCH, Charset::Atascii),
        (DANISH, Charset::Danish7Bit),
        (PORTUGUESE, Charset::Cp860),
        (PORTUGUESE, Charset::Cp437),
        ("CR NIÑO\nES [¿Qué año? Aquí]\nFIN\n", Charset::Atascii),
    ];
    for (clean, machine) in workspaces {
        let expected: Vec<String> = clean
            .lines()
            .map(|line| machine.decode(&machine.encode(line)))
            .collect();
        let texts = [
            clean.to_owned(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace(' ', "\t"),
            clean.replacen(' ', "\u{A0}", 1),
            clean.trim_end().to_owned(),
        ];
        for file in texts.iter().flat_map(|text| encodings(text)) {
            let padded = [&file[..], &[0x1A; 37]].concat();
            assert_eq!(lines(&file, machine), expected, "{}", file.escape_ascii());
            assert_eq!(
                lines(&padded, machine),
                expected,
                "{}",
                padded.escape_ascii()
            );
        }
    }
}

#[test]
fn a_machines_own_code_is_kept_without_a_notice() {
    let files: [(&[u8], Charset); 5] = [
        (
            b"PR \"A\nB\rC\x1A\x00\xC8\xC9\x9BPR 1\x9B",
            Charset::Atascii,
        ),
        (
            b"PR [\xC9\xCD\xCD\xBB \xB3A\xB3 \x82t\x82]\r\n\x1A",
            Charset::Cp437,
        ),
        (b"EC [Voil\xF8 l'\xF3t\xF3]\r\x01", Charset::Thomson),
        (b"EC [tr\xF4s t\xFFt]\r", Charset::Thomson),
        (
            b"h|jre 90\r\n\x1A\x9B\x00\xFFrubbish\x9B",
            Charset::Danish7Bit,
        ),
    ];
    for (file, machine) in files {
        let text = read_text(file, machine).unwrap();
        let first_line = file
            .split(|&byte| byte == machine.line_end())
            .next()
            .unwrap();
        assert_eq!((&text.lines[0][..], text.notices), (first_line, vec![]));
    }
}

#[test]
fn the_ataris_line_end_is_not_seen_in_other_characters() {
    assert_eq!(
        lines("PR \"Û\nPR 1".as_bytes(), Charset::Atascii),
        ["PR \"U", "PR 1"]
    );
    assert_eq!(
        lines(b"l\x9Bft; h\x9Bjre\nl\x9Bft", Charset::Danish7Bit),
        ["løft; højre", "løft"]
    );
}

#[test]
fn the_ataris_line_end_serves_any_machine() {
    assert_eq!(
        lines(b"l|ft\x9Bslut", Charset::Danish7Bit),
        ["løft", "slut"]
    );
    assert_eq!(
        lines(b"l\xC3\xB8ft\x9Bslut\x9B", Charset::Danish7Bit),
        ["løft", "slut"]
    );
    assert_eq!(
        lines("A\u{9B}B\u{9B}".as_bytes(), Charset::Atascii),
        ["A", "B"]
    );
}

#[test]
fn a_stray_byte_does_not_spoil_the_rest_of_a_utf_8_file() {
    assert_eq!(
        lines(b"\xC3\xA9t\xC3\xA9\ntr\xE8s\n", Charset::Cp437),
        ["été", "très"]
    );
}

#[test]
fn videotex_accents_become_letters() {
    assert_eq!(lines(b"\x16Bet\x16Be\r\n", Charset::Thomson), ["été"]);
}

#[test]
fn replaced_characters_and_guesses_are_reported() {
    let text = read_text(b"PR \x93\xE9t\xE9", Charset::Atascii).unwrap();
    let notices = [
        "the text seems to be in Windows-1252, and was read as that",
        "this machine lacks some characters: é became e, “ became \"",
    ];
    let english: Vec<String> = text.notices.iter().map(Notice::to_string).collect();
    assert_eq!(english, notices);
}

#[test]
fn what_is_not_text_is_refused() {
    let noise: Vec<u8> = (0..4000u32)
        .map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8)
        .collect();
    let picture = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08";
    for file in [&noise[..], picture, &[0; 512]] {
        assert_eq!(read_unicode(file), Err(TextError::Binary));
    }
    assert_eq!(
        read_unicode(&vec![b'A'; MAX_FILE_BYTES + 1]),
        Err(TextError::TooLarge)
    );
    assert_eq!(read_text(b"", Charset::Cp437), Ok(Text::default()));
}
