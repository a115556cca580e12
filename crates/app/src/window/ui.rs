//! The whole user interface: the machine or a demo, and the bar, panels and pages around it.

mod actions;
mod browsing;
mod demos;
mod files;
mod inputs;
mod key_map;
mod layout;
mod machines;
mod offers;
mod pages;

use std::collections::VecDeque;
use std::path::PathBuf;

use anyhow::Result;
use retrologo_classroom::demo::Demo;
use retrologo_classroom::help::Help;
use retrologo_session::{Session, Speed};
use retrologo_storage::{Offer, Settings};

use super::action::Page;
use super::active_machine::ActiveMachine;
use super::area::{Size, Spot};
use super::controls::Controls;
use super::demo_view::DemoView;
use super::jobs::Jobs;
use super::notices::{Notices, failure_notice};
use super::page_content::{Cursor, PageContent};
use super::picker_cards::PickerCards;
use super::scene::Scene;
use super::settings::{load_settings, usual_settings_folder};
use super::texts::Texts;
use crate::launch::Launch;
use crate::report::notice;

/// The frame rate while no machine sets one.
const IDLE_FRAME_RATE: f64 = 60.0;
/// A kiosk that nobody has touched for this time goes back to its demos.
const KIOSK_PATIENCE_SECONDS: f64 = 90.0;

/// The files and locales that the UI takes from the user's account.
#[derive(Clone, Debug, Default)]
pub struct UserPaths {
    /// The folder of the settings file. Without it, nothing is remembered.
    pub settings_folder: Option<PathBuf>,
    /// The folder of recovery files. Without it, no work is kept for recovery.
    pub recovery_folder: Option<PathBuf>,
    /// The user's locales, the preferred one first.
    pub locales: Vec<String>,
}

impl UserPaths {
    pub fn of_user() -> Self {
        Self {
            settings_folder: usual_settings_folder(),
            recovery_folder: crate::recovery::usual_folder(),
            locales: sys_locale::get_locales().collect(),
        }
    }
}

/// What the UI needs the window to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Title(String),
    FullScreen(bool),
    /// Holds the screen saver off, or lets it come again.
    KeepAwake(bool),
    /// Multiplies the width by a factor, to make room for a panel beside the screen.
    Widen(f64),
    Copy(String),
    /// The window answers with the clipboard's text.
    Paste,
    Quit,
}

struct OpenPage {
    page: Page,
    content: PageContent,
    cursor: Cursor,
}

pub struct Ui {
    launch: Launch,
    user_paths: UserPaths,
    settings: Settings,
    /// The command line's speed, or else the one that is remembered.
    speed: Speed,
    texts: Texts,
    active: Option<ActiveMachine>,
    /// The demo being played. The user's machine is paused meanwhile.
    demo_view: Option<DemoView>,
    /// The open pages, of which the last is in front.
    pages: Vec<OpenPage>,
    controls: Controls,
    notices: Notices,
    /// A misspelt word and the one that was meant, until the next line is entered.
    suggestion: Option<(String, String)>,
    errors_seen: u64,
    offer: Option<Offer>,
    jobs: Jobs,
    picker_cards: PickerCards,
    demos: Vec<Demo>,
    help: Option<Help>,
    /// The file chooser's folder.
    folder: PathBuf,
    /// The only drive of a kiosk's visitor, which goes when they do.
    visitors_folder: Option<tempfile::TempDir>,
    requests: VecDeque<Request>,
    samples: Vec<i16>,
    size: Size,
    pointer: Option<Spot>,
    seconds_untouched: f64,
    scene: Scene,
    is_scene_stale: bool,
    has_widened: bool,
    keeps_awake: bool,
}

impl Ui {
    /// Switches on what the command line names, or opens the picker.
    pub fn new(launch: Launch, user_paths: UserPaths) -> Result<Self> {
        let mut settings = load_settings(user_paths.settings_folder.as_deref());
        settings.full_screen |= launch.kiosk;
        let last_folder = settings.folder.as_ref().map(PathBuf::from);
        let folder = last_folder.filter(|folder| folder.is_dir());
        let mut ui = Self {
            speed: launch.options.speed.unwrap_or(settings.speed()),
            texts: Texts::new(&launch.built_in),
            picker_cards: PickerCards::new(&launch),
            folder: folder
                .or_else(|| std::env::current_dir().ok())
                .unwrap_or_default(),
            requests: settings
                .full_screen
                .then_some(Request::FullScreen(true))
                .into_iter()
                .collect(),
            launch,
            user_paths,
            settings,
            active: None,
            demo_view: None,
            pages: Vec::new(),
            controls: Controls::default(),
            notices: Notices::default(),
            suggestion: None,
            errors_seen: 0,
            offer: None,
            jobs: Jobs::default(),
            demos: Vec::new(),
            help: None,
            visitors_folder: None,
            samples: Vec::new(),
            size: (0, 0),
            pointer: None,
            seconds_untouched: 0.0,
            scene: Scene::default(),
            is_scene_stale: true,
            has_widened: false,
            keeps_awake: false,
        };
        ui.choose_language();
        ui.begin()?;
        Ok(ui)
    }

    fn choose_language(&mut self) {
        let locales = self
            .settings
            .language
            .iter()
            .chain(&self.user_paths.locales);
        self.texts.choose(locales.map(String::as_str));
    }

    /// The machine in view.
    pub fn session(&self) -> Option<&Session> {
        self.demo_view
            .as_ref()
            .map(|demo_view| demo_view.player.session())
            .or(self.active.as_ref().map(ActiveMachine::session))
    }

    pub fn frame_rate(&self) -> f64 {
        let machine_rate = self
            .active
            .as_ref()
            .map(|active| active.dialect().machine.frame_rate);
        self.demo_view
            .as_ref()
            .map(|demo_view| demo_view.player.frame_rate())
            .or(machine_rate)
            .unwrap_or(IDLE_FRAME_RATE)
    }

    /// The sound of the last frame. There is none while the machine stands still.
    pub fn samples(&self) -> &[i16] {
        &self.samples
    }

    pub fn volume(&self) -> u8 {
        self.settings.volume
    }

    pub fn take_request(&mut self) -> Option<Request> {
        self.requests.pop_front()
    }

    /// Shows a notice under the screen.
    pub fn show_notice(&mut self, text: &str) {
        self.notices.add(text);
    }

    pub fn report_lost_sound(&mut self) {
        notice("there is no sound device, so the machine runs silently");
        self.show_notice(&self.texts.get("notices.no-sound"));
    }

    /// Shows why something that the user asked for has failed.
    fn show_failure(&mut self, outcome: Result<()>) {
        if let Err(failure) = outcome {
            let text = self.texts.of_notice(&failure_notice(&failure));
            self.notices.answer(&text);
        }
    }

    pub fn run_frame(&mut self) {
        self.samples.clear();
        if self
            .launch
            .options
            .frames
            .zip(self.session())
            .is_some_and(|(last, session)| session.frames() >= last)
        {
            return self.requests.push_back(Request::Quit);
        }
        match self.pages.last() {
            Some(open) if open.page == Page::Picker => {
                self.is_scene_stale |= self.picker_cards.draw_next(&self.launch)
            }
            _ if !self.is_live() => {}
            _ if self.demo_view.is_some() => self.run_demo(),
            _ => self.run_machine(),
        }
        self.controls.end_frame();
        self.keep_awake_if_watched();
        self.is_scene_stale |= self.notices.end_frame() | self.jobs.busy_frames().is_some();
        for outcome in self.jobs.end_frame() {
            match outcome {
                Ok(text) => self.notices.answer(&text),
                Err(failure) => self.show_failure(Err(failure)),
            }
        }
        self.seconds_untouched += self.frame_rate().recip();
        let is_visited = self.demo_view.is_none() || !self.pages.is_empty();
        if self.launch.kiosk && is_visited && self.seconds_untouched > KIOSK_PATIENCE_SECONDS {
            self.play_next();
        }
    }

    /// People watch a demo, a kiosk or the full screen without touching the keyboard or the mouse.
    fn keep_awake_if_watched(&mut self) {
        let is_watched = self.launch.kiosk || self.demo_view.is_some() || self.settings.full_screen;
        if is_watched != self.keeps_awake {
            self.keeps_awake = is_watched;
            self.requests.push_back(Request::KeepAwake(is_watched));
        }
    }

    /// Whether no page makes the machine stand still.
    fn is_live(&self) -> bool {
        self.pages.iter().all(|open| open.content.is_unasked)
    }

    fn run_demo(&mut self) {
        let Some(demo_view) = self
            .demo_view
            .as_mut()
            .filter(|demo_view| !demo_view.is_paused)
        else {
            return;
        };
        self.is_scene_stale |= demo_view.run_frame();
        self.samples.extend(demo_view.player.samples());
        if demo_view.player.is_finished() && self.launch.kiosk {
            self.play_next();
        }
    }

    fn run_machine(&mut self) {
        let Some(active) = &mut self.active else {
            return;
        };
        let before = (active.rewinding(), active.session().changes());
        if self.controls.is_rewinding() {
            active.rewind();
            (self.suggestion, self.errors_seen) = (None, active.session().errors());
        } else {
            self.controls.apply(active.session_mut());
            for notice in active.run_frame() {
                self.notices.add(&self.texts.of_notice(&notice));
            }
            self.samples.extend(active.session().samples());
            active.session_mut().take_output();
            active.add_to_history();
            let errors = active.session().errors();
            if std::mem::replace(&mut self.errors_seen, errors) < errors {
                (self.suggestion, self.is_scene_stale) = (active.session().suggestion(), true);
            }
        }
        let has_stepped = active.is_stepping && active.session().changes() != before.1;
        self.is_scene_stale |=
            active.has_new_picture() || active.rewinding() != before.0 || has_stepped;
        if active.session().has_ended() {
            self.detach_and_open_picker();
        }
    }

    /// At full speed, computes a little more. Returns whether still more could be done.
    pub fn run_more(&mut self) -> bool {
        let is_live = self.is_live() && self.demo_view.is_none();
        let active = self
            .active
            .as_mut()
            .filter(|active| is_live && active.rewinding().is_none());
        active.is_some_and(|active| {
            active
                .computer
                .session
                .run_more(&mut active.computer.storage)
        })
    }

    pub fn save_work(&mut self) {
        self.active.iter_mut().for_each(ActiveMachine::save_work);
    }

    /// Keeps the work for the next start, and finishes every file.
    pub fn close(mut self) -> Result<()> {
        let switched_off = self
            .active
            .as_mut()
            .map_or(Ok(()), ActiveMachine::switch_off);
        self.active
            .iter_mut()
            .flat_map(|active| active.computer.storage.take_notices())
            .for_each(notice);
        self.jobs
            .wait()
            .into_iter()
            .try_for_each(|outcome| outcome.map(drop))
            .and(switched_off)
    }
}
