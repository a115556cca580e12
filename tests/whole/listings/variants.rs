//! The same text, saved in the ways that editors save it.

use retrologo_storage::{MemoryHost, Settings};

use crate::command_line::{User, outcome};
use crate::support::switch_on_fast;

/// Returns a text as each of several editors and transfers would leave it.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    let decomposed = text.replace('é', "e\u{301}").replace('É', "E\u{301}");
    vec![
        ("CR LF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("no last line end", text.trim_end().into()),
        ("empty lines around", format!("\n\n{text}\n\n\n\n").into()),
        ("spaces at the ends", text.replace('\n', " \t\n").into()),
        (
            "indented",
            format!("\t{}", text.replace('\n', "\n\t")).into(),
        ),
        ("no-break spaces", text.replace(' ', "\u{A0}").into()),
        ("decomposed", decomposed.into()),
        ("Ctrl-Z", format!("{crlf}\x1A").into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", text.chars().map(|it| it as u8).collect()),
        ("byte order mark", marked.into()),
    ]
}

#[test]
fn a_workspace_of_each_system_gives_the_same_however_it_is_saved() {
    for (system, text, call, printed) in [
        (
            "atari-en",
            "TO A ; it\nREPEAT 1 [\nPR [A B]]\nEND\n",
            "A",
            "A B",
        ),
        ("atari-fr", "POUR A\nEC [L'été]\nFIN\n", "A", "L'ete"),
        ("atari-es", "CR A\nIM SUM 1 ~\n2\nFIN\n", "A", "3"),
        (
            "pc-logo",
            "?TO A\n>PR [café noir]\n>END\n",
            "A",
            "café noir",
        ),
        (
            "pc-logo-pt",
            "APRENDA A\nESC [NÃO HÁ]\nFIM\n",
            "A",
            "NÃO HÁ",
        ),
        ("thomson", "POUR A\nEC [très tôt]\nFIN\n", "A", "très tôt"),
        ("piccoline", "begynd a\nhøjre 9\nskriv 7\nslut\n", "a", "7"),
        ("partner", "begynd a\nløft\nskriv 7\nslut\n", "a", "7"),
    ] {
        let fresh = switch_on_fast(system);
        for (variant, bytes) in variants(text) {
            let mut logo = fresh.clone();
            logo.session.load("a", &bytes).unwrap();
            assert_eq!(logo.type_lines(&[call]), [printed], "{system}, {variant}");
        }
    }
}

#[test]
fn a_whole_program_draws_the_same_however_it_is_saved() {
    let drawn = |bytes: &[u8]| {
        let mut logo = switch_on_fast("mini");
        logo.session.record_strokes();
        logo.session.load("a", bytes).unwrap();
        (
            logo.settle(),
            logo.session.strokes().map(|strokes| strokes.len()),
        )
    };
    for (variant, bytes) in variants("(* un carré *)\nBEGIN\nMOVE (10)\nEND\n") {
        assert_eq!(drawn(&bytes), (Vec::new(), Some(1)), "{variant}");
    }
}

#[test]
fn a_users_table_works_however_it_is_saved() {
    let user = User::new();
    let table = "extends = \"thomson\"\n[messages]\nundefined-procedure = \"{name} : très mal\"\n";
    for (variant, bytes) in variants(table) {
        user.write("own.toml", bytes);
        assert_eq!(
            user.run("run own.toml", "X\n"),
            outcome(1, "X : très mal\n", ""),
            "{variant}"
        );
    }
}

#[test]
fn settings_are_the_same_however_they_are_saved_or_spelt() {
    let loaded = |bytes: &[u8]| {
        let host = MemoryHost::default();
        host.folder("config").insert("settings.toml", bytes);
        Settings::load(&host.store("config"))
    };
    let clean = "monitor = \"green\"\nlanguage = \"fr\"\nscan-lines = true\n";
    let expected = loaded(clean.as_bytes());
    assert_eq!(expected.language.as_deref(), Some("fr"));
    let by_hand = [
        "Monitor = \"Green\"\nlanguage = \"FR\"\nscan_lines = true",
        "monitor = 'green.'\nlanguage = 'fr'\nscan-lines = 'true'\nvolume = '10'",
        "monitor = green\nlanguage = “fr”\nscan-lines = True",
    ];
    for (variant, bytes) in variants(clean)
        .into_iter()
        .chain(by_hand.map(|text| (text, text.into())))
    {
        assert_eq!(loaded(&bytes), expected, "{variant}");
    }
}

#[test]
fn a_table_between_fences_and_an_empty_workspace_are_named_for_what_they_are() {
    let user = User::new();
    user.write("own.toml", "```toml\nextends = \"thomson\"\n```\n");
    let fence = "retrologo: own.toml, line 1: this is a Markdown fence; keep only the lines \
        between the fences\n";
    assert_eq!(user.run("run own.toml", ""), outcome(2, "", fence));
    user.write("work", "");
    for system in ["atari-en", "piccoline"] {
        assert_eq!(
            user.run(&format!("run {system} --load work"), ""),
            outcome(0, "", "retrologo: work: it is empty\n")
        );
    }
}
