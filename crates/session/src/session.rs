//! The machine as a host drives it.

mod input;
mod inspection;
mod output;
mod recovering;
mod stepping;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect, FrontEnd, Sources, TableError};
use retrologo_hardware::Machine;
use retrologo_media::{Drives, Notice};
use retrologo_primitives::{Engine, EngineOptions, Memory, Tuning, primitive_ids};

pub use self::inspection::Inspection;
pub use self::recovering::Enlarge;
use self::recovering::Recovering;
use self::stepping::Stepper;
pub use self::stepping::Stride;
use crate::shell::{Activity, LoadEffect, Shell, Work};
use crate::speed::Speed;
use crate::submission::LoadError;
use crate::type_ahead::TypeAhead;
use crate::{logo, mikro, mini};

/// The fuel of a frame at full speed: a millisecond or two of the host's time.
const FULL_SPEED_UNITS: i64 = 40_000;
/// A running program's open files are first written to their drives after this number of frames.
const FRAMES_BEFORE_FLUSH: u64 = 64;

/// Reads a built-in system by its name, or a user's table by its path, which `read` reads.
pub fn load_dialect(
    system: &str,
    built_in: &BuiltIn,
    read: &dyn Fn(&Path) -> std::io::Result<Vec<u8>>,
) -> Result<Arc<Dialect>, TableError> {
    Dialect::load(
        system,
        Sources {
            built_in,
            read,
            primitives: &primitive_ids(),
        },
    )
    .map(Arc::new)
}

/// How a machine is switched on. Start from the default: more fields may come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// How fast programs run at first.
    pub speed: Speed,
    /// How much room programs have.
    pub memory: Memory,
    #[doc(hidden)]
    pub tuning: Tuning,
}

/// The machine's table names a font or a picture that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct StartError(String);

/// A switched-on machine. The crate's documentation shows the host's loop.
#[derive(Clone)]
pub struct Session {
    engine: Engine,
    shell: Box<dyn Shell>,
    speed: Speed,
    type_ahead: TypeAhead,
    stepper: Stepper,
    activity: Activity,
    /// Whether a key or a file has come since the shell last ran.
    has_new_input: bool,
    /// The last frame's sound, if the host wants sound.
    samples: Option<Vec<i16>>,
    changes: u64,
    /// The number of frames since a program began to run.
    running_frames: u64,
    recovering: Recovering,
}

impl Session {
    /// Switches on the machine of a dialect that [`load_dialect`] has read. [`Session::start`] does
    /// the same in one step.
    pub fn new(
        dialect: Arc<Dialect>,
        built_in: Arc<BuiltIn>,
        options: Options,
    ) -> Result<Self, StartError> {
        let Options {
            speed,
            memory,
            tuning,
        } = options;
        let mut engine = Engine::new(dialect, built_in, EngineOptions { memory, tuning })
            .map_err(|error| StartError(error.to_string()))?;
        let shell = match engine.dialect().front_end {
            FrontEnd::Logo => logo::start(&mut engine),
            FrontEnd::Mikro => mikro::start(&mut engine),
            FrontEnd::Mini => mini::start(&mut engine),
        };
        Ok(Self {
            engine,
            shell,
            speed,
            type_ahead: TypeAhead::default(),
            stepper: Stepper::Off,
            activity: Activity::Computing,
            has_new_input: false,
            samples: None,
            changes: 0,
            running_frames: 0,
            recovering: Recovering::default(),
        })
    }

    /// Returns the system's tables. Of their fields, only `title` and `machine.frame_rate` are a
    /// supported interface.
    pub fn dialect(&self) -> &Arc<Dialect> {
        self.engine.dialect()
    }

    /// Returns the system's name as it is shown to people.
    pub fn title(&self) -> &str {
        &self.dialect().title
    }

    /// Returns the number of frames in a second of the machine's time.
    pub fn frame_rate(&self) -> f64 {
        self.dialect().machine.frame_rate
    }

    /// Returns how much room programs have.
    pub fn memory(&self) -> Memory {
        self.engine.memory()
    }

    /// Returns how fast programs run.
    pub fn speed(&self) -> Speed {
        self.speed
    }

    /// Changes how fast programs run, from the next frame on.
    pub fn set_speed(&mut self, speed: Speed) {
        self.speed = speed;
    }

    /// Lets one frame of the machine's time pass, and runs the program for that long.
    pub fn run_frame(&mut self, drives: &mut dyn Drives) {
        match self.speed {
            Speed::Times(multiple) => self.engine.grant_frame(multiple),
            Speed::Max => self.engine.grant_units(FULL_SPEED_UNITS),
        }
        self.run(drives);
        if let Some(samples) = &mut self.samples {
            samples.clear();
        }
        self.type_ahead.script.end_frame();
        if self.stepper != Stepper::Stopped && !self.shell.is_held() {
            self.engine.end_frame(self.samples.as_mut());
        }
        let is_running = matches!(self.activity, Activity::Computing | Activity::Sleeping);
        self.running_frames = if is_running {
            self.running_frames + 1
        } else {
            0
        };
        // A file is written whole, so a steady interval would make a growing one ever dearer.
        let is_due =
            self.running_frames >= FRAMES_BEFORE_FLUSH && self.running_frames.is_power_of_two();
        if !is_running || is_due {
            self.flush(drives);
        }
    }

    /// At full speed, runs a little more without time passing. Returns `true` if still more could
    /// be done, so a host calls it until that is `false` or its own frame is over.
    pub fn run_more(&mut self, drives: &mut dyn Drives) -> bool {
        if self.can_run_more() {
            self.engine.grant_units(FULL_SPEED_UNITS);
            self.run(drives);
        }
        self.can_run_more()
    }

    fn can_run_more(&self) -> bool {
        self.speed == Speed::Max && self.activity == Activity::Computing
    }

    fn run(&mut self, drives: &mut dyn Drives) {
        self.deliver_due_input();
        while self.stepper != Stepper::Stopped {
            let was_idle = self.activity == Activity::AwaitsKeyboard && !self.has_new_input;
            self.has_new_input = false;
            self.note_typing_ahead();
            let reads = drives.reads();
            self.activity = self.shell.run(&mut self.engine, drives);
            if !was_idle || self.activity != Activity::AwaitsKeyboard {
                self.changes += 1;
                self.note_progress(drives.reads() != reads);
            }
            let goes_on = match self.activity {
                Activity::AwaitsKeyboard => self.deliver_awaited_input(),
                Activity::AtStep => {
                    self.arrive_at_step();
                    !self.is_at_step()
                }
                _ => false,
            };
            if !goes_on {
                break;
            }
        }
    }

    /// Loads a workspace or a whole program, in any encoding, and returns notices for the user, in
    /// English. The machine announces nothing, and runs the text in the frames that follow. Its
    /// messages call the text `name`.
    pub fn load(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<String>, LoadError> {
        let notices = self.load_with_notices(name, bytes)?;
        Ok(notices.iter().map(Notice::to_string).collect())
    }

    /// Loads as [`Session::load`] does, and returns notices that can be matched and translated.
    pub fn load_with_notices(
        &mut self,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError> {
        self.has_new_input = true;
        self.recovering.note_opening();
        self.shell.load(&mut self.engine, name, bytes)
    }

    /// Returns what [`Session::load`] does to this machine.
    pub fn load_effect(&self) -> LoadEffect {
        self.shell.load_effect()
    }

    #[doc(hidden)]
    #[deprecated(note = "give text to `submit`, which suits every system")]
    pub fn takes_whole_programs(&self) -> bool {
        !self.has_prompt()
    }

    /// Returns whether the machine keeps a workspace, which [`Session::work`] gives for saving.
    pub fn has_workspace(&self) -> bool {
        self.shell.has_workspace()
    }

    /// Returns all that the user would lose if the machine were switched off.
    pub fn work(&self) -> Work {
        self.shell.work(&self.engine)
    }

    /// Brings back what [`Session::work`] gave, each item on its own and without running it. What
    /// has no room is left out. Other lines of Logo in the work are run in the frames that follow.
    pub fn restore(&mut self, work: &Work) {
        self.has_new_input = true;
        self.shell.restore(&mut self.engine, work);
    }

    /// Returns a count that grows whenever [`Session::work`] may have changed.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// Writes the files that a program has left open on its disks.
    ///
    /// The machine does so whenever it waits, and ever more rarely while one program runs. A host
    /// that has a clock should also call this about once a second.
    pub fn flush(&mut self, drives: &mut dyn Drives) {
        self.engine.flush_files(drives);
    }

    /// Writes the files that are open, and ends a recording on the cassette. Call it before
    /// dropping a session.
    pub fn switch_off(&mut self, drives: &mut dyn Drives) {
        self.engine.finish_files(drives);
    }

    /// Returns whether the machine waits for the keyboard with nothing left to type, or has ended.
    pub fn wants_input(&self) -> bool {
        let has_nothing_to_read = !self.has_new_input && self.type_ahead.is_empty();
        self.has_ended() || (self.activity == Activity::AwaitsKeyboard && has_nothing_to_read)
    }

    /// Returns whether the user has left Logo.
    pub fn has_ended(&self) -> bool {
        self.activity == Activity::Ended
    }

    /// Returns the number of frames that have passed.
    pub fn frames(&self) -> u64 {
        self.engine.machine().frame()
    }

    /// Returns the hardware, for tests. Its items are not a supported interface.
    #[doc(hidden)]
    pub fn machine(&self) -> &Machine {
        self.engine.machine()
    }

    #[doc(hidden)]
    pub fn machine_mut(&mut self) -> &mut Machine {
        self.engine.machine_mut()
    }

    /// Returns about how many bytes a clone takes, besides the screen.
    #[doc(hidden)]
    pub fn footprint(&self) -> usize {
        self.engine.vm().footprint()
    }

    /// Returns a count that grows whenever many of the drawing's strokes are dropped. Clones share
    /// their strokes, so older clones are then left holding them alone.
    #[doc(hidden)]
    pub fn lost_strokes(&self) -> u64 {
        self.engine.lost_strokes()
    }

    /// Keeps a drawing of more than about a thousand strokes as its pixels alone.
    #[doc(hidden)]
    pub fn shed_strokes(&mut self) {
        self.engine.shed_strokes();
    }
}
