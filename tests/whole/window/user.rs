//! A person at the window's frame, without a display.

use std::path::{Path, PathBuf};

use retrologo_app::launch::{Launch, SessionOptions};
use retrologo_app::window::{
    Area, Content, Device, Input, Request, Scene, Switch, Ui, UserPaths, shortcut,
};
use retrologo_hardware::Key;
use retrologo_session::Session;
use tempfile::TempDir;

use crate::support::key_of;

const SIZE: (usize, usize) = (1024, 768);
const MOST_FRAMES: u32 = 200_000;

/// A user's account, with a folder of their own that is also in the first drive.
pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        std::fs::create_dir_all(home.folder()).unwrap();
        home
    }

    pub fn folder(&self) -> PathBuf {
        self.0.path().join("Élèves 4ème/Søren")
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder().join(name);
        std::fs::write(&path, text).unwrap();
        path
    }

    pub fn launch(&self, system: Option<&str>) -> Launch {
        let options = SessionOptions {
            disks: vec![self.folder().into_os_string().into()],
            ..SessionOptions::default()
        };
        Launch::new(retrologo::built_in(), system.map(str::to_owned), options)
    }

    pub fn open_window(&self, system: &str) -> User {
        let mut user = self.open(self.launch(Some(system)), "en");
        user.run_frames(2);
        user
    }

    pub fn open(&self, launch: Launch, locale: &str) -> User {
        let user_paths = UserPaths {
            settings_folder: Some(self.0.path().to_owned()),
            recovery_folder: Some(self.0.path().join("recovery")),
            locales: vec![locale.to_owned()],
        };
        let mut user = User {
            ui: Ui::new(launch, user_paths).unwrap(),
            scene: Scene::default(),
        };
        user.does(Input::Resized(SIZE));
        user
    }
}

pub struct User {
    pub ui: Ui,
    scene: Scene,
}

impl User {
    pub fn does(&mut self, input: Input) {
        self.ui.handle(input);
    }

    pub fn session(&self) -> &Session {
        self.ui.session().unwrap()
    }

    pub fn press(&mut self, key: Key) {
        self.scene();
        self.does(Input::Key(key));
    }

    pub fn alt(&mut self, letter: char) {
        self.does(Input::Shortcut(shortcut(letter).unwrap()));
    }

    pub fn hold(&mut self, device: Device, switch: Switch, is_down: bool) {
        self.scene();
        self.does(Input::Switch {
            device,
            switch,
            is_down,
        });
    }

    pub fn tap(&mut self, device: Device, switch: Switch) {
        self.hold(device, switch, true);
        self.hold(device, switch, false);
    }

    /// Types a text within one frame. A line end is the Return key.
    pub fn types(&mut self, text: &str) {
        for character in text.chars() {
            self.does(Input::Key(key_of(character)));
        }
    }

    /// Types lines, waiting for the machine after each.
    pub fn enters(&mut self, lines: &[&str]) {
        for line in lines {
            self.types(&format!("{line}\n"));
            self.settle();
        }
    }

    /// Returns the row that a line prints just above the prompt.
    pub fn answer_to(&mut self, line: &str) -> String {
        self.enters(&[line]);
        self.rows().into_iter().rev().nth(1).unwrap()
    }

    /// Returns the rows of the machine's screen that are not blank.
    pub fn rows(&self) -> Vec<String> {
        self.session()
            .screen_text()
            .iter()
            .map(|row| row.trim().to_owned())
            .filter(|row| !row.is_empty())
            .collect()
    }

    pub fn run_frames(&mut self, frames: u32) {
        for _ in 0..frames {
            self.ui.run_frame();
        }
    }

    pub fn waits_until(&mut self, mut is_so: impl FnMut(&mut Self) -> bool) {
        let has_come = (0..MOST_FRAMES).any(|_| {
            self.ui.run_frame();
            is_so(self)
        });
        assert!(has_come, "waited in vain, at {:?}", self.words());
    }

    pub fn settle(&mut self) {
        self.waits_until(|user| user.session().wants_input());
    }

    pub fn scene(&mut self) -> &Scene {
        if let Some(scene) = self.ui.new_scene() {
            self.scene = scene.clone();
        }
        &self.scene
    }

    fn labels(&mut self) -> impl DoubleEndedIterator<Item = (Area, &String)> {
        self.scene()
            .items
            .iter()
            .filter_map(|item| match &item.content {
                Content::Text { text, .. } if !text.is_empty() => Some((item.area, text)),
                _ => None,
            })
    }

    /// Returns every line of the UI's own text.
    pub fn words(&mut self) -> Vec<String> {
        self.labels().map(|(_, text)| text.clone()).collect()
    }

    pub fn sees(&mut self, part: &str) -> bool {
        self.words().join(" ").contains(part)
    }

    #[track_caller]
    pub fn should_see(&mut self, part: &str) {
        assert!(self.sees(part), "no {part:?} in {:?}", self.words());
    }

    #[track_caller]
    pub fn points_at(&mut self, start: &str) {
        let found = self
            .labels()
            .rev()
            .find(|(_, text)| text.starts_with(start))
            .map(|(area, _)| area);
        let Some(area) = found else {
            panic!("no {start:?} in {:?}", self.words())
        };
        self.does(Input::Pointer((area.left + 1, area.top + 1)));
    }

    /// Clicks on the texts that start with these words, one after another.
    #[track_caller]
    pub fn clicks(&mut self, starts: &[&str]) {
        for start in starts {
            self.points_at(start);
            self.tap(Device::Mouse, Switch::Fire);
        }
    }

    /// Goes through the menu to the file chooser, and types a path into it.
    pub fn picks(&mut self, rows: &[&str], path: &Path) {
        self.alt('M');
        self.clicks(rows);
        self.types(&format!("{}\n", path.display()));
    }

    pub fn requests(&mut self) -> Vec<Request> {
        std::iter::from_fn(|| self.ui.take_request()).collect()
    }
}
