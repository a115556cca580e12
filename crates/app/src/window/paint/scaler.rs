//! A machine's picture, scaled to any size and shown as a monitor would.

use std::rc::Rc;

use retrologo_hardware::{MachineSpec, Monitor, Picture, Rgb};

use super::{Canvas, Colour, Cover, Mix, Pixel};
use crate::window::area::Area;

const GREEN_PHOSPHOR: Colour = 0x33_ff66;
const AMBER_PHOSPHOR: Colour = 0xff_b000;
/// How bright the gap between two scan lines is, and the share of a line's height that it takes.
const GAP_BRIGHTNESS: f64 = 0.45;
const GAP_SHARE: f64 = 0.4;

/// The monitor that a picture is shown on. The default shows it as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    has_scan_lines: bool,
    /// The tube's one colour, and the brightness in the picture that lights it fully.
    phosphor: Option<(Colour, u32)>,
}

impl Look {
    /// A monitor that the machine never had is ignored, and its usual one needs no tint.
    pub fn new(machine: &MachineSpec, monitor: Option<Monitor>, has_scan_lines: bool) -> Self {
        let tint = match monitor
            .filter(|wanted| machine.monitors.iter().skip(1).any(|had| had == wanted))
        {
            Some(Monitor::Green) => Some(GREEN_PHOSPHOR),
            Some(Monitor::Amber) => Some(AMBER_PHOSPHOR),
            Some(Monitor::Colour) | None => None,
        };
        let brightest = machine
            .colours
            .palette
            .iter()
            .map(|colour| brightness(colour.0))
            .fold(1, u32::max);
        Self {
            has_scan_lines,
            phosphor: tint.map(|tint| (tint, brightest)),
        }
    }

    #[inline(always)]
    fn shown(self, rgb: Rgb) -> Colour {
        match self.phosphor {
            Some((tint, full)) => {
                dimmed(tint, (brightness(rgb) * Mix::WHOLE / full).min(Mix::WHOLE))
            }
            None => (rgb[0] as u32) << 16 | (rgb[1] as u32) << 8 | rgb[2] as u32,
        }
    }

    /// How brightly row `y` of `height` glows, for a picture of so many lines.
    fn glow(self, y: usize, height: usize, lines: usize) -> u32 {
        if !self.has_scan_lines || height < 2 * lines {
            return Mix::WHOLE;
        }
        let step = lines as f64 / height as f64;
        let gap_above = |row: usize| {
            let line = row as f64 * step;
            line.floor() * GAP_SHARE + (line.fract() - (1.0 - GAP_SHARE)).max(0.0)
        };
        let gap = (gap_above(y + 1) - gap_above(y)) / step;
        (f64::from(Mix::WHOLE) * (1.0 - gap * (1.0 - GAP_BRIGHTNESS))).round() as u32
    }
}

fn brightness([red, green, blue]: Rgb) -> u32 {
    77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)
}

#[inline(always)]
fn dimmed(colour: Colour, weight: u32) -> Colour {
    Mix::default().plus(colour, weight).colour()
}

/// Scales a picture to an area, touching only the part `clip` of it.
pub fn paint(canvas: &mut Canvas, [area, clip]: [Area; 2], picture: &Picture, look: Look) {
    let columns: Vec<Cover> = (clip.left..clip.right())
        .map(|x| Cover::of(x - area.left, area.width, picture.width))
        .collect();
    let source = |line: usize| &picture.pixels[line * picture.width..][..picture.width];
    let widen = |line: usize| -> Rc<[Pixel]> {
        let shown: Vec<Colour> = source(line).iter().map(|&rgb| look.shown(rgb)).collect();
        columns
            .iter()
            .map(|cover| cover.mix(|x| shown[x]).to_ne_bytes())
            .collect()
    };
    // The widened lines from `first_line` on: neighbouring rows need the same ones.
    let (mut first_line, mut lines) = (0, Vec::<Rc<[Pixel]>>::new());
    let mut latest: Option<(usize, Rc<[Pixel]>)> = None;
    for y in clip.top..clip.bottom() {
        let cover = Cover::of(y - area.top, area.height, picture.height);
        lines.drain(..lines.len().min(cover.first - first_line));
        first_line = cover.first;
        for line in first_line + lines.len()..first_line + cover.weights.len() {
            // Most lines of most screens are the same as the one above.
            latest
                .take_if(|(other, _)| source(*other).as_flattened() != source(line).as_flattened());
            lines.push(latest.get_or_insert_with(|| (line, widen(line))).1.clone());
        }
        let row = canvas.row_mut(clip, y);
        match &lines[..] {
            [line] => row.copy_from_slice(line),
            [line, next] if line.as_flattened() == next.as_flattened() => row.copy_from_slice(line),
            _ => (0..).zip(&mut *row).for_each(|(x, pixel)| {
                *pixel = cover
                    .mix(|line| Colour::from_ne_bytes(lines[line - first_line][x]))
                    .to_ne_bytes()
            }),
        }
        let glow = look.glow(y - area.top, area.height, picture.height);
        if glow < Mix::WHOLE {
            row.iter_mut().for_each(|pixel| {
                *pixel = dimmed(Colour::from_ne_bytes(*pixel), glow).to_ne_bytes()
            });
        }
    }
}

/// The part of an area in which two pictures differ.
pub fn changed_part(before: &Picture, after: &Picture, area: Area) -> Option<Area> {
    let (width, height) = (after.width, after.height);
    if (before.width, before.height) != (width, height) {
        return Some(area);
    }
    let lines = before
        .pixels
        .chunks(width)
        .zip(after.pixels.chunks(width))
        .enumerate();
    let changes = lines.filter(|(_, (old, new))| old.as_flattened() != new.as_flattened());
    let spans = changes.filter_map(|(top, (old, new))| {
        let pairs = || old.iter().zip(new);
        let left = pairs().position(|(old, new)| old != new)?;
        Some(Area {
            left,
            top,
            width: pairs().rposition(|(old, new)| old != new)? + 1 - left,
            height: 1,
        })
    });
    let part = spans.reduce(Area::union)?;
    let (left, top) = (
        part.left * area.width / width,
        part.top * area.height / height,
    );
    Some(Area {
        left: area.left + left,
        top: area.top + top,
        width: (part.right() * area.width).div_ceil(width) - left,
        height: (part.bottom() * area.height).div_ceil(height) - top,
    })
}
