//! How much of each frame the original spends on Logo.

use serde::Deserialize;

/// The table `[timing]`. The video chip takes the same time of every frame, so a machine with
/// longer frames gets disproportionately more done in each.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Timing {
    /// The microseconds of each frame that go to showing the text screen.
    pub text_display: u32,
    /// The microseconds of each frame that go to showing a screen with the drawing on it.
    pub drawing_display: u32,
    /// The microseconds of each frame that go to each moving turtle.
    pub moving_turtle: u32,
}
