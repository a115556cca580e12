//! Plays a demo a frame at a time, without a clock or a window.

use std::cell::RefCell;
use std::sync::Arc;

use retrologo_dialect::BuiltIn;
use retrologo_export::screen;
use retrologo_hardware::{Font, Picture};
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Session, Speed};

use super::montage::Montage;
use super::stage::{Revision, Stage};
use super::{Demo, DemoError};

const FONT: &str = "fonts/thin-9x14.txt";
const CAPTION_CHARACTERS_PER_SECOND: f64 = 14.0;

/// The user's wishes for the playing of a demo.
#[derive(Clone, Debug, Default)]
pub struct PlayerOptions {
    /// A speed that overrules the demo's own.
    pub speed: Option<Speed>,
    pub memory: Memory,
    /// Workspaces that are loaded into the first machine before the first scene.
    pub workspaces: Vec<Workspace>,
}

/// The content of a file that the host has read.
#[derive(Clone, Debug)]
pub struct Workspace {
    /// The name by which messages call the file.
    pub name: String,
    pub bytes: Vec<u8>,
}

/// A demo in progress. Its machines have drives of their own in memory, so nothing of the user's is touched.
#[derive(Clone)]
pub struct Player {
    demo: Demo,
    language: String,
    font: Arc<Font>,
    /// The machines, of which there is at least one. The first keeps the time and gives the sound.
    stages: Vec<Stage>,
    scene: usize,
    scene_seconds: f64,
    paused_seconds: f64,
    is_finished: bool,
    last_picture: RefCell<LastPicture>,
}

/// The last picture, kept so that only the machines that have changed are laid out again.
#[derive(Clone, Default)]
struct LastPicture {
    picture: Picture,
    revisions: Vec<Revision>,
}

impl Player {
    pub fn new(demo: &Demo, built_in: Arc<BuiltIn>, language: &str) -> Result<Self, DemoError> {
        Self::with_options(demo, built_in, language, &PlayerOptions::default())
    }

    /// Switches the demo's machines on, and begins its first scene.
    pub fn with_options(
        demo: &Demo,
        built_in: Arc<BuiltIn>,
        language: &str,
        options: &PlayerOptions,
    ) -> Result<Self, DemoError> {
        let font = built_in
            .rom(FONT)
            .ok_or(DemoError::MissingFont { file: FONT })?;
        let stages = demo
            .systems
            .iter()
            .map(|system| Stage::new(system, &built_in, options.speed, options.memory));
        let mut player = Self {
            demo: demo.clone(),
            language: language.to_owned(),
            font: Arc::new(Font::parse(&String::from_utf8_lossy(font))?),
            stages: stages.collect::<Result<_, _>>()?,
            scene: 0,
            scene_seconds: 0.0,
            paused_seconds: 0.0,
            is_finished: false,
            last_picture: RefCell::default(),
        };
        player.session_mut().set_sound(true);
        for Workspace { name, bytes } in &options.workspaces {
            if let Err(cause) = player.session_mut().load(name, bytes) {
                return Err(DemoError::Workspace {
                    name: name.clone(),
                    cause,
                });
            }
        }
        player.begin_scene(0);
        Ok(player)
    }

    /// Returns how many times a second [`Player::run_frame`] is to be called.
    pub fn frame_rate(&self) -> f64 {
        self.session().frame_rate()
    }

    /// Lets a frame pass. The machines go on running after the demo has finished.
    pub fn run_frame(&mut self) {
        let frame_rate = self.frame_rate();
        for stage in &mut self.stages {
            stage.run_for_frame_at(frame_rate);
        }
        let scene = &self.demo.scenes[self.scene];
        self.scene_seconds += 1.0 / frame_rate;
        if self.paused_seconds > 0.0 || self.stages.iter().all(Stage::is_done) {
            self.paused_seconds += 1.0 / frame_rate;
        }
        let reading_seconds = scene.caption.longest_length() as f64 / CAPTION_CHARACTERS_PER_SECOND;
        if self.paused_seconds > scene.pause_seconds && self.scene_seconds > reading_seconds {
            self.begin_scene(self.scene + 1);
        }
    }

    fn begin_scene(&mut self, index: usize) {
        let Some(scene) = self.demo.scenes.get(index) else {
            self.is_finished = true;
            return;
        };
        self.scene = index;
        self.scene_seconds = 0.0;
        self.paused_seconds = 0.0;
        for (stage_index, stage) in self.stages.iter_mut().enumerate() {
            stage.begin(scene, stage_index);
        }
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    pub fn caption(&self) -> &str {
        self.demo.scenes[self.scene]
            .caption
            .in_language(&self.language)
    }

    /// Draws the machine's screen, or all the machines' side by side.
    pub fn render(&self, picture: &mut Picture) {
        let mut last_picture = self.last_picture.borrow_mut();
        let revisions: Vec<Revision> = self.stages.iter().map(Stage::revision).collect();
        for (index, revision) in revisions.iter().enumerate() {
            if last_picture.revisions.get(index) != Some(revision) {
                self.render_stage(index, &mut last_picture.picture);
            }
        }
        last_picture.revisions = revisions;
        picture.clone_from(&last_picture.picture);
    }

    fn render_stage(&self, index: usize, picture: &mut Picture) {
        let stage = &self.stages[index];
        let session = &stage.session;
        if self.stages.len() > 1 {
            let mut tile = Picture::default();
            stage.render(&self.font, &mut tile);
            Montage::for_tiles(picture, &self.font, self.stages.len()).draw_tile(
                index,
                &tile,
                session.title(),
            );
        } else if self.demo.shows_peripherals {
            Montage::attach_beside(
                picture,
                &self.font,
                &screen(session),
                session.side_picture().as_ref(),
            );
        } else {
            stage.render(&self.font, picture);
        }
    }

    pub fn samples(&self) -> &[i16] {
        self.session().samples()
    }

    /// Returns the first machine.
    pub fn session(&self) -> &Session {
        &self.stages[0].session
    }

    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.stages[0].session
    }

    /// Returns what the machines have printed since the last call.
    pub fn take_output(&mut self) -> String {
        self.stages
            .iter_mut()
            .map(|stage| stage.session.take_output())
            .collect()
    }

    /// Counts the errors that the machines have reported, and the demo's steps that they have refused.
    pub fn errors(&self) -> u64 {
        self.stages.iter().map(Stage::errors).sum()
    }

    /// Gives the first machine to a person, as it stands and with its controllers let go.
    pub fn hand_over(mut self) -> (Session, MemoryDrives) {
        self.stages.swap_remove(0).hand_over()
    }
}
