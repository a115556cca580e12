//! Printing, scrolling and the screen's modes.

use retrologo_hardware::ScreenMode;

use crate::rig::{forward, ink, pass, picture, print, rows, shown, switch_on};

#[test]
fn a_long_line_goes_on_below_after_a_continuation_sign() {
    let (mut atari, full) = (switch_on("atari-800-pal"), "A".repeat(37));
    print(&mut atari, &format!("{full}\n{full}B"));
    assert_eq!(
        rows(&atari)[..3],
        [format!(" {full}"), format!(" {full}→"), " B".to_owned()]
    );
}

#[test]
fn without_a_sign_a_full_row_is_left_at_once() {
    let mut thomson = switch_on("thomson-mo5");
    print(&mut thomson, &"A".repeat(40));
    assert_eq!(thomson.text().cursor(), (0, 1));
}

#[test]
fn a_separate_page_scrolls_whole_behind_the_split_screen() {
    let mut atari = switch_on("atari-800-ntsc");
    print(&mut atari, "\nHIDDEN\n");
    atari.set_screen_mode(ScreenMode::Split);
    print(&mut atari, "1\n2\n3\n4\n5\n6");
    assert_eq!(rows(&atari).concat(), " 2 3 4 5 6");
    atari.set_screen_mode(ScreenMode::Text);
    assert_eq!(
        (rows(&atari).concat().as_str(), atari.rows_scrolled()),
        (" HIDDEN 1 2 3 4 5 6", 1)
    );
}

#[test]
fn text_in_the_bitmap_scrolls_below_the_drawing_and_takes_stray_ink_with_it() {
    let mut thomson = switch_on("thomson-mo5");
    thomson.set_screen_mode(ScreenMode::Split);
    thomson.turtle_mut(0).show(false);
    forward(&mut thomson, 0, -70);
    let (drawn, cyan) = (ink(&thomson), [0, 255, 255]);
    assert_eq!((drawn.len(), shown(&thomson, 160, 170)), (68, cyan));
    print(&mut thomson, "\n\n\n\n");
    assert_eq!((ink(&thomson), shown(&thomson, 160, 170)), (drawn, [0; 3]));
}

#[test]
fn eighty_columns_halve_the_pixels_and_keep_the_drawing_off() {
    let mut pc = switch_on("ibm-pc-cga");
    pc.set_text_width(80);
    pc.set_screen_mode(ScreenMode::Split);
    let wide = picture(&pc);
    assert_eq!(
        (wide.width, wide.pixel_aspect, pc.screen_mode()),
        (704, 2.4, ScreenMode::Text)
    );
}

#[test]
fn a_restored_page_looks_as_it_did() {
    let mut thomson = switch_on("thomson-mo5");
    print(&mut thomson, "KEPT");
    let (page, before) = (thomson.save_page(), picture(&thomson));
    thomson.set_text_colours(6, 4);
    thomson.set_border(6);
    thomson.clear_text();
    thomson.restore_page(page);
    assert_eq!(picture(&thomson), before);
}

#[test]
fn an_idle_picture_changes_only_when_the_cursor_blinks() {
    let changes = ["atari-800-ntsc", "thomson-mo5"].map(|name| {
        let mut machine = switch_on(name);
        // Each sprite is drawn for the first time in one of the first four frames.
        pass(&mut machine, 4);
        let before = machine.revision();
        pass(&mut machine, 64);
        machine.revision() - before
    });
    assert_eq!(changes, [0, 4]);
}
