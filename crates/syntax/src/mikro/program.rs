//! The workspace: all procedures, compiled together, and the line that was typed last.

use std::collections::HashMap;
use std::sync::Arc;

use retrologo_vm::{Chunk, CodeId, CodePosition, Meaning, PrimitiveId, Symbol, Value, Vm};

use super::compiler::{Compiler, Language, Limits, Names, Step, Usage};
use super::{Mistake, Procedure, Words};

/// What the workspace holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    pub procedures: usize,
    pub lines: usize,
    pub variables: usize,
    pub numbers: usize,
}

/// The procedures as text, and what is known of their code. Clones share what neither changes.
#[derive(Clone, Debug)]
pub struct Program {
    language: Arc<Language>,
    procedures: Arc<Vec<Procedure>>,
    names: Arc<Names>,
    bodies: Arc<HashMap<Symbol, Vec<Step>>>,
    line: Arc<[Step]>,
    /// The first error in any procedure.
    obstacle: Option<Mistake>,
}

impl Program {
    pub fn new(words: Words, limits: Limits, primitive_id: fn(&str) -> PrimitiveId) -> Self {
        Self {
            language: Arc::new(Language {
                words,
                limits,
                primitive_id,
            }),
            procedures: Arc::default(),
            names: Arc::default(),
            bodies: Arc::default(),
            line: Arc::default(),
            obstacle: None,
        }
    }

    pub fn words(&self) -> &Words {
        &self.language.words
    }

    /// In the order of their first definition.
    pub fn procedures(&self) -> &[Procedure] {
        &self.procedures
    }

    /// Stores procedures, each in the place of any of its name. They run after [`Self::compile`].
    pub fn define(&mut self, new: Vec<Procedure>) {
        let procedures = Arc::make_mut(&mut self.procedures);
        let mut places: HashMap<String, usize> = procedures
            .iter()
            .map(|procedure| procedure.name().to_owned())
            .zip(0..)
            .collect();
        for procedure in new {
            let place = *places
                .entry(procedure.name().to_owned())
                .or_insert(procedures.len());
            match procedures.get_mut(place) {
                Some(old) => *old = procedure,
                None => procedures.push(procedure),
            }
        }
    }

    /// Deletes a procedure, which may well leave an error in its callers.
    pub fn forget(&mut self, vm: &mut Vm, name: &str) {
        Arc::make_mut(&mut self.procedures).retain(|procedure| procedure.name() != name);
        self.compile(vm);
    }

    /// Deletes all procedures and variables.
    pub fn forget_all(&mut self, vm: &mut Vm) {
        let names = Arc::make_mut(&mut self.names);
        names
            .globals
            .drain()
            .for_each(|global| vm.symbols.set_value(global, Value::NOTHING));
        names.assigned.clear();
        self.procedures = Arc::default();
        self.compile(vm);
    }

    /// Compiles every procedure, and gives the first error. While there is one, none can be called.
    pub fn compile(&mut self, vm: &mut Vm) -> Option<Mistake> {
        self.bodies
            .keys()
            .for_each(|&name| vm.symbols.set_meaning(name, Meaning::Undefined));
        let names = Arc::make_mut(&mut self.names);
        let parameters = |procedure: &Procedure| procedure.heading().split_whitespace().count() - 2;
        names.procedures = self
            .procedures
            .iter()
            .map(|procedure| (procedure.name().to_owned(), parameters(procedure)))
            .collect();
        let is_set = |&global: &Symbol| {
            names.assigned.contains(&global) || vm.symbols.value(global) != Some(0.into())
        };
        let kept = Usage {
            variables: names.globals.iter().copied().filter(is_set).collect(),
            ..Usage::default()
        };
        names.usage = kept.clone();
        let mut bodies = HashMap::new();
        let outcome = self.procedures.iter().try_for_each(|procedure| {
            let mut compiler = Compiler::new(vm, &self.language, names);
            compiler.procedure(procedure)?;
            let Compiler {
                chunk,
                steps,
                added,
                ..
            } = compiler;
            names.usage.numbers.extend(added.numbers);
            names.usage.variables.extend(added.variables);
            let name = chunk.procedure.unwrap_or_default();
            let code = store(vm, chunk);
            vm.symbols
                .set_meaning(name, Meaning::Procedure(Arc::default()));
            vm.set_body(name, code);
            bodies.insert(name, steps);
            Ok(())
        });
        (self.bodies, self.obstacle) = (Arc::new(bodies), outcome.err());
        if self.obstacle.is_some() {
            // Procedures that cannot run must leave room for the lines that still can.
            names.usage = kept;
        }
        self.obstacle.clone()
    }

    /// The code of a line of statements, which must be entered before the VM runs again.
    pub fn compile_line(&mut self, vm: &mut Vm, line: &str) -> Result<CodeId, Mistake> {
        let names = Arc::make_mut(&mut self.names);
        let mut compiler = Compiler::new(vm, &self.language, names);
        compiler.obstacle = self.obstacle.as_ref();
        compiler.line(line)?;
        let Compiler {
            chunk,
            steps,
            targets,
            ..
        } = compiler;
        names.usage.variables.extend(&targets);
        names.assigned.extend(targets);
        self.line = steps.into();
        Ok(store(vm, chunk))
    }

    /// The statement that an operation belongs to.
    pub fn step_at(&self, vm: &Vm, place: CodePosition) -> Option<&Step> {
        let steps = match vm.chunk(place.code).procedure {
            Some(name) => &self.bodies.get(&name)?[..],
            None => &self.line,
        };
        steps.get(vm.note_at(place).statement as usize)
    }

    /// The last line's statements after the one numbered `after` and before `before`, widened to
    /// whole blocks.
    pub fn line_statements(&self, after: Option<usize>, before: Option<usize>) -> Vec<String> {
        let is_between_blocks = |&place: &usize| place == 0 || self.line[place - 1].depth == 0;
        let length = self.line.len();
        let start = after
            .and_then(|after| (0..=length.min(after + 1)).rfind(is_between_blocks))
            .unwrap_or(0);
        let end = before.and_then(|before| (before.max(start)..=length).find(is_between_blocks));
        self.line[start..end.unwrap_or(length)]
            .iter()
            .map(|step| step.source.clone())
            .collect()
    }

    pub fn counts(&self) -> Counts {
        Counts {
            procedures: self.procedures.len(),
            lines: self
                .procedures
                .iter()
                .map(|procedure| procedure.lines().len())
                .sum(),
            variables: self.names.usage.variables.len(),
            numbers: self.names.usage.numbers.len(),
        }
    }
}

fn store(vm: &mut Vm, chunk: Chunk) -> CodeId {
    let code = vm.add_chunk();
    *vm.chunk_mut(code) = chunk;
    code
}
