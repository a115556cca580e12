//! The machine as a host drives it.

mod input;
mod stepping;

use std::path::Path;
use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect, FrontEnd, Sources, TableError};
use retrologo_hardware::{Drawing, Machine, Picture};
use retrologo_media::{Drives, Notice};
use retrologo_primitives::{Engine, EngineOptions, Memory, Tuning, primitive_ids};

use self::stepping::Stepper;
pub use self::stepping::{Inspection, Stride};
use crate::script::Script;
use crate::shell::{Activity, LoadError, Shell};
use crate::speed::Speed;
use crate::{logo, mikro, mini};

/// The fuel of a frame at full speed: a millisecond or two of the host's time.
const FULL_SPEED_UNITS: i64 = 40_000;
/// How often a running program's open files are written to their drives.
const FRAMES_BETWEEN_FLUSHES: u64 = 64;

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
    pub speed: Speed,
    pub memory: Memory,
    pub tuning: Tuning,
}

/// The machine's table names a font or a picture that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct StartError(String);

/// All that the user would lose if the machine were switched off, as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// A workspace that [`Session::load`] can read.
    pub workspace: String,
    /// The text in the editor, if that is open.
    pub editor: Option<String>,
}

/// A switched-on machine. The crate's documentation shows the host's loop.
#[derive(Clone)]
pub struct Session {
    pub(crate) engine: Engine,
    shell: Box<dyn Shell>,
    speed: Speed,
    script: Script,
    pasted: Script,
    stepper: Stepper,
    activity: Activity,
    /// Whether a key or a file has come since the shell last ran.
    has_news: bool,
    samples: Option<Vec<i16>>,
    changes: u64,
}

impl Session {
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
            script: Script::default(),
            pasted: Script::default(),
            stepper: Stepper::Off,
            activity: Activity::Computing,
            has_news: false,
            samples: None,
            changes: 0,
        })
    }

    pub fn dialect(&self) -> &Arc<Dialect> {
        self.engine.dialect()
    }

    pub fn memory(&self) -> Memory {
        self.engine.memory()
    }

    pub fn speed(&self) -> Speed {
        self.speed
    }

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
        self.script.end_frame();
        if self.stepper != Stepper::Stopped && !self.shell.is_held() {
            self.engine.end_frame(self.samples.as_mut());
        }
        let is_running = matches!(self.activity, Activity::Computing | Activity::Sleeping);
        if !is_running || self.frames().is_multiple_of(FRAMES_BETWEEN_FLUSHES) {
            self.engine.flush_files(drives);
        }
    }

    /// At full speed, runs a little more without time passing. Tells whether still more could be
    /// done, so a host calls it until its own frame is over.
    pub fn run_more(&mut self, drives: &mut dyn Drives) -> bool {
        let can_run =
            |session: &Self| session.speed == Speed::Max && session.activity == Activity::Computing;
        if can_run(self) {
            self.engine.grant_units(FULL_SPEED_UNITS);
            self.run(drives);
        }
        can_run(self)
    }

    fn run(&mut self, drives: &mut dyn Drives) {
        self.deliver(false);
        while self.stepper != Stepper::Stopped {
            let was_idle = self.activity == Activity::AwaitsKeyboard && !self.has_news;
            self.has_news = false;
            self.activity = self.shell.run(&mut self.engine, drives);
            self.changes += u64::from(!was_idle || self.activity != Activity::AwaitsKeyboard);
            let goes_on = match self.activity {
                Activity::AwaitsKeyboard => self.deliver(true),
                Activity::AtStep => self.passes_step(),
                _ => false,
            };
            if !goes_on {
                break;
            }
        }
    }

    /// Loads a workspace, or a whole program, as people really save text. It announces nothing, and
    /// runs in the frames that follow. Returns notices for the user, in English.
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
        self.has_news = true;
        self.shell.load(&mut self.engine, name, bytes)
    }

    /// Whether what is given to the system is a whole program to load, and not lines to type.
    pub fn takes_whole_programs(&self) -> bool {
        self.dialect().front_end.takes_whole_programs()
    }

    pub fn work(&self) -> Work {
        self.shell.work(&self.engine)
    }

    /// Brings back what [`Session::work`] gave.
    pub fn restore(&mut self, work: &Work) {
        self.has_news = true;
        self.shell.restore(&mut self.engine, work);
    }

    /// A count that grows whenever [`Session::work`] may have changed.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// Writes the files that a program has left open on its disks.
    pub fn flush(&mut self, drives: &mut dyn Drives) {
        self.engine.flush_files(drives);
    }

    /// The same, and ends a recording on the cassette. Call it before dropping a session.
    pub fn switch_off(&mut self, drives: &mut dyn Drives) {
        self.engine.finish_files(drives);
    }

    /// Whether the machine waits for the keyboard and nothing is left to type, or has been left.
    pub fn wants_input(&self) -> bool {
        let has_nothing_to_read =
            !self.has_news && self.script.is_empty() && self.pasted.is_empty();
        self.has_ended() || self.activity == Activity::AwaitsKeyboard && has_nothing_to_read
    }

    /// Whether the user has left Logo.
    pub fn has_ended(&self) -> bool {
        self.activity == Activity::Ended
    }

    /// How many frames have passed.
    pub fn frames(&self) -> u64 {
        self.engine.machine().frame()
    }

    /// What has been printed since the last call, as logical lines without banner, prompts or echo.
    /// It piles up until it is taken.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut self.engine.console_mut().transcript)
    }

    /// How many errors the machine has reported.
    pub fn errors(&self) -> u64 {
        self.engine.console().errors
    }

    /// Makes each frame give its samples from now on, or stops that.
    pub fn set_sound(&mut self, is_on: bool) {
        self.samples = is_on.then(Vec::new);
    }

    /// The last frame's sound: mono, at [`retrologo_hardware::sound::SAMPLE_RATE`].
    pub fn samples(&self) -> &[i16] {
        self.samples.as_deref().unwrap_or_default()
    }

    /// The whole screen as shown.
    pub fn render(&self, picture: &mut Picture) {
        self.engine.machine().render(picture);
    }

    pub fn drawing(&self) -> Drawing {
        self.engine.machine().drawing()
    }

    /// The text on the screen, a row at a time, without trailing spaces.
    pub fn screen_text(&self) -> Vec<String> {
        let charset = self.dialect().charset;
        let text = |row: Vec<u8>| {
            row.into_iter()
                .map(|code| charset.printed(code))
                .collect::<String>()
                .trim_end()
                .to_owned()
        };
        self.engine
            .machine()
            .screen_text()
            .into_iter()
            .map(text)
            .collect()
    }

    /// The hardware, for what a host shows beside the screen. Its items are not a supported interface.
    #[doc(hidden)]
    pub fn machine(&self) -> &Machine {
        self.engine.machine()
    }

    #[doc(hidden)]
    pub fn machine_mut(&mut self) -> &mut Machine {
        self.engine.machine_mut()
    }

    /// About how many bytes a clone takes, besides the screen.
    pub fn footprint(&self) -> usize {
        self.engine.vm().footprint()
    }

    /// A clone shares the strokes that the drawing is remembered by. This grows whenever many of
    /// them are dropped, and older clones are left holding them alone.
    pub fn lost_strokes(&self) -> u64 {
        self.engine.lost_strokes()
    }

    /// Keeps a drawing of more than about a thousand strokes as its pixels alone.
    pub fn shed_strokes(&mut self) {
        self.engine.shed_strokes();
    }
}
