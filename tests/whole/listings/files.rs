//! The ways by which a listing reaches a machine.

use retrologo_session::Typing;

use crate::command_line::{User, outcome};
use crate::support::{switch_on, switch_on_fast};

const UNTIDY: &str = "; Bells\nTO A\n  repeat 2 [\n    PR 1\n  ]\nEND\n";
const TIDIED: &str = "it was tidied: comments left out (from line 1), continued lines joined \
    (from line 3), small letters in code read as capitals (from line 3)\n";

#[test]
fn a_file_of_the_host_is_tidied_by_whichever_way_it_comes() {
    let user = User::new();
    user.write("d/A.LF", format!("{UNTIDY}A\n"));
    let tidied = |name: &str| format!("retrologo: {name}: {TIDIED}");
    assert_eq!(
        user.run("run pc-logo --load d/A.LF", ""),
        outcome(0, "1\n1\n", &tidied("d/A.LF"))
    );
    assert_eq!(
        user.run("run pc-logo d/A.LF", ""),
        outcome(0, "A DEFINED\n1\n1\n", &tidied("d/A.LF"))
    );
    assert_eq!(
        user.run("run pc-logo --disk d", "LOAD \"A\n"),
        outcome(0, "1\n1\n", &tidied("A.LF"))
    );
    assert_eq!(
        user.run("translate --from pc-logo --to thomson d/A.LF", ""),
        outcome(0, "POUR A\n  REPETE 2 [EC 1]\nFIN\nA\n", &tidied("d/A.LF"))
    );
}

#[test]
fn standard_input_and_disk_images_get_the_originals_answer() {
    let user = User::new();
    user.write("A.LF", "; Bells\nPR 1\n");
    user.run("disk new a.img --format pc-360k", "");
    user.run("disk put a.img A.LF", "");
    let refusal = "I DON'T KNOW HOW TO ;\n";
    assert_eq!(
        user.run("run pc-logo", "; Bells\n"),
        outcome(1, refusal, "")
    );
    assert_eq!(
        user.run("run pc-logo --disk a.img", "LOAD \"A\n"),
        outcome(1, refusal, "")
    );
}

#[test]
fn pasted_text_is_tidied_and_typed_text_is_not() {
    let mut logo = switch_on("pc-logo");
    let text = format!("{UNTIDY}a\n");
    let pasted = logo
        .session
        .submit("", text.as_bytes(), Typing::Paste)
        .unwrap();
    assert_eq!(format!("{}\n", pasted.notices[0]), TIDIED);
    assert_eq!(logo.settle(), ["A DEFINED", "1", "1"]);
    logo.session
        .paste("to hello\nprint [Good morning]\nend\nhello\n");
    assert_eq!(logo.settle(), ["HELLO DEFINED", "GOOD MORNING"]);
    logo.session.type_text("pr 1 ; 2\n");
    assert_eq!(logo.settle(), ["1", "I DON'T KNOW HOW TO ;"]);
}

#[test]
fn a_script_in_small_letters_finds_the_procedures_that_were_loaded() {
    let user = User::new();
    user.write("a.lgo", "POUR DOUBLE :N\nEC 2 * :N\nFIN\n");
    user.write("script", "double 21\n");
    let run = user.run("run atari-fr --load a.lgo script", "");
    assert_eq!((run.status, run.output.as_str()), (0, "42\n"));
}

#[test]
fn a_whole_program_between_fences_keeps_its_line_numbers() {
    let mut logo = switch_on("mini");
    let bare = logo.load("\n\nBEGIN\nMOVE (X)\nEND\n");
    assert_eq!(logo.load("Voici :\n```\nBEGIN\nMOVE (X)\nEND\n```\n"), bare);
    assert!(bare[0].contains("ligne 4"), "{bare:?}");
}

#[test]
fn an_error_names_the_line_that_the_author_wrote_and_the_rest_loads() {
    let user = User::new();
    user.write(
        "a.lgo",
        "; top\nREPEAT 2 [\nFD 1\n]\nOOPS\nTO FD\nPR \"BODY\nEND\nTO B\nPR \"B\nEND\n",
    );
    let run = user.run("run atari-en --load a.lgo", "B\n");
    assert_eq!(
        (run.status, run.output.lines().map(str::trim).collect()),
        (
            1,
            vec!["I DON'T KNOW HOW TO OOPS", "FD IS A PRIMITIVE", "B"]
        )
    );
    assert_eq!(
        run.notices.lines().skip(1).collect::<Vec<_>>(),
        [
            "retrologo: a.lgo: line 5: I DON'T KNOW HOW TO OOPS",
            "retrologo: a.lgo: line 6: FD IS A PRIMITIVE"
        ]
    );
}

#[test]
fn a_file_of_nothing_but_errors_is_given_up() {
    let mut logo = switch_on_fast("pc-logo");
    assert_eq!(logo.load(&"OOPS\n".repeat(5000)).len(), 1000);
    assert_eq!(
        logo.drives.reported().last().unwrap().to_string(),
        "test.logo: the rest was not loaded, after 1000 errors"
    );
}

#[test]
fn files_of_other_kinds_are_named_wherever_a_listing_is_taken() {
    let office = [b"PK\x03\x04", &[0; 26][..], b"[Content_Types].xml"].concat();
    let user = User::new();
    for (bytes, kind) in [
        (&b"{\\rtf1\\ansi TO A\\\nEND}"[..], "rich text (RTF)"),
        (
            &office,
            "a document of a word processor, such as Word or LibreOffice",
        ),
        (b"%PDF-1.7\n", "a PDF or PostScript document"),
        (
            b"\xEF\xBB\xBF\n<!DOCTYPE html><pre>FD 1</pre>",
            "a web page (HTML)",
        ),
        (b"\x89PNG\r\n\x1A\n", "a picture (PNG image)"),
        (b"# a square\nimport turtle\n", "a Python program"),
    ] {
        user.write("d/A.LF", bytes);
        let cause = format!("A.LF: it is {kind}, not a Logo listing in plain text\n");
        for command in [
            "d/A.LF",
            "run pc-logo d/A.LF",
            "run mini --load d/A.LF",
            "translate --from pc-logo --to thomson d/A.LF",
        ] {
            let refusal = outcome(2, "", &format!("retrologo: d/{cause}"));
            assert_eq!(user.run(command, ""), refusal, "{command}");
        }
        let run = user.run("run pc-logo --disk d", "LOAD \"A\n");
        assert_eq!(
            (run.status, run.notices),
            (1, format!("retrologo: {cause}"))
        );
    }
}

#[test]
fn the_words_of_a_comment_do_not_tell_a_files_system() {
    let user = User::new();
    user.write("flag", "to flag\npu home pd fd 40 ; now at the top\nend\n");
    let notices = user.run("flag", "").notices;
    assert_eq!(
        notices.lines().next(),
        Some("retrologo: flag is for atari-en or pc-logo")
    );
}

#[test]
fn portuguese_has_a_short_word_to_open_a_definition() {
    let mut logo = switch_on("pc-logo-pt");
    logo.load("ap porta\nesc \"aberta\nfim\n");
    assert_eq!(logo.type_lines(&["PORTA"]), ["ABERTA"]);
}

#[test]
fn a_tables_spelling_in_small_letters_is_found_in_both_cases() {
    let user = User::new();
    user.write(
        "nl.toml",
        "extends = \"atari-en\"\n[words]\nprint = [\"toon\"]\n",
    );
    assert_eq!(
        user.run("run nl.toml", "TOON 1 toon 2\n"),
        outcome(0, "1\n2\n", "")
    );
}

/// A parsed line takes a kilobyte, so holding all of them would pass this cap on memory.
#[test]
#[cfg(target_os = "linux")]
fn translating_holds_one_parsed_line_at_a_time() {
    let user = User::new();
    user.write("long", "FD 1\n".repeat(120_000));
    let command = "ulimit -d 80000; exec \"$0\" translate --from pc-logo --to atari-fr \"$1\"";
    let ended = std::process::Command::new("sh")
        .args(["-c", command, crate::command_line::PROGRAM])
        .arg(user.path("long"))
        .output()
        .unwrap();
    assert!(
        ended.stdout == "AV 1\n".repeat(120_000).as_bytes(),
        "{}",
        ended.status
    );
}
