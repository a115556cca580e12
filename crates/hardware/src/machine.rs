//! A whole machine. Its methods are grouped by part in the modules beneath.

mod cga;
mod figures;
mod live;
mod moves;
mod processor;
mod render;
mod screen;
mod sprites;
mod text;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use cga::PictureFileError;
pub use processor::MachineCode;
pub use screen::Page;
pub use sprites::{EVENT_COUNT, SpriteShape, over_event, touching_event};

use crate::art::{Art, MachineError, Roms};
use crate::canvas::{Area, Canvas};
use crate::memory::Memory;
use crate::sound::Sound;
use crate::spec::{Edge, MachineSpec, ScreenMode};
use crate::strokes::StrokeLog;
use crate::{Colours, Control, Controllers, Glyph, TextGrid, Turtle};

/// The screen, turtles, sound, controllers and memory of a switched-on machine.
///
/// A clone is a snapshot. It copies the screen, and shares the memory until one side changes that.
#[derive(Clone, Debug)]
pub struct Machine {
    spec: Arc<MachineSpec>,
    art: Arc<Art>,
    frame: u64,
    revision: u64,
    mode: ScreenMode,
    colours: Colours,
    text: TextGrid,
    rows_scrolled: u64,
    canvas: Canvas,
    strokes: StrokeLog,
    /// Where lines are drawn when they do not wrap.
    field: Area,
    edge: Edge,
    turtles: Vec<Turtle>,
    /// Character shapes that were copied from the drawing.
    snapped: BTreeMap<u8, Glyph>,
    sprites: sprites::Sprites,
    controllers: Controllers,
    memory: Memory,
    sound: Sound,
}

impl Machine {
    /// `glyphs` holds the character that each of the machine's codes shows, and `rom` finds a
    /// file by its path under `roms/`.
    pub fn new(
        spec: Arc<MachineSpec>,
        glyphs: &[char; 256],
        rom: Roms,
    ) -> Result<Self, MachineError> {
        spec.validate()?;
        let code_of = |sign| (0..=u8::MAX).find(|&code| glyphs[usize::from(code)] == sign);
        let continuation = spec
            .text
            .continuation
            .map(|sign| code_of(sign).unwrap_or(b'>'));
        let canvas = Canvas::new(&spec.drawing);
        let mut machine = Self {
            art: Arc::new(Art::new(&spec, glyphs, rom)?),
            frame: 0,
            revision: 0,
            mode: spec.screen.start,
            colours: Colours::new(&spec.colours),
            text: TextGrid::new(&spec.text, continuation),
            rows_scrolled: 0,
            strokes: StrokeLog::default(),
            field: moves::field(&spec.turtle, canvas.area()),
            canvas,
            edge: spec.turtle.edge,
            turtles: Vec::new(),
            snapped: BTreeMap::new(),
            sprites: sprites::Sprites::new(spec.sprites.as_ref()),
            controllers: Controllers::default(),
            memory: Memory::new(&spec),
            sound: Sound::new(&spec.sound),
            spec,
        };
        machine.hatch_turtles();
        machine.lay_out_rows();
        machine.clear_drawing();
        machine.clear_text();
        Ok(machine)
    }

    /// Only the first turtle is shown at power-on.
    fn hatch_turtles(&mut self) {
        let colours = self
            .spec
            .sprites
            .as_ref()
            .map_or(&[0][..], |sprites| &sprites.colours);
        let pen_rgb = self.value_rgb(self.spec.turtle.pen_colour);
        self.turtles = colours
            .iter()
            .map(|&colour| Turtle::new(&self.spec, colour, pen_rgb))
            .collect();
        self.turtles[1..]
            .iter_mut()
            .for_each(|turtle| turtle.show(false));
    }

    pub fn spec(&self) -> &Arc<MachineSpec> {
        &self.spec
    }

    /// How many frames have ended since power-on.
    pub fn frame(&self) -> u64 {
        self.frame
    }

    /// Grows whenever the picture may have changed. A snapshot takes its own number back with it.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Lets one frame pass, and adds its sound to `samples`.
    pub fn end_frame(&mut self, samples: Option<&mut Vec<i16>>) {
        let cursor_was_lit = self.is_cursor_lit();
        self.frame += 1;
        self.revision += u64::from(self.is_cursor_lit() != cursor_was_lit);
        self.run_sprites();
        self.sound.end_frame(self.spec.frame_rate.recip(), samples);
    }

    fn is_cursor_lit(&self) -> bool {
        let blink = u64::from(self.spec.text.cursor_blink_frames);
        self.text.cursor_shown
            && !self.text.cursor_suppressed
            && (blink == 0 || (self.frame / blink).is_multiple_of(2))
    }

    /// Takes a change of a controller, unless the machine has no such thing.
    pub fn control(&mut self, control: Control) {
        let fitted = &self.spec.controllers;
        self.controllers.apply(match control {
            Control::Stick { port, .. } | Control::Fire { port, .. } if port >= fitted.sticks => {
                return;
            }
            Control::Paddle { paddle, .. } if paddle >= fitted.paddles => return,
            Control::LightPen { .. } if !fitted.light_pen => return,
            Control::Paddle { paddle, position } => Control::Paddle {
                paddle,
                position: position.min(fitted.paddle_maximum),
            },
            other => other,
        });
    }

    pub fn controllers(&self) -> &Controllers {
        &self.controllers
    }

    /// The light pen's place in pixels to the right of the origin and above it, if on the screen.
    pub fn light_pen_position(&self) -> Option<[i64; 2]> {
        let (x, y) = self.controllers.light_pen?;
        let inside = |at: u16, axis: usize| {
            let at = usize::from(at).checked_sub(self.spec.screen.border[axis])?;
            let pixel =
                (at < self.spec.screen.size[axis]).then(|| at / self.drawing_scale()[axis])?;
            Some(pixel as i64 - i64::from(self.spec.turtle.home[axis]))
        };
        Some([inside(x, 0)?, -inside(y, 1)?])
    }

    pub fn sound(&self) -> &Sound {
        &self.sound
    }

    pub fn sound_mut(&mut self) -> &mut Sound {
        &mut self.sound
    }

    fn glyph(&self, code: u8) -> Glyph {
        self.art.glyphs[usize::from(code)]
    }
}
