//! The workspace as text, for the screen, the editor and files.

use std::collections::BTreeSet;

use retrologo_syntax::logo::{LONGEST_TEXT, Style, write_value};
use retrologo_vm::{Fault, List, Message, Procedure, Symbol, Value};

use super::selection::{PROCEDURE_PACKAGE, Selection, VARIABLE_PACKAGE};
use crate::engine::Runtime;

/// What a listing is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListingPurpose {
    Screen,
    /// The editor, whose text is read back.
    Editor,
    File,
    /// Recovery, whose text is the editor's plus the empty words that a written list cannot hold.
    Recovery,
}

/// A list that holds an empty word is built item by item only up to this number of items.
/// The line for a longer one might not run in the original's memory, and then more would be lost.
const MOST_ITEMS_REBUILT: usize = 200;

/// A part of the workspace as text, in the machine's code and with its line ends.
pub(crate) struct Listing<'a> {
    runtime: &'a Runtime,
    purpose: ListingPurpose,
    pub text: Vec<u8>,
    /// The indices at which the lines end. A word may hold the code of a line end too.
    ends: Vec<usize>,
}

impl<'a> Listing<'a> {
    pub fn new(runtime: &'a Runtime, purpose: ListingPurpose) -> Self {
        Self {
            runtime,
            purpose,
            text: Vec::new(),
            ends: Vec::new(),
        }
    }

    fn style(&self, brackets: bool) -> Style<'a> {
        let escapes = self.purpose != ListingPurpose::Screen
            || self.runtime.dialect.listing.escapes_on_screen;
        Style {
            brackets,
            escapes: escapes.then_some(self.runtime.lexicon()),
            tight: false,
        }
    }

    pub(super) fn lines(&self) -> Vec<Vec<u8>> {
        let starts = std::iter::once(0).chain(self.ends.iter().map(|end| end + 1));
        starts
            .zip(&self.ends)
            .map(|(start, &end)| self.text[start..end].to_vec())
            .collect()
    }

    pub fn end_line(&mut self) {
        self.ends.push(self.text.len());
        self.text.push(self.runtime.dialect.charset.line_end());
    }

    fn line(&mut self, message: Message, fields: &[(&str, &[u8])]) {
        self.text
            .extend(self.runtime.dialect.message(message, fields));
        self.end_line();
    }

    /// Refuses to add to a listing that is too long already. Many names may hold one huge value.
    fn check_length(&self) -> Result<(), Fault> {
        if self.text.len() > LONGEST_TEXT {
            return Err(Fault::OUT_OF_SPACE);
        }
        Ok(())
    }

    /// Returns a word as it must be written after a quote, without that quote.
    fn quotable(&self, word: Value) -> Result<Vec<u8>, Fault> {
        let style = self.style(true);
        let Some(lexicon) = style.escapes else {
            return self.runtime.text_of(word, style);
        };
        Ok(lexicon.escaped(&self.runtime.word(word)?))
    }

    /// Returns a value as it is written to be read back.
    fn literal(&self, value: Value) -> Result<Vec<u8>, Fault> {
        let is_quoted =
            value.is_text() || (value.is_number() && self.runtime.dialect.listing.quotes_numbers);
        if is_quoted {
            return Ok([b"\"", &self.quotable(value)?[..]].concat());
        }
        if self.purpose == ListingPurpose::Recovery
            && let Some(list) = value.list()
            && self.needs_rebuilding(list)
        {
            return self.rebuilt(list);
        }
        self.runtime.text_of(value, self.style(true))
    }

    /// Returns whether a list holds an empty word at any depth, and can be built item by item.
    fn needs_rebuilding(&self, list: List) -> bool {
        let mut pending = vec![list];
        let mut item_count = 0;
        let mut has_empty_word = false;
        while let Some(list) = pending.pop() {
            let Some((item, rest)) = self.runtime.vm.heap.split(list) else {
                continue;
            };
            item_count += 1;
            if item_count > MOST_ITEMS_REBUILT {
                return false;
            }
            has_empty_word |= item == Value::EMPTY_WORD;
            pending.extend(item.list());
            pending.push(rest);
        }
        has_empty_word && self.runtime.dialect.spellings("fput").next().is_some()
    }

    /// Returns an expression that puts a list's first item before its rest.
    fn rebuilt(&self, list: List) -> Result<Vec<u8>, Fault> {
        let (first, rest) = self.runtime.vm.heap.split(list).unwrap_or_default();
        let parts = [
            self.runtime.dialect.spelling("fput"),
            self.literal(first)?,
            self.literal(rest.into())?,
        ];
        Ok(parts.join(&b' '))
    }

    /// Returns whether this listing uses a message for the screen, which shows values as they are.
    fn uses_screen_message(&self, message: Message) -> bool {
        self.purpose == ListingPurpose::Screen && self.runtime.dialect.template(message).is_some()
    }

    pub fn title(&mut self, name: Symbol, procedure: &Procedure) -> Result<(), Fault> {
        let runtime = self.runtime;
        let name = runtime.text_of(runtime.vm.symbols.name(name), self.style(true))?;
        let fields = [("name", &name[..]), ("to", &runtime.dialect.spelling("to"))];
        self.text
            .extend(runtime.dialect.message(Message::ListingTitle, &fields));
        let ends_in_space = matches!(self.purpose, ListingPurpose::File | ListingPurpose::Editor)
            && runtime.dialect.listing.space_after_bare_title;
        if ends_in_space || !procedure.title.is_empty() {
            self.text.push(b' ');
        }
        self.list_line(procedure.title.into(), false)
    }

    pub(super) fn list_line(&mut self, line: Value, tight: bool) -> Result<(), Fault> {
        let style = Style {
            tight,
            ..self.style(false)
        };
        write_value(&self.runtime.vm, line, style, &mut self.text)?;
        self.end_line();
        Ok(())
    }

    pub(super) fn end(&mut self) {
        self.line(
            Message::ListingEnd,
            &[("end", &self.runtime.dialect.spelling("end"))],
        );
    }

    /// Lists a procedure, or nothing for a name that is no procedure's. `with_gap` adds an empty
    /// line.
    pub fn procedure(&mut self, name: Symbol, with_gap: bool) -> Result<(), Fault> {
        let runtime = self.runtime;
        let Some(procedure) = runtime.vm.symbols.procedure(name) else {
            return Ok(());
        };
        self.title(name, procedure)?;
        let is_parsed = procedure.is_parsed || runtime.vm.symbols.has_run(name);
        let tight = runtime.dialect.listing.tightens_parentheses && is_parsed;
        for line in runtime.vm.heap.items(procedure.lines) {
            self.list_line(line, tight)?;
        }
        self.end();
        if with_gap {
            self.end_line();
        }
        Ok(())
    }

    pub fn procedures(&mut self, names: &[Symbol]) -> Result<(), Fault> {
        for &name in names {
            self.procedure(name, true)?;
        }
        Ok(())
    }

    pub(super) fn variable(&mut self, name: Symbol, value: Value) -> Result<(), Fault> {
        self.check_length()?;
        let runtime = self.runtime;
        let name = self.quotable(runtime.vm.symbols.name(name))?;
        if self.uses_screen_message(Message::ShownVariable) {
            let value = runtime.text_of(value, Style::SHOW)?;
            self.line(
                Message::ShownVariable,
                &[("name", &name), ("value", &value)],
            );
        } else {
            let value = self.literal(value)?;
            let make = runtime.dialect.spelling("make");
            let fields = [("name", &name[..]), ("value", &value), ("make", &make)];
            self.line(Message::ListingVariable, &fields);
        }
        if runtime.dialect.listing.gap_after_variable {
            self.end_line();
        }
        Ok(())
    }

    pub fn variables(&mut self, names: &[Symbol]) -> Result<(), Fault> {
        for &name in names {
            if let Some(value) = self.runtime.vm.symbols.value(name) {
                self.variable(name, value)?;
            }
        }
        Ok(())
    }

    /// Lists the properties of the names that a selection does not leave out.
    pub fn properties(&mut self, selection: &Selection) -> Result<(), Fault> {
        let runtime = self.runtime;
        for symbol in runtime.listed_names() {
            let [procedure, variable] = [PROCEDURE_PACKAGE, VARIABLE_PACKAGE]
                .map(|kind| runtime.is_selected(symbol, kind, selection));
            let is_wanted = if let Selection::Packages(packages) = selection {
                let name = runtime.vm.symbols.name(symbol);
                let is_package = packages
                    .iter()
                    .any(|&package| runtime.same_word(package, name));
                procedure || variable || (is_package && self.purpose == ListingPurpose::File)
            } else {
                procedure && variable
            };
            if !is_wanted {
                continue;
            }
            for (property, value) in runtime.properties(symbol) {
                self.property(symbol, property, value)?;
            }
        }
        Ok(())
    }

    pub(super) fn property(
        &mut self,
        owner: Symbol,
        property: Value,
        value: Value,
    ) -> Result<(), Fault> {
        self.check_length()?;
        let runtime = self.runtime;
        let owner = self.quotable(runtime.vm.symbols.name(owner))?;
        let property = self.quotable(property)?;
        let (message, value) = if self.uses_screen_message(Message::ShownProperty) {
            (Message::ShownProperty, runtime.text_of(value, Style::SHOW)?)
        } else {
            (Message::ListingProperty, self.literal(value)?)
        };
        let pprop = runtime.dialect.spelling("pprop");
        let fields = [
            ("name", &owner[..]),
            ("property", &property),
            ("value", &value),
            ("pprop", &pprop),
        ];
        self.line(message, &fields);
        Ok(())
    }

    /// Lists procedures and variables, after their properties in a file. Returns the number of
    /// procedures.
    pub fn everything(&mut self, selection: &Selection) -> Result<usize, Fault> {
        if self.purpose == ListingPurpose::File {
            self.properties(selection)?;
        }
        let procedures = self.runtime.procedures(selection);
        if self.purpose == ListingPurpose::Screen && self.runtime.dialect.listing.mixes_variables_in
        {
            self.name_by_name(selection)?;
            return Ok(procedures.len());
        }
        self.procedures(&procedures)?;
        if self.runtime.dialect.listing.gap_before_variables {
            self.end_line();
        }
        self.variables(&self.runtime.variables(selection))?;
        Ok(procedures.len())
    }

    /// Lists the procedure and then the value of each name, the newest first.
    fn name_by_name(&mut self, selection: &Selection) -> Result<(), Fault> {
        let runtime = self.runtime;
        for name in runtime.vm.symbols.newest_first() {
            if runtime.is_selected(name, PROCEDURE_PACKAGE, selection) {
                self.procedures(&[name])?;
            }
            if runtime.is_selected(name, VARIABLE_PACKAGE, selection) {
                self.variables(&[name])?;
            }
        }
        Ok(())
    }

    /// Lists the procedures that a list names, and the variables that it names with a quote. `:L`
    /// stands for the names in the list L, and all else is passed over.
    pub fn named(&mut self, names: &[Value]) -> Result<(), Fault> {
        let vm = &self.runtime.vm;
        let mut pending: Vec<Value> = names.iter().rev().copied().collect();
        // Each list is followed once, since it may name itself.
        let mut followed = BTreeSet::new();
        while let Some(name) = pending.pop() {
            match vm.heap.characters(name).as_deref() {
                None => {}
                Some([b'"', name @ ..]) => self.variables(vm.symbols.find(name).as_slice())?,
                Some([b':', name @ ..]) => {
                    let variable = vm.symbols.find(name).filter(|&name| followed.insert(name));
                    let list = variable.and_then(|variable| vm.symbols.value(variable)?.list());
                    let first = pending.len();
                    pending.extend(vm.heap.items(list.unwrap_or_default()));
                    pending[first..].reverse();
                }
                Some(name) => self.procedures(vm.symbols.find(name).as_slice())?,
            }
        }
        Ok(())
    }
}
