//! The prompt and the editor, as they look on the screen.

mod keys;
mod look;

use retrologo_hardware::Key;

use crate::support::{Bench, key_of, switch_on};

fn rows(logo: &Bench) -> Vec<String> {
    let mut rows: Vec<String> = logo
        .session
        .screen_text()
        .iter()
        .map(|row| row.trim().to_owned())
        .collect();
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    rows
}

fn press(logo: &mut Bench, text: &str) {
    for character in text.chars() {
        logo.session.press(key_of(character));
    }
}

#[test]
fn letters_arrive_as_capitals_until_the_key_for_small_ones() {
    let mut logo = switch_on("atari-fr");
    press(&mut logo, "ec \"é");
    logo.session.press(Key::Control('L'));
    press(&mut logo, "b\n");
    assert_eq!(logo.settle(), ["Eb"]);
}

#[test]
fn a_long_line_folds_with_an_arrow_and_unfolds_when_it_is_shortened() {
    let mut logo = switch_on("atari-en");
    logo.settle();
    press(&mut logo, &"A".repeat(38));
    logo.settle();
    assert_eq!(
        rows(&logo)[2..],
        [format!("?{}→", "A".repeat(36)), "AA".to_owned()]
    );
    logo.type_keys(&["{BACKSPACE}{BACKSPACE}{BACKSPACE}"]);
    assert_eq!(rows(&logo)[2..], [format!("?{}", "A".repeat(35))]);
}

#[test]
fn the_keyboard_stops_at_the_longest_line_but_pasted_text_does_not() {
    let mut logo = switch_on("atari-en");
    let line = format!("PR COUNT \"{}\n", "AB".repeat(60));
    press(&mut logo, &line);
    assert_eq!(logo.settle(), ["100"]);
    logo.session.paste(&line);
    assert_eq!(logo.settle(), ["120"]);
}

#[test]
fn keys_that_are_typed_while_a_program_runs_all_arrive() {
    let mut logo = switch_on("atari-en");
    press(&mut logo, "WAIT 50\n");
    logo.run_frames(5);
    press(&mut logo, "PR [MORE THAN SIXTEEN KEYS ARE TYPED AHEAD]\n");
    assert_eq!(logo.settle(), ["MORE THAN SIXTEEN KEYS ARE TYPED AHEAD"]);
}

#[test]
fn the_break_key_drops_the_rest_of_what_was_pasted() {
    let mut logo = switch_on("pc-logo");
    logo.session.paste("PR 1\r\nWAIT 100\r\nPR 2\r\n");
    logo.run_frames(60);
    logo.session.press(Key::Break);
    assert_eq!(logo.settle(), ["1", "STOPPED!"]);
}

#[test]
fn a_key_holds_a_program_until_it_is_pressed_again() {
    let mut logo = switch_on("atari-en");
    logo.session
        .type_keys("REPEAT 20 [PR 1]{RETURN}{WAIT 10}{CTRL-1}")
        .unwrap();
    logo.run_frames(500);
    let before = logo.printed().len();
    assert!((1..20).contains(&before), "{before} lines");
    assert_eq!(logo.type_keys(&["{CTRL-1}"]).len(), 20 - before);
}

#[test]
fn the_editor_on_an_empty_workspace_is_empty_and_gives_the_prompt_back() {
    let mut logo = switch_on("atari-en");
    logo.type_lines(&["ED"]);
    let mut page = vec![""; 23];
    page.push("ATARI LOGO EDITOR");
    assert_eq!(rows(&logo), page);
    logo.type_keys(&["{ESC}"]);
    assert_eq!(rows(&logo), ["?"]);
}

#[test]
fn the_editor_turns_pages_and_moves_cut_text() {
    let mut logo = switch_on("atari-en");
    logo.type_lines(&["ED"]);
    let lines: Vec<String> = (1..=60).map(|number| format!("TYPE {number}")).collect();
    logo.type_lines(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    logo.type_keys(&["{CTRL-X}{CTRL-V}{CTRL-V}{CTRL-W}{SHIFT-DELETE}"]);
    assert_eq!(rows(&logo)[..2], ["", "TYPE 24"]);
    let order: String = (1..=60)
        .filter(|&number| number != 23)
        .chain([23])
        .map(|number| number.to_string())
        .collect();
    assert_eq!(logo.type_keys(&["{CTRL-Z}{CTRL-Y}{ESC}"]), [order]);
}

#[test]
fn clearing_the_drawing_of_the_pc_takes_the_text_above_the_text_rows() {
    let mut logo = switch_on("pc-logo");
    logo.type_lines(&["CS SETCURSOR [5 8] PR [MENU] SETCURSOR [20 0] PR [KEPT] CS"]);
    assert_eq!(rows(&logo).concat(), "KEPT?");
}

#[test]
fn the_thomson_refuses_a_very_long_word_from_its_editor_and_keeps_the_text() {
    let mut logo = switch_on("thomson");
    let line = format!("EC [{}]", "A".repeat(260));
    assert_eq!(
        logo.type_keys(&["ED []", &line, "{CTRL-Q}"]),
        ["", "MOT TROP LONG"]
    );
    logo.type_lines(&["ED"]);
    assert_eq!(logo.session.work().editor, Some(line + "\n"));
}

#[test]
fn the_pause_key_pauses_a_procedure_where_it_is() {
    let mut logo = switch_on("pc-logo");
    logo.load("TO P :N\nLABEL \"L\nIF :N > 0 [GO \"L]\nPR \"OUT\nEND");
    let printed = logo.type_keys(&["P 1", "{WAIT 30}{F5}", r#"MAKE "N -1 IF :N = -1 [PR "SET]"#]);
    assert_eq!(
        (printed[0].as_str(), printed[2].as_str()),
        ("PAUSING... IN P:", "SET")
    );
    assert_eq!(logo.type_lines(&["PR :N"]), ["-1"]);
    assert_eq!(logo.type_lines(&["CO", "PR NAMEP \"N"]), ["OUT", "FALSE"]);
}
