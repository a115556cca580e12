//! Pausing, stepping and stopping a run or a listing.

use retrologo_session::Stride;

use super::*;

const SPACE: Key = Key::Char(' ');

/// A machine that has just been given a line, and has yet to run it.
fn running(workspace: &str, line: &str) -> Bench {
    let mut logo = piccoline();
    logo.load(workspace);
    logo.session.type_line(line);
    logo.run_frames(1);
    logo
}

#[test]
fn each_space_shows_one_more_statement_with_its_inputs_and_return_goes_on() {
    let workspace = "begynd p a b\nhvis a\na=a*b\nsætning Hej\nsluthvis\nhvor x y v\nstop\nslut";
    let mut logo = running(
        workspace,
        "fr 1; gentag 1+1; p 2 -3; hø 9*10; hertil; skriv v",
    );
    let steps = [
        "gentag 2",
        "p 2 -3",
        "hvis 2",
        "a := -6",
        "sætning Hej",
        "Hej",
        "hvor x y v",
        "stop",
        "højre 90",
    ];
    assert_eq!(press(&mut logo, &[SPACE; 8]), steps);
    assert_eq!(row(&logo, 0), "højre 90");
    assert_eq!(press(&mut logo, &[Key::Return]), ["Hej", "270"]);
}

#[test]
fn escape_stops_a_pause_a_question_and_an_endless_loop_quietly() {
    for (line, keys) in [
        ("fr 1; a:=1; a:=2", &[SPACE, Key::Escape][..]),
        ("henttal b; a:=2", &[Key::Escape]),
        ("henttast b; a:=2", &[Key::Escape]),
        (
            "gentag 32767; gentag 32767; hertil; hertil; a:=2",
            &[Key::Break],
        ),
    ] {
        let mut logo = running("", line);
        press(&mut logo, keys);
        assert_eq!(
            (logo.type_lines(&["skriv a"]), logo.session.errors()),
            (vec!["0".to_owned()], 0),
            "{line}"
        );
    }
}

#[test]
fn waiting_for_a_key_takes_space_and_return_and_other_keys_wait_to_be_polled() {
    let mut logo = running("", "gentag 2; henttast k; skriv k; hertil");
    assert_eq!(press(&mut logo, &[SPACE, Key::Return]), ["32", "13"]);
    let mut logo = running("", "fr 1; fr 1; læstast k; skriv k; læstast k; skriv k");
    logo.session.press(Key::Return);
    assert_eq!(press(&mut logo, &[Key::Char('æ')]), ["123", "0"]);
}

#[test]
fn a_listing_pauses_gives_a_line_at_a_time_and_scrolls() {
    let workspace: String = (1..=30)
        .map(|number| format!("begynd p{number}\nslut\n"))
        .collect();
    let mut logo = running(&workspace, "hvilke");
    assert_eq!(
        press(&mut logo, &[SPACE, SPACE, SPACE, Key::Escape]),
        ["begynd p1", "begynd p2", "begynd p3"]
    );
    let mut logo = running(&workspace, "hvilke");
    assert_eq!(press(&mut logo, &[SPACE, Key::Char('x')]).len(), 30);
    assert_eq!(
        [0, 1, 23, 24].map(|number| row(&logo, number)),
        ["", "begynd p8", "begynd p30", "LOGO>"]
    );
}

#[test]
fn the_host_steps_through_statements_too() {
    let mut logo = running("begynd p n\nfrem  n+g\nslut", "g:=1");
    logo.settle();
    logo.session.type_line("p 4");
    for _ in 0..2 {
        logo.session.step(Stride::Into);
        logo.run_frames(3);
    }
    let seen = logo.session.inspect();
    let variables =
        [("n", "4"), ("g", "1")].map(|(name, value)| (name.to_owned(), value.to_owned()));
    assert_eq!(
        (&seen.line[..], seen.calls, seen.variables),
        ("frem  n+g", vec!["p 4".to_owned()], variables.into())
    );
}
