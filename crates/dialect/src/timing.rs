//! How much of each frame the original spends on Logo, and what makes it pause.

use std::collections::BTreeMap;

use serde::Deserialize;

/// The table `[timing]`. The video chip takes the same time of every frame, so a machine with
/// longer frames gets disproportionately more done in each.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Timing {
    /// The microseconds of each frame that go to showing the text screen.
    pub text_display: u32,
    /// The microseconds of each frame that go to showing a screen with the drawing on it.
    pub drawing_display: u32,
    /// The same for the drawing without any text, if that differs.
    pub full_display: Option<u32>,
    /// The microseconds of each frame that go to each turtle that is shown over the drawing.
    pub shown_sprite: u32,
    /// The microseconds of each frame that go to each moving turtle.
    pub moving_turtle: u32,
    /// The further microseconds for such a turtle whose heading lies between the axes.
    pub slanted_turtle: u32,
    /// Whether a wait begins at the next tick of its clock, and so lasts up to a tick longer.
    pub waits_for_tick: bool,
    /// The nodes that running uses up, by the keys of `[costs]`. If there are any, period memory is
    /// collected whenever they run out.
    pub garbage: BTreeMap<String, u32>,
}
