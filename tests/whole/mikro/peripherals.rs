//! The printer, the plotter, the floor turtle, the ports and the sound chip.

use retrologo_hardware::sound::SAMPLE_RATE;

use super::*;

const PLOTTER: [&str; 4] = ["plotter", "j", "0", "rc621"];

fn attachments(logo: &Bench) -> (Vec<String>, Vec<String>) {
    logo.session
        .attachments()
        .into_iter()
        .map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap()))
        .unzip()
}

#[test]
fn the_printer_is_asked_for_once_and_gets_text_and_the_whole_picture() {
    let mut logo = piccoline();
    logo.load("begynd æ\nslut");
    logo.type_lines(&["gentag 4; fr 100; ve 90; hertil", "hvilke", "plist æ", "16"]);
    assert_eq!(row(&logo, 0), "Skriver nr.:");
    logo.type_lines(&["", "plist alle", "kopi"]);
    assert_eq!(logo.drives.printed_text(), "begynd æ\nslut\n".repeat(2));
    let picture = &logo.drives.printed_pictures()[0];
    let left_side = picture
        .dots
        .chunks(picture.width)
        .filter(|row| row[280])
        .count();
    assert_eq!((picture.width, picture.height, left_side), (560, 398, 101));
}

#[test]
fn the_plotter_draws_what_is_drawn_while_it_is_connected_as_far_as_its_sheet_goes() {
    let mut logo = piccoline();
    logo.type_lines(&["sætx 140"]);
    assert_eq!(logo.session.side_picture(), None);
    logo.type_lines(&PLOTTER);
    let blank = (
        logo.session.side_revision(),
        logo.session.side_picture().unwrap(),
    );
    logo.type_lines(&[
        "sæty 80; sætx 999; start; slet; sæty -10; tegn; sæty -20",
        "plotter",
        "fr 10",
    ]);
    assert!(
        logo.session.side_revision() > blank.0 && logo.session.side_picture().unwrap() != blank.1
    );
    let (names, texts) = attachments(&logo);
    assert_eq!(names, ["plotter.svg", "plotter.hpgl"]);
    assert!(
        texts[0].contains("d=\"M140 0\nL140 -80\nL280 -80\nM0 10\nL0 20\n\""),
        "{}",
        texts[0]
    );
    let moves = "PU8175,3114;PD8175,4671;PD10900,4671;PU5450,2920;PD5450,2725;";
    assert_eq!(
        texts[1].replace('\n', ""),
        format!("IN;SP1;PA;{moves}PU0,0;SP0;")
    );
}

#[test]
fn the_floor_turtle_takes_the_plotters_place_and_has_no_edge() {
    let mut logo = piccoline();
    logo.type_lines(&PLOTTER);
    let printed = logo.type_lines(&[
        "fr 5", "holger", "j", "1", "2", "ukendt", "holger", "j", "", "jessop", "fr 995",
    ]);
    assert_eq!(printed[1], "Fil findes ikke");
    logo.type_lines(&PLOTTER);
    logo.type_lines(&["tegnigen"]);
    let (names, texts) = attachments(&logo);
    assert_eq!(
        names,
        [
            "plotter.svg",
            "plotter.hpgl",
            "plotter-2.svg",
            "plotter-2.hpgl",
            "floor.svg"
        ]
    );
    let paths = [0, 2, 4].map(|file| {
        texts[file]
            .split(" d=\"")
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
    });
    assert_eq!(
        paths,
        ["M0 0\nL5 0\n", "M0 0\nL5 0\nL280 0\n", "M5 0\nL1000 0\n"]
    );
}

#[test]
fn a_key_parks_the_plotters_pen() {
    let mut logo = piccoline();
    logo.type_lines(&PLOTTER);
    let centred = logo.session.side_picture();
    logo.type_keys(&["{CTRL-P}"]);
    let parked = logo.session.side_picture();
    logo.type_lines(&["løft; sætxy -280 -160"]);
    assert!(parked != centred && parked == logo.session.side_picture());
}

#[test]
fn a_ports_lamps_show_its_byte_unless_the_pins_are_off() {
    let mut logo = piccoline();
    let lamps = [
        "udport 1 255",
        "udport 592 256+161",
        "udport 608 16",
        "udport 608 0",
    ]
    .map(|line| {
        logo.type_lines(&[line]);
        let picture = logo.session.side_picture()?;
        let is_lit = |lamp: usize| picture.pixels[24 * picture.width + 112 + 48 * lamp][0] == 0xFF;
        Some((0..8).fold(0, |byte, lamp| 2 * byte + u8::from(is_lit(lamp))))
    });
    assert_eq!(lamps, [None, Some(161), Some(0), Some(161)]);
}

#[test]
fn the_sound_chip_plays_until_it_is_turned_down() {
    let mut logo = piccoline();
    logo.session.set_sound(true);
    let hertz = ["udport 86 142; udport 86 8; udport 86 144", "udport 86 159"].map(|line| {
        logo.type_lines(&[line]);
        logo.run_frames(30);
        let frames = (0..63).flat_map(|_| {
            logo.run_frames(1);
            logo.session.samples().to_vec()
        });
        let second: Vec<i16> = frames.take(SAMPLE_RATE as usize).collect();
        second
            .windows(2)
            .filter(|pair| pair[0] < 100 && pair[1] >= 100)
            .count()
    });
    assert!(hertz[0].abs_diff(440) <= 1 && hertz[1] == 0, "{hertz:?}");
}
