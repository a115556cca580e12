//! The machines' tables, and the refusal of those that cannot work.

use crate::rig::{MACHINES, build, picture, switch_on};

#[test]
fn every_machine_shows_its_screen_inside_its_border() {
    let sizes = MACHINES
        .map(|name| picture(&switch_on(name)))
        .map(|picture| (picture.width, picture.height));
    assert_eq!(
        sizes,
        [
            (336, 216),
            (336, 216),
            (352, 224),
            (352, 232),
            (588, 272),
            (756, 374),
            (600, 600)
        ]
    );
}

#[test]
fn a_figure_that_cannot_work_is_refused_by_its_key() {
    for (change, message) in [
        ("frame-rate = nan", "frame-rate must be from 10 to 240"),
        (
            "screen.size = [100000, 200]",
            "screen.size must be from 16 to 2048",
        ),
        (
            "drawing.size = [300, 200]",
            "drawing.size must go a whole number of times into screen.size",
        ),
        (
            "colours.background = 16",
            "colours.background must be from 0 to 15",
        ),
        (
            "drawing.pixels = 'groups-of-eight'",
            "colours.pens must be left out with groups of eight",
        ),
        (
            "text.split-rows = 0",
            "text.split-rows must be from 1 to 25",
        ),
        (
            "text.size = [40, 30]",
            "text.fonts has cells too large for text.size to fit in screen.size",
        ),
        (
            "text.fonts = ['x']",
            "text.fonts names x, which is not among the built-in files",
        ),
        (
            "turtle.home = [320, 0]",
            "turtle.home must be a pixel of the drawing",
        ),
        (
            "memory.size = 4000000000",
            "memory.size must be from 0 to 1048576",
        ),
        (
            "sound.beep = { frequency = 440.0, seconds = inf, volume = 8 }",
            "sound.beep must have a frequency from 1 to 20000, 0 to 10 seconds and a volume up to 15",
        ),
    ] {
        assert_eq!(
            build("ibm-pc-cga", change).unwrap_err().to_string(),
            message
        );
    }
}
