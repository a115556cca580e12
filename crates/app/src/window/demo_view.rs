//! A demo that is playing.

use std::rc::Rc;

use anyhow::Result;
use retrologo_classroom::demo::{Demo, Player};
use retrologo_hardware::Picture;

use crate::launch::Launch;

/// A picture of several machines, or with a program beside it, is large, and is made only this often.
const FRAMES_PER_COMPOSED_PICTURE: u64 = 4;

pub struct DemoView {
    pub player: Player,
    pub name: String,
    pub title: String,
    pub is_paused: bool,
    is_composed: bool,
}

impl DemoView {
    pub fn new(launch: &Launch, demo: &Demo, language: &str) -> Result<Self> {
        let player = Player::new(demo, launch.built_in.clone(), language)?;
        let (name, title) = (demo.name().to_owned(), demo.title(language).to_owned());
        let is_composed = demo.systems().len() > 1 || player.session().draft().is_some();
        Ok(Self {
            player,
            name,
            title,
            is_composed,
            is_paused: false,
        })
    }

    /// Lets a frame pass, and returns whether there is anything new to see.
    pub fn run_frame(&mut self) -> bool {
        let seen = |player: &Player| {
            let session = player.session();
            let revision = if self.is_composed {
                session.frames() / FRAMES_PER_COMPOSED_PICTURE
            } else {
                session.revision()
            };
            (revision, player.caption().to_owned())
        };
        let before = seen(&self.player);
        self.player.run_frame();
        self.player.take_output();
        seen(&self.player) != before
    }

    pub fn picture(&self) -> Rc<Picture> {
        let mut picture = Picture::default();
        self.player.render(&mut picture);
        Rc::new(picture)
    }
}
