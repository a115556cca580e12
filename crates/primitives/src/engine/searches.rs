//! The time that the original took to find names.
//!
//! It searched for each word as a line was read, and a word that came from a line pointed at its
//! name ever after. Only a word that a program had computed needed another search.

use std::collections::VecDeque;

use retrologo_dialect::Cost;
use retrologo_syntax::logo::Lexeme;
use retrologo_vm::{Value, without_mark};

use super::Runtime;

/// A value does not tell how it was made, so this number of the latest computed words are kept.
const COMPUTED_WORDS_KEPT: usize = 8;

/// The words that primitives have made most recently. They are compared and never looked into, so
/// they need not be kept alive.
#[derive(Clone, Debug, Default)]
pub(super) struct ComputedWords(VecDeque<Value>);

impl Runtime {
    /// Notes a word that a primitive has made, and takes its nodes.
    pub(super) fn note_computed_word(&mut self, word: Value) {
        let length = self.vm.heap.length(word).unwrap_or(0);
        let per_node = self.vm.node_costs().characters_per_node.get();
        self.meter.garbage.free_nodes -= length.div_ceil(per_node.into()) as i64;
        let ComputedWords(words) = &mut self.meter.computed_words;
        words.truncate(COMPUTED_WORDS_KEPT - 1);
        words.push_front(word);
    }

    /// Charges for using a value as a name.
    pub(super) fn charge_naming(&mut self, value: Value) {
        let is_computed = value.is_number() || self.meter.computed_words.0.contains(&value);
        if is_computed && let Ok(name) = self.word(value) {
            self.charge_search(&name);
        }
    }

    /// Charges for finding the words of a line that is about to be read.
    pub(super) fn charge_line(&mut self, line: &[u8]) {
        self.meter.garbage.is_stale = true;
        if !self.keeps_period_time() {
            return;
        }
        let vocabulary = self.vocabulary.clone();
        for token in vocabulary.lexicon.tokens(*self.vm.numbers(), line) {
            if let Lexeme::Word(word) = token.lexeme {
                self.charge_search(without_mark(&word));
            }
        }
    }

    /// Charges for a search from the newest name to the oldest, and on through the primitives.
    fn charge_search(&mut self, name: &[u8]) {
        let symbols = &self.vm.symbols;
        let sought = symbols.find(name);
        let is_primitive = sought.is_some_and(|symbol| symbols.is_built_in(symbol));
        if self.dialect.price(Cost::PassedName).is_some() {
            let mut names = symbols.newest_first();
            names.retain(|&symbol| !symbols.is_built_in(symbol));
            let position = names.iter().position(|&symbol| Some(symbol) == sought);
            self.charge(Cost::PassedName, position.unwrap_or(names.len()));
        }
        if is_primitive {
            self.charge(Cost::PrimitiveSearch, 1);
        } else {
            self.charge(Cost::NameSearch, 1);
            self.charge(Cost::NewName, sought.is_none().into());
        }
    }
}
