//! The lines of statements that have been run since the picture was last cleared by hand.

use std::sync::Arc;

use retrologo_primitives::Runtime;
use retrologo_primitives::devices::picture::{self, Bookmark, Clearing, Clearings};
use retrologo_syntax::mikro::Mistake;
use retrologo_vm::Message;

/// Beyond this number of lines, those in the middle are dropped. A procedure is made of either end.
const MOST_LINES: usize = 1024;
const NOT_KNOWN: Message = Message::NoRoomForLine;

#[derive(Clone, Debug)]
struct Line {
    statements: Vec<String>,
    /// The moment before it, or the message that says why it cannot be undone.
    before: Result<Bookmark, Message>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    lines: Vec<Arc<Line>>,
}

impl History {
    pub fn add(&mut self, statements: Vec<String>, before: Bookmark, clearings: Clearings) {
        if clearings.typed.is_some() {
            self.lines.clear();
        }
        if self.lines.len() == MOST_LINES {
            let middle = MOST_LINES / 2;
            self.lines.remove(middle);
            Arc::make_mut(&mut self.lines[middle - 1]).before = Err(NOT_KNOWN);
        }
        let before = match clearings.latest {
            None => Ok(before),
            Some(Clearing::Clean) => Err(Message::UndoClear),
            Some(Clearing::Restart) => Err(Message::UndoStart),
        };
        self.lines.push(Arc::new(Line { statements, before }));
    }

    pub fn statements(&self) -> Vec<String> {
        self.lines
            .iter()
            .flat_map(|line| &line.statements)
            .cloned()
            .collect()
    }

    /// Takes back the last line, if there is one.
    pub fn undo(&mut self, runtime: &mut Runtime) -> Result<(), Mistake> {
        let Some(line) = self.lines.last() else {
            return Ok(());
        };
        let before = line
            .before
            .as_ref()
            .map_err(|&refusal| Mistake::new(refusal))?;
        picture::undo(runtime, before).map_err(|_| Mistake::new(NOT_KNOWN))?;
        self.lines.pop();
        Ok(())
    }
}
