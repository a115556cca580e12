//! Cursors, text and turtles, pixel by pixel.

use retrologo_hardware::{Picture, Rgb};

use crate::support::{Bench, switch_on};

fn picture(logo: &Bench) -> Picture {
    let mut picture = Picture::default();
    logo.session.render(&mut picture);
    picture
}

/// Returns a pixel of the screen, counted from inside the border.
fn pixel(logo: &Bench, x: usize, y: usize) -> Rgb {
    let [side, top] = logo.session.dialect().machine.screen.border;
    let picture = picture(logo);
    picture.pixels[(top + y) * picture.width + side + x]
}

fn colour(logo: &Bench, number: usize) -> Rgb {
    logo.session.dialect().machine.colours.palette[number].0
}

fn count(logo: &Bench, number: usize) -> usize {
    let wanted = colour(logo, number);
    let pixels = picture(logo).pixels;
    pixels.into_iter().filter(|&pixel| pixel == wanted).count()
}

/// Returns the different values that something has in a second.
fn values_over_time<T: Ord>(logo: &mut Bench, look: impl Fn(&Bench) -> T) -> Vec<T> {
    let mut values = Vec::new();
    for _ in 0..15 {
        logo.run_frames(4);
        values.push(look(logo));
    }
    values.sort();
    values.dedup();
    values
}

#[test]
fn the_atari_shows_no_cursor_while_it_waits_for_one_key() {
    let lit = ["CT PR RC", "CT PR RL"].map(|line| {
        let mut atari = switch_on("atari-en");
        atari.type_lines(&[line]);
        count(&atari, 79)
    });
    assert_eq!(lit, [0, 64]);
}

#[test]
fn the_shape_editor_is_black_with_a_white_cursor_on_a_light_background() {
    let mut atari = switch_on("atari-en");
    atari.type_lines(&["SETBG 30 EDSH 1"]);
    let edges = [96, 112].map(|x| pixel(&atari, x, 4));
    assert_eq!(edges, [colour(&atari, 7), colour(&atari, 0)]);
}

#[test]
fn the_cursor_of_the_pc_is_a_block_that_blinks() {
    let mut pc = switch_on("pc-logo");
    pc.type_lines(&["CT PR RC"]);
    assert_eq!(values_over_time(&mut pc, |pc| count(pc, 7)), [0, 64]);
}

#[test]
fn a_high_paper_on_the_pc_is_a_low_one_with_ink_that_blinks() {
    let mut pc = switch_on("pc-logo");
    pc.type_lines(&["CT SETTC [14 12] TYPE CHAR 219 SETTC [7 0]"]);
    let seen = values_over_time(&mut pc, |pc| pixel(pc, 4, 4));
    assert_eq!(seen, [colour(&pc, 4), colour(&pc, 14)]);
}

#[test]
fn the_turtle_and_the_text_of_the_pc_show_a_line_as_a_gap() {
    let mut pc = switch_on("pc-logo");
    pc.type_lines(&["FD 110 BK 110 SETCURSOR [3 19] TYPE CHAR 219 SETCURSOR [20 0]"]);
    let (ink, gap) = (colour(&pc, 7), colour(&pc, 0));
    let in_turtle = [158, 159, 160].map(|x| pixel(&pc, x, 96));
    let in_text = [157, 158, 159].map(|x| pixel(&pc, x, 28));
    assert_eq!([in_turtle, in_text], [[ink, gap, ink], [ink, ink, gap]]);
}

#[test]
fn thomsons_style_codes_set_colours_and_sizes() {
    let lit = [112, 113, 114, 115].map(|size| {
        let mut thomson = switch_on("thomson");
        let style = |code| format!("TAPE CAR 27 TAPE CAR {code}");
        let (paper, size, usual) = (style(81), style(size), style(112));
        thomson.type_lines(&[&format!(
            "VT FCURS [5 5] {paper} {size} TAPE CAR 32 {usual} FCFT 0"
        )]);
        count(&thomson, 1)
    });
    assert_eq!(lit, [64, 128, 128, 256]);
}

#[test]
fn thomsons_prefix_key_turns_the_border_green_and_the_editor_leaves_the_first_colours() {
    let mut thomson = switch_on("thomson");
    let borders = ["FCT 1 FCB 3 ED []", "{INSERT}", "{LEFT}", "{CTRL-Q}"].map(|keys| {
        thomson.type_keys(&[keys]);
        picture(&thomson).pixels[0]
    });
    assert_eq!(borders, [6, 2, 6, 0].map(|number| colour(&thomson, number)));
    assert_eq!(thomson.session.machine().text().colours(), (2, 0));
}

#[test]
fn thomsons_turtle_keeps_its_last_ink_and_is_cut_off_at_the_text() {
    let lit = ["FCC 1", "FCC 1 FCC -5", "FCC 1 LC RE 70", "FCC 1 LC RE 90"].map(|line| {
        let mut thomson = switch_on("thomson");
        thomson.type_lines(&[line]);
        count(&thomson, 1)
    });
    assert_eq!(lit, [31, 31, 17, 0]);
}

#[test]
fn thomsons_turtle_stands_on_its_position_rounded_down_and_recolours_its_groups() {
    let mut thomson = switch_on("thomson");
    thomson.type_lines(&["POINT [7 0] LC FCC 1 FPOS [0.9 -0.9]"]);
    let (red, blue) = (colour(&thomson, 1), colour(&thomson, 4));
    let base = [156, 157, 163, 164, 167].map(|x| pixel(&thomson, x, 100));
    assert_eq!(base, [blue, red, red, blue, red]);
}
