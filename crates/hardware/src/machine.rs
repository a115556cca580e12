//! A whole machine. Its methods are grouped by part in the modules beneath.

mod blinking;
mod brushes;
mod cga;
mod colours;
mod drawing;
mod events;
mod figures;
mod live;
mod moves;
mod pen_context;
mod picture_file;
mod processor;
mod render;
mod screen;
mod sprites;
mod text;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use events::{EVENT_COUNT, over_event, touching_event};
pub use picture_file::PictureFileError;
pub use processor::MachineCode;
pub use screen::Page;
pub use sprites::SpriteShape;

use crate::address_space::AddressSpace;
use crate::art::{Art, MachineError, Roms};
use crate::canvas::{Area, Canvas};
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
    /// The area in which lines are drawn when they do not wrap.
    reach: Area,
    edge: Edge,
    turtles: Vec<Turtle>,
    /// Character shapes that were copied from the drawing.
    snapped: BTreeMap<u8, Glyph>,
    sprites: sprites::Sprites,
    events: events::Events,
    controllers: Controllers,
    memory: AddressSpace,
    sound: Sound,
}

impl Machine {
    /// Switches a machine on. `glyphs` holds the character that each of the machine's codes shows,
    /// and `rom` finds a file by its path under `roms/`.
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
            reach: drawing::reach_of(&spec.turtle, canvas.area()),
            canvas,
            edge: spec.turtle.edge,
            turtles: Vec::new(),
            snapped: BTreeMap::new(),
            sprites: sprites::Sprites::new(spec.sprites.as_ref()),
            events: events::Events::default(),
            controllers: Controllers::default(),
            memory: AddressSpace::new(&spec),
            sound: Sound::new(&spec.sound),
            spec,
        };
        machine.create_turtles();
        machine.reset_scroll_rows();
        machine.clear_drawing();
        machine.clear_text();
        Ok(machine)
    }

    /// Makes a turtle for each sprite, or a single one. Only the first is shown.
    fn create_turtles(&mut self) {
        let colours: &[u8] = match &self.spec.sprites {
            Some(sprites) => &sprites.colours,
            None => &[0],
        };
        let pen_rgb = self.value_rgb(self.spec.turtle.pen_colour);
        for &colour in colours {
            self.turtles.push(Turtle::new(&self.spec, colour, pen_rgb));
        }
        for turtle in &mut self.turtles[1..] {
            turtle.show(false);
        }
    }

    pub fn spec(&self) -> &Arc<MachineSpec> {
        &self.spec
    }

    /// Returns how many frames have ended since power-on.
    pub fn frame(&self) -> u64 {
        self.frame
    }

    /// Returns a number that grows whenever the picture may have changed. Going back to a snapshot
    /// takes the number back too.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Lets one frame pass, and adds its sound to `samples`.
    pub fn end_frame(&mut self, samples: Option<&mut Vec<i16>>) {
        let blinking_before = self.blinking_state();
        self.frame += 1;
        self.revision += u64::from(self.blinking_state() != blinking_before);
        self.run_sprites();
        self.sound.end_frame(self.spec.frame_rate.recip(), samples);
    }

    /// Takes a change of a controller, unless the machine has no such thing.
    pub fn control(&mut self, mut control: Control) {
        let fitted = &self.spec.controllers;
        let is_fitted = match control {
            Control::Stick { port, .. } | Control::Fire { port, .. } => port < fitted.sticks,
            Control::Paddle { paddle, .. } => paddle < fitted.paddles,
            Control::LightPen { .. } => fitted.light_pen,
            Control::ConsoleKey { .. } => true,
        };
        if !is_fitted {
            return;
        }
        if let Control::Paddle { position, .. } = &mut control {
            *position = fitted.paddle_maximum.min(*position);
        }
        self.controllers.apply(control);
    }

    pub fn controllers(&self) -> &Controllers {
        &self.controllers
    }

    /// Returns the light pen's position in pixels to the right of the origin and above it, or
    /// `None` if it is off the screen.
    pub fn light_pen_position(&self) -> Option<[i64; 2]> {
        let (x, y) = self.controllers.light_pen?;
        let from_origin = |in_picture: u16, axis: usize| {
            let on_screen = usize::from(in_picture).checked_sub(self.spec.screen.border[axis])?;
            if on_screen >= self.spec.screen.size[axis] {
                return None;
            }
            let in_drawing = on_screen / self.drawing_scale()[axis];
            Some(in_drawing as i64 - i64::from(self.spec.turtle.home[axis]))
        };
        Some([from_origin(x, 0)?, -from_origin(y, 1)?])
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
