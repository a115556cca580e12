//! A Logo's workspace and open editor as text, and back.

use std::sync::Arc;

use retrologo_media::Charset;
use retrologo_primitives::{Clash, Engine, Restored, restore_workspace};
use retrologo_vm::Meaning;

use super::LogoShell;
use crate::shell::{Recovered, Work};

/// A code that cannot stand in a line of Unicode is written as this character plus the code.
const PRIVATE_CODES: u32 = 0xE000;

impl LogoShell {
    /// Puts a workspace back at once, and has the editor opened if the work has one.
    pub(super) fn put_back(&mut self, engine: &mut Engine, work: &Work, clash: Clash) -> Restored {
        let charset = engine.dialect().charset;
        let source: Vec<Vec<u8>> = work
            .workspace
            .lines()
            .map(|line| encode(charset, line))
            .collect();
        let restored = restore_workspace(engine, &source, clash);
        if let Some(text) = &work.editor {
            let lines: Vec<Vec<u8>> = text.split('\n').map(|line| encode(charset, line)).collect();
            self.recovered = Some(lines.join(&charset.line_end()));
            let edit = engine.dialect().spelling("edit");
            let symbols = &engine.vm().symbols;
            let meaning = symbols.find(&edit).map(|symbol| symbols.meaning(symbol));
            // If the word is the user's own procedure, the text waits until an editor is next opened.
            if let Some(Meaning::Primitive { .. }) = meaning {
                self.run_later(vec![edit]);
            }
        }
        restored
    }

    pub(super) fn run_later(&mut self, lines: Vec<Vec<u8>>) {
        if !lines.is_empty() {
            self.to_load.push_back((Arc::new(lines.into()), None));
        }
    }
}

pub(super) fn recovered(charset: Charset, restored: &Restored) -> Recovered {
    Recovered {
        did_not_fit: decode_each(charset, &restored.did_not_fit),
        left_out: restored
            .left_out
            .iter()
            .map(|line| decode(charset, line) + "\n")
            .collect(),
        gave_way: decode_each(charset, &restored.gave_way),
        not_run: decode_each(charset, &restored.not_run),
        enlarged_for: None,
    }
}

pub(super) fn decode_each(charset: Charset, texts: &[Vec<u8>]) -> Vec<String> {
    texts.iter().map(|text| decode(charset, text)).collect()
}

/// Returns a line as Unicode, losing nothing. A word may hold a line end, as after reading the
/// Return key.
pub(super) fn decode(charset: Charset, line: &[u8]) -> String {
    let character = |&code: &u8| match charset.to_char(code) {
        '\n' | '\r' => char::from_u32(PRIVATE_CODES + u32::from(code)).unwrap_or_default(),
        character => character,
    };
    line.iter().map(character).collect()
}

fn encode(charset: Charset, line: &str) -> Vec<u8> {
    let private =
        |character: char| u8::try_from(u32::from(character).checked_sub(PRIVATE_CODES)?).ok();
    line.chars()
        .map(|character| {
            charset
                .from_char(character)
                .or(private(character))
                .unwrap_or(b'?')
        })
        .collect()
}
