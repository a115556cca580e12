//! Speed, the limits of memory, and input of any size.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::support::switch_on_fast;

#[test]
fn period_speed_is_five_hundred_statements_or_fifty_moves_a_second() {
    let mut logo = piccoline();
    let frames =
        ["a:=1;", "ve 1;", "fr 1;"].map(|statement| logo.frames_of(&statement.repeat(500)));
    assert_eq!(frames, [62, 62, 625]);
}

#[test]
fn forty_numbers_and_forty_names_fit_in_period_memory() {
    let sum = |start: &str| {
        (1..=39)
            .map(|number| format!("+{start}{number}"))
            .collect::<String>()
    };
    let workspace = format!("begynd p a\nfr a{}{}\nslut", sum(""), sum("v"));
    let lines = [
        "skriv 40+39",
        "skriv 41+42",
        "x:=1",
        "y:=1",
        "glem alle",
        "y:=1",
    ];
    for (mut logo, expected) in [
        (
            piccoline(),
            &["79", "Ikke plads til tal", "Ikke plads til navn"][..],
        ),
        (switch_on_fast("piccoline"), &["79", "83"]),
    ] {
        logo.load(&workspace);
        assert_eq!(logo.type_lines(&lines), expected);
    }
}

#[test]
fn calls_nest_a_thousand_deep_and_in_large_memory_far_deeper_but_not_for_ever() {
    let workspace = "begynd ned n\nhvis n>1\nned n-1\nsluthvis\nslut\nbegynd p a b c d e f\np a b c d e f\nslut";
    for (mut logo, lines) in [
        (
            piccoline(),
            ["ned 1000; skriv 1", "ned 1001", "ned 2; skriv 2"],
        ),
        (
            switch_on_fast("piccoline"),
            ["ned 32767; skriv 1", "p 1 2 3 4 5 6", "ned 2; skriv 2"],
        ),
    ] {
        logo.load(workspace);
        assert_eq!(logo.type_lines(&lines), ["1", "Ikke mere lager", "2"]);
    }
}

#[test]
fn overflow_wraps_at_every_speed() {
    let line = "gentag 99; a:=32767+1; b:=a/(-1); c:=-a; d:=200*200; e:=3**32767; hertil";
    for mut logo in [piccoline(), switch_on_fast("piccoline")] {
        let printed = logo.type_lines(&[
            line,
            "fr 32767; fr 3; hvor x y v; skriv a; skriv b; skriv c; skriv d; skriv e; skriv x",
        ]);
        assert_eq!(
            printed,
            ["-32768", "-32768", "-32768", "-25536", "-21845", "-32766"]
        );
    }
}

#[test]
fn no_nesting_is_too_deep() {
    let (mut logo, depth) = (switch_on_fast("piccoline"), 30_000);
    let expression = format!("{}7{}", "-(".repeat(depth), ")".repeat(depth));
    logo.load(&format!(
        "begynd p\n{}skriv {expression}\n{}slut",
        "gentag 1\n".repeat(depth),
        "hertil\n".repeat(depth)
    ));
    assert_eq!(logo.type_lines(&["p"]), ["7"]);
}

const PIECES: &[&str] = &[
    "fr ",
    "ve ",
    "gentag ",
    "hertil",
    "hvis ",
    "ellers",
    "sluthvis",
    "stop",
    "start",
    "hvor ",
    "henttal ",
    "p ",
    "a",
    ":=",
    "32767",
    "0",
    "2",
    "(",
    ")",
    "-",
    "**",
    "/",
    "<=",
    "tlf(",
    " ",
    ";",
    "Å",
    "lær",
    "ret p",
    "lav p",
    "fortryd",
    "tegnigen",
    "glem ",
    "alle",
    "list ",
    "hjælp",
    "{RETURN}",
    "{RETURN}",
    "{RETURN}",
    "{A2}",
    "{A3}",
    "{A4}",
    "{UP}",
    "{DOWN}",
    "{LEFT}",
    "{F1}",
    "{F8}",
    "{ESC}",
    "{BACKSPACE}",
    "{WAIT 1}",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(759), ..ProptestConfig::default() })]

    #[test]
    fn escape_leads_back_to_a_working_prompt_from_any_keys(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..120),
    ) {
        let mut logo = piccoline();
        logo.load("begynd p a\nfr a\np a+1\nslut");
        for piece in pieces {
            if piece.starts_with('{') {
                logo.session.type_keys(piece).unwrap();
            } else {
                for character in piece.chars() {
                    logo.session.press(Key::Char(character));
                }
            }
            logo.run_frames(2);
        }
        while !logo.session.wants_input() {
            logo.session.press(Key::Escape);
            logo.run_frames(2);
        }
        press(&mut logo, &[Key::Escape]);
        prop_assert_eq!(logo.type_lines(&["skriv 2"]), ["2"]);
    }
}
