//! Where the lines come from in a session without a window.

use anyhow::Result;

use crate::launch::Computer;

/// Whether a source had anything left to type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Supply {
    Typed,
    Exhausted,
}

/// A script, or a person at a terminal.
pub(super) trait LineSource {
    /// Types more, now that the machine waits for the keyboard.
    fn type_more(&mut self, computer: &mut Computer) -> Result<Supply>;

    /// Passes on what cannot wait. It is called before each frame in which the machine is busy.
    fn poll(&mut self, computer: &mut Computer) -> Result<()>;

    /// Returns whether a person reads along, who would be disturbed by a progress bar.
    fn is_person(&self) -> bool {
        false
    }
}
