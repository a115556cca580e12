//! The screen, and the walk that the manual takes a beginner on.

use super::*;
use crate::support::shared;

#[test]
fn a_beginner_draws_defines_mends_saves_and_leaves() {
    let mut logo = piccoline();
    logo.settle();
    assert_eq!(row(&logo, 24), "LOGO>");
    let bare = screen(&logo);
    write(&mut logo, "pol");
    press(
        &mut logo,
        &[
            Key::Left,
            Key::Left,
            Key::Delete,
            Key::Insert,
            Key::Char('i'),
            Key::Return,
        ],
    );
    assert_ne!(screen(&logo), bare, "the arrow is shown");

    write(&mut logo, "frem 100\nvenstre 90\nfrem 100; venstre 90\n");
    press(&mut logo, &[Key::Function(1)]);
    assert_eq!(row(&logo, 24), "LOGO> frem 100; venstre 90");
    press(&mut logo, &[Key::Return, Key::Function(1), Key::Return]);
    assert_eq!(ink(&logo), ink_of(&["sætx 100; sæty 100; sætx 0; sæty 0"]));

    write(
        &mut logo,
        "start\nfrem 50\nløft\nfrem 20\ntegn\nfrem 50\nslet\ntilbage 9\n",
    );
    assert_eq!(
        ink(&logo),
        ink_of(&["sætx 50; løft; sætx 70; tegn; sætx 110"])
    );
    let turned = write(
        &mut logo,
        "start\nvinkel := 90\nhøjre vinkel\nvenstre 2*vinkel\nstatus\n",
    );
    assert_eq!(turned, ["x = 0  y = 0  retning = 90  pen = tegn"]);

    write(&mut logo, "frem 10\nlær\n");
    assert_eq!(
        (page(&logo), ink(&logo).len()),
        (vec!["begynd".to_owned()], 0)
    );
    assert_eq!(row(&logo, 22), "!!! Sidste linie herover !!!");
    assert_eq!(
        row(&logo, 23),
        "A1 = slet rest af linie/ A2 = slet linie/ A3 = Indsæt blank linie/ A4 = færdig"
    );
    write(
        &mut logo,
        "blåklokke mål\ngentag 3\nfrem\nhøjre 120\nhertil",
    );
    press(&mut logo, &[Key::Auxiliary(4)]);
    assert_eq!(row(&logo, 0), "Navn eller tal mangler  blåklokke: frem");

    write(&mut logo, "ret\n");
    assert_eq!(row(&logo, 0), "Procedurenavn:");
    write(&mut logo, "blåklokke\n");
    assert_eq!(
        page(&logo),
        [
            "begynd blåklokke mål",
            "  gentag 3",
            "    frem",
            "    højre 120",
            "  hertil",
            "slut"
        ]
    );
    press(&mut logo, &[Key::Down, Key::Down, Key::Down, Key::Left]);
    write(&mut logo, " mål");
    assert_eq!(press(&mut logo, &[Key::Auxiliary(4)]), SILENCE);
    write(&mut logo, "start\nblåklokke 80\n");
    let triangle = ink_of(&["gentag 3; fr 80; hø 120; hertil"]);
    assert_eq!(ink(&logo), triangle);

    write(&mut logo, "ret blåklokke\n");
    press(&mut logo, &[Key::Auxiliary(2), Key::Escape]);
    assert_eq!(write(&mut logo, "hvilke\n"), ["begynd blåklokke mål"]);
    assert_eq!(
        write(&mut logo, "gem\nalle\nhave\ndisk\n"),
        ["have       512 b"]
    );
    assert_eq!(
        write(&mut logo, "glem alle\nblåklokke 80\n"),
        ["Hvad betyder blåklokke?"]
    );
    write(&mut logo, "hent have\nblåklokke 80\n");
    assert_eq!((ink(&logo), page(&logo).len()), (triangle, 0));
    write(&mut logo, "farvel\n");
    assert!(logo.session.has_ended());
}

#[test]
fn the_drawing_area_ends_where_the_manual_says() {
    for (system, expected) in [
        ("piccoline", [[0, 559], [25, 231]]),
        ("partner", [[0, 719], [9, 341]]),
    ] {
        let mut logo = switch_on(system);
        logo.type_lines(&["sætx 999; sætx -999; hjem; sæty 999; sæty -999"]);
        assert_eq!(extent(&logo), expected);
    }
}

#[test]
fn a_square_is_as_wide_as_it_is_high_on_the_monitor() {
    for system in ["piccoline", "partner"] {
        let mut logo = switch_on(system);
        logo.type_lines(&["gentag 4; fr 150; ve 90; hertil"]);
        let [width, height] = extent(&logo).map(|[first, last]| (last - first) as f64);
        assert!((height * logo.session.drawing().pixel_aspect - width).abs() < 1.0);
    }
}

#[test]
fn the_top_line_gathers_what_one_run_prints() {
    let mut logo = piccoline();
    logo.load("begynd vis\nsætning Arealet  er\nhenttal bredde\nskriv bredde*2\nslut");
    write(&mut logo, "vis\n4x\n-2");
    assert_eq!(
        [row(&logo, 0), row(&logo, 24)],
        ["Arealet  er bredde -2", "LOGO> vis"]
    );
    write(&mut logo, "1\n");
    assert_eq!(
        [row(&logo, 0), row(&logo, 24)],
        ["Arealet  er bredde -21 -42", "LOGO>"]
    );
    logo.type_lines(&["gentag 14; skriv 10000; hertil"]);
    assert_eq!(row(&logo, 0), "10000");
}

#[test]
fn the_passing_arrow_goes_at_the_next_move_or_turn_and_the_lasting_one_stays() {
    let lines = [
        "pilind",
        "ve 1",
        "pilind; fr 1",
        "pilind; pilud",
        "pil",
        "pilud; fr 1",
        "lager",
        "hjælp",
        "fr 1",
    ];
    let mut logo = piccoline();
    let shown = lines.map(|line| {
        logo.type_lines(&[line]);
        logo.session.machine().turtle(0).is_shown()
    });
    assert_eq!(
        shown,
        [true, false, false, false, true, true, true, false, true]
    );
}

#[test]
#[ignore = "needs the shared samples"]
fn the_example_files_draw_their_figures() {
    for (file, line, expected) in [
        (
            "polygon",
            "løft; tb 100; tegn; polygon 50 8; løft; fr 200; cirkel 50",
            [[-135, 150], [-52, 121]],
        ),
        (
            "spiral",
            "løft; sætxy -100 0; tegn; spiral 2 62",
            [[-229, 28], [-133, 144]],
        ),
        (
            "stjerne",
            "løft; tb 100; stjerne 100 5",
            [[-100, 0], [-36, 59]],
        ),
        ("kasse", "startop 40 4", [[-140, 120], [-140, 85]]),
    ] {
        let mut logo = piccoline();
        logo.load(
            &std::fs::read_to_string(shared().join(format!("samples/piccoline/{file}.logo")))
                .unwrap(),
        );
        assert_eq!(logo.type_lines(&[line]), SILENCE);
        let ([[left, right], [top, bottom]], aspect) =
            (extent(&logo), logo.session.drawing().pixel_aspect);
        let drawn = [
            [left, right].map(|x| x as f64 - 280.0),
            [bottom, top].map(|y| (128.0 - y as f64) * aspect),
        ];
        let mut pairs = drawn.as_flattened().iter().zip(expected.as_flattened());
        assert!(
            pairs.all(|(drawn, &expected)| (drawn - f64::from(expected)).abs() < 1.5),
            "{file}: {drawn:?}"
        );
    }
}
