//! The running machine, with its rewind buffer, its recorders and the saving of its work.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;
use retrologo_dialect::Dialect;
use retrologo_export::screen;
use retrologo_hardware::spec::PixelKind;
use retrologo_hardware::{Picture, Rgb};
use retrologo_media::Notice;
use retrologo_session::{LoadEffect, Session, Stride};
use retrologo_storage::Recovery;

use super::notices::failure_notice;
use super::rewind::RewindBuffer;
use super::watch::FileWatch;
use crate::export::Recorder;
use crate::launch::Computer;
use crate::recovery::recovery_in;

/// A machine that has not waited for the keyboard for this number of frames is running a program.
const PROGRAM_FRAMES: u32 = 30;
/// Open files are written after each group of this number of frames, which is about a second.
const FRAMES_BETWEEN_FLUSHES: u64 = 64;
/// The size of a snapshot without the workspace and the drawing.
const SNAPSHOT_BYTES: usize = 32 << 10;

pub struct ActiveMachine {
    pub computer: Computer,
    /// The saving of the work. A kiosk's visitor has none.
    pub recovery: Option<Recovery>,
    recovery_folder: Option<PathBuf>,
    /// The recorder of the files that the command line asked for.
    pub outputs: Option<Recorder>,
    /// The recorder that was started from the menu, and the name of its file.
    pub recording: Option<(Recorder, String)>,
    pub is_stepping: bool,
    /// The program that is drawn again when its file changes.
    pub watch: Option<FileWatch>,
    /// The machine as it was before it was last rewound.
    pub before_rewind: Option<Session>,
    history: RewindBuffer<Session>,
    is_rewinding: bool,
    /// The number of frames since the machine last waited for the keyboard.
    busy_frames: u32,
    seen: Counts,
    /// The screen and what is beside it, each with the revision that it was made at.
    picture: Option<(u64, Rc<Picture>)>,
    side: Option<(u64, Option<Rc<Picture>>)>,
}

/// Numbers that move when something has happened to the machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Counts {
    changes: u64,
    /// The picture's revision, if there are sprites. Without them, a picture
    /// changes by itself only where the cursor blinks.
    sprite_revision: Option<u64>,
    writes: u64,
    lost_strokes: u64,
}

impl ActiveMachine {
    pub fn new(mut computer: Computer, recovery_folder: Option<PathBuf>) -> Self {
        computer.session.set_sound(true);
        Self {
            recovery: recovery_folder
                .as_ref()
                .map(|folder| recovery_in(folder, &mut computer.session)),
            recovery_folder,
            computer,
            outputs: None,
            recording: None,
            is_stepping: false,
            watch: None,
            before_rewind: None,
            history: RewindBuffer::new(),
            is_rewinding: false,
            busy_frames: 0,
            seen: Counts::default(),
            picture: None,
            side: None,
        }
    }

    pub fn session(&self) -> &Session {
        &self.computer.session
    }

    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.computer.session
    }

    pub fn dialect(&self) -> &Dialect {
        self.session().dialect()
    }

    pub fn is_running_a_program(&self) -> bool {
        self.busy_frames >= PROGRAM_FRAMES
    }

    /// Returns how the machine goes on, which is by steps for as long as the stepping panel is open.
    pub fn stride(&self) -> Stride {
        if self.is_stepping {
            Stride::Into
        } else {
            Stride::Run
        }
    }

    pub fn load(&mut self, path: &Path) -> Result<()> {
        if self.session().load_effect() == LoadEffect::RunsAfresh {
            self.watch = Some(FileWatch::new(path));
        }
        self.computer.load(path)
    }

    /// Lets a frame pass, and returns the notices that came of it.
    pub fn run_frame(&mut self) -> Vec<Notice> {
        if self.is_rewinding {
            self.is_rewinding = false;
            self.restart_recovery();
        }
        let mut failures = Vec::new();
        if let Some(watch) = &mut self.watch
            && watch.poll_for_change()
        {
            failures.extend(self.computer.load(watch.path()).err());
        }
        self.computer.run_frame();
        if self
            .session()
            .frames()
            .is_multiple_of(FRAMES_BETWEEN_FLUSHES)
        {
            self.computer.session.flush(&mut self.computer.storage);
        }
        self.busy_frames = if self.session().wants_input() {
            0
        } else {
            self.busy_frames.saturating_add(1)
        };
        let session = &self.computer.session;
        if let Some(recorder) = &mut self.outputs {
            failures.extend(recorder.add_frame(session).err());
        }
        if let Some((recorder, _)) = &mut self.recording {
            failures.extend(recorder.add_frame(session).err());
        }
        let mut notices = self.computer.storage.take_notices();
        if let Some(recovery) = &mut self.recovery {
            notices.extend(recovery.save_when_due(session));
        }
        notices.extend(failures.iter().map(failure_notice));
        notices
    }

    /// Adds the frame to the rewind buffer, unless nothing happened in it.
    pub fn add_to_history(&mut self) {
        let session = &self.computer.session;
        let machine = &session.dialect().machine;
        let counts = Counts {
            changes: session.changes(),
            sprite_revision: machine.sprites.as_ref().map(|_| session.revision()),
            writes: self.computer.storage.writes(),
            lost_strokes: session.lost_strokes(),
        };
        if counts.lost_strokes != self.seen.lost_strokes {
            for snapshot in self.history.states_mut() {
                snapshot.shed_strokes();
            }
        }
        if counts.writes != self.seen.writes {
            // Going on from the middle of this run would write its file again, over any newer one.
            self.history
                .forget_while(|snapshot| !snapshot.wants_input());
        } else if counts != self.seen && !session.is_at_step() {
            let bytes = SNAPSHOT_BYTES + session.footprint() + drawing_bytes(session);
            self.history.add_frame(session, bytes);
        }
        self.seen = counts;
    }

    /// Goes back a little. The work so far stays on offer for recovery, and the drives stay as they are.
    pub fn rewind(&mut self) {
        if !self.is_rewinding {
            self.computer.session.flush(&mut self.computer.storage);
            self.save_work();
            self.before_rewind = None;
            self.is_rewinding = true;
        }
        if let Some(earlier) = self.history.go_back() {
            let later = self.swap_for(earlier);
            self.before_rewind.get_or_insert(later);
        }
    }

    pub fn undo_rewind(&mut self) {
        if let Some(before_rewind) = self.before_rewind.take() {
            self.save_work();
            self.before_rewind = Some(self.swap_for(before_rewind));
            self.restart_recovery();
        }
    }

    /// Swaps the machine for a snapshot, at the present speed, and returns the one that was there.
    fn swap_for(&mut self, mut snapshot: Session) -> Session {
        snapshot.set_speed(self.session().speed());
        snapshot.step(self.stride());
        self.picture = None;
        self.side = None;
        std::mem::replace(self.session_mut(), snapshot)
    }

    /// Returns the share of the rewind buffer that is left, while the machine runs backwards.
    pub fn rewinding(&self) -> Option<f64> {
        self.is_rewinding.then(|| self.history.share_left())
    }

    /// Starts a new recovery file. The work that was saved before stays on offer as the newest, until
    /// the workspace changes again.
    fn restart_recovery(&mut self) {
        self.recovery = self
            .recovery_folder
            .as_ref()
            .map(|folder| recovery_in(folder, &mut self.computer.session));
    }

    pub fn save_work(&mut self) {
        if !self.is_rewinding
            && let Some(recovery) = &mut self.recovery
        {
            recovery.save(&self.computer.session);
        }
    }

    pub fn has_new_picture(&self) -> bool {
        let session = self.session();
        !is_current(&self.picture, session.revision())
            || !is_current(&self.side, session.side_revision())
    }

    pub fn picture(&mut self) -> Rc<Picture> {
        let session = &self.computer.session;
        cached(&mut self.picture, session.revision(), || {
            Rc::new(screen(session))
        })
    }

    pub fn side_picture(&mut self) -> Option<Rc<Picture>> {
        let session = &self.computer.session;
        cached(&mut self.side, session.side_revision(), || {
            session.side_picture().map(Rc::new)
        })
    }

    /// Saves the work and writes all that is unwritten. Returns the first failure.
    pub fn switch_off(&mut self) -> Result<()> {
        self.save_work();
        self.recovery = None;
        let mut outcomes = Vec::new();
        if let Some(recorder) = self.outputs.take() {
            outcomes.push(recorder.finish(&self.computer.session));
        }
        if let Some((recorder, _)) = self.recording.take() {
            outcomes.push(recorder.finish(&self.computer.session));
        }
        outcomes.push(self.computer.switch_off());
        outcomes.into_iter().collect()
    }
}

fn is_current<T>(cache: &Option<(u64, T)>, revision: u64) -> bool {
    matches!(cache, Some((made_at, _)) if *made_at == revision)
}

/// Returns the cache's value, after making it afresh if it is of another revision.
fn cached<T: Clone>(cache: &mut Option<(u64, T)>, revision: u64, make: impl FnOnce() -> T) -> T {
    if !is_current(cache, revision) {
        *cache = None;
    }
    let (_, value) = cache.get_or_insert_with(|| (revision, make()));
    value.clone()
}

fn drawing_bytes(session: &Session) -> usize {
    let drawing = &session.dialect().machine.drawing;
    let is_true_colour = drawing.pixels == PixelKind::TrueColour;
    let pixel_bytes = if is_true_colour { size_of::<Rgb>() } else { 1 };
    drawing.size[0] * drawing.size[1] * pixel_bytes
}
