//! A demo that is playing.

use std::rc::Rc;

use anyhow::Result;
use retrologo_hardware::Picture;

use crate::demo::{Demo, Player};
use crate::launch::Launch;

pub struct Show {
    pub player: Player,
    pub name: String,
    pub title: String,
    pub is_paused: bool,
}

impl Show {
    pub fn new(launch: &Launch, demo: &Demo, language: &str) -> Result<Self> {
        let player = Player::new(demo, launch.built_in.clone(), language)?;
        let (name, title) = (demo.name().to_owned(), demo.title(language).to_owned());
        Ok(Self { player, name, title, is_paused: false })
    }

    /// Tells whether there is anything new to see.
    pub fn run_frame(&mut self) -> bool {
        let seen =
            |player: &Player| (player.session().frames(), player.caption().to_owned(), player.is_finished());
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
