//! The workspace: all procedures, compiled together, and the line that was typed last.

use std::collections::HashMap;
use std::sync::Arc;

use retrologo_vm::{Chunk, CodeId, CodePosition, Meaning, PrimitiveId, Symbol, Value, Vm};

use super::compiler::{Compiler, Language, Limits, Names, Step, Usage};
use super::mistake::Mistake;
use super::procedure::Procedure;
use super::words::Words;

/// How many things of each kind the workspace holds.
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
    blocking_mistake: Option<Mistake>,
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
            blocking_mistake: None,
        }
    }

    pub fn words(&self) -> &Words {
        &self.language.words
    }

    /// Returns the procedures in the order of their first definition.
    pub fn procedures(&self) -> &[Procedure] {
        &self.procedures
    }

    /// Stores procedures, each replacing any of the same name. They can run after
    /// [`Self::compile`].
    pub fn define(&mut self, new: Vec<Procedure>) {
        let procedures = Arc::make_mut(&mut self.procedures);
        let mut indices = HashMap::new();
        for (index, procedure) in procedures.iter().enumerate() {
            indices.insert(procedure.name().to_owned(), index);
        }
        for procedure in new {
            if let Some(&index) = indices.get(procedure.name()) {
                procedures[index] = procedure;
            } else {
                indices.insert(procedure.name().to_owned(), procedures.len());
                procedures.push(procedure);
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
        for global in names.globals.drain() {
            vm.symbols.set_value(global, Value::NOTHING);
        }
        names.assigned.clear();
        self.procedures = Arc::default();
        self.compile(vm);
    }

    /// Compiles every procedure, and returns the first mistake. While there is one, none can be
    /// called.
    pub fn compile(&mut self, vm: &mut Vm) -> Option<Mistake> {
        for &name in self.bodies.keys() {
            vm.symbols.set_meaning(name, Meaning::Undefined);
        }
        let names = Arc::make_mut(&mut self.names);
        names.procedures.clear();
        for procedure in self.procedures.iter() {
            let name = procedure.name().to_owned();
            names.procedures.insert(name, procedure.parameter_count());
        }
        let kept = usage_of_set_globals(vm, names);
        names.usage = kept.clone();

        let mut bodies = HashMap::new();
        self.blocking_mistake = None;
        for procedure in self.procedures.iter() {
            match compile_procedure(vm, &self.language, names, procedure) {
                Ok((name, steps)) => {
                    bodies.insert(name, steps);
                }
                Err(mistake) => {
                    // Procedures that cannot run must leave room for the lines that still can.
                    names.usage = kept;
                    self.blocking_mistake = Some(mistake);
                    break;
                }
            }
        }
        self.bodies = Arc::new(bodies);
        self.blocking_mistake.clone()
    }

    /// Compiles a line of statements. Its code must be entered before the VM runs again.
    pub fn compile_line(&mut self, vm: &mut Vm, line: &str) -> Result<CodeId, Mistake> {
        let names = Arc::make_mut(&mut self.names);
        let mut compiler = Compiler::new(vm, &self.language, names);
        compiler.blocking_mistake = self.blocking_mistake.as_ref();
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

    /// Returns the statement that an operation belongs to.
    pub fn step_at(&self, vm: &Vm, position: CodePosition) -> Option<&Step> {
        let steps = match vm.chunk(position.code).procedure {
            Some(name) => &self.bodies.get(&name)?[..],
            None => &self.line,
        };
        steps.get(vm.note_at(position).statement as usize)
    }

    /// Returns the last line's statements after the one numbered `after` and before the one
    /// numbered `before`. The range is widened to whole blocks.
    pub fn line_statements(&self, after: Option<usize>, before: Option<usize>) -> Vec<String> {
        let is_between_blocks = |&index: &usize| index == 0 || self.line[index - 1].depth == 0;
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

/// Returns the room that globals take once they are set, whether or not a procedure names them.
fn usage_of_set_globals(vm: &Vm, names: &Names) -> Usage {
    let mut usage = Usage::default();
    for &global in &names.globals {
        if names.assigned.contains(&global) || vm.symbols.value(global) != Some(0.into()) {
            usage.variables.insert(global);
        }
    }
    usage
}

/// Compiles a procedure into the VM, and returns its name and its steps.
fn compile_procedure(
    vm: &mut Vm,
    language: &Language,
    names: &mut Names,
    procedure: &Procedure,
) -> Result<(Symbol, Vec<Step>), Mistake> {
    let mut compiler = Compiler::new(vm, language, names);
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
    Ok((name, steps))
}

fn store(vm: &mut Vm, chunk: Chunk) -> CodeId {
    let code = vm.add_chunk();
    *vm.chunk_mut(code) = chunk;
    code
}
