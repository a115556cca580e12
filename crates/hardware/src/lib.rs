//! Screens, turtles, sprites, sound chips and controllers.
//!
//! Internal to retrologo. Every part is plain state that can be cloned, and knows nothing of
//! Logo or of the host. A [`Machine`] is built from the [`MachineSpec`] of its table; its owner
//! prints, moves turtles and passes on controls, ends each frame, and renders when it likes.

mod address_space;
mod art;
mod canvas;
mod colours;
mod controllers;
mod font;
mod input;
mod machine;
pub mod peripherals;
mod picture;
mod shared_list;
#[warn(missing_docs)]
pub mod sound;
pub mod spec;
mod strokes;
mod text;
mod turtle;
mod turtle_picture;

pub use art::{MachineError, Roms};
pub use colours::Colours;
pub use controllers::Controllers;
pub use font::{Font, FontError, Glyph};
pub use input::{Control, ExtraKey, Key, Stick};
pub use machine::{
    EVENT_COUNT, Machine, MachineCode, Page, PictureFileError, SpriteShape, over_event,
    touching_event,
};
pub use picture::{Drawing, Mark, Picture, Pixels, Rgb, Stroke};
pub use shared_list::SharedList;
pub use spec::{Edge, MachineSpec, Monitor, ScreenMode, SpecError};

pub use text::{Cell, TextGrid, Tiles};
pub use turtle::{Motion, Pen, Refusal, Turtle};
