//! The part of the engine that programs can see and change.

use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_hardware::Machine;
use retrologo_syntax::logo::Lexicon;
use retrologo_vm::{Value, Vm};

use super::meter::Meter;
use super::vocabulary::Vocabulary;
use super::{Console, Memory};
use crate::{devices, files, language};

/// The VM's data, the machine and the console, without the means to run or compile anything.
///
/// This is all that an editor or a primitive is lent of the engine. The state of each family of
/// primitives is here too, and only that family can look inside it.
#[derive(Clone)]
pub struct Runtime {
    pub vm: Vm,
    pub machine: Machine,
    pub dialect: Arc<Dialect>,
    pub console: Console,
    pub(crate) editor: EditorBuffer,
    pub(crate) language: language::State,
    pub(crate) devices: devices::State,
    pub(crate) files: files::State,
    pub(super) built_in: Arc<BuiltIn>,
    pub(super) memory: Memory,
    pub(super) vocabulary: Arc<Vocabulary>,
    pub(super) meter: Meter,
    pub(super) has_ended: bool,
}

/// What the editor keeps between two uses. Programs can also save it, load it and print into it.
#[derive(Clone, Debug, Default)]
pub(crate) struct EditorBuffer {
    /// The text, with the machine's line ends.
    pub text: Vec<u8>,
    /// The input that the editor was last opened with, or nothing.
    pub names: Value,
}

impl Runtime {
    /// Returns a limit of the original, or no limit in large memory.
    pub fn period_limit(&self, limit: Option<u32>) -> usize {
        self.memory.limit(limit)
    }

    /// Leaves Logo for good.
    pub fn switch_off(&mut self) {
        self.has_ended = true;
    }

    /// Returns whether Logo has been left.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Returns the built-in file that stands in for one that the disk lacks.
    pub fn built_in_file(&self, name: &str) -> Option<&'static [u8]> {
        let folder = self.dialect.files.built_in_folder.as_ref()?;
        self.built_in
            .rom(&format!("{folder}/{}", name.to_uppercase()))
    }

    /// Returns the files that are built into the program.
    pub(crate) fn built_in(&self) -> &BuiltIn {
        &self.built_in
    }

    /// Returns the rules by which text is cut into words.
    pub(crate) fn lexicon(&self) -> &Lexicon {
        &self.vocabulary.lexicon
    }

    /// Returns whether a word spells the end of a definition.
    pub(crate) fn is_end_word(&self, word: &[u8]) -> bool {
        self.vocabulary.end_words.iter().any(|end| end == word)
    }
}
