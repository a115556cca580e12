//! The picker's machines, each with a picture that it has drawn itself.

use std::rc::Rc;

use retrologo_export::screen;
use retrologo_hardware::Picture;
use retrologo_media::MemoryDrives;
use retrologo_session::{Options, Session, Speed, Typing};
use serde::Deserialize;

use super::texts::Texts;
use crate::launch::{Launch, read_dialect};

const TABLE: &str = "interface/picker.toml";
const MOST_FRAMES: u32 = 2000;

#[derive(Debug, Default, Deserialize)]
struct Table {
    machines: Vec<Card>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Card {
    /// Its sentence is the text `machines.ID`.
    id: String,
    pub name: String,
    /// The systems that it runs, each with the code of its language.
    pub systems: Vec<(String, String)>,
    /// What the first of them is given to draw the picture.
    program: String,
    #[serde(skip)]
    pub portrait: Option<Portrait>,
}

#[derive(Debug)]
pub struct Portrait {
    pub year: u16,
    pub picture: Rc<Picture>,
}

#[derive(Debug)]
pub struct PickerCards {
    pub cards: Vec<Card>,
    drawn: usize,
}

impl PickerCards {
    pub fn new(launch: &Launch) -> Self {
        let table = launch
            .built_in
            .rom(TABLE)
            .and_then(|bytes| toml::from_slice::<Table>(bytes).ok());
        Self {
            cards: table.unwrap_or_default().machines,
            drawn: 0,
        }
    }

    /// Draws one more picture, so that the picker can open before it has any. Returns whether it did.
    pub fn draw_next(&mut self, launch: &Launch) -> bool {
        let Some(card) = self.cards.get_mut(self.drawn) else {
            return false;
        };
        card.portrait = card.draw(launch);
        self.drawn += 1;
        true
    }
}

impl Card {
    /// Which of its systems suits someone who reads a language.
    pub fn system_for(&self, language: &str) -> usize {
        let speaking = |wanted: &str| {
            self.systems
                .iter()
                .position(|(_, language)| language == wanted)
        };
        speaking(language).or_else(|| speaking("en")).unwrap_or(0)
    }

    pub fn sentence(&self, texts: &Texts) -> String {
        texts.get(&format!("machines.{}", self.id))
    }

    fn draw(&self, launch: &Launch) -> Option<Portrait> {
        let dialect = read_dialect(&launch.built_in, &self.systems.first()?.0).ok()?;
        let options = Options {
            speed: Speed::Max,
            ..Options::default()
        };
        let mut session = Session::new(dialect, launch.built_in.clone(), options).ok()?;
        session
            .submit(&self.id, self.program.as_bytes(), Typing::Keys)
            .ok()?;
        let mut drives = MemoryDrives::default();
        (0..MOST_FRAMES).find(|_| {
            session.run_frame(&mut drives);
            session.wants_input()
        });
        let portrait = Portrait {
            year: session.dialect().machine.year,
            picture: Rc::new(screen(&session)),
        };
        (session.errors() == 0).then_some(portrait)
    }
}
