//! Turns scenes into pixels, painting only what differs from the scene before.

mod lettering;
mod scaler;

use std::rc::Rc;

use retrologo_dialect::BuiltIn;

pub use self::lettering::Lettering;
use self::lettering::Letters;
pub use self::scaler::Look;
use super::area::{Area, Size};
use super::scene::{Content, Item, Scene};

/// `0xRRGGBB`.
pub type Colour = u32;
/// A colour in the bytes that the window takes.
type Pixel = [u8; 4];

/// With more separate changes than this, one area that holds them all is painted.
const MOST_PATCHES: usize = 6;

#[derive(Debug, Default)]
pub struct Canvas {
    size: Size,
    pixels: Vec<Pixel>,
}

impl Canvas {
    /// The part of row `y` that lies between an area's sides.
    pub fn row(&self, area: Area, y: usize) -> &[Pixel] {
        &self.pixels[y * self.size.0..][area.left..area.right()]
    }

    fn row_mut(&mut self, area: Area, y: usize) -> &mut [Pixel] {
        &mut self.pixels[y * self.size.0..][area.left..area.right()]
    }

    fn fill(&mut self, area: Area, colour: Colour) {
        let row = vec![colour.to_ne_bytes(); area.width];
        (area.top..area.bottom()).for_each(|y| self.row_mut(area, y).copy_from_slice(&row));
    }
}

pub struct Painter {
    canvas: Canvas,
    letters: Letters,
    painted: Vec<Item>,
}

impl Painter {
    pub fn new(built_in: &BuiltIn) -> Self {
        Self {
            canvas: Canvas::default(),
            letters: Letters::new(built_in),
            painted: Vec::new(),
        }
    }

    pub fn canvas(&self) -> &Canvas {
        &self.canvas
    }

    /// Brings the canvas up to date, and tells which parts of it changed.
    pub fn paint(&mut self, scene: &Scene) -> Vec<Area> {
        let whole = Area::of_size(scene.size);
        let mut patches = if self.canvas.size == scene.size {
            differences(&self.painted, &scene.items)
        } else {
            self.canvas = Canvas {
                size: scene.size,
                pixels: vec![Pixel::default(); whole.width * whole.height],
            };
            vec![whole]
        };
        patches
            .iter_mut()
            .for_each(|patch| *patch = patch.overlap(whole));
        patches.retain(|patch| !patch.is_empty());
        for &patch in &patches {
            let hides = |item: &Item| {
                !matches!(item.content, Content::Text { .. }) && item.area.overlap(patch) == patch
            };
            let lowest_seen = scene.items.iter().rposition(hides).unwrap_or(0);
            scene.items[lowest_seen..]
                .iter()
                .for_each(|item| self.paint_item(item, patch));
        }
        self.painted.clone_from(&scene.items);
        patches
    }

    fn paint_item(&mut self, Item { area, content }: &Item, patch: Area) {
        let (canvas, clip) = (&mut self.canvas, area.overlap(patch));
        match content {
            _ if clip.is_empty() => {}
            Content::Fill(colour) => canvas.fill(clip, *colour),
            Content::Text {
                text,
                lettering,
                colour,
            } => {
                self.letters
                    .write(canvas, [*area, clip], text, *lettering, *colour);
            }
            Content::Picture { picture, look } => {
                scaler::paint(canvas, [*area, clip], picture, *look)
            }
        }
    }
}

fn differences(before: &[Item], after: &[Item]) -> Vec<Area> {
    let changed = before
        .iter()
        .zip(after)
        .filter_map(|(old, new)| difference(old, new));
    let unmatched = before
        .iter()
        .skip(after.len())
        .chain(after.iter().skip(before.len()));
    let mut patches: Vec<Area> = Vec::new();
    for area in changed
        .chain(unmatched.map(|item| item.area))
        .filter(|area| !area.is_empty())
    {
        match patches
            .iter_mut()
            .find(|patch| !patch.overlap(area).is_empty())
        {
            Some(patch) => *patch = patch.union(area),
            None => patches.push(area),
        }
    }
    match patches.len() {
        ..=MOST_PATCHES => patches,
        _ => patches
            .into_iter()
            .reduce(Area::union)
            .into_iter()
            .collect(),
    }
}

fn difference(old: &Item, new: &Item) -> Option<Area> {
    match (&old.content, &new.content) {
        (
            Content::Picture {
                picture: before,
                look: was,
            },
            Content::Picture { picture, look },
        ) if (old.area, was) == (new.area, look) => (!Rc::ptr_eq(before, picture))
            .then(|| scaler::changed_part(before, picture, new.area))?,
        _ => (old != new).then(|| old.area.union(new.area)),
    }
}

/// A colour with its channels 16 bits apart, so that one product weighs all three.
#[derive(Clone, Copy, Default)]
struct Mix(u64);

impl Mix {
    /// The weight of a whole colour.
    const WHOLE: u32 = 256;

    #[inline(always)]
    fn plus(self, colour: Colour, weight: u32) -> Self {
        let spread = (colour as u64 & 0xff_00ff) | (colour as u64 & 0xff00) << 24;
        Self(self.0 + spread * weight as u64)
    }

    #[inline(always)]
    fn colour(self) -> Colour {
        (self.0 >> 8 & 0xff_00ff | self.0 >> 32 & 0xff00) as Colour
    }
}

/// The pixels of a source line that one pixel of its scaled copy covers.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Cover {
    first: usize,
    /// They add up to [`Mix::WHOLE`].
    weights: Vec<u32>,
}

impl Cover {
    /// Weighing by area keeps enlarged pixels flat and equally wide, and thin lines in a reduction.
    fn of(pixel: usize, scaled: usize, source: usize) -> Self {
        let (start, end) = (pixel * source, (pixel + 1) * source);
        let share_before =
            |edge: usize| ((edge.clamp(start, end) - start) * Mix::WHOLE as usize / source) as u32;
        let weight =
            |index: usize| share_before((index + 1) * scaled) - share_before(index * scaled);
        let first = start / scaled;
        Self {
            first,
            weights: (first..end.div_ceil(scaled)).map(weight).collect(),
        }
    }

    #[inline(always)]
    fn mix(&self, colour_at: impl Fn(usize) -> Colour) -> Colour {
        if self.weights.len() == 1 {
            return colour_at(self.first);
        }
        let add = |mix: Mix, (index, &weight)| mix.plus(colour_at(index), weight);
        (self.first..)
            .zip(&self.weights)
            .fold(Mix::default(), add)
            .colour()
    }
}
