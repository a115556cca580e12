//! The keys of the full-screen editor.

mod moves;

use retrologo_dialect::keys::{Edit, Editing};
use retrologo_hardware::Key;
use retrologo_primitives::{Keystroke, Runtime};

use super::buffer::{self, Refusal, Scraps};
use super::editor_screen::{PageSize, draw_page};
use super::folding::Folding;
use super::text::Text;

#[derive(Clone, Debug)]
pub(super) struct TextEditor {
    text: Text,
    rules: Editing,
    size: PageSize,
    /// The greatest length that the text may be given.
    limit: usize,
    /// The index of the first code on the page.
    top: usize,
    /// The column that going up and down aims for, if that is not simply the cursor's.
    goal: Option<usize>,
    follows_prefix: bool,
    is_drawn: bool,
}

impl TextEditor {
    pub fn new(runtime: &Runtime, mut codes: Vec<u8>) -> Self {
        let dialect = &runtime.dialect;
        // A cursor that stops on the last character needs one even in an empty text.
        if codes.is_empty() && dialect.editing.stops_on_last_character {
            codes.push(dialect.charset.line_end());
        }
        let mut text = Text::new(codes, dialect.charset.line_end());
        let title = text.codes(0..text.line_end(0));
        let first_word: Vec<u8> = title.take_while(|&code| code != b' ').collect();
        if dialect.editing.starts_after_title && dialect.spells("to", &first_word) {
            text.move_to(text.line_end(0));
        }
        let mut editor = Self {
            text,
            rules: dialect.editing.clone(),
            size: PageSize::new(runtime),
            limit: runtime.period_limit(dialect.editing.longest_text),
            top: 0,
            goal: None,
            follows_prefix: false,
            is_drawn: false,
        };
        editor.bring_cursor_onto_page();
        editor
    }

    pub fn text(&self) -> Vec<u8> {
        self.text.to_vec()
    }

    /// Reads the keys that wait. Returns `true` if one has accepted the text.
    pub fn take_keys(&mut self, runtime: &mut Runtime, scraps: &mut Scraps) -> bool {
        while let Some(stroke) = runtime.console.keys.pop_front() {
            self.is_drawn = false;
            let (keys, key) = (&runtime.dialect.keys, stroke.named());
            let edit = if std::mem::take(&mut self.follows_prefix) {
                // The prefix swallows a key that it gives no meaning.
                let Some(edit) = keys.after_prefix.get(&key) else {
                    continue;
                };
                Some(edit)
            } else {
                keys.editor.get(&key).or(keys.line.get(&key))
            };
            let outcome = match edit.copied() {
                Some(Edit::Accept) => return true,
                Some(edit) => self.edit(edit, scraps),
                None => self.type_key(runtime, stroke, scraps),
            };
            if let Err(refusal) = outcome {
                refusal.report(runtime);
            }
            self.bring_cursor_onto_page();
        }
        if !self.is_drawn {
            self.is_drawn = true;
            self.draw(runtime);
        }
        false
    }

    fn folding(&self) -> Folding<'_> {
        Folding {
            text: &self.text,
            width: self.size.width,
        }
    }

    /// Returns the cursor's row among those of the page, and that row's start.
    fn cursor_row(&self) -> (usize, usize) {
        let rows = self.folding().rows_from(self.top);
        let up_to_cursor = rows.take_while(|&row| row <= self.text.cursor());
        up_to_cursor.enumerate().last().unwrap_or((0, self.top))
    }

    /// Returns the column in which the cursor is shown past the end of its row, if it is.
    fn column_past_end(&self) -> Option<usize> {
        let goal = self.goal.filter(|_| self.rules.moves_by_rows)?;
        let (_, row) = self.cursor_row();
        (row + goal > self.text.cursor()).then_some(goal)
    }

    fn type_key(
        &mut self,
        runtime: &Runtime,
        stroke: Keystroke,
        scraps: &mut Scraps,
    ) -> Result<(), Refusal> {
        let codes = buffer::typed_codes(runtime, stroke).ok_or(Refusal::Pointless)?;
        if self.column_past_end().is_some() {
            return Ok(());
        }
        if stroke.key == Key::Return {
            self.remember_line(scraps);
        }
        self.goal = None;
        buffer::insert(&mut self.text, &codes, self.limit)
    }

    fn remember_line(&self, scraps: &mut Scraps) {
        let at = self.text.cursor();
        scraps.last_line = self.text.codes(self.text.line_start(at)..at).collect();
    }

    fn edit(&mut self, edit: Edit, scraps: &mut Scraps) -> Result<(), Refusal> {
        let is_past_end = self.column_past_end().is_some();
        match edit {
            Edit::Prefix => self.follows_prefix = true,
            Edit::Up => return self.go_up().ok_or(Refusal::Pointless),
            Edit::Down => return self.go_down().ok_or(Refusal::Pointless),
            Edit::PageUp => return self.turn_page_up().ok_or(Refusal::Pointless),
            Edit::PageDown => return self.turn_page_down().ok_or(Refusal::Pointless),
            Edit::TextEnd => self.go_to_end(),
            Edit::Left if is_past_end => self.goal = None,
            Edit::Right if is_past_end => {}
            Edit::DeleteBefore if is_past_end => return self.change(Edit::DeleteUnder, scraps),
            Edit::DeleteUnder | Edit::Paste if is_past_end => return Err(Refusal::Pointless),
            _ => return self.change(edit, scraps),
        }
        Ok(())
    }

    /// Makes an edit after which going up and down aims for the cursor's own column.
    fn change(&mut self, edit: Edit, scraps: &mut Scraps) -> Result<(), Refusal> {
        self.goal = None;
        let at = self.text.cursor();
        match edit {
            Edit::LineStart if self.rules.moves_by_rows => self.text.move_to(self.cursor_row().1),
            Edit::LineEnd if self.rules.moves_by_rows => {
                let (_, row) = self.cursor_row();
                self.text.move_to(self.folding().last_place(row));
            }
            Edit::PageStart => self.text.move_to(self.top),
            Edit::PageEnd => {
                let rows = self.folding().rows_from(self.top).take(self.size.height);
                let last_row = rows.last().unwrap_or(self.top);
                self.text.move_to(self.text.line_end(last_row));
            }
            Edit::DeleteBefore if at == 0 && self.rules.deletes_at_start => {
                return buffer::apply(&mut self.text, Edit::DeleteUnder, scraps);
            }
            Edit::Paste => {
                buffer::insert(&mut self.text, &scraps.cut, self.limit)?;
                if self.rules.pastes_after_cursor {
                    self.text.move_to(at);
                }
            }
            Edit::RecallLine => {
                return buffer::insert(&mut self.text, &scraps.last_line, self.limit);
            }
            Edit::OpenLine => {
                self.remember_line(scraps);
                let line_break = self.text.line_break;
                buffer::insert(&mut self.text, &[line_break], self.limit)?;
                self.text.move_to(at);
            }
            _ => return buffer::apply(&mut self.text, edit, scraps),
        }
        Ok(())
    }

    fn draw(&self, runtime: &mut Runtime) {
        draw_page(runtime, self.size, self.folding(), self.top);
        let machine = &mut runtime.machine;
        let (screen_row, row) = self.cursor_row();
        let column = self.column_past_end().unwrap_or(self.text.cursor() - row);
        machine.set_cursor(machine.text().text_columns().start + column, screen_row);
        machine.show_cursor(true);
        match (self.rules.prefix_border, self.rules.colours) {
            (Some(border), _) if self.follows_prefix => machine.set_border(border),
            (_, Some([ink, _])) => machine.set_border(ink),
            _ => {}
        }
    }
}
