//! The strip under the screen: a message, the main keys and the speed; and a demo's caption.

use super::{ACCENT, ALARM, FAINT_INK, Hint, INK, PANEL, RAISED, draw_hints};
use crate::window::area::{Area, Size};
use crate::window::paint::Lettering;
use crate::window::scene::{Scene, fold};

const CAPTION_LINES: usize = 3;
const MOST_MESSAGE_LINES: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Quiet,
    Notice,
    Alarm,
}

#[derive(Debug, Default)]
pub struct Bar {
    pub message: String,
    pub tone: Tone,
    pub hints: Vec<Hint>,
    /// At the right, where it always has room.
    pub state: Option<Hint>,
    /// The lit part of a progress bar, as shares of its length.
    pub progress: Option<[f64; 2]>,
}

pub fn height(window: Size) -> usize {
    let lettering = Lettering::for_window(window).smaller();
    2 * lettering.line_height() + lettering.cell().0
}

/// A message of several lines rises over what is above, so that the screen never moves for it.
pub fn draw(scene: &mut Scene, bar: &Bar) {
    let lettering = Lettering::for_window(scene.size).smaller();
    let (margin, line) = (lettering.cell().0, lettering.line_height());
    let columns = lettering.columns(scene.size.0.saturating_sub(2 * margin));
    let most_lines = if bar.tone == Tone::Quiet {
        1
    } else {
        MOST_MESSAGE_LINES
    };
    let more_lines = fold(&bar.message, columns).len().min(most_lines) - 1;
    let mut strip = Area::of_size(scene.size).cut_bottom(height(scene.size) + more_lines * line);
    scene.fill(strip, PANEL);
    let mut inside = strip.inset(margin, margin / 2);
    let mut keys = inside.cut_bottom(line);
    let ink = match bar.tone {
        Tone::Quiet => FAINT_INK,
        Tone::Notice => INK,
        Tone::Alarm => ALARM,
    };
    if more_lines == 0 {
        scene.write(inside, &bar.message, lettering, ink);
    } else {
        scene.paragraph(&mut inside, &bar.message, lettering, ink);
    }
    if let Some(state) = &bar.state {
        state.draw(
            scene,
            &mut keys.cut_right(state.width(lettering) - 2 * margin),
            lettering,
        );
    }
    draw_hints(scene, keys, &bar.hints, lettering);
    let mut track = strip.cut_top(margin / 2);
    if let Some(shares) = bar.progress {
        let [from, to] = shares.map(|share| (share * track.width as f64) as usize);
        scene.fill(track, RAISED);
        track.cut_left(from);
        scene.fill(track.cut_left(to.saturating_sub(from)), ACCENT);
    } else if bar.tone != Tone::Quiet {
        scene.fill(
            track.cut_top(margin / 4),
            if bar.tone == Tone::Alarm {
                ALARM
            } else {
                ACCENT
            },
        );
    }
}

/// Takes a band off the bottom of the room, and writes a caption in its middle.
pub fn draw_caption(scene: &mut Scene, room: &mut Area, caption: &str) {
    let usual = Lettering::for_window(scene.size);
    let band = room
        .cut_bottom(CAPTION_LINES * usual.line_height() + usual.cell().1)
        .inset(usual.cell().0, 0);
    let lines_in = |lettering: Lettering| fold(caption, lettering.columns(band.width));
    let lettering = if lines_in(usual).len() > CAPTION_LINES {
        usual.smaller()
    } else {
        usual
    };
    let lines = lines_in(lettering);
    let mut place = band.centred((band.width, lines.len() * lettering.line_height()));
    for line in lines {
        scene.write_centred(
            place.cut_top(lettering.line_height()),
            &line,
            lettering,
            INK,
        );
    }
}
