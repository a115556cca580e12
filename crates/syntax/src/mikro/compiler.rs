//! Builds the chunk of one line or one procedure.
//!
//! Scope is lexical. A parameter has a symbol that no global shares, and only a procedure that binds
//! it can name it, so the VM's dynamic binding never shows.

use std::collections::{HashMap, HashSet};

use super::keywords::Verb;
use retrologo_vm::{Chunk, Message, Note, Op, PrimitiveId, Symbol, Value, Vm};

use super::statement::Block;
use super::words::{Words, is_name};
use super::{Mistake, Procedure};

/// What the memory that the machine was switched on with holds.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub numbers: usize,
    pub variables: usize,
}

/// A compiled statement, as someone who watches the run sees it.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// As it was written.
    pub source: String,
    /// What is shown before its inputs.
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

/// What outlasts one compilation.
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

/// What every compilation for one machine has in common.
#[derive(Debug)]
pub(super) struct Language {
    pub words: Words,
    pub limits: Limits,
    pub primitive_id: fn(&str) -> PrimitiveId,
}

pub(super) struct Compiler<'a> {
    pub vm: &'a mut Vm,
    pub language: &'a Language,
    pub names: &'a mut Names,
    /// The error that keeps all procedures from running.
    pub obstacle: Option<&'a Mistake>,
    pub chunk: Chunk,
    pub blocks: Vec<Block>,
    pub steps: Vec<Step>,
    /// What is used here besides [`Names::usage`].
    pub added: Usage,
    /// The globals that are set here.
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
            obstacle: None,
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

    pub fn line(&mut self, line: &str) -> Result<(), Mistake> {
        let mut statements = line
            .split(';')
            .map(str::trim)
            .filter(|statement| !statement.is_empty());
        statements.try_for_each(|statement| self.compile(statement, Self::statement))?;
        self.finish()
    }

    pub fn procedure(&mut self, procedure: &Procedure) -> Result<(), Mistake> {
        let last = procedure.lines().len() - 1;
        for (index, line) in procedure.lines().iter().map(|line| line.trim()).enumerate() {
            let outcome = match index {
                0 => self.compile(line, Self::heading),
                _ if index == last => self.compile(line, |compiler, _| compiler.finish()),
                _ => self.compile(line, Self::statement),
            };
            let place = || Some((procedure.name().to_owned(), line.to_owned()));
            outcome.map_err(|mistake| Mistake {
                place: place(),
                ..mistake
            })?;
        }
        Ok(())
    }

    fn compile(
        &mut self,
        source: &str,
        how: fn(&mut Self, &str) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        how(self, source)?;
        let step = std::mem::take(&mut self.step);
        self.steps.push(Step {
            source: source.to_owned(),
            depth: self.blocks.len(),
            ..step
        });
        Ok(())
    }

    fn heading(&mut self, line: &str) -> Result<(), Mistake> {
        let (line, words) = (line.to_lowercase(), &self.language.words);
        let mut names = line.split_whitespace().skip(1);
        let name = names.next().unwrap_or_default();
        if !is_name(name) {
            return Err(Mistake::about(Message::BadProcedureName, name));
        }
        self.chunk.procedure = Some(self.symbol(&words.name(name)));
        for parameter in names {
            if self.parameters.len() == words.dialect.statement_rules().most_parameters {
                return Err(Mistake::new(Message::TooManyParameters));
            }
            if !is_name(parameter) {
                return Err(Mistake::about(Message::BadParameterName, parameter));
            }
            let name = words.name(parameter);
            let hide = || self.vm.hidden_symbol(&words.dialect.encode(&name));
            self.chunk.parameters.push(
                *self
                    .names
                    .parameters
                    .entry(name.clone())
                    .or_insert_with(hide),
            );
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

    /// The same for a statement that is shown as its full word and then `rest`.
    pub fn verb_step(&mut self, verb: Verb, rest: &str, inputs: u32) {
        self.step(
            format!("{} {rest}", self.language.words.spelling(verb.id()))
                .trim_end()
                .to_owned(),
            inputs,
        );
    }

    pub fn emit(&mut self, op: Op) -> u32 {
        let is_step = std::mem::take(&mut self.is_step_next);
        self.chunk.emit(
            op,
            Note {
                statement: self.steps.len() as u32,
                is_step,
                ..Note::default()
            },
        )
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
        let word = self.vm.heap.word(&self.language.words.dialect.encode(text));
        self.emit(Op::Constant(word));
    }

    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.vm.intern(&self.language.words.dialect.encode(name))
    }

    pub fn number(&mut self, number: i16) -> Result<(), Mistake> {
        let (known, added) = (&self.names.usage.numbers, &mut self.added.numbers);
        if !has_room(known, added, number, self.language.limits.numbers) {
            return Err(Mistake::new(Message::TooManyNumbers));
        }
        self.emit(Op::Constant(i32::from(number).into()));
        Ok(())
    }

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
        let (known, added) = (&self.names.usage.variables, &mut self.added.variables);
        if !has_room(known, added, symbol, self.language.limits.variables) {
            return Err(Mistake::new(Message::TooManyVariables));
        }
        if self.names.globals.insert(symbol) {
            self.vm.symbols.set_value(symbol, 0.into());
        }
        Ok(symbol)
    }

    /// A variable that is to be set.
    pub fn target(&mut self, word: &str) -> Result<Symbol, Mistake> {
        if !is_name(word) {
            return Err(Mistake::about(Message::NotAName, word));
        }
        let symbol = self.variable(word)?;
        self.targets.push(symbol);
        Ok(symbol)
    }
}

/// Notes that an item is used, and tells whether it fits.
fn has_room<T: Eq + std::hash::Hash>(
    known: &HashSet<T>,
    added: &mut HashSet<T>,
    item: T,
    limit: usize,
) -> bool {
    known.contains(&item) || !added.insert(item) || known.len() + added.len() <= limit
}
