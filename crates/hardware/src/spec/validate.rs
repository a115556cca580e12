//! Refuses figures that the hardware could not work with.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::{Edge, Figure, GeometryKind, MachineSpec, PixelKind, TextLayer};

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

type Checked = Result<(), SpecError>;

fn require(key: &'static str, holds: bool, rule: &str) -> Checked {
    if holds {
        Ok(())
    } else {
        Err(SpecError {
            key,
            rule: rule.to_owned(),
        })
    }
}

fn within<T: PartialOrd + Display>(
    key: &'static str,
    values: impl IntoIterator<Item = T>,
    range: RangeInclusive<T>,
) -> Checked {
    let holds = values.into_iter().all(|value| range.contains(&value));
    require(
        key,
        holds,
        &format!("be from {} to {}", range.start(), range.end()),
    )
}

impl MachineSpec {
    /// Names the first key whose value is out of range or at odds with another's.
    pub fn validate(&self) -> Checked {
        within("frame-rate", [self.frame_rate], 10.0..=240.0)?;
        require(
            "monitors",
            !self.monitors.is_empty(),
            "name at least one monitor",
        )?;
        self.validate_screen()?;
        self.validate_colours()?;
        self.validate_text()?;
        self.validate_turtle()?;
        self.validate_devices()
    }

    fn validate_screen(&self) -> Checked {
        within("screen.size", self.screen.size, 16..=MAX_PIXELS)?;
        within("screen.border", self.screen.border, 0..=256)?;
        within("screen.pixel-aspect", [self.screen.pixel_aspect], ASPECTS)?;
        within("drawing.size", self.drawing.size, 16..=MAX_PIXELS)?;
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

    fn validate_colours(&self) -> Checked {
        let colours = &self.colours;
        require(
            "colours.palette",
            (2..=256).contains(&colours.palette.len()),
            "hold 2 to 256",
        )?;
        let known = || 0..=(colours.palette.len() - 1) as u8;
        within("colours.background", [colours.background], known())?;
        within("colours.border", colours.border, known())?;
        within(
            "colours.pens",
            colours.pens.iter().flatten().copied(),
            known(),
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
        within(
            "colours.pen-set",
            [usize::from(colours.pen_set)],
            0..=last_set,
        )?;
        within("colours.luminances", colours.luminances, 2..=*known().end())?;
        within("text.ink", [self.text.ink], known())?;
        within("text.paper", [self.text.paper], known())?;
        within("turtle.pen-colour", [self.turtle.pen_colour], known())?;
        let sprite_colours = self.sprites.iter().flat_map(|sprites| &sprites.colours);
        within("sprites.colours", sprite_colours.copied(), known())
    }

    fn validate_text(&self) -> Checked {
        let text = &self.text;
        within("text.size", text.size, 4..=MAX_CELLS)?;
        let [columns, rows] = text.size;
        let doubled = text.wide_columns.is_none_or(|wide| wide == 2 * columns);
        require("text.wide-columns", doubled, "be twice the usual columns")?;
        require(
            "text.fonts",
            (1..=8).contains(&text.fonts.len()),
            "name 1 to 8 files",
        )?;
        within("text.margins", text.margins, 0..=columns / 2 - 1)?;
        within("text.split-rows", [text.split_rows], 1..=rows)?;
        within(
            "text.split-gap",
            [text.split_gap],
            0..=self.screen.border[1],
        )?;
        within(
            "text.opaque-rows",
            text.opaque_rows.iter().copied(),
            0..=rows - 1,
        )?;
        let in_groups = self.drawing.pixels == PixelKind::GroupsOfEight;
        require(
            "text.layer",
            text.layer != TextLayer::Bitmap
                || in_groups
                    && self.drawing.size == self.screen.size
                    && text.wide_columns.is_none(),
            "not be \"bitmap\" unless the drawing has the screen's size and groups of eight",
        )
    }

    fn validate_turtle(&self) -> Checked {
        let turtle = &self.turtle;
        let mut sides = turtle.home.into_iter().zip(self.drawing.size);
        let inside = sides.all(|(home, size)| usize::from(home) < size);
        require("turtle.home", inside, "be a pixel of the drawing")?;
        within("turtle.aspect", [turtle.aspect], ASPECTS)?;
        within("turtle.turns", [turtle.turns], 1..=360)?;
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

    fn validate_devices(&self) -> Checked {
        if let Some(sprites) = &self.sprites {
            require(
                "sprites.colours",
                (1..=4).contains(&sprites.colours.len()),
                "hold 1 to 4",
            )?;
        }
        within("controllers.sticks", [self.controllers.sticks], 0..=4)?;
        within("controllers.paddles", [self.controllers.paddles], 0..=8)?;
        let memory = &self.memory;
        within("memory.size", [memory.size], 0..=MAX_MEMORY_BYTES)?;
        let addresses = || 0..=memory.size.saturating_sub(1);
        within(
            "memory.presets",
            memory.presets.iter().map(|preset| preset.at),
            addresses(),
        )?;
        within(
            "memory.live",
            memory.live.values().flatten().copied(),
            addresses(),
        )
    }
}
