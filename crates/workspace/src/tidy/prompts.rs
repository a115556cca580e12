//! A listing that was copied from a session, with the machine's prompts and answers in it.

use retrologo_media::NumberedLines;

use super::Tidier;
use super::changes::Change;
use super::code::is_prose;
use super::words::{Definitions, after, spaced_words, trim, trim_end};

/// The prompt that later Logos show inside an unfinished list.
const LIST_PROMPT: &[u8] = b"~ ";

impl Tidier<'_> {
    pub(super) fn drop_prompts(&mut self, lines: NumberedLines) -> NumberedLines {
        let prompts = self.copied_prompts(&lines);
        let mut tidied = NumberedLines::default();
        let mut definitions = Definitions::default();
        let mut announcement = Vec::new();
        // What follows a command in a session is the machine's answer, up to a gap or a prompt.
        let mut follows_command = false;
        let mut open_lists = 0_usize;
        let mut is_unfinished = false;
        let mut was_full = false;
        for line in lines.iter() {
            let mut code = line.codes;
            let mut is_command = false;
            while let Some((prompt, rest)) = prompts.iter().find_map(|prompt| {
                let rest = after(code, prompt)?;
                Some((prompt, rest))
            }) {
                is_command = *prompt == self.words.prompts[0];
                code = rest;
            }
            if is_unfinished && follows_command {
                code = code.strip_prefix(LIST_PROMPT).unwrap_or(code);
            }
            let has_prompt = code.len() < line.codes.len();
            let is_wrapped = was_full && !has_prompt && !line.is_blank();
            was_full = (has_prompt || is_wrapped) && self.fills_unmarked_row(line.codes);
            if has_prompt {
                self.changes.note(Change::Prompts, line.number);
            }
            let is_defining = !is_wrapped && definitions.holds(&self.words, code);
            if is_defining && self.words.is_title(code) {
                announcement = self.announcement_of(code);
            }
            let is_loose = !is_defining && !is_command && !is_unfinished && !is_wrapped;
            let is_announcement =
                !announcement.is_empty() && self.words.key(trim_end(trim(code))) == announcement;
            let is_foreign = if has_prompt {
                is_prose(&self.words, code)
            } else {
                !prompts.is_empty() && !self.words.starts_known(code)
            };
            let is_answer = follows_command || is_announcement || is_foreign;
            if is_loose && is_answer && !trim(code).is_empty() {
                self.changes.note(Change::OtherText, line.number);
                continue;
            }
            if is_wrapped {
                self.changes.note(Change::Joined, line.number - 1);
                tidied.extend_last(code);
            } else {
                tidied.push(line.number, code);
            }
            follows_command = !is_defining && (is_command || (follows_command && !is_loose));
            if is_command || is_defining {
                open_lists = 0;
            }
            let count = |bracket: u8| code.iter().filter(|&&it| it == bracket).count();
            open_lists = (open_lists + count(b'[')).saturating_sub(count(b']'));
            is_unfinished = !is_defining && (open_lists > 0 || trim_end(code).ends_with(b"~"));
        }
        tidied
    }

    /// Returns the prompts that a text shows. Each could also start a line of Logo, so it counts
    /// only where what follows it leaves no doubt.
    fn copied_prompts(&self, lines: &NumberedLines) -> Vec<Vec<u8>> {
        let words = &self.words;
        let [command, definition] = &words.prompts;
        let shows = |prompt: &[u8], is_proof: &dyn Fn(&[u8]) -> bool| {
            lines.iter().any(|line| {
                let Some(rest) = after(line.codes, prompt) else {
                    return false;
                };
                let first = spaced_words(line.codes).next().unwrap_or_default();
                let is_call = words.is_own_procedure(first) || words.is_in_workspace(first);
                !is_call && is_proof(words.after_any_prompt(rest))
            })
        };
        let mut prompts = Vec::new();
        if shows(command, &|code| words.starts_known(code)) {
            prompts.push(command.clone());
        }
        if shows(definition, &|code| {
            words.is_end(code) || words.is_title(code)
        }) {
            prompts.push(definition.clone());
        }
        prompts
    }

    /// Returns the key of what the machine says when the definition with this title has ended.
    fn announcement_of(&self, title: &[u8]) -> Vec<u8> {
        let dialect = self.words.dialect;
        let Some(template) = dialect.messages.get("defined") else {
            return Vec::new();
        };
        let name = spaced_words(title).nth(1).unwrap_or_default();
        let text = retrologo_dialect::fill_message(template, dialect.charset, &[("name", name)]);
        self.words.key(trim_end(&text))
    }

    /// Returns whether a row is as wide as a screen that breaks its lines without a mark.
    fn fills_unmarked_row(&self, row: &[u8]) -> bool {
        let dialect = self.words.dialect;
        let screen = &dialect.machine.text;
        dialect.front_end.calls_words()
            && screen.continuation.is_none()
            && row.len() == screen.size[0]
    }
}
