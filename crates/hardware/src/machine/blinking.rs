//! The cursor, and the ink that blinks.

use super::Machine;
use crate::spec::ScreenMode;

/// The number of frames for which blinking ink stays on, and then off.
const INK_BLINK_FRAMES: u64 = 16;

impl Machine {
    /// Returns whether the cursor, and ink that blinks, are to be seen in this frame.
    pub(super) fn blinking_state(&self) -> [bool; 2] {
        let first_blinking = self.spec.text.blinking_from;
        let hides_ink = !self.is_blinking_ink_lit()
            && first_blinking.is_some_and(|first| self.text.has_paper_from(first));
        [self.is_cursor_lit(), !hides_ink]
    }

    pub(super) fn is_blinking_ink_lit(&self) -> bool {
        (self.frame / INK_BLINK_FRAMES).is_multiple_of(2)
    }

    pub(super) fn is_cursor_lit(&self) -> bool {
        let spec = &self.spec.text;
        let blink = match (self.mode, spec.drawing_cursor_blink_frames) {
            (ScreenMode::Split | ScreenMode::Full, Some(frames)) => frames,
            _ => spec.cursor_blink_frames,
        };
        self.text.cursor_shown
            && !self.text.cursor_suppressed
            && (blink == 0 || (self.frame / u64::from(blink)).is_multiple_of(2))
    }
}
