//! A page of the UI as plain content: the menu, a question, a list of files, the help.

use retrologo_hardware::Key;

use super::action::Action;

/// Page Up and Page Down move this many rows.
const PAGE_ROWS: i32 = 10;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub label: String,
    /// Shown at the right: a setting's value, a file's size, a key.
    pub value: String,
    /// A row without one is only there to be read.
    pub action: Option<Action>,
}

impl Row {
    pub fn new(label: impl Into<String>, action: Action) -> Self {
        Self {
            action: Some(action),
            ..Self::plain(label)
        }
    }

    pub fn plain(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            ..Self::default()
        }
    }

    pub fn with(self, value: impl Into<String>) -> Self {
        Self {
            value: value.into(),
            ..self
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PageContent {
    pub title: String,
    pub text: String,
    /// What the line that can be typed in is for, if there is one.
    pub field: Option<String>,
    pub rows: Vec<Row>,
    /// A longer text for each row, shown beside the list.
    pub details: Vec<String>,
    /// It came unasked, so the machine runs on behind it, and typing closes it and reaches the machine.
    pub is_unasked: bool,
}

/// Where the user is on a page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cursor {
    pub row: usize,
    /// The first row in sight.
    pub top: usize,
    pub typed: String,
}

impl Cursor {
    pub fn move_by(&mut self, rows: i32, count: usize) {
        self.row = self
            .row
            .saturating_add_signed(rows as isize)
            .min(count.saturating_sub(1));
    }

    /// Follows a key that moves through a list. A single step goes round at the ends.
    pub fn follow(&mut self, key: Key, count: usize) {
        match key {
            Key::Up => self.row = self.row.checked_sub(1).unwrap_or(count.saturating_sub(1)),
            Key::Down | Key::Tab => self.row = (self.row + 1) % count.max(1),
            Key::PageUp => self.move_by(-PAGE_ROWS, count),
            Key::PageDown => self.move_by(PAGE_ROWS, count),
            Key::Home => self.row = 0,
            Key::End => self.move_by(i32::MAX, count),
            _ => {}
        }
    }

    /// Scrolls as little as brings the row into a list that shows `shown` rows.
    pub fn scroll(&mut self, shown: usize, count: usize) {
        let top = self
            .top
            .min(self.row)
            .max((self.row + 1).saturating_sub(shown.max(1)));
        self.top = top.min(count.saturating_sub(shown));
    }
}
