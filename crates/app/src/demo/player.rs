//! Plays a demo a frame at a time, without a clock or a window.

use std::cell::RefCell;
use std::sync::Arc;

use anyhow::Context;
use retrologo_dialect::BuiltIn;
use retrologo_export::screen;
use retrologo_hardware::{Font, Picture};
use retrologo_media::MemoryDrives;
use retrologo_session::Session;

use super::sheet::Sheet;
use super::stage::{Revision, Stage};
use super::{Demo, Scene};
use crate::launch::SessionOptions;
use crate::storage::read_file;

const FONT: &str = "fonts/thin-9x14.txt";
const CAPTION_CHARACTERS_A_SECOND: f64 = 14.0;

/// A demo in progress. Its machines have drives of their own in memory, so nothing of the user's is touched.
#[derive(Clone)]
pub struct Player {
    demo: Demo,
    language: String,
    font: Arc<Font>,
    /// Never empty. The first keeps the time and gives the sound.
    stages: Vec<Stage>,
    scene: usize,
    scene_seconds: f64,
    paused_seconds: f64,
    is_finished: bool,
    shown: RefCell<Shown>,
}

/// The last picture, kept so that only the machines that have changed are laid out again.
#[derive(Clone, Default)]
struct Shown {
    picture: Picture,
    revisions: Vec<Revision>,
}

impl Player {
    pub fn new(demo: &Demo, built_in: Arc<BuiltIn>, language: &str) -> anyhow::Result<Self> {
        Self::with_options(demo, built_in, language, &SessionOptions::default())
    }

    /// A speed among the options overrules the demo's own. Workspaces go to the first machine.
    pub fn with_options(
        demo: &Demo,
        built_in: Arc<BuiltIn>,
        language: &str,
        options: &SessionOptions,
    ) -> anyhow::Result<Self> {
        let font = built_in
            .rom(FONT)
            .with_context(|| format!("roms/{FONT} is missing"))?;
        let stages = demo
            .systems
            .iter()
            .map(|system| Stage::new(system, &built_in, options));
        let mut player = Self {
            demo: demo.clone(),
            language: language.to_owned(),
            font: Arc::new(Font::parse(std::str::from_utf8(font)?)?),
            stages: stages.collect::<Result<_, _>>()?,
            scene: 0,
            scene_seconds: 0.0,
            paused_seconds: 0.0,
            is_finished: false,
            shown: RefCell::default(),
        };
        player.session_mut().set_sound(true);
        for path in &options.loads {
            let name = path.display().to_string();
            player
                .session_mut()
                .load(&name, &read_file(path)?)
                .context(name)?;
        }
        player.begin_scene(0);
        Ok(player)
    }

    /// How many times a second [`Player::run_frame`] is to be called.
    pub fn frame_rate(&self) -> f64 {
        self.session().dialect().machine.frame_rate
    }

    /// Lets a frame pass. The machines go on running after the demo has finished.
    pub fn run_frame(&mut self) {
        let frame_rate = self.frame_rate();
        self.stages
            .iter_mut()
            .for_each(|stage| stage.run_for_frame_at(frame_rate));
        let Scene {
            caption,
            pause_seconds,
            ..
        } = &self.demo.scenes[self.scene];
        self.scene_seconds += 1.0 / frame_rate;
        if self.paused_seconds > 0.0 || self.stages.iter().all(Stage::is_done) {
            self.paused_seconds += 1.0 / frame_rate;
        }
        let reading_seconds = caption.characters() as f64 / CAPTION_CHARACTERS_A_SECOND;
        if self.paused_seconds > *pause_seconds && self.scene_seconds > reading_seconds {
            self.begin_scene(self.scene + 1);
        }
    }

    fn begin_scene(&mut self, index: usize) {
        let Some(scene) = self.demo.scenes.get(index) else {
            self.is_finished = true;
            return;
        };
        (self.scene, self.scene_seconds, self.paused_seconds) = (index, 0.0, 0.0);
        self.stages
            .iter_mut()
            .enumerate()
            .for_each(|(place, stage)| stage.begin(scene, place));
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    pub fn caption(&self) -> &str {
        self.demo.scenes[self.scene]
            .caption
            .in_language(&self.language)
    }

    /// The machine's screen, or all the machines' side by side.
    pub fn render(&self, picture: &mut Picture) {
        let mut shown = self.shown.borrow_mut();
        let revisions: Vec<Revision> = self.stages.iter().map(Stage::revision).collect();
        for (place, revision) in revisions.iter().enumerate() {
            if shown.revisions.get(place) != Some(revision) {
                self.render_stage(place, &mut shown.picture);
            }
        }
        shown.revisions = revisions;
        picture.clone_from(&shown.picture);
    }

    fn render_stage(&self, place: usize, picture: &mut Picture) {
        let stage @ Stage { session, .. } = &self.stages[place];
        if self.stages.len() > 1 {
            let mut tile = Picture::default();
            stage.render(&self.font, &mut tile);
            Sheet::for_tiles(picture, &self.font, self.stages.len()).tile(
                place,
                &tile,
                &session.dialect().title,
            );
        } else if self.demo.shows_peripherals {
            Sheet::attach_beside(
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

    /// The first machine.
    pub fn session(&self) -> &Session {
        &self.stages[0].session
    }

    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.stages[0].session
    }

    /// What the machines have printed since the last call.
    pub fn take_output(&mut self) -> String {
        self.stages
            .iter_mut()
            .map(|stage| stage.session.take_output())
            .collect()
    }

    /// How many errors the machines have reported, and how many steps of the demo they have refused.
    pub fn errors(&self) -> u64 {
        self.stages.iter().map(Stage::errors).sum()
    }

    /// Gives the first machine to a person, as it stands and with its controllers let go.
    pub fn hand_over(mut self) -> (Session, MemoryDrives) {
        self.stages.swap_remove(0).hand_over()
    }
}
