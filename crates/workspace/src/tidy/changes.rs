//! What has been tidied in a text, for the notice that tells of it.

use std::collections::BTreeMap;

use retrologo_media::Notice;

/// A kind of tidying. The notice names them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    Markup,
    LineNumbers,
    Prompts,
    OtherText,
    Comments,
    Joined,
    Split,
    CodeInCapitals,
    /// The whole text was in small letters. This has a notice of its own.
    AllInCapitals,
}

/// The first line on which each kind of tidying was done.
#[derive(Debug, Default)]
pub(super) struct Changes(BTreeMap<Change, usize>);

impl Changes {
    pub fn note(&mut self, change: Change, line: usize) {
        let first = self.0.entry(change).or_insert(line);
        *first = line.min(*first);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn notices(&self) -> Vec<Notice> {
        let mut notices = Vec::new();
        let mut changes = Vec::new();
        for (&change, &line) in &self.0 {
            match change {
                Change::Markup => changes.push(Notice::MarkupDropped { line }),
                Change::LineNumbers => changes.push(Notice::LineNumbersDropped { line }),
                Change::Prompts => changes.push(Notice::PromptsDropped { line }),
                Change::OtherText => changes.push(Notice::OtherTextDropped { line }),
                Change::Comments => changes.push(Notice::CommentsDropped { line }),
                Change::Joined => changes.push(Notice::LinesJoined { line }),
                Change::Split => changes.push(Notice::DefinitionsSplit { line }),
                Change::CodeInCapitals => changes.push(Notice::CodeInCapitals { line }),
                Change::AllInCapitals => notices.push(Notice::ReadAsCapitals),
            }
        }
        if !changes.is_empty() {
            notices.push(Notice::Tidied { changes });
        }
        notices
    }
}
