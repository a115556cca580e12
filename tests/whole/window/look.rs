//! The pixels of the window.

use std::collections::BTreeSet;

use retrologo_app::window::{Area, Input, Painter};
use retrologo_hardware::Key;

use super::user::{Home, User};

fn pixels(painter: &Painter, area: Area) -> Vec<u32> {
    let rows = (area.top..area.bottom()).flat_map(|y| painter.canvas().row(area, y));
    rows.map(|&pixel| u32::from_ne_bytes(pixel)).collect()
}

fn painted_afresh(user: &mut User) -> Painter {
    let mut painter = Painter::new(&retrologo::built_in());
    painter.paint(user.scene());
    painter
}

#[test]
fn at_a_whole_multiple_each_pixel_is_a_flat_block() {
    let home = Home::new();
    let mut user = home.open_window("atari-fr");
    user.enters(&["REPETE 5 [AV 50 DR 144]"]);
    user.does(Input::Resized((4 * 336, 1200)));
    let (area, picture) = (
        user.scene().screen.unwrap().area,
        retrologo_export::screen(user.session()),
    );
    assert_eq!((area.width, area.height), (4 * 336, 4 * 216));
    let enlarged = (0..area.width * area.height).map(|at| {
        let [red, green, blue] =
            picture.pixels[at / area.width / 4 * picture.width + at % area.width / 4];
        u32::from_be_bytes([0, red, green, blue])
    });
    assert!(enlarged.eq(pixels(&painted_afresh(&mut user), area)));
}

#[test]
fn painting_only_the_changes_leaves_no_ghost_at_an_odd_size() {
    let home = Home::new();
    let (mut user, mut painter) = (
        home.open_window("atari-en"),
        Painter::new(&retrologo::built_in()),
    );
    for (size, line) in [
        ((640, 480), "FD 40 RT 33\n"),
        ((701, 397), "FD 30 RT 50 BK 70\n"),
    ] {
        user.does(Input::Resized(size));
        user.types(line);
        user.waits_until(|user| {
            painter.paint(user.scene());
            user.session().wants_input()
        });
        user.alt('M');
        painter.paint(user.scene());
        user.press(Key::Escape);
        painter.paint(user.scene());
        let whole = Area::of_size(size);
        assert!(pixels(&painter, whole) == pixels(&painted_afresh(&mut user), whole));
    }
}

#[test]
fn a_waiting_prompt_needs_no_painting_or_computing_at_full_speed() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    for letter in "SSS".chars() {
        user.alt(letter);
    }
    user.settle();
    user.should_see("full speed");
    user.run_frames(600);
    assert_eq!(
        (user.ui.new_scene().is_some(), user.ui.run_more()),
        (false, false)
    );
}

#[test]
fn a_period_monitor_has_scan_lines_and_the_machines_own_phosphors() {
    let home = Home::new();
    let mut user = home.open_window("pc-logo");
    user.enters(&["CS SETBG 15 FULLSCREEN HT"]);
    let shades_after = |user: &mut User, row: &str| {
        user.alt('M');
        user.clicks(&["Display", row]);
        user.press(Key::Escape);
        user.press(Key::Escape);
        let column = user.scene().screen.unwrap().area.centred((1, 100));
        pixels(&painted_afresh(user), column)
            .into_iter()
            .collect::<BTreeSet<u32>>()
    };
    assert_eq!(shades_after(&mut user, "Monitor"), [0x33_ff66].into());
    assert_eq!(shades_after(&mut user, "Monitor"), [0xff_b000].into());
    let lined = shades_after(&mut user, "Scan lines");
    assert!(
        lined.first() < Some(&0x90_0000) && lined.last() == Some(&0xff_b000),
        "{lined:x?}"
    );
}

#[test]
fn every_page_fits_any_window() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    let mut painter = Painter::new(&retrologo::built_in());
    for letter in "TMKHP".chars() {
        user.alt(letter);
        for size in [(0, 0), (1, 1), (37, 900), (900, 37), (480, 360)] {
            user.does(Input::Resized(size));
            painter.paint(user.scene());
            assert!(
                user.scene()
                    .items
                    .iter()
                    .all(|item| item.area.right() <= size.0 && item.area.bottom() <= size.1)
            );
        }
    }
}
