//! The checks that refuse a table whose figures the hardware could not work with.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::{Edge, Figure, GeometryKind, MachineSpec, PixelKind, TextLayer};
use crate::sound::Signal;

const MAX_PIXELS: usize = 2048;
const MAX_CELLS: usize = 255;
const MAX_MEMORY_BYTES: u32 = 1 << 20;
const ASPECTS: RangeInclusive<f64> = 0.1..=10.0;

/// A key of a machine's table whose value cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key} must {rule}")]
pub struct SpecError {
    /// The whole path, such as `text.split-rows`.
    pub key: &'static str,
    rule: String,
}

type Validation = Result<(), SpecError>;

fn require(key: &'static str, holds: bool, rule: &str) -> Validation {
    if holds {
        Ok(())
    } else {
        Err(SpecError {
            key,
            rule: rule.to_owned(),
        })
    }
}

fn require_within<T: PartialOrd + Display>(
    key: &'static str,
    values: impl IntoIterator<Item = T>,
    range: RangeInclusive<T>,
) -> Validation {
    let holds = values.into_iter().all(|value| range.contains(&value));
    require(
        key,
        holds,
        &format!("be from {} to {}", range.start(), range.end()),
    )
}

impl MachineSpec {
    /// Names the first key whose value is out of range or at odds with another's.
    #[doc(hidden)]
    pub fn validate(&self) -> Validation {
        require_within("frame-rate", [self.frame_rate], 10.0..=240.0)?;
        require(
            "monitors",
            !self.monitors.is_empty(),
            "name at least one monitor",
        )?;
        self.validate_screen()?;
        self.validate_colours()?;
        self.validate_text()?;
        self.validate_turtle()?;
        self.validate_sound()?;
        self.validate_devices()
    }

    fn validate_screen(&self) -> Validation {
        require_within("screen.size", self.screen.size, 16..=MAX_PIXELS)?;
        require_within("screen.border", self.screen.border, 0..=256)?;
        require_within("screen.pixel-aspect", [self.screen.pixel_aspect], ASPECTS)?;
        require_within("drawing.size", self.drawing.size, 16..=MAX_PIXELS)?;
        let mut sides = self.screen.size.into_iter().zip(self.drawing.size);
        let divides = sides.all(|(screen, drawing)| screen.is_multiple_of(drawing));
        require(
            "drawing.size",
            divides,
            "go a whole number of times into screen.size",
        )?;
        if self.drawing.pixels == PixelKind::GroupsOfEight {
            let whole_groups = self.drawing.size[0].is_multiple_of(8);
            require("drawing.size", whole_groups, "be a multiple of 8 across")?;
            require(
                "colours.palette",
                self.colours.palette.len() <= 16,
                "hold at most 16",
            )?;
            require(
                "colours.pens",
                self.colours.pens.is_empty(),
                "be left out with groups of eight",
            )?;
        }
        Ok(())
    }

    fn validate_colours(&self) -> Validation {
        let colours = &self.colours;
        require(
            "colours.palette",
            (2..=256).contains(&colours.palette.len()),
            "hold 2 to 256",
        )?;
        let last_colour = (colours.palette.len() - 1) as u8;
        require_within("colours.background", [colours.background], 0..=last_colour)?;
        require_within("colours.border", colours.border, 0..=last_colour)?;
        require_within(
            "colours.pens",
            colours.pens.iter().flatten().copied(),
            0..=last_colour,
        )?;
        let pens = colours.pens.first().map_or(0, Vec::len);
        let alike = colours
            .pens
            .iter()
            .all(|set| set.len() == pens && (1..=255).contains(&pens));
        require(
            "colours.pens",
            alike,
            "hold sets of one size, from 1 to 255",
        )?;
        let last_set = colours.pens.len().saturating_sub(1);
        require_within(
            "colours.pen-set",
            [usize::from(colours.pen_set)],
            0..=last_set,
        )?;
        require_within("colours.luminances", colours.luminances, 2..=last_colour)?;
        require_within("text.ink", [self.text.ink], 0..=last_colour)?;
        require_within("text.paper", [self.text.paper], 0..=last_colour)?;
        require_within(
            "turtle.pen-colour",
            [self.turtle.pen_colour],
            0..=last_colour,
        )?;
        let sprite_colours = self.sprites.iter().flat_map(|sprites| &sprites.colours);
        require_within("sprites.colours", sprite_colours.copied(), 0..=last_colour)
    }

    fn validate_text(&self) -> Validation {
        let text = &self.text;
        require_within("text.size", text.size, 4..=MAX_CELLS)?;
        let [columns, rows] = text.size;
        let doubled = text.wide_columns.is_none_or(|wide| wide == 2 * columns);
        require("text.wide-columns", doubled, "be twice the usual columns")?;
        require(
            "text.fonts",
            (1..=8).contains(&text.fonts.len()),
            "name 1 to 8 files",
        )?;
        require_within("text.margins", text.margins, 0..=columns / 2 - 1)?;
        require_within("text.split-rows", [text.split_rows], 1..=rows)?;
        require_within(
            "text.split-gap",
            [text.split_gap],
            0..=self.screen.border[1],
        )?;
        require_within(
            "text.opaque-rows",
            text.opaque_rows.iter().copied(),
            0..=rows - 1,
        )?;
        let in_groups = self.drawing.pixels == PixelKind::GroupsOfEight;
        let can_hold_text =
            in_groups && self.drawing.size == self.screen.size && text.wide_columns.is_none();
        require(
            "text.layer",
            text.layer != TextLayer::Bitmap || can_hold_text,
            "not be \"bitmap\" unless the drawing has the screen's size and groups of eight",
        )
    }

    fn validate_turtle(&self) -> Validation {
        let turtle = &self.turtle;
        let mut sides = turtle.home.into_iter().zip(self.drawing.size);
        let inside = sides.all(|(home, size)| usize::from(home) < size);
        require("turtle.home", inside, "be a pixel of the drawing")?;
        require_within("turtle.aspect", [turtle.aspect], ASPECTS)?;
        require_within("turtle.turns", [turtle.turns], 1..=360)?;
        let real = turtle.geometry == GeometryKind::Real;
        require(
            "turtle.edge",
            !real || turtle.edge == Edge::Window,
            "be \"window\" for reals",
        )?;
        let pictured = turtle.picture.is_some() || turtle.figure == Figure::Outline;
        require(
            "turtle.picture",
            pictured,
            "name a file, unless the figure is an outline",
        )?;
        let paired = self.sprites.is_some() == (turtle.figure == Figure::Sprite);
        require(
            "turtle.figure",
            paired,
            "be \"sprite\" exactly when there are [sprites]",
        )
    }

    fn validate_sound(&self) -> Validation {
        for (key, signal) in [
            ("sound.click", self.sound.click()),
            ("sound.beep", self.sound.beep()),
        ] {
            let is_valid = signal.is_none_or(Signal::is_valid);
            require(
                key,
                is_valid,
                "have a frequency from 1 to 20000, 0 to 10 seconds and a volume up to 15",
            )?;
        }
        Ok(())
    }

    fn validate_devices(&self) -> Validation {
        if let Some(sprites) = &self.sprites {
            require(
                "sprites.colours",
                (1..=4).contains(&sprites.colours.len()),
                "hold 1 to 4",
            )?;
        }
        require_within("controllers.sticks", [self.controllers.sticks], 0..=4)?;
        require_within("controllers.paddles", [self.controllers.paddles], 0..=8)?;
        let memory = &self.memory;
        require_within("memory.size", [memory.size], 0..=MAX_MEMORY_BYTES)?;
        let last_address = memory.size.saturating_sub(1);
        require_within(
            "memory.presets",
            memory.presets.iter().map(|preset| preset.at),
            0..=last_address,
        )?;
        require_within(
            "memory.live",
            memory.live.values().flatten().copied(),
            0..=last_address,
        )
    }
}
