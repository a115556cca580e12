//! Screens, turtles, sprites, sound chips and controllers.
//!
//! Internal to retrologo. Every part is plain state that can be cloned, and knows nothing of
//! Logo or of the host.

mod input;
mod picture;
pub mod sound;

pub use input::{Control, Key, Stick};
pub use picture::{Drawing, Picture, Pixels, Rgb};
