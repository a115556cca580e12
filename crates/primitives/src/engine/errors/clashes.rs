//! Explains an error that comes from a word whose meaning a synonym has taken over.

use retrologo_media::Notice;
use retrologo_syntax::logo::Style;
use retrologo_vm::{Fault, Message};

use crate::engine::Engine;

impl Engine {
    /// Returns a notice if a fault is about a primitive that the line calls by a spelling that
    /// another primitive has in the table's `words`.
    pub(super) fn clash_behind(&self, fault: Fault) -> Option<Notice> {
        let dialect = self.dialect();
        if dialect.synonyms.is_empty() {
            return None;
        }
        let suspects = match fault.message {
            Message::NoOutput => [fault.name, fault.value],
            Message::NotEnoughInputs | Message::NotTrueOrFalse => [fault.name; 2],
            Message::UnusedValue => [self.last_started(); 2],
            _ => return None,
        };
        let line = self.line_at(self.runtime.vm.position());
        let line = dialect
            .charset
            .decode(&self.runtime.shown(line.into(), Style::PRINT));
        for (id, synonyms) in &dialect.synonyms {
            if !suspects.iter().any(|&name| self.runtime.spells(id, name)) {
                continue;
            }
            for word in line.split([' ', '[', ']']) {
                if synonyms.iter().any(|synonym| synonym == word)
                    && let Some(other) = self.other_meaning(id, word)
                {
                    return Some(Notice::WordTakenOver {
                        word: word.to_owned(),
                        other: other.to_owned(),
                    });
                }
            }
        }
        None
    }

    /// Returns a spelling that still reaches the primitive which has lost a word to `id`.
    fn other_meaning(&self, id: &str, word: &str) -> Option<&str> {
        let mut words = self.dialect().words.iter();
        let (_, spellings) = words
            .find(|&(other, spellings)| other != id && spellings.iter().any(|own| own == word))?;
        spellings
            .iter()
            .map(String::as_str)
            .find(|&own| own != word)
    }
}
