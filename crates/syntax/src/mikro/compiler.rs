//! Builds the chunk of one line or one procedure.
//!
//! Scope is lexical. A parameter has a symbol that no global shares, and only a procedure that
//! binds it can name it, so the VM's dynamic binding never shows.

use std::collections::{HashMap, HashSet};

use super::keywords::Verb;
use retrologo_vm::{Chunk, Message, Note, Op, PrimitiveId, Symbol, Value, Vm};

use super::mistake::Mistake;
use super::procedure::Procedure;
use super::words::{Words, is_name};

/// How many different numbers and global variables the chosen memory holds.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub numbers: usize,
    pub variables: usize,
}

/// A compiled statement, as someone who watches the run sees it.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// The statement as it was written.
    pub source: String,
    /// The text that is shown before its inputs.
    pub lead: String,
    /// How many values it has on the stack when it is stopped.
    pub inputs: u32,
    /// How many blocks are open after it.
    pub(super) depth: usize,
}

/// The numbers and global variables that take room.
#[derive(Clone, Debug, Default)]
pub(super) struct Usage {
    pub numbers: HashSet<i16>,
    pub variables: HashSet<Symbol>,
}

/// The names that outlast one compilation.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// Each procedure's number of parameters.
    pub procedures: HashMap<String, usize>,
    pub parameters: HashMap<String, Symbol>,
    /// Every global that has been given a value, if only its first 0.
    pub globals: HashSet<Symbol>,
    /// The globals that typed lines have set.
    pub assigned: HashSet<Symbol>,
    pub usage: Usage,
}

/// The words, limits and primitives that every compilation for one machine uses.
#[derive(Debug)]
pub(super) struct Language {
    pub words: Words,
    pub limits: Limits,
    pub primitive_id: fn(&str) -> PrimitiveId,
}

/// An open block, with the jump that is to lead past its statements.
#[derive(Clone, Copy, Debug)]
pub(super) enum Block {
    If(u32),
    Else(u32),
    Repeat(u32),
}

pub(super) struct Compiler<'a> {
    pub vm: &'a mut Vm,
    pub language: &'a Language,
    pub names: &'a mut Names,
    /// The error that keeps all procedures from running.
    pub blocking_mistake: Option<&'a Mistake>,
    pub chunk: Chunk,
    pub blocks: Vec<Block>,
    pub steps: Vec<Step>,
    /// The numbers and variables that this chunk uses besides those in [`Names::usage`].
    pub added: Usage,
    /// The variables that this chunk sets.
    pub targets: Vec<Symbol>,
    parameters: Vec<String>,
    step: Step,
    /// Whether the next operation is the one that a single step stops before.
    is_step_next: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(vm: &'a mut Vm, language: &'a Language, names: &'a mut Names) -> Self {
        Self {
            vm,
            language,
            names,
            blocking_mistake: None,
            chunk: Chunk::default(),
            blocks: Vec::new(),
            steps: Vec::new(),
            added: Usage::default(),
            targets: Vec::new(),
            parameters: Vec::new(),
            step: Step::default(),
            is_step_next: false,
        }
    }

    /// Compiles a typed line, whose statements are separated by `;`.
    pub fn line(&mut self, line: &str) -> Result<(), Mistake> {
        for statement in line.split(';').map(str::trim) {
            if !statement.is_empty() {
                self.statement(statement)?;
                self.record_step(statement);
            }
        }
        self.finish()
    }

    pub fn procedure(&mut self, procedure: &Procedure) -> Result<(), Mistake> {
        let last = procedure.lines().len() - 1;
        for (index, line) in procedure.lines().iter().map(|line| line.trim()).enumerate() {
            let outcome = if index == 0 {
                self.heading(line)
            } else if index == last {
                self.finish()
            } else {
                self.statement(line)
            };
            if let Err(mut mistake) = outcome {
                mistake.in_procedure = Some((procedure.name().to_owned(), line.to_owned()));
                return Err(mistake);
            }
            self.record_step(line);
        }
        Ok(())
    }

    /// Keeps the step of the statement that has just been compiled.
    fn record_step(&mut self, source: &str) {
        let step = std::mem::take(&mut self.step);
        self.steps.push(Step {
            source: source.to_owned(),
            depth: self.blocks.len(),
            ..step
        });
    }

    fn heading(&mut self, line: &str) -> Result<(), Mistake> {
        let line = line.to_lowercase();
        let words = &self.language.words;
        let mut names = line.split_whitespace().skip(1);
        let name = names.next().unwrap_or_default();
        if !is_name(name) {
            return Err(Mistake::about(Message::BadProcedureName, name));
        }
        self.chunk.procedure = Some(self.symbol(&words.name(name)));
        for parameter in names {
            if self.parameters.len() == words.tables.statement_rules().most_parameters {
                return Err(Mistake::new(Message::TooManyParameters));
            }
            if !is_name(parameter) {
                return Err(Mistake::about(Message::BadParameterName, parameter));
            }
            let name = words.name(parameter);
            let hide = || self.vm.hidden_symbol(&words.tables.encode(&name));
            let symbols = &mut self.names.parameters;
            let symbol = *symbols.entry(name.clone()).or_insert_with(hide);
            self.chunk.parameters.push(symbol);
            self.parameters.push(name);
        }
        self.command("check-depth", 0);
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Mistake> {
        if !self.blocks.is_empty() {
            return Err(Mistake::new(Message::UnclosedBlock));
        }
        self.leave();
        Ok(())
    }

    /// Ends the procedure or the line.
    pub fn leave(&mut self) {
        if self.chunk.procedure.is_some() {
            self.emit(Op::Stop);
        } else {
            self.emit(Op::Constant(Value::NOTHING));
            self.emit(Op::Finish);
        }
    }

    /// Makes the next operation the statement's step.
    pub fn step(&mut self, lead: String, inputs: u32) {
        self.step = Step {
            lead,
            inputs,
            ..Step::default()
        };
        self.is_step_next = true;
    }

    /// Makes the next operation the step of a statement that is shown as its full verb and `rest`.
    pub fn verb_step(&mut self, verb: Verb, rest: &str, inputs: u32) {
        let lead = format!("{} {rest}", self.language.words.spelling(verb.id()));
        self.step(lead.trim_end().to_owned(), inputs);
    }

    pub fn emit(&mut self, op: Op) -> u32 {
        let note = Note {
            statement: self.steps.len() as u32,
            is_step: self.is_step_next,
            ..Note::default()
        };
        self.is_step_next = false;
        self.chunk.emit(op, note)
    }

    pub fn operation(&mut self, id: &str, inputs: u32) {
        self.emit(Op::Primitive {
            id: (self.language.primitive_id)(id),
            inputs,
        });
    }

    pub fn command(&mut self, id: &str, inputs: u32) {
        self.operation(id, inputs);
        self.emit(Op::Pop);
    }

    pub fn text(&mut self, text: &str) {
        let word = self.vm.heap.word(&self.language.words.tables.encode(text));
        self.emit(Op::Constant(word));
    }

    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.vm.intern(&self.language.words.tables.encode(name))
    }

    pub fn number(&mut self, number: i16) -> Result<(), Mistake> {
        let known = &self.names.usage.numbers;
        let limit = self.language.limits.numbers;
        if !add_within_limit(known, &mut self.added.numbers, number, limit) {
            return Err(Mistake::new(Message::TooManyNumbers));
        }
        self.emit(Op::Constant(i32::from(number).into()));
        Ok(())
    }

    /// Returns the symbol of a parameter or a global variable. A new global starts as 0.
    pub fn variable(&mut self, word: &str) -> Result<Symbol, Mistake> {
        let name = self.language.words.name(word);
        if let Some(index) = self
            .parameters
            .iter()
            .position(|parameter| *parameter == name)
        {
            return Ok(self.chunk.parameters[index]);
        }
        let symbol = self.symbol(&name);
        let known = &self.names.usage.variables;
        let limit = self.language.limits.variables;
        if !add_within_limit(known, &mut self.added.variables, symbol, limit) {
            return Err(Mistake::new(Message::TooManyVariables));
        }
        let is_new = self.names.globals.insert(symbol);
        if is_new {
            self.vm.symbols.set_value(symbol, 0.into());
        }
        Ok(symbol)
    }

    /// Returns the symbol of a variable that is to be set.
    pub fn target(&mut self, word: &str) -> Result<Symbol, Mistake> {
        if !is_name(word) {
            return Err(Mistake::about(Message::NotAName, word));
        }
        let symbol = self.variable(word)?;
        self.targets.push(symbol);
        Ok(symbol)
    }
}

/// Adds an item to `added` unless it is in either set. Returns false if it is new and takes the two
/// sets past the limit.
fn add_within_limit<T: Eq + std::hash::Hash>(
    known: &HashSet<T>,
    added: &mut HashSet<T>,
    item: T,
    limit: usize,
) -> bool {
    if known.contains(&item) || added.contains(&item) {
        return true;
    }
    added.insert(item);
    known.len() + added.len() <= limit
}
