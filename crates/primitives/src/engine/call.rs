//! What a primitive is given, and how it ends.

use retrologo_dialect::{Cost, Dialect};
use retrologo_hardware::Machine;
use retrologo_media::Drives;
use retrologo_number::Number;
use retrologo_vm::{Fault, Meaning, Symbol, Value, Vm};

use super::{Console, Engine, Runtime};

/// How a primitive has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    /// It has a result, which for a command is nothing.
    Result(Value),
    /// It cannot go on yet, and is to be called again with the same inputs in a later frame.
    Wait,
    /// It has done a part of its work and left the rest in its last input, to be called again.
    Again,
    /// It has taken its inputs and passed control elsewhere.
    Moved,
}

impl Flow {
    /// The way that a command ends.
    pub const DONE: Self = Self::Result(Value::NOTHING);
}

/// One call of a primitive: its inputs, the [`Runtime`] and the drives.
///
/// The engine itself is private to this module. A primitive therefore reaches the compiler, the
/// fuel and the stack of tasks only through the methods that name what it may do with them.
pub(crate) struct Call<'a> {
    pub(super) engine: &'a mut Engine,
    pub(super) input_count: usize,
    pub drives: &'a mut dyn Drives,
}

impl<'a> Call<'a> {
    /// Makes a call that has no inputs.
    pub(super) fn new(engine: &'a mut Engine, drives: &'a mut dyn Drives) -> Self {
        Self {
            engine,
            input_count: 0,
            drives,
        }
    }
}

/// These methods lend the parts that a primitive works on.
impl Call<'_> {
    #[inline]
    pub fn runtime(&self) -> &Runtime {
        &self.engine.runtime
    }

    #[inline]
    pub fn runtime_mut(&mut self) -> &mut Runtime {
        &mut self.engine.runtime
    }

    #[inline]
    pub fn vm(&self) -> &Vm {
        &self.engine.runtime.vm
    }

    #[inline]
    pub fn vm_mut(&mut self) -> &mut Vm {
        &mut self.engine.runtime.vm
    }

    #[inline]
    pub fn machine(&self) -> &Machine {
        &self.engine.runtime.machine
    }

    #[inline]
    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.engine.runtime.machine
    }

    #[inline]
    pub fn console(&self) -> &Console {
        &self.engine.runtime.console
    }

    #[inline]
    pub fn console_mut(&mut self) -> &mut Console {
        &mut self.engine.runtime.console
    }

    #[inline]
    pub fn dialect(&self) -> &Dialect {
        &self.engine.runtime.dialect
    }
}

/// These methods take the fuel for a primitive's work, as those of [`Runtime`] do.
impl Call<'_> {
    #[inline]
    pub fn charge(&mut self, cost: Cost, count: usize) {
        self.runtime_mut().charge(cost, count);
    }

    #[inline]
    pub fn charge_host(&mut self, units: usize) {
        self.runtime_mut().charge_host(units);
    }

    #[inline]
    pub fn charge_original(&mut self, cost: Cost, count: usize) {
        self.runtime_mut().charge_original(cost, count);
    }
}

/// These methods ask the engine for what only it can do.
impl Call<'_> {
    /// Gives a name a meaning, and drops the code that relied on its old one.
    pub fn set_meaning(&mut self, name: Symbol, mut meaning: Meaning) {
        let Engine {
            runtime, compiler, ..
        } = self.engine;
        let erases_procedure =
            matches!(meaning, Meaning::Undefined) && runtime.vm.symbols.procedure(name).is_some();
        // A primitive that gave way to a procedure comes back when that is erased.
        if erases_procedure && let Some(primitive) = runtime.vocabulary.synonyms.get(&name) {
            meaning = primitive.clone();
        }
        compiler.set_meaning(&mut runtime.vm, name, meaning);
    }

    /// Does to a procedure what its first parse does in the dialect.
    pub fn parse_procedure(&mut self, name: Symbol) {
        let grammar = self.engine.compiler.grammar();
        grammar.parse_procedure(&mut self.engine.runtime.vm, name);
    }

    /// Collects garbage now.
    pub fn collect_garbage(&mut self) {
        let (vm, roots) = self.engine.vm_and_roots();
        vm.collect(&roots());
    }

    /// Returns the number of free nodes, as the original counts them.
    pub fn free_nodes(&mut self) -> i64 {
        if let Some(counted) = self.engine.counted_free_nodes() {
            return counted;
        }
        let (vm, roots) = self.engine.vm_and_roots();
        vm.free_nodes(&roots()) as i64
    }
}

/// These methods end an operation with its output.
impl Call<'_> {
    pub fn give(&self, value: impl Into<Value>) -> Result<Flow, Fault> {
        Ok(Flow::Result(value.into()))
    }

    pub fn give_truth(&self, truth: bool) -> Result<Flow, Fault> {
        self.give(self.vm().truth_value(truth))
    }

    #[inline]
    pub fn give_number(&mut self, number: impl Into<Number>) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm_mut().heap.number(number.into())))
    }

    pub fn give_word(&mut self, text: &[u8]) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm_mut().heap.word(text)))
    }

    pub fn give_list(&mut self, items: &[Value]) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm_mut().heap.list(items).into()))
    }
}
