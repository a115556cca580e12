//! The keys and limits that no recorded case shows.

use retrologo_hardware::{ExtraKey, Key};
use retrologo_media::Notice;

use super::{press, rows};
use crate::support::{switch_on, switch_on_fast};

#[test]
fn the_inverse_key_adds_128_until_it_is_pressed_again() {
    let mut atari = switch_on("atari-en");
    let printed = atari.type_keys(&["PR ASCII \"{F6}A{F6}", "PR ASCII \"A"]);
    assert_eq!(printed, ["193", "65"]);
}

#[test]
fn the_pause_key_holds_a_pc_and_breaks_the_others() {
    let mut pc = switch_on("pc-logo");
    pc.session.type_line("WAIT 20 PR 1");
    pc.run_frames(40);
    pc.session.press_extra(ExtraKey::Pause);
    pc.run_frames(500);
    assert_eq!(pc.printed(), [""; 0]);
    assert_eq!(pc.type_keys(&["{SPACE}"]), ["1"]);

    let printed = switch_on("atari-en").type_keys(&["WAIT 900", "{WAIT 40}{PAUSE}"]);
    assert_eq!(printed, ["STOPPED!"]);
}

#[test]
fn an_extra_key_is_its_plain_key_where_it_has_no_meaning() {
    let printed = switch_on("atari-en").type_keys(&["PR 13{CTRL-LEFT}2"]);
    assert_eq!(printed, ["123"]);
}

#[test]
fn a_pc_program_reads_an_extra_key_as_its_scan_code() {
    let printed = switch_on("pc-logo").type_keys(&["REPEAT 2 [PR ASCII RC]", "{SHIFT-TAB}"]);
    assert_eq!(printed, ["0", "15"]);
}

#[test]
fn a_code_types_its_own_character_even_under_capitals() {
    let mut pc = switch_on("pc-logo");
    press(&mut pc, "PR ASCII \"");
    pc.session.press_code(b'a');
    pc.session.press_code(b'\r');
    assert_eq!(pc.settle(), ["97"]);
}

#[test]
fn control_with_a_letter_is_a_character_on_the_pc() {
    let printed = switch_on("pc-logo").type_keys(&["PR ASCII \"{CTRL-K}"]);
    assert_eq!(printed, ["11"]);
}

#[test]
fn a_line_at_the_originals_limit_gets_one_hint_and_large_memory_lifts_it() {
    let line = format!("PR COUNT \"{}\n", "AB".repeat(70));
    let (mut period, mut large) = (switch_on("pc-logo"), switch_on_fast("pc-logo"));
    press(&mut period, &line);
    press(&mut large, &line);
    assert_eq!([period.settle(), large.settle()], [["118"], ["140"]]);
    assert_eq!(period.drives.reported(), [Notice::PeriodLimit]);
    assert_eq!(large.drives.reported(), []);
}

#[test]
fn a_text_at_the_originals_limit_gets_one_hint_and_large_memory_lifts_it() {
    let (mut period, mut large) = (switch_on("thomson"), switch_on_fast("thomson"));
    for logo in [&mut period, &mut large] {
        logo.type_lines(&["ED []"]);
        logo.type_lines(&["EC 123456"; 120]);
    }
    let lengths = [&period, &large].map(|logo| logo.session.work().editor.unwrap().len());
    assert_eq!(lengths, [1000, 1200]);
    assert_eq!(period.drives.reported(), [Notice::PeriodLimit]);
    assert_eq!(large.drives.reported(), []);
}

#[test]
fn the_ataris_prompt_pastes_as_much_as_fits() {
    let mut atari = switch_on("atari-en");
    atari.type_lines(&[&format!("PR 1{}", "A".repeat(56))]);
    let printed = atari.type_keys(&["{CTRL-Y}{CTRL-Y}{CTRL-A}PR COUNT [{CTRL-E}]"]);
    assert_eq!(printed, ["3"]);
    let typed: String = rows(&atari).concat().replace('→', "");
    assert!(
        typed.ends_with(&format!("PR 1{}]3?", "A".repeat(46))),
        "{typed}"
    );
}

#[test]
fn what_is_typed_just_before_a_break_stays_in_the_editors_text() {
    let mut thomson = switch_on("thomson");
    thomson.type_lines(&["ED []"]);
    press(&mut thomson, "EC 7");
    thomson.session.press(Key::Control('C'));
    assert_eq!(thomson.type_keys(&["ED", "{CTRL-Q}"]), ["7"]);
}

#[test]
fn the_first_prompt_of_the_pc_is_on_row_six() {
    let printed = ["pc-logo", "pc-logo-pt"].map(|pc| switch_on(pc).type_lines(&["PR CURSOR"]));
    assert_eq!(printed, [["7 0"], ["7 0"]]);
}
