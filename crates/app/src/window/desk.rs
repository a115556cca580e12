//! All that the user sits at: the machine or a demo, and the frame around it.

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

use super::action::Page;
use super::area::{Size, Spot};
use super::controls::Controls;
use super::gallery::Gallery;
use super::jobs::Jobs;
use super::notices::Notices;
use super::scene::Scene;
use super::seat::Seat;
use super::settings::Settings;
use super::sheet::{Cursor, Sheet};
use super::show::Show;
use super::texts::Texts;
use crate::launch::Launch;
use crate::recovery::Offer;
use crate::report::notice;

/// The pace of the frame itself, while no machine sets one.
const OWN_FRAME_RATE: f64 = 60.0;
/// A kiosk that nobody has touched for so long goes back to its demos.
const KIOSK_PATIENCE_SECONDS: f64 = 90.0;

/// What the desk takes from the user's account.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// Without it, nothing is remembered.
    pub settings_file: Option<PathBuf>,
    /// Without it, no work is kept for recovery.
    pub recovery_folder: Option<PathBuf>,
    /// The user's locales, the preferred one first.
    pub locales: Vec<String>,
}

impl Surroundings {
    pub fn of_user() -> Self {
        Self {
            settings_file: Settings::usual_file(),
            recovery_folder: crate::recovery::usual_folder(),
            locales: sys_locale::get_locales().collect(),
        }
    }
}

/// What the desk needs the window to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Title(String),
    FullScreen(bool),
    /// Asks for so many times the width, to make room for a panel beside the screen.
    Widen(f64),
    Copy(String),
    /// To be answered with the clipboard's text.
    Paste,
    Quit,
}

struct OpenPage {
    page: Page,
    sheet: Sheet,
    cursor: Cursor,
}

pub struct Desk {
    launch: Launch,
    surroundings: Surroundings,
    settings: Settings,
    /// The command line's, or else the one that is remembered.
    speed: Speed,
    texts: Texts,
    seat: Option<Seat>,
    /// While it plays, the seat waits.
    show: Option<Show>,
    /// The last one is in front.
    pages: Vec<OpenPage>,
    controls: Controls,
    notices: Notices,
    /// A misspelt word and the one that was meant, until the next line is entered.
    suggestion: Option<(String, String)>,
    errors_seen: u64,
    offer: Option<Offer>,
    jobs: Jobs,
    gallery: Gallery,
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
}

impl Desk {
    /// Switches on what the command line names, or opens the picker.
    pub fn new(launch: Launch, surroundings: Surroundings) -> Result<Self> {
        let mut settings = surroundings
            .settings_file
            .as_deref()
            .map(Settings::read)
            .unwrap_or_default();
        settings.full_screen |= launch.kiosk;
        let folder = settings.folder.clone().filter(|folder| folder.is_dir());
        let mut desk = Self {
            speed: launch.options.speed.unwrap_or(settings.speed()),
            texts: Texts::new(&launch.built_in),
            gallery: Gallery::new(&launch),
            folder: folder
                .or_else(|| std::env::current_dir().ok())
                .unwrap_or_default(),
            requests: settings
                .full_screen
                .then_some(Request::FullScreen(true))
                .into_iter()
                .collect(),
            launch,
            surroundings,
            settings,
            seat: None,
            show: None,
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
        };
        desk.choose_language();
        desk.begin()?;
        Ok(desk)
    }

    fn choose_language(&mut self) {
        let locales = self
            .settings
            .language
            .iter()
            .chain(&self.surroundings.locales);
        self.texts.choose(locales.map(String::as_str));
    }

    /// The machine in view.
    pub fn session(&self) -> Option<&Session> {
        self.show
            .as_ref()
            .map(|show| show.player.session())
            .or(self.seat.as_ref().map(Seat::session))
    }

    pub fn frame_rate(&self) -> f64 {
        let seated = self
            .seat
            .as_ref()
            .map(|seat| seat.dialect().machine.frame_rate);
        self.show
            .as_ref()
            .map(|show| show.player.frame_rate())
            .or(seated)
            .unwrap_or(OWN_FRAME_RATE)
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
    pub fn tell(&mut self, text: &str) {
        self.notices.add(text);
    }

    pub fn lose_sound(&mut self) {
        notice("there is no sound device, so the machine runs silently");
        self.tell(&self.texts.get("notices.no-sound"));
    }

    /// Shows why something that the user asked for has failed.
    fn report(&mut self, outcome: Result<()>) {
        if let Err(failure) = outcome {
            self.notices.answer(&format!("{failure:#}"));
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
                self.is_scene_stale |= self.gallery.draw_next(&self.launch)
            }
            _ if !self.is_live() => {}
            _ if self.show.is_some() => self.run_show(),
            _ => self.run_seat(),
        }
        self.controls.end_frame();
        self.is_scene_stale |= self.notices.end_frame() | self.jobs.busy_frames().is_some();
        for outcome in self.jobs.end_frame() {
            self.notices
                .answer(&outcome.unwrap_or_else(|failure| format!("{failure:#}")));
        }
        self.seconds_untouched += self.frame_rate().recip();
        let is_visited = self.show.is_none() || !self.pages.is_empty();
        if self.launch.kiosk && is_visited && self.seconds_untouched > KIOSK_PATIENCE_SECONDS {
            self.play_next();
        }
    }

    /// Whether no page makes the machine stand still.
    fn is_live(&self) -> bool {
        self.pages.iter().all(|open| open.sheet.gives_way)
    }

    fn run_show(&mut self) {
        let Some(show) = self.show.as_mut().filter(|show| !show.is_paused) else {
            return;
        };
        self.is_scene_stale |= show.run_frame();
        self.samples.extend(show.player.samples());
        if show.player.is_finished() && self.launch.kiosk {
            self.play_next();
        }
    }

    fn run_seat(&mut self) {
        let Some(seat) = &mut self.seat else { return };
        let before = (seat.rewinding(), seat.session().changes());
        if self.controls.is_rewinding() {
            seat.rewind();
            (self.suggestion, self.errors_seen) = (None, seat.session().errors());
        } else {
            self.controls.apply(seat.session_mut());
            seat.run_frame()
                .iter()
                .for_each(|text| self.notices.add(text));
            self.samples.extend(seat.session().samples());
            seat.session_mut().take_output();
            seat.remember();
            let errors = seat.session().errors();
            if std::mem::replace(&mut self.errors_seen, errors) < errors {
                (self.suggestion, self.is_scene_stale) = (seat.session().suggestion(), true);
            }
        }
        let has_stepped = seat.is_stepping && seat.session().changes() != before.1;
        self.is_scene_stale |=
            seat.has_new_picture() || seat.rewinding() != before.0 || has_stepped;
        if seat.session().has_ended() {
            self.leave_for_picker();
        }
    }

    /// At full speed, computes a little more. Tells whether still more could be done.
    pub fn run_more(&mut self) -> bool {
        let is_live = self.is_live() && self.show.is_none();
        let seat = self
            .seat
            .as_mut()
            .filter(|seat| is_live && seat.rewinding().is_none());
        seat.is_some_and(|seat| seat.computer.session.run_more(&mut seat.computer.storage))
    }

    pub fn keep_work(&mut self) {
        self.seat.iter_mut().for_each(Seat::keep_work);
    }

    /// Keeps the work for the next start, and finishes every file.
    pub fn close(mut self) -> Result<()> {
        let switched_off = self.seat.as_mut().map_or(Ok(()), Seat::switch_off);
        self.seat
            .iter_mut()
            .flat_map(|seat| seat.computer.storage.take_notices())
            .for_each(notice);
        self.jobs
            .wait()
            .into_iter()
            .try_for_each(|outcome| outcome.map(drop))
            .and(switched_off)
    }
}
