//! Files, speeds, limits and keys.

use retrologo_hardware::Key;
use retrologo_session::Stride;

use super::{ink, position, run};
use crate::support::{switch_on, switch_on_fast};

const SQUARE: &str = "BEGIN REPEAT 4 BEGIN MOVE 50 ROTATE 90 END END";

#[test]
fn every_encoding_and_line_end_gives_the_same_report() {
    let text = "(* carré *)\nBEGIN\n(* côté *) MOVE x\nEND\n";
    let files: [Vec<u8>; 6] = [
        text.into(),
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| character as u8).collect(),
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ];
    for file in files {
        let mut bench = switch_on("mini");
        bench.session.load("a.logo", &file).unwrap();
        assert_eq!(
            bench.settle()[1..],
            [
                "a.logo:3:17: variable inconnue 'x'",
                "(* côté *) MOVE x",
                "                ^"
            ]
        );
    }
}

#[test]
fn a_comment_holds_any_bytes() {
    let every_byte: Vec<u8> = (0..=255).collect();
    for comment in [&every_byte[..], &[0; 500], &[0x1A], &[0x9B; 9], b" (* "] {
        let mut bench = switch_on("mini");
        bench
            .session
            .load("a.logo", &[b"BEGIN (*", comment, b"*) JUMP 7 END"].concat())
            .unwrap();
        assert_eq!((bench.settle(), position(&bench)), (vec![], [7.0, 0.0]));
    }
}

#[test]
fn nesting_a_hundred_thousand_deep_overflows_no_stack() {
    let nested = |open: &str, inside: &str, close: &str| {
        open.repeat(100_000) + inside + &close.repeat(100_000)
    };
    for instructions in [
        format!("JUMP {}", nested("(", "7", ")")),
        format!("JUMP {}", nested("0+(", "7", ")")),
        format!(
            "IF ({}) THEN BEGIN JUMP 7 END ELSE BEGIN END",
            nested("not (", "1=1", ")")
        ),
        nested("BEGIN ", "JUMP 7", " END"),
        nested("REPEAT 1 BEGIN ", "JUMP 7", " END"),
    ] {
        assert_eq!(
            position(&run(&format!("BEGIN {instructions} END"))),
            [7.0, 0.0]
        );
    }
}

#[test]
fn a_file_past_the_limit_is_refused_and_the_drawing_stays() {
    let mut bench = run("BEGIN MOVE 1 END");
    let refusal = bench
        .session
        .load("a.logo", &vec![b' '; 7 << 20])
        .unwrap_err();
    assert_eq!(
        (refusal.to_string().as_str(), ink(&bench).len()),
        ("it is larger than the limit of 6 MiB", 2)
    );
}

#[test]
fn recursion_counts_to_a_hundred_thousand() {
    let program =
        "DEF count (n) BEGIN IF (n > 0) THEN BEGIN CALL count (n - 1) JUMP 1 END ELSE BEGIN END END
        BEGIN CALL count (100000) END";
    assert_eq!(position(&run(program)), [100_000.0, 0.0]);
}

#[test]
fn endless_recursion_stops_and_blames_the_call_that_recurs() {
    let program = "DEF helper () BEGIN END\nDEF again (n) BEGIN CALL helper ()\nCALL again (n) END BEGIN CALL again (1) END";
    for mut bench in [switch_on("mini"), switch_on_fast("mini")] {
        assert_eq!(
            bench.load(program)[..2],
            [
                "Erreur ligne 3 : Récursion trop profonde : la pile déborde",
                "test.logo:3:6: les appels de 'again' ne s'arrêtent pas"
            ]
        );
    }
}

#[test]
fn endless_recursion_with_many_parameters_stops_before_it_takes_much_memory() {
    let names = (0..200)
        .map(|number| format!("p{number}"))
        .collect::<Vec<_>>()
        .join(",");
    let zeros = ["0"; 200].join(",");
    let program = format!(
        "DEF again ({names}) BEGIN CALL again ({names}) END BEGIN CALL again ({zeros}) END"
    );
    let mut bench = switch_on_fast("mini");
    bench.session.load("a.logo", program.as_bytes()).unwrap();
    while !bench.session.wants_input() {
        bench.run_frames(1);
        assert!(
            bench.session.footprint() < 150 << 20,
            "{} bytes",
            bench.session.footprint()
        );
    }
    assert_eq!(
        bench.printed()[0],
        "Erreur ligne 1 : Récursion trop profonde : la pile déborde"
    );
}

#[test]
fn the_break_key_stops_an_endless_loop() {
    for mut bench in [switch_on("mini"), switch_on_fast("mini")] {
        bench
            .session
            .load("a.logo", b"BEGIN\nREPEAT 1/0 BEGIN END END")
            .unwrap();
        bench.run_frames(5);
        bench.session.press(Key::Break);
        assert_eq!(
            bench.settle()[..2],
            ["Erreur ligne 2 : Programme interrompu", "a.logo:2:1"]
        );
    }
}

#[test]
fn loading_again_starts_afresh_even_while_a_program_runs_or_after_a_mistake() {
    let mut bench = switch_on("mini");
    bench.load("BEGIN # END");
    bench
        .session
        .load(
            "a.logo",
            b"DEF a () BEGIN END BEGIN COLOR (9,9,9) FILL REPEAT 999 BEGIN ROTATE 9 MOVE 9 END END",
        )
        .unwrap();
    bench.run_frames(60);
    assert_eq!(bench.load(SQUARE), [""; 0]);
    assert_eq!(
        (ink(&bench), bench.session.screen_text().concat()),
        (ink(&run(SQUARE)), String::new())
    );
    assert_eq!(
        bench.load("BEGIN CALL a () END")[1],
        "test.logo:1:12: procédure inconnue 'a'"
    );
}

#[test]
fn period_speed_shows_each_side_of_a_square_and_full_speed_draws_it_at_once() {
    let pictures = [switch_on("mini"), switch_on_fast("mini")].map(|mut bench| {
        bench.session.load("a.logo", SQUARE.as_bytes()).unwrap();
        let mut sizes = Vec::new();
        while !bench.session.wants_input() {
            bench.run_frames(5);
            sizes.push(ink(&bench).len());
        }
        sizes.dedup();
        sizes
    });
    assert_eq!(pictures, [vec![51, 101, 151, 200], vec![200]]);
}

#[test]
fn a_long_drawing_speeds_up() {
    let frames = |passes| {
        run(&format!("BEGIN REPEAT {passes} BEGIN MOVE 1 END END"))
            .session
            .frames()
    };
    assert!(frames(100_000) < 6 * frames(100));
}

#[test]
fn stepping_shows_each_instruction_with_the_calls_in_progress() {
    let mut bench = switch_on_fast("mini");
    bench
        .session
        .load(
            "a.logo",
            b"DEF side (n) BEGIN\n  MOVE n\nEND BEGIN\n  CALL side (2.5)\nEND",
        )
        .unwrap();
    let steps = [(); 2].map(|()| {
        bench.session.step(Stride::Into);
        bench.run_frames(2);
        let seen = bench.session.inspect();
        (seen.line, seen.calls)
    });
    assert_eq!(
        steps,
        [
            ("CALL side (2.5)".into(), vec![]),
            ("MOVE n".into(), vec!["side 2.5".to_owned()])
        ]
    );
}
