//! A VM joined to a machine, a dialect and the library.

mod console;
mod lines;
mod meter;
mod report;
mod run;
mod tasks;
mod vocabulary;

use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_hardware::Machine;
use retrologo_number::Random;
use retrologo_syntax::logo::Compiler;
use retrologo_vm::{List, NodeCosts, QuickLimits, Value, Vm};

pub use self::console::{Console, Edited, Keystroke, Request};
pub(crate) use self::lines::NextLine;
pub use self::lines::{Source, fold_lower_case};
use self::meter::Meter;
pub use self::report::Context;
pub use self::run::Stop;
pub(crate) use self::tasks::{Progress, Task};
use self::vocabulary::Vocabulary;
use crate::language::EditorMemory;
use crate::{devices, files, mikro};

/// How much room programs have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Memory {
    /// The original's workspace and limits.
    #[default]
    Period,
    Large,
}

/// Ways of running that change the speed and nothing else. Tests turn them over to show that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// Compile lists that are written out after conditionals and loops into jumps.
    pub inlines: bool,
    /// Run fused operations at full speed.
    pub fuses: bool,
    /// Collect garbage after every allocation.
    pub collects_always: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            inlines: true,
            fuses: true,
            collects_always: false,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EngineOptions {
    pub memory: Memory,
    pub tuning: Tuning,
}

/// Everything that a program can see or change. A clone is a snapshot.
#[derive(Clone)]
pub struct Engine {
    pub vm: Vm,
    pub machine: Machine,
    pub dialect: Arc<Dialect>,
    pub built_in: Arc<BuiltIn>,
    pub options: EngineOptions,
    pub console: Console,
    pub devices: devices::State,
    pub files: files::State,
    pub mikro: mikro::State,
    /// Whether running stops before each step of the program.
    pub is_stepping: bool,
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) compiler: Compiler,
    pub(crate) meter: Meter,
    pub(crate) random: Random,
    pub(crate) editor: EditorMemory,
    /// One for each of the VM's task frames, the innermost last.
    pub(crate) tasks: Vec<Task>,
    /// What `ERROR` gives.
    pub(crate) last_error: List,
    /// Whether a frame has ended since demons were last looked for.
    has_new_events: bool,
    /// Whether running has already stopped before the next operation.
    has_stopped_here: bool,
    has_ended: bool,
}

impl Engine {
    /// Switches on. Nothing runs until a prompt is started or a chunk is entered.
    pub fn new(
        dialect: Arc<Dialect>,
        built_in: Arc<BuiltIn>,
        options: EngineOptions,
    ) -> Result<Self, retrologo_hardware::MachineError> {
        let machine = Machine::new(
            dialect.machine.clone(),
            &dialect.charset.glyphs(),
            &|path| built_in.rom(path),
        )?;
        let is_period = options.memory == Memory::Period;
        let costs = dialect
            .memory
            .filter(|_| is_period)
            .unwrap_or(NodeCosts::LARGE);
        let longest_word = dialect
            .rules
            .longest_word
            .filter(|_| is_period)
            .map_or(usize::MAX, |length| length as usize);
        let limits = QuickLimits {
            longest_word,
            most_repeats: dialect.rules.most_repeats.unwrap_or(u32::MAX),
        };
        let mut vm = Vm::new(dialect.numbers, costs, limits);
        let (vocabulary, grammar) = Vocabulary::install(&mut vm, &dialect);
        let mut engine = Self {
            vm,
            machine,
            console: Console::new(&dialect),
            devices: devices::State::new(&dialect),
            files: files::State::default(),
            mikro: mikro::State::new(&dialect),
            is_stepping: false,
            vocabulary: Arc::new(vocabulary),
            compiler: Compiler::new(Arc::new(grammar), options.tuning.inlines),
            meter: Meter::new(&dialect),
            random: Random::new(dialect.numbers),
            editor: EditorMemory::default(),
            tasks: Vec::new(),
            last_error: List::EMPTY,
            has_new_events: false,
            has_stopped_here: false,
            has_ended: false,
            dialect,
            built_in,
            options,
        };
        crate::language::set_system_variables(&mut engine);
        engine.vm.close_system_memory();
        if options.tuning.collects_always {
            engine.vm.collect_always();
        }
        Ok(engine)
    }

    /// A limit of the original, which large memory lifts.
    pub fn period_limit(&self, limit: Option<u32>) -> usize {
        limit
            .filter(|_| self.options.memory == Memory::Period)
            .map_or(usize::MAX, |limit| limit as usize)
    }

    /// The VM, and a way to find the values that are held outside it.
    fn vm_and_roots(&mut self) -> (&mut Vm, impl Fn() -> Vec<Value>) {
        let Self {
            vm,
            last_error,
            editor,
            tasks,
            devices,
            ..
        } = self;
        let roots = || {
            let mut roots = vec![(*last_error).into(), editor.names];
            tasks.iter().for_each(|task| task.add_roots(&mut roots));
            devices.add_roots(&mut roots);
            roots
        };
        (vm, roots)
    }

    pub(crate) fn roots(&mut self) -> Vec<Value> {
        self.vm_and_roots().1()
    }

    /// Lets one frame of the machine's time pass.
    pub fn end_frame(&mut self, samples: Option<&mut Vec<i16>>) {
        self.machine.end_frame(samples);
        self.meter.end_frame();
        self.has_new_events = true;
    }

    /// Grows whenever many of the strokes that a drawing is remembered by are dropped.
    pub fn lost_strokes(&self) -> u64 {
        self.machine.lost_strokes() + mikro::picture::lost_strokes(self)
    }

    /// Keeps a drawing of many strokes as its pixels alone.
    pub fn shed_strokes(&mut self) {
        self.machine.shed_strokes();
        mikro::picture::shed_strokes(self);
    }

    /// Leaves Logo for good.
    pub fn switch_off(&mut self) {
        self.has_ended = true;
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }
}
