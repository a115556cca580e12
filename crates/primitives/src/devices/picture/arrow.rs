//! The arrow that shows where the turtle is.

use crate::engine::Runtime;

/// The two reasons for which the arrow may be shown.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arrow {
    /// Whether the user has switched it on, so that it stays when the turtle moves.
    is_lasting: bool,
    /// Whether a statement has shown it, which lasts until the turtle moves or turns.
    pub is_passing: bool,
}

/// Shows or hides the arrow, as the picture's state says.
pub(super) fn update_arrow(runtime: &mut Runtime) {
    let picture = &runtime.devices.picture;
    let is_wanted = picture.arrow.is_lasting || picture.arrow.is_passing;
    runtime
        .machine
        .turtle_mut(0)
        .show(is_wanted && !picture.is_covered);
}

#[inline]
pub(super) fn set_passing_arrow(runtime: &mut Runtime, is_shown: bool) {
    let arrow = &mut runtime.devices.picture.arrow;
    if arrow.is_passing != is_shown {
        arrow.is_passing = is_shown;
        update_arrow(runtime);
    }
}

/// Switches the arrow that stays when the turtle moves on or off.
pub fn switch_arrow(runtime: &mut Runtime) {
    let arrow = &mut runtime.devices.picture.arrow;
    arrow.is_lasting = !arrow.is_lasting;
    update_arrow(runtime);
}
