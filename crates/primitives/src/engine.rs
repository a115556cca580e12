//! A VM joined to a machine, a dialect and the library.

mod call;
mod console;
mod effort;
mod errors;
mod fault_text;
mod garbage;
mod holds;
mod inputs;
mod lines;
mod meter;
mod options;
mod pace;
mod prices;
mod prompt;
mod restoring;
mod run;
mod runtime;
mod searches;
mod tasks;
mod unwinding;
mod vocabulary;

use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_hardware::{Machine, MachineError};
use retrologo_media::Drives;
use retrologo_syntax::logo::Compiler;
use retrologo_vm::{List, NodeCosts, QuickLimits, Value, Vm};

pub(crate) use self::call::{Call, Flow};
pub use self::console::{Console, ConsoleRequest, Edited, Keystroke};
pub(crate) use self::holds::Hold;
pub(crate) use self::lines::{NextLine, TextOrigin};
use self::meter::Meter;
pub use self::options::{EngineOptions, Memory, Tuning};
pub use self::pace::Pace;
pub use self::run::Stop;
use self::runtime::EditorBuffer;
pub use self::runtime::Runtime;
pub(crate) use self::tasks::{Progress, Task};
pub(crate) use self::unwinding::Unwinding;
use self::vocabulary::Vocabulary;
use crate::{devices, files, language};

/// A [`Runtime`], and the means to compile and run programs in it. A clone is a snapshot.
#[derive(Clone)]
pub struct Engine {
    runtime: Runtime,
    compiler: Compiler,
    /// One task for each of the VM's call frames that is a task's, the innermost last.
    tasks: Vec<Task>,
    /// The list that `ERROR` outputs.
    last_error: List,
    /// Whether fused operations run at full speed.
    fuses: bool,
    /// Whether running stops before each step of the program.
    is_stepping: bool,
    /// Whether a frame has ended since demons were last looked for.
    has_new_events: bool,
    /// Whether running has already stopped before the next operation.
    has_stopped_here: bool,
}

impl Engine {
    /// Switches a system on. Nothing runs until a prompt is started or a chunk is entered.
    pub fn new(
        dialect: Arc<Dialect>,
        built_in: Arc<BuiltIn>,
        options: EngineOptions,
    ) -> Result<Self, MachineError> {
        let EngineOptions { memory, tuning } = options;
        let machine = Machine::new(
            dialect.machine.clone(),
            &dialect.charset.glyphs(),
            &|path| built_in.rom(path),
        )?;
        let mut vm = new_vm(&dialect, memory);
        let (vocabulary, grammar) = Vocabulary::install(&mut vm, &dialect);
        let mut runtime = Runtime {
            vm,
            machine,
            console: Console::new(&dialect),
            editor: EditorBuffer::default(),
            language: language::State::new(&dialect),
            devices: devices::State::new(&dialect),
            files: files::State::default(),
            built_in,
            memory,
            vocabulary: Arc::new(vocabulary),
            meter: Meter::new(&dialect, memory),
            has_ended: false,
            dialect,
        };
        language::set_system_variables(&mut runtime);
        // Parentheses are read as words, and are no more the user's names than operators are.
        for parenthesis in [b"(", b")"] {
            runtime.vm.intern(parenthesis);
        }
        language::remember_power_on(&mut runtime);
        runtime.vm.close_system_memory();
        if tuning.collects_always {
            runtime.vm.collect_always();
        }
        Ok(Self {
            runtime,
            compiler: Compiler::new(Arc::new(grammar), tuning.inlines),
            tasks: Vec::new(),
            last_error: List::EMPTY,
            fuses: tuning.fuses,
            is_stepping: false,
            has_new_events: false,
            has_stopped_here: false,
        })
    }

    pub fn memory(&self) -> Memory {
        self.runtime.memory
    }

    /// Returns whether running stops before each step of the program.
    pub fn is_stepping(&self) -> bool {
        self.is_stepping
    }

    pub fn set_stepping(&mut self, is_stepping: bool) {
        self.is_stepping = is_stepping;
    }

    /// Lets one frame of the machine's time pass, and adds its sound to `samples`.
    pub fn end_frame(&mut self, samples: Option<&mut Vec<i16>>) {
        self.runtime.meter.holds.apply(&mut self.runtime.machine);
        self.runtime.machine.end_frame(samples);
        self.runtime.meter.end_frame();
        self.has_new_events = true;
    }

    /// Writes what has been put in open files to their drives.
    pub fn flush_files(&mut self, drives: &mut dyn Drives) {
        files::flush(&mut Call::new(self, drives));
    }

    /// Flushes the files of a machine that is being switched off, and ends a recording on the
    /// cassette.
    pub fn finish_files(&mut self, drives: &mut dyn Drives) {
        files::finish(&mut Call::new(self, drives));
    }

    /// Returns a count that grows whenever many of the strokes that a drawing is remembered by are
    /// dropped.
    pub fn lost_strokes(&self) -> u64 {
        devices::lost_strokes(&self.runtime)
    }

    /// Keeps a drawing of many strokes as its pixels alone.
    pub fn shed_strokes(&mut self) {
        devices::shed_strokes(&mut self.runtime);
    }

    /// Collects garbage if that is due, for a shell that compiles while nothing runs.
    pub fn settle_memory(&mut self) {
        let (vm, roots) = self.vm_and_roots();
        vm.settle_memory(&roots());
    }

    /// Returns the VM, and a function that finds the values that are held outside it.
    fn vm_and_roots(&mut self) -> (&mut Vm, impl Fn() -> Vec<Value>) {
        let roots = || {
            let mut roots = vec![self.last_error.into(), self.runtime.editor.names];
            for task in &self.tasks {
                task.add_roots(&mut roots);
            }
            self.runtime.devices.add_roots(&mut roots);
            roots
        };
        (&mut self.runtime.vm, roots)
    }
}

/// These methods lend the parts that a shell works on.
impl Engine {
    #[inline]
    pub fn runtime(&self) -> &Runtime {
        &self.runtime
    }

    #[inline]
    pub fn runtime_mut(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    #[inline]
    pub fn vm(&self) -> &Vm {
        &self.runtime.vm
    }

    #[inline]
    pub fn vm_mut(&mut self) -> &mut Vm {
        &mut self.runtime.vm
    }

    #[inline]
    pub fn machine(&self) -> &Machine {
        &self.runtime.machine
    }

    #[inline]
    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.runtime.machine
    }

    #[inline]
    pub fn console(&self) -> &Console {
        &self.runtime.console
    }

    #[inline]
    pub fn console_mut(&mut self) -> &mut Console {
        &mut self.runtime.console
    }

    #[inline]
    pub fn dialect(&self) -> &Arc<Dialect> {
        &self.runtime.dialect
    }
}

fn new_vm(dialect: &Dialect, memory: Memory) -> Vm {
    let (costs, limits) = room_for(dialect, memory);
    Vm::new(dialect.numbers, costs, limits)
}

fn room_for(dialect: &Dialect, memory: Memory) -> (NodeCosts, QuickLimits) {
    let costs = match (memory, dialect.memory) {
        (Memory::Period, Some(costs)) => costs,
        (Memory::Large, Some(costs)) => NodeCosts {
            keeps_names: costs.keeps_names,
            ..NodeCosts::LARGE
        },
        (_, None) => NodeCosts::LARGE,
    };
    let limits = QuickLimits {
        longest_word: memory.limit(dialect.rules.longest_word),
        most_repeats: dialect.rules.most_repeats.unwrap_or(u32::MAX),
    };
    (costs, limits)
}
