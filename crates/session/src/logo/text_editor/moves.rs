//! The editor's moves up and down the text, and how its page follows them. A move that cannot be
//! made returns `None`.

use super::TextEditor;

impl TextEditor {
    /// Returns the column that going up and down aims for, and keeps it for the next such move.
    fn keep_goal(&mut self) -> usize {
        let at = self.text.cursor();
        let goal = match self.goal {
            Some(goal) => goal,
            None if self.rules.moves_by_rows => at - self.cursor_row().1,
            None => at - self.text.line_start(at),
        };
        self.goal = Some(goal);
        goal
    }

    /// Returns the furthest index that going down can reach.
    fn last_reached(&self) -> usize {
        let margin = usize::from(self.rules.stops_on_last_character);
        self.text.len().saturating_sub(margin)
    }

    pub(super) fn go_up(&mut self) -> Option<()> {
        let goal = self.keep_goal();
        let folding = self.folding();
        let (start, end) = if self.rules.moves_by_rows {
            let end = self.cursor_row().1.checked_sub(1)?;
            (folding.row_of(end), end)
        } else {
            let end = self.text.line_start(self.text.cursor()).checked_sub(1)?;
            (self.text.line_start(end), end)
        };
        self.text.move_to(end.min(start + goal));
        Some(())
    }

    pub(super) fn go_down(&mut self) -> Option<()> {
        let goal = self.keep_goal();
        let folding = self.folding();
        let (start, end) = if self.rules.moves_by_rows {
            let start = folding.below(self.cursor_row().1)?;
            (start, folding.last_place(start))
        } else {
            let start = self.text.line_end(self.text.cursor()) + 1;
            (start, self.text.line_end(start))
        };
        let last = self.last_reached();
        if start > last {
            return None;
        }
        self.text.move_to(end.min(start + goal).min(last));
        Some(())
    }

    pub(super) fn go_to_end(&mut self) {
        let was_at_end = self.text.cursor() == self.text.len();
        if self.rules.stops_on_last_character {
            self.keep_goal();
        } else {
            self.goal = None;
        }
        self.text.move_to(self.last_reached());
        let Some(end_row) = self.rules.end_row else {
            return;
        };
        let last_row = self.folding().row_of(self.text.cursor());
        self.top = self.folding().above(last_row, end_row.into());
        if was_at_end {
            self.text.move_to(last_row);
        }
    }

    fn page_rows(&self) -> usize {
        self.rules.page_rows.map_or(self.size.height, usize::from)
    }

    pub(super) fn turn_page_down(&mut self) -> Option<()> {
        let next_page = self.folding().rows_from(self.top).nth(self.page_rows());
        match next_page {
            Some(top) => self.start_page_at(top),
            None if self.rules.pages_reach_ends => self.go_to_end(),
            None => return None,
        }
        Some(())
    }

    pub(super) fn turn_page_up(&mut self) -> Option<()> {
        if self.top == 0 && !self.rules.pages_reach_ends {
            return None;
        }
        let top = if self.rules.centres_page {
            // The first row end is the one just before the page.
            self.folding()
                .back_over_row_ends(self.top, self.page_rows() + 1)
        } else {
            self.folding().above(self.top, self.page_rows())
        };
        self.start_page_at(top);
        Some(())
    }

    fn start_page_at(&mut self, top: usize) {
        self.top = top;
        self.text.move_to(top);
        self.goal = Some(0);
    }

    pub(super) fn bring_cursor_onto_page(&mut self) {
        let (at, height) = (self.text.cursor(), self.size.height);
        let (screen_row, _) = self.cursor_row();
        if at >= self.top && screen_row < height {
            return;
        }
        let folding = self.folding();
        self.top = if self.rules.centres_page {
            folding.back_over_row_ends(at, (height / 2).max(1))
        } else if at < self.top {
            folding.row_of(at)
        } else {
            let new_top = folding.rows_from(self.top).nth(screen_row + 1 - height);
            new_top.unwrap_or(at)
        };
    }
}
