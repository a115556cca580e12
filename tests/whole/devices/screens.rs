//! Which screen is shown, and what is on it.

use retrologo_hardware::{Control, Picture, ScreenMode};

use crate::support::switch_on;

fn mode_after(system: &str, keys: &str) -> ScreenMode {
    let mut machine = switch_on(system);
    machine.type_keys(&[keys]);
    machine.session.machine().screen_mode()
}

#[test]
fn only_the_turtles_own_words_bring_up_the_drawing() {
    let staying = [
        (
            "atari-en",
            "TELL 1 SETBG 0 PR PC 0 WHEN 3 [PR 1] PR BG PR GETSH 1",
        ),
        ("atari-en", "{CTRL-F}"),
        ("thomson", "EC POS FCB 1"),
        ("thomson", "AV 1 ME 25"),
    ];
    let splitting = [
        ("atari-en", "PR WHO"),
        ("atari-en", "FS OOPS"),
        ("pc-logo", "HT"),
        ("thomson", "FCFG 1"),
    ];
    assert_eq!(
        staying.map(|(system, keys)| mode_after(system, keys)),
        [ScreenMode::Text; 4]
    );
    assert_eq!(
        splitting.map(|(system, keys)| mode_after(system, keys)),
        [ScreenMode::Split; 4]
    );
}

#[test]
fn text_written_into_the_drawing_is_seen_but_is_no_output() {
    let mut thomson = switch_on("thomson");
    assert_eq!(
        thomson.type_lines(&["VE FCURS [2 3] TAPE \"HAUT FCURS [0 22] EC \"BAS"]),
        ["BAS"]
    );
    assert_eq!(thomson.session.screen_text()[3], "  HAUT");
}

#[test]
fn choosing_the_rows_of_text_brings_them_up_under_a_full_drawing() {
    let mut pc = switch_on("pc-logo");
    pc.type_lines(&["FS SETTEXT 3 PR \"SEEN"]);
    assert_eq!(pc.session.screen_text()[22], "SEEN");
}

#[test]
fn the_light_pen_answers_in_the_turtles_coordinates() {
    let mut thomson = switch_on("thomson");
    thomson.session.control(Control::LightPen {
        at: Some((16 + 170, 16 + 80)),
        pressed: true,
    });
    assert_eq!(
        thomson.type_lines(&["EC POSOPT EC CONTACT?"]),
        ["10 20", "VRAI"]
    );
    thomson.session.control(Control::LightPen {
        at: Some((3, 3)),
        pressed: false,
    });
    assert_eq!(thomson.type_lines(&["EC VIDE? POSOPT"]), ["VRAI"]);
}

#[test]
fn the_shape_editor_shows_tiles_with_a_black_frame_for_its_cursor() {
    let (mut atari, mut picture) = (switch_on("atari-en"), Picture::default());
    atari.type_keys(&["EDSH 1", "{RIGHT}{SPACE}{LEFT}"]);
    atari.session.render(&mut picture);
    let colours = &atari.session.dialect().machine.colours.palette;
    let (paper, ink) = (colours[74].0, colours[79].0);
    let across = [103, 104, 112, 128, 136, 144].map(|x| picture.pixels[16 * picture.width + x]);
    assert_eq!(across, [paper, [0; 3], paper, ink, ink, paper]);
}

#[test]
fn shapes_come_back_with_the_recovered_work() {
    let (mut before, mut after) = (switch_on("atari-fr"), switch_on("atari-fr"));
    before.type_lines(&["DEFFOR 15 MP 129 SP DECRISFOR 15"]);
    after.session.restore(&before.session.work());
    assert_eq!(after.type_lines(&["EC PREMIER DECRISFOR 15"]), ["129"]);
}
