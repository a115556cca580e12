//! Finds the symbol that a word stands for.
//!
//! That depends on when the word was read. Where erasing everything starts a new table of names,
//! the text that is left keeps the table of its own [`Era`].

use crate::code::Op;
use crate::ids::{CodeId, Era, Symbol};
use crate::value::Value;
use crate::vm::Vm;

impl Vm {
    /// Returns the symbol of a name, and makes it if it is new. It is never collected, so it may be
    /// kept anywhere.
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        let symbol = self.symbol_named(name);
        self.symbols.entries[symbol.index()].is_permanent = true;
        symbol
    }

    /// Makes a symbol that no name finds, for a front end's own variables. It is never collected.
    pub fn hidden_symbol(&mut self, name: &[u8]) -> Symbol {
        let word = self.heap.word(name);
        self.symbols.add_hidden(word)
    }

    /// Returns the symbol of a name, and makes it if it is new. Whoever keeps it from one operation
    /// to the next must give [`Symbol::as_root`] to the collector.
    pub fn symbol_named(&mut self, name: &[u8]) -> Symbol {
        match self.symbols.find(name) {
            Some(symbol) => symbol,
            None => self.add_symbol(Era::PRESENT, name),
        }
    }

    /// Returns the symbol that an input of the running primitive spells, if there is one.
    #[inline]
    pub fn find_symbol(&self, word: Value) -> Option<Symbol> {
        self.symbols
            .find_in(self.era_of_input(word), &self.text(word)?)
    }

    /// Returns the symbol that an input of the running primitive spells, and makes it as
    /// [`Vm::symbol_named`] does.
    pub fn symbol_of(&mut self, word: Value) -> Option<Symbol> {
        self.symbol_in_era(self.era_of_input(word), word)
    }

    /// Returns the symbol of a word in a chunk's source. It lives for as long as the chunk does.
    pub fn symbol_in(&mut self, code: CodeId, word: Value) -> Option<Symbol> {
        let symbol = self.symbol_in_era(self.era_of_chunk(code), word)?;
        if !self.symbols.is_built_in(symbol) {
            self.chunk_mut(code).names.push(symbol);
        }
        Some(symbol)
    }

    /// Starts a new table of names. The lists that exist now keep the old names, with all that they
    /// stand for, for as long as they spell them.
    pub fn renew_names(&mut self) {
        let era = self.symbols.end_era();
        for cell in &mut self.heap.cells[1..] {
            if cell.era == Era::PRESENT {
                cell.era = era;
            }
        }
    }

    fn symbol_in_era(&mut self, era: Era, word: Value) -> Option<Symbol> {
        let text = self.text(word)?;
        if let Some(symbol) = self.symbols.find_in(era, &text) {
            return Some(symbol);
        }
        let name = text.to_vec();
        Some(self.add_symbol(era, &name))
    }

    fn add_symbol(&mut self, era: Era, name: &[u8]) -> Symbol {
        self.heap.credit -= self.memory.name_nodes(name.len()) as i64;
        let word = self.heap.word(name);
        self.symbols.add(era, name, word)
    }

    fn era_of_chunk(&self, code: CodeId) -> Era {
        self.heap.cells[self.chunk(code).source.0 as usize].era
    }

    /// A word that the running code has written out is as old as that code. A computed one is new.
    #[inline]
    fn era_of_input(&self, word: Value) -> Era {
        let era = self.era_of_chunk(self.position.code);
        if era == Era::PRESENT {
            return era;
        }
        let ops = self.chunk(self.position.code).ops();
        self.heap.work.add_visits(ops.len());
        if ops.contains(&Op::Constant(word)) {
            era
        } else {
            Era::PRESENT
        }
    }
}
