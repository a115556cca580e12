//! The workspace as text, for the screen, the editor and files.

use retrologo_syntax::logo::{Style, write_value};
use retrologo_vm::{Fault, List, Meaning, Message, Procedure, Symbol, Value};

use super::packages::{PROCEDURE_PACKAGE, VARIABLE_PACKAGE};
use crate::engine::Runtime;

/// Which procedures and variables are meant.
#[derive(Clone, Debug)]
pub(crate) enum Selection {
    Unburied,
    Packages(Vec<Value>),
    Everything,
}

/// Who a listing is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Audience {
    Screen,
    /// The editor, whose text is read back.
    Editor,
    File,
    /// As the editor's, and with the empty words that a written list cannot hold.
    Recovery,
}

impl Runtime {
    /// The names in a word or a list. Each must be a word.
    pub(crate) fn names(&self, value: Value) -> Result<Vec<Value>, Fault> {
        let names = match value.list() {
            Some(list) if list.is_empty() || !self.dialect.rules.takes_name_lists => {
                return Err(Fault::bad_input(value));
            }
            Some(list) => self.vm.heap.items(list).collect(),
            None => vec![value],
        };
        names
            .iter()
            .find(|name| name.list().is_some())
            .map_or(Ok(()), |&list| Err(Fault::bad_input(list)))?;
        Ok(names)
    }

    /// What an optional input that names packages selects.
    pub(crate) fn selection(&self, packages: Option<Value>) -> Result<Selection, Fault> {
        packages.map_or(Ok(Selection::Unburied), |packages| {
            self.names(packages).map(Selection::Packages)
        })
    }

    pub(crate) fn procedures(&self, selection: &Selection) -> Vec<Symbol> {
        let mut symbols = self.vm.symbols.newest_first();
        symbols.retain(|&symbol| {
            self.vm.symbols.procedure(symbol).is_some()
                && self.is_selected(symbol, PROCEDURE_PACKAGE, selection)
        });
        symbols
    }

    pub(crate) fn variables(&self, selection: &Selection) -> Vec<Symbol> {
        let mut symbols = self.vm.symbols.newest_first();
        symbols.retain(|&symbol| {
            self.vm.symbols.value(symbol).is_some()
                && self.is_selected(symbol, VARIABLE_PACKAGE, selection)
        });
        if self.dialect.listing.primitive_names_first {
            symbols.sort_by_key(|&symbol| {
                !matches!(self.vm.symbols.meaning(symbol), Meaning::Primitive { .. })
            });
        }
        symbols
    }
}

/// A list that holds an empty word is built item by item only if it has at most this many in all.
/// The line for a longer one might not run in the original's memory, and then more would be lost.
const MOST_ITEMS_REBUILT: usize = 200;

/// Text in the machine's code, with its line ends.
pub(crate) struct Listing<'a> {
    runtime: &'a Runtime,
    audience: Audience,
    pub text: Vec<u8>,
    /// Where its lines end. A word may hold the code of a line end too.
    ends: Vec<usize>,
}

impl<'a> Listing<'a> {
    pub fn new(runtime: &'a Runtime, audience: Audience) -> Self {
        Self {
            runtime,
            audience,
            text: Vec::new(),
            ends: Vec::new(),
        }
    }

    fn style(&self, brackets: bool) -> Style<'a> {
        let escapes =
            self.audience != Audience::Screen || self.runtime.dialect.listing.escapes_on_screen;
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

    fn line(&mut self, id: Message, fields: &[(&str, &[u8])]) {
        self.text.extend(self.runtime.dialect.message(id, fields));
        self.end_line();
    }

    /// A word as it must be written after a quote, without that quote.
    fn quotable(&self, word: Value) -> Result<Vec<u8>, Fault> {
        let style = self.style(true);
        let Some(lexicon) = style.escapes else {
            return self.runtime.text_of(word, style);
        };
        Ok(lexicon.escaped(&self.runtime.word(word)?))
    }

    /// A value as it is written to be read back.
    fn literal(&self, value: Value) -> Result<Vec<u8>, Fault> {
        if value.is_text() || value.is_number() && self.runtime.dialect.listing.quotes_numbers {
            return Ok([b"\"", &self.quotable(value)?[..]].concat());
        }
        match value
            .list()
            .filter(|&list| self.audience == Audience::Recovery && self.needs_rebuilding(list))
        {
            Some(list) => self.rebuilt(list),
            None => self.runtime.text_of(value, self.style(true)),
        }
    }

    fn needs_rebuilding(&self, list: List) -> bool {
        let (mut pending, mut has_empty_word) = (vec![list], false);
        for _ in 0..=MOST_ITEMS_REBUILT {
            let Some((item, rest)) = std::iter::from_fn(|| pending.pop())
                .find_map(|list| self.runtime.vm.heap.split(list))
            else {
                return has_empty_word && self.runtime.dialect.spellings("fput").next().is_some();
            };
            has_empty_word |= item == Value::EMPTY_WORD;
            pending.extend(item.list().into_iter().chain([rest]));
        }
        false
    }

    /// An expression that puts a list's first item before its rest.
    fn rebuilt(&self, list: List) -> Result<Vec<u8>, Fault> {
        let (first, rest) = self.runtime.vm.heap.split(list).unwrap_or_default();
        let parts = [
            self.runtime.dialect.spelling("fput"),
            self.literal(first)?,
            self.literal(rest.into())?,
        ];
        Ok(parts.join(&b' '))
    }

    /// The template for the screen, if the dialect has one, which shows values as they are.
    fn plain_template(&self, id: Message) -> Option<Message> {
        (self.audience == Audience::Screen && self.runtime.dialect.template(id).is_some())
            .then_some(id)
    }

    pub fn title(&mut self, name: Symbol, procedure: &Procedure) -> Result<(), Fault> {
        let runtime = self.runtime;
        let name = runtime.text_of(runtime.vm.symbols.name(name), self.style(true))?;
        self.text.extend(runtime.dialect.message(
            Message::ListingTitle,
            &[("name", &name), ("to", &runtime.dialect.spelling("to"))],
        ));
        let ends_in_space =
            self.audience == Audience::File && runtime.dialect.listing.space_after_bare_title;
        self.text
            .extend((ends_in_space || !procedure.title.is_empty()).then_some(b' '));
        self.list_line(procedure.title.into(), false)
    }

    pub(super) fn list_line(&mut self, line: Value, tight: bool) -> Result<(), Fault> {
        write_value(
            &self.runtime.vm,
            line,
            Style {
                tight,
                ..self.style(false)
            },
            &mut self.text,
        )?;
        self.end_line();
        Ok(())
    }

    pub(super) fn end(&mut self) {
        self.line(
            Message::ListingEnd,
            &[("end", &self.runtime.dialect.spelling("end"))],
        );
    }

    /// Lists nothing for a name that is no procedure's.
    pub fn procedure(&mut self, name: Symbol, with_gap: bool) -> Result<(), Fault> {
        let runtime = self.runtime;
        let Some(procedure) = runtime.vm.symbols.procedure(name) else {
            return Ok(());
        };
        self.title(name, procedure)?;
        let tight =
            runtime.dialect.listing.tightens_parentheses && runtime.vm.symbols.has_run(name);
        runtime
            .vm
            .heap
            .items(procedure.lines)
            .try_for_each(|line| self.list_line(line, tight))?;
        self.end();
        if with_gap {
            self.end_line();
        }
        Ok(())
    }

    pub fn procedures(&mut self, names: &[Symbol]) -> Result<(), Fault> {
        names
            .iter()
            .try_for_each(|&name| self.procedure(name, true))
    }

    pub(super) fn variable(&mut self, name: Symbol, value: Value) -> Result<(), Fault> {
        let runtime = self.runtime;
        let name = self.quotable(runtime.vm.symbols.name(name))?;
        match self.plain_template(Message::ShownVariable) {
            Some(id) => self.line(
                id,
                &[
                    ("name", &name),
                    ("value", &runtime.text_of(value, Style::SHOW)?),
                ],
            ),
            None => {
                let fields = [
                    ("name", name),
                    ("value", self.literal(value)?),
                    ("make", runtime.dialect.spelling("make")),
                ];
                self.line(
                    Message::ListingVariable,
                    &fields.each_ref().map(|(field, text)| (*field, &text[..])),
                );
            }
        }
        if runtime.dialect.listing.gap_after_variable {
            self.end_line();
        }
        Ok(())
    }

    pub fn variables(&mut self, names: &[Symbol]) -> Result<(), Fault> {
        let symbols = &self.runtime.vm.symbols;
        names
            .iter()
            .filter_map(|&name| Some((name, symbols.value(name)?)))
            .try_for_each(|(name, value)| self.variable(name, value))
    }

    /// The properties of the names that a selection does not leave out.
    pub fn properties(&mut self, selection: &Selection) -> Result<(), Fault> {
        let runtime = self.runtime;
        for symbol in runtime.vm.symbols.newest_first() {
            let [procedure, variable] = [PROCEDURE_PACKAGE, VARIABLE_PACKAGE]
                .map(|kind| runtime.is_selected(symbol, kind, selection));
            let is_wanted = if let Selection::Packages(_) = selection {
                procedure || variable
            } else {
                procedure && variable
            };
            for (property, value) in runtime.properties(symbol).filter(|_| is_wanted) {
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
        let (owner, property) = (
            self.quotable(self.runtime.vm.symbols.name(owner))?,
            self.quotable(property)?,
        );
        let (id, value) = match self.plain_template(Message::ShownProperty) {
            Some(id) => (id, self.runtime.text_of(value, Style::SHOW)?),
            None => (Message::ListingProperty, self.literal(value)?),
        };
        let pprop = self.runtime.dialect.spelling("pprop");
        self.line(
            id,
            &[
                ("name", &owner),
                ("property", &property),
                ("value", &value),
                ("pprop", &pprop),
            ],
        );
        Ok(())
    }

    /// Procedures and variables, after their properties in a file. Tells how many procedures.
    pub fn everything(&mut self, selection: &Selection) -> Result<usize, Fault> {
        if self.audience == Audience::File {
            self.properties(selection)?;
        }
        let procedures = self.runtime.procedures(selection);
        self.procedures(&procedures)?;
        if self.runtime.dialect.listing.gap_before_variables {
            self.end_line();
        }
        self.variables(&self.runtime.variables(selection))?;
        Ok(procedures.len())
    }

    /// The procedures that a list names, and the variables that it names with a quote.
    pub fn named(&mut self, names: &[Value]) -> Result<(), Fault> {
        let symbols = &self.runtime.vm.symbols;
        for &name in names {
            let text = self.runtime.word(name)?;
            match text.strip_prefix(b"\"") {
                Some(variable) => self.variables(symbols.find(variable).as_slice())?,
                None => self.procedures(symbols.find(&text).as_slice())?,
            }
        }
        Ok(())
    }
}
