//! One machine of a demo.

use std::sync::Arc;

use retrologo_dialect::BuiltIn;
use retrologo_hardware::{Control, Font, Picture, Stick};
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Options, Session, Speed};

use super::montage::Montage;
use super::typist::DemoTypist;
use super::{DemoError, Scene};
use crate::built_in_dialect;

const WORKSPACE_NAME: &str = "demo";

/// A value that changes whenever a stage's picture may.
pub type Revision = (u64, u64, usize);

#[derive(Clone)]
pub struct Stage {
    pub session: Session,
    drives: MemoryDrives,
    typist: DemoTypist,
    /// The speed that the user asked for, which overrules the scenes' own.
    speed_override: Option<Speed>,
    /// The part of a frame by which this machine lags behind the demo's time.
    frames_owed: f64,
    /// The number of the demo's steps that the machine has refused.
    refusals: u64,
}

impl Stage {
    pub fn new(
        system: &str,
        built_in: &Arc<BuiltIn>,
        speed_override: Option<Speed>,
        memory: Memory,
    ) -> Result<Self, DemoError> {
        let dialect = built_in_dialect(built_in, system)?;
        let options = Options {
            memory,
            ..Options::default()
        };
        let session = Session::new(dialect, built_in.clone(), options)?;
        Ok(Self {
            session,
            drives: MemoryDrives::default(),
            typist: DemoTypist::default(),
            speed_override,
            frames_owed: 0.0,
            refusals: 0,
        })
    }

    /// Starts this machine's part of a scene, which is at `index` in the scene's lists.
    pub fn begin(&mut self, scene: &Scene, index: usize) {
        if let Some(speed) = self.speed_override.or(scene.speed) {
            self.session.set_speed(speed);
        }
        if let Some(workspace) = scene.load.get(index)
            && !workspace.is_empty()
        {
            let outcome = self.session.load(WORKSPACE_NAME, workspace.as_bytes());
            if outcome.is_err() {
                self.refusals += 1;
            }
        }
        if let Some(text) = scene.typed.get(index) {
            self.typist.begin(text, &mut self.session);
        }
    }

    /// Runs for as long as one frame of another machine lasts.
    pub fn run_for_frame_at(&mut self, frame_rate: f64) {
        self.frames_owed += self.session.frame_rate() / frame_rate;
        while self.frames_owed >= 1.0 {
            self.frames_owed -= 1.0;
            if self.typist.run_frame(&mut self.session).is_err() {
                self.refusals += 1;
            }
            self.session.run_frame(&mut self.drives);
        }
    }

    pub fn is_done(&self) -> bool {
        self.typist.is_done() && self.session.wants_input()
    }

    pub fn revision(&self) -> Revision {
        (
            self.session.revision(),
            self.session.side_revision(),
            self.session.draft().map_or(0, str::len),
        )
    }

    pub fn errors(&self) -> u64 {
        self.session.errors() + self.refusals
    }

    /// Draws the screen, and beside it the draft if the machine has one.
    pub fn render(&self, font: &Font, picture: &mut Picture) {
        self.session.render(picture);
        if let Some(draft) = self.session.draft() {
            let screen = picture.clone();
            Montage::write_beside(picture, font, draft, &screen);
        }
    }

    /// Lets go of the controllers, and returns the machine with its drives.
    pub fn hand_over(mut self) -> (Session, MemoryDrives) {
        for port in 0..self.session.dialect().machine.controllers.sticks {
            self.session.control(Control::Stick {
                port,
                stick: Stick::default(),
            });
            self.session.control(Control::Fire { port, down: false });
        }
        (self.session, self.drives)
    }
}
