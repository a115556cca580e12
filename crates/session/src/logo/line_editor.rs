//! The keys of the line being typed.

use retrologo_dialect::keys::{BreakMessage, Edit};
use retrologo_hardware::Key;
use retrologo_primitives::{Keystroke, Runtime};

use super::buffer::{self, Refusal, Scraps};
use super::echo::Echo;
use super::text::Text;

#[derive(Clone, Debug, Default)]
pub(super) struct LineEditor {
    /// The line, from when it is asked for until it is entered.
    text: Option<Text>,
    echo: Option<Echo>,
    /// The lines before this one that ended in a quoted Return.
    continued: Vec<u8>,
}

impl LineEditor {
    /// Reads the keys that wait, up to a Return, and returns the line if that came.
    pub fn take_keys(&mut self, runtime: &mut Runtime, scraps: &mut Scraps) -> Option<Vec<u8>> {
        loop {
            let line = self.take_keys_of_line(runtime, scraps)?;
            let is_continued = ends_in_escape(runtime, &line);
            self.continued.extend(line);
            if !is_continued {
                return Some(std::mem::take(&mut self.continued));
            }
            self.continued.push(runtime.dialect.charset.line_end());
        }
    }

    fn take_keys_of_line(&mut self, runtime: &mut Runtime, scraps: &mut Scraps) -> Option<Vec<u8>> {
        let mut text = match self.text.take() {
            Some(text) => text,
            None => self.start(runtime),
        };
        // A demon may have printed, and then the line starts again after that.
        self.echo = self
            .echo
            .filter(|echo| echo.is_undisturbed(&runtime.machine));
        let mut is_drawn = self.echo.is_some() || text.is_empty();
        while let Some(stroke) = runtime.console.keys.pop_front() {
            let edit = runtime.dialect.keys.line.get(&stroke.named()).copied();
            if edit.is_none() && stroke.key == Key::Return {
                return Some(self.enter(runtime, text, scraps));
            }
            // The line may have scrolled the screen before this key shortens it again.
            if !is_drawn && edit.is_some_and(shortens) {
                self.draw(runtime, &text);
            }
            is_drawn = false;
            if let Err(refusal) = take_key(runtime, &mut text, stroke, edit, scraps) {
                refusal.report(runtime);
            }
        }
        if !is_drawn {
            self.draw(runtime, &text);
        }
        self.text = Some(text);
        None
    }

    fn start(&mut self, runtime: &mut Runtime) -> Text {
        let text = Text::new(Vec::new(), runtime.dialect.charset.line_end());
        runtime.machine.finish_scrolling();
        if runtime.dialect.editing.line_takes_its_rows {
            runtime.machine.blank_rest_of_line();
        }
        self.draw(runtime, &text);
        text
    }

    fn enter(&mut self, runtime: &mut Runtime, text: Text, scraps: &mut Scraps) -> Vec<u8> {
        self.draw(runtime, &text);
        if let Some(echo) = self.echo.take() {
            echo.go_to_end(&mut runtime.machine);
            runtime.machine.new_line();
        }
        let line = text.to_vec();
        scraps.last_line.clone_from(&line);
        if !line.is_empty() && !runtime.dialect.editing.keeps_cut {
            scraps.cut.clone_from(&line);
        }
        line
    }

    /// Drops the line, and leaves the cursor where a message can follow it.
    pub fn abandon(&mut self, runtime: &mut Runtime) {
        self.continued.clear();
        let was_typing = self.text.take().is_some();
        let machine = &mut runtime.machine;
        let echo = self.echo.take().filter(|echo| echo.is_undisturbed(machine));
        match (runtime.dialect.editing.break_message, echo) {
            (BreakMessage::InPlaceOfLine, Some(echo)) => echo.wipe(machine),
            (BreakMessage::OnNextRow, Some(echo)) => {
                echo.go_to_end(machine);
                machine.new_line();
            }
            (BreakMessage::OnNextRow, None) if was_typing => machine.new_line(),
            _ => {}
        }
    }

    fn draw(&mut self, runtime: &mut Runtime, text: &Text) {
        if runtime.console.hides_echo {
            return;
        }
        let machine = &mut runtime.machine;
        let echo = self.echo.get_or_insert_with(|| Echo::start(machine));
        echo.draw(machine, text, runtime.dialect.editing.line_takes_its_rows);
    }
}

fn shortens(edit: Edit) -> bool {
    matches!(
        edit,
        Edit::DeleteBefore | Edit::DeleteUnder | Edit::Cut | Edit::CutThroughBreak | Edit::CutLine
    )
}

fn take_key(
    runtime: &Runtime,
    text: &mut Text,
    stroke: Keystroke,
    edit: Option<Edit>,
    scraps: &mut Scraps,
) -> Result<(), Refusal> {
    let limit = runtime.period_limit(runtime.dialect.editing.longest_line);
    match edit {
        Some(Edit::Paste) => insert_what_fits(text, &scraps.cut, limit),
        Some(Edit::RecallLine) => insert_what_fits(text, &scraps.last_line, limit),
        Some(edit) => buffer::apply(text, edit, scraps),
        None => {
            let codes = buffer::typed_codes(runtime, stroke).ok_or(Refusal::Pointless)?;
            // A script's line would go on to run without its end.
            let limit = if stroke.is_live { limit } else { usize::MAX };
            buffer::insert(text, &codes, limit)
        }
    }
}

fn insert_what_fits(text: &mut Text, codes: &[u8], limit: usize) -> Result<(), Refusal> {
    let room = limit.saturating_sub(text.len());
    text.insert(&codes[..codes.len().min(room)]);
    if codes.len() > room {
        return Err(Refusal::Full);
    }
    Ok(())
}

/// Returns whether a line ends in an escape that quotes the Return, and is not quoted itself.
fn ends_in_escape(runtime: &Runtime, line: &[u8]) -> bool {
    let dialect = &runtime.dialect;
    let is_escape = |&&code: &&u8| Some(dialect.charset.to_char(code)) == dialect.reading.escape;
    let escapes = line.iter().rev().take_while(is_escape).count();
    dialect.editing.escape_quotes_return && escapes % 2 == 1
}
