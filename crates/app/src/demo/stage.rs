//! One machine of a demo.

use std::sync::Arc;

use retrologo_dialect::BuiltIn;
use retrologo_hardware::{Control, Font, Picture, Stick};
use retrologo_media::MemoryDrives;
use retrologo_session::{Options, Session, Speed};

use super::Scene;
use super::sheet::Sheet;
use super::typist::Typist;
use crate::launch::{SessionOptions, read_dialect};

const WORKSPACE_NAME: &str = "demo";

/// Differs whenever a stage's picture may.
pub type Revision = (u64, u64, usize);

#[derive(Clone)]
pub struct Stage {
    pub session: Session,
    drives: MemoryDrives,
    typist: Typist,
    users_speed: Option<Speed>,
    /// The part of a frame by which this machine lags behind the demo's time.
    frames_owed: f64,
    refusals: u64,
}

impl Stage {
    pub fn new(
        system: &str,
        built_in: &Arc<BuiltIn>,
        options: &SessionOptions,
    ) -> anyhow::Result<Self> {
        let dialect = read_dialect(built_in, system)?;
        let memory = options.memory.unwrap_or_default();
        let session = Session::new(
            dialect,
            built_in.clone(),
            Options {
                memory,
                ..Options::default()
            },
        )?;
        Ok(Self {
            session,
            drives: MemoryDrives::default(),
            typist: Typist::default(),
            users_speed: options.speed,
            frames_owed: 0.0,
            refusals: 0,
        })
    }

    /// Starts this machine's part of a scene, which is at `place` in the scene's lists.
    pub fn begin(&mut self, scene: &Scene, place: usize) {
        if let Some(speed) = self.users_speed.or(scene.speed) {
            self.session.set_speed(speed);
        }
        if let Some(workspace) = scene
            .load
            .get(place)
            .filter(|workspace| !workspace.is_empty())
        {
            self.refusals += u64::from(
                self.session
                    .load(WORKSPACE_NAME, workspace.as_bytes())
                    .is_err(),
            );
        }
        if let Some(text) = scene.typed.get(place) {
            self.typist.begin(text, &self.session);
        }
    }

    /// Runs for as long as one frame of another machine lasts.
    pub fn run_for_frame_at(&mut self, frame_rate: f64) {
        self.frames_owed += self.session.dialect().machine.frame_rate / frame_rate;
        while self.frames_owed >= 1.0 {
            self.frames_owed -= 1.0;
            self.refusals += u64::from(self.typist.tick(&mut self.session).is_err());
            self.session.run_frame(&mut self.drives);
        }
    }

    pub fn is_done(&self) -> bool {
        self.typist.is_done() && self.session.wants_input()
    }

    pub fn revision(&self) -> Revision {
        (
            self.session.machine().revision(),
            self.session.side_revision(),
            self.typist.program().len(),
        )
    }

    pub fn errors(&self) -> u64 {
        self.session.errors() + self.refusals
    }

    /// A machine without a prompt shows nothing of its program, so that is written beside its screen.
    pub fn render(&self, font: &Font, picture: &mut Picture) {
        self.session.render(picture);
        if self.session.takes_whole_programs() {
            let screen = picture.clone();
            Sheet::write_beside(picture, font, self.typist.program(), &screen);
        }
    }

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
