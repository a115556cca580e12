//! The machine that the user sits at, with all that follows it from frame to frame.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;
use retrologo_dialect::Dialect;
use retrologo_export::screen;
use retrologo_hardware::spec::PixelKind;
use retrologo_hardware::{Picture, Rgb};
use retrologo_session::{Session, Stride};

use super::rewind::Past;
use super::watch::Watch;
use crate::export::Recorder;
use crate::launch::Computer;
use crate::recovery::Recovery;

/// A machine that has not waited for the keyboard for so long is running a program.
const PROGRAM_FRAMES: u32 = 30;
/// What a snapshot takes besides the workspace and the drawing.
const SNAPSHOT_BYTES: usize = 32 << 10;

pub struct Seat {
    pub computer: Computer,
    /// A visitor to a kiosk has none.
    pub recovery: Option<Recovery>,
    recovery_folder: Option<PathBuf>,
    /// What the command line asked to be saved at the end.
    pub outputs: Option<Recorder>,
    /// What is being recorded from the menu, and the name of its file.
    pub recording: Option<(Recorder, String)>,
    pub is_stepping: bool,
    /// The program that is drawn again when its file changes.
    pub watch: Option<Watch>,
    /// The machine as it was before it was last rewound.
    pub future: Option<Session>,
    past: Past<Session>,
    is_rewinding: bool,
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
    /// Without sprites, a picture changes by itself only where the cursor blinks.
    sprite_revision: Option<u64>,
    writes: u64,
    lost_strokes: u64,
}

impl Seat {
    pub fn new(mut computer: Computer, recovery_folder: Option<PathBuf>) -> Self {
        computer.session.set_sound(true);
        Self {
            recovery: recovery_folder
                .as_ref()
                .map(|folder| Recovery::in_folder(folder, &computer.session)),
            recovery_folder,
            computer,
            outputs: None,
            recording: None,
            is_stepping: false,
            watch: None,
            future: None,
            past: Past::new(),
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

    /// How the machine goes on: by steps for as long as the stepping panel is open.
    pub fn stride(&self) -> Stride {
        if self.is_stepping {
            Stride::Into
        } else {
            Stride::Run
        }
    }

    pub fn load(&mut self, path: &Path) -> Result<()> {
        if self.session().takes_whole_programs() {
            self.watch = Some(Watch::new(path));
        }
        self.computer.load(path)
    }

    /// Lets a frame pass, and gives the notices that came of it.
    pub fn run_frame(&mut self) -> Vec<String> {
        if std::mem::take(&mut self.is_rewinding) {
            self.keep_only_new_work();
        }
        let mut failures = Vec::new();
        if let Some(watch) = &mut self.watch
            && watch.end_frame()
        {
            failures.extend(self.computer.load(watch.path()).err());
        }
        self.computer.run_frame();
        self.busy_frames = if self.session().wants_input() {
            0
        } else {
            self.busy_frames.saturating_add(1)
        };
        let session = &self.computer.session;
        let recorders = self
            .outputs
            .iter_mut()
            .chain(self.recording.iter_mut().map(|(recorder, _)| recorder));
        failures.extend(recorders.filter_map(|recorder| recorder.add_frame(session).err()));
        let mut notices = self.computer.storage.take_notices();
        notices.extend(
            self.recovery
                .as_mut()
                .and_then(|recovery| recovery.follow(session)),
        );
        notices.extend(failures.iter().map(|failure| format!("{failure:#}")));
        notices
    }

    /// Adds the frame to the past, unless nothing happened in it.
    pub fn remember(&mut self) {
        let session = &self.computer.session;
        let machine = &session.dialect().machine;
        let counts = Counts {
            changes: session.changes(),
            sprite_revision: machine
                .sprites
                .as_ref()
                .map(|_| session.machine().revision()),
            writes: self.computer.storage.writes(),
            lost_strokes: session.lost_strokes(),
        };
        if counts.lost_strokes != self.seen.lost_strokes {
            self.past.states_mut().for_each(Session::shed_strokes);
        }
        if counts.writes != self.seen.writes {
            // Going on from the middle of this run would write its file again, over any newer one.
            self.past.forget_while(|snapshot| !snapshot.wants_input());
        } else if counts != self.seen && !session.is_at_step() {
            self.past.note(
                session,
                SNAPSHOT_BYTES + session.footprint() + drawing_bytes(session),
            );
        }
        self.seen = counts;
    }

    /// Goes back a little. The work so far stays on offer for recovery, and the drives stay as they are.
    pub fn rewind(&mut self) {
        if !self.is_rewinding {
            self.computer.session.flush(&mut self.computer.storage);
            self.keep_work();
            (self.future, self.is_rewinding) = (None, true);
        }
        if let Some(earlier) = self.past.go_back() {
            let later = self.swap_for(earlier);
            self.future.get_or_insert(later);
        }
    }

    pub fn undo_rewind(&mut self) {
        if let Some(future) = self.future.take() {
            self.keep_work();
            self.future = Some(self.swap_for(future));
            self.keep_only_new_work();
        }
    }

    /// Swaps the machine for a snapshot, at the present speed, and gives the one that was there.
    fn swap_for(&mut self, mut snapshot: Session) -> Session {
        snapshot.set_speed(self.session().speed());
        snapshot.step(self.stride());
        (self.picture, self.side) = (None, None);
        std::mem::replace(self.session_mut(), snapshot)
    }

    /// How much of the past is left, while the machine runs backwards.
    pub fn rewinding(&self) -> Option<f64> {
        self.is_rewinding.then(|| self.past.share_left())
    }

    /// Leaves what has been kept on offer, as the newest work, until the workspace changes again.
    fn keep_only_new_work(&mut self) {
        self.recovery = self
            .recovery_folder
            .as_ref()
            .map(|folder| Recovery::in_folder(folder, self.session()));
    }

    pub fn keep_work(&mut self) {
        if let Some(recovery) = self.recovery.as_mut().filter(|_| !self.is_rewinding) {
            recovery.save(&self.computer.session);
        }
    }

    pub fn has_new_picture(&self) -> bool {
        self.picture
            .as_ref()
            .is_none_or(|(revision, _)| *revision != self.session().machine().revision())
            || self
                .side
                .as_ref()
                .is_none_or(|(revision, _)| *revision != self.session().side_revision())
    }

    pub fn picture(&mut self) -> Rc<Picture> {
        let session = &self.computer.session;
        cached(&mut self.picture, session.machine().revision(), || {
            Rc::new(screen(session))
        })
    }

    pub fn side_picture(&mut self) -> Option<Rc<Picture>> {
        let session = &self.computer.session;
        cached(&mut self.side, session.side_revision(), || {
            session.side_picture().map(Rc::new)
        })
    }

    /// Keeps the work and writes all that is unwritten. Gives the first failure.
    pub fn switch_off(&mut self) -> Result<()> {
        self.keep_work();
        self.recovery = None;
        let recorders = self
            .outputs
            .take()
            .into_iter()
            .chain(self.recording.take().map(|(recorder, _)| recorder));
        let mut outcomes: Vec<Result<()>> = recorders
            .map(|recorder| recorder.finish(&self.computer.session))
            .collect();
        outcomes.push(self.computer.switch_off());
        outcomes.into_iter().collect()
    }
}

fn cached<T: Clone>(kept: &mut Option<(u64, T)>, revision: u64, make: impl FnOnce() -> T) -> T {
    kept.take_if(|(made_at, _)| *made_at != revision);
    kept.get_or_insert_with(|| (revision, make())).1.clone()
}

fn drawing_bytes(session: &Session) -> usize {
    let drawing = &session.dialect().machine.drawing;
    let is_true_colour = drawing.pixels == PixelKind::TrueColour;
    drawing.size[0] * drawing.size[1] * if is_true_colour { size_of::<Rgb>() } else { 1 }
}
