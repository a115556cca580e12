//! The screen's modes, and putting a page of text aside.

use super::Machine;
use crate::TextGrid;
use crate::canvas::Canvas;
use crate::spec::{ScreenMode, TextLayer};

/// The text screen put aside, for instance while an editor is open.
#[derive(Clone, Debug)]
pub struct Page {
    text: TextGrid,
    mode: ScreenMode,
    border: Option<u8>,
    /// The drawing, on a machine whose text is part of it.
    canvas: Option<Canvas>,
}

impl Machine {
    pub fn screen_mode(&self) -> ScreenMode {
        self.mode
    }

    /// Returns the screen on which the drawing was last shown.
    pub fn drawing_mode(&self) -> ScreenMode {
        self.text.drawing_mode
    }

    /// Switches screens as the machine does. Wide text allows only the text screen.
    pub fn set_screen_mode(&mut self, mode: ScreenMode) {
        if self.is_text_wide() {
            return;
        }
        let is_new = mode != self.mode;
        self.set_screen_mode_under_cursor(mode);
        let (column, row) = self.text.cursor;
        let top = self.text.split_top();
        match (self.spec.text.layer, mode) {
            _ if row >= top => {}
            (TextLayer::Overlay, ScreenMode::Split) if is_new => self.set_cursor(column, top),
            (TextLayer::Separate, ScreenMode::Split)
            | (TextLayer::ExclusiveOr, ScreenMode::Split | ScreenMode::Full) => {
                self.set_cursor(self.text.text_columns.start, top);
            }
            _ => {}
        }
    }

    /// Switches screens, but leaves a cursor that is above the rows of text where it is.
    pub fn set_screen_mode_under_cursor(&mut self, mode: ScreenMode) {
        if mode == self.mode || self.is_text_wide() {
            return;
        }
        let from_text = self.mode == ScreenMode::Text;
        self.mode = mode;
        if mode != ScreenMode::Text {
            self.text.drawing_mode = mode;
        }
        self.reset_scroll_rows();
        let shares_pixels = self.spec.text.layer == TextLayer::Bitmap;
        if shares_pixels || (from_text && self.spec.text.split_clears) {
            self.clear_both_parts();
        }
        self.revision += 1;
    }

    /// Puts the drawing, its colours and the turtles back as they were at power-on.
    pub fn restart_graphics(&mut self) {
        self.set_background(self.spec.colours.background);
        self.select_pen_set(self.spec.colours.pen_set);
        self.turtles.clear();
        self.create_turtles();
        self.text.drawing_mode = ScreenMode::Split;
        self.clear_drawing();
    }

    /// Puts the colours and the size of text, and the border, back as they were at power-on.
    pub fn reset_text_style(&mut self) {
        self.set_text_colours(self.spec.text.ink, self.spec.text.paper);
        self.text.letter_size = [1, 1];
        self.colours.border = self.spec.colours.border;
        self.suppress_cursor(false);
    }

    /// Sets the rows of text in the split screen. Where text is part of the drawing, clears both.
    pub fn set_split_rows(&mut self, rows: usize) {
        self.text.split_rows = rows.clamp(1, self.text.rows());
        self.reset_scroll_rows();
        if self.spec.text.layer == TextLayer::Bitmap {
            self.clear_both_parts();
        }
        self.revision += 1;
    }

    pub(super) fn reset_scroll_rows(&mut self) {
        let is_one_page = matches!(
            self.spec.text.layer,
            TextLayer::Separate | TextLayer::ExclusiveOr
        );
        let scrolls_whole = self.mode == ScreenMode::Text || is_one_page;
        let top = if scrolls_whole {
            0
        } else {
            self.text.split_top()
        };
        self.set_scroll_rows(top..self.text.rows());
    }

    /// Clears the text, and the drawing too if the text is part of it.
    fn clear_both_parts(&mut self) {
        if self.spec.text.layer == TextLayer::Bitmap {
            self.clear_drawing();
        }
        self.clear_text();
    }

    pub fn save_page(&self) -> Page {
        let canvas = (self.spec.text.layer == TextLayer::Bitmap).then(|| self.canvas.clone());
        Page {
            text: self.text.clone(),
            mode: self.mode,
            border: self.colours.border,
            canvas,
        }
    }

    /// Brings back the text, its cursor and colours, the border and the screen's mode.
    pub fn restore_page(&mut self, page: Page) {
        self.text = page.text;
        self.mode = page.mode;
        self.colours.border = page.border;
        if let Some(canvas) = page.canvas {
            self.canvas = canvas;
            self.strokes.abandon();
        }
        self.revision += 1;
    }
}
