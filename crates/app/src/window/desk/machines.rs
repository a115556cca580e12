//! Switching machines on and off, and playing demos.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{Desk, Request};
use crate::demo::Demo;
use crate::export::Recorder;
use crate::launch::{Computer, Launch, is_mountable};
use crate::recovery::Recovery;
use crate::storage::Storage;
use crate::window::action::{Action, Page};
use crate::window::seat::Seat;
use crate::window::sheet::{Row, Sheet};
use crate::window::show::Show;
use crate::window::watch::Watch;

/// So many lines of the work that is on offer are shown.
const GLIMPSE_LINES: usize = 8;

impl Desk {
    pub(super) fn begin(&mut self) -> Result<()> {
        let launch = self.launch.clone();
        match (&launch.demo, &launch.system, launch.files.first()) {
            (Some(name), ..) => self.play(name)?,
            _ if launch.kiosk => self.play_next(),
            (_, Some(_), _) => self.start(launch)?,
            (_, None, first) => {
                self.open(Page::Picker);
                first.map_or(Ok(()), |_| self.ask_for_system(&launch.files))?;
            }
        }
        Ok(())
    }

    /// The command line's own disks and outputs go to the first machine that is chosen.
    pub(super) fn launch_of(&self, system: &str, files: Vec<PathBuf>) -> Launch {
        let mut launch = Launch { files, ..self.launch.for_system(system) };
        if self.launch.system.is_none() && !self.launch.kiosk {
            launch.options = self.launch.options.clone();
        }
        launch
    }

    /// Switches a machine on. The one before it stays if that fails.
    pub(super) fn start(&mut self, launch: Launch) -> Result<()> {
        let mut computer = self.switch_on(&launch)?;
        let outputs = Recorder::start(&launch.options.outputs, &mut computer.session)?;
        if self.launch.system.is_none() && !self.launch.kiosk {
            self.launch.system.clone_from(&launch.system);
        }
        let takes_programs = computer.session.takes_whole_programs();
        let mut sources = launch.options.loads.iter().chain(&launch.files).rev();
        let program = sources.find(|path| takes_programs && is_mountable(path).is_ok_and(|is_disk| !is_disk));
        let seat = self.sit_at(computer)?;
        (seat.outputs, seat.watch) = (Some(outputs), program.map(|path| Watch::new(path)));
        if let Some(file) = launch.files.first() {
            self.introduce(file);
        }
        self.offer_work(launch.options.recover);
        Ok(())
    }

    fn switch_on(&self, launch: &Launch) -> Result<Computer> {
        let mut computer = launch.switch_on()?;
        computer.session.set_speed(self.speed);
        computer.session.machine_mut().record_strokes();
        Ok(computer)
    }

    fn sit_at(&mut self, mut computer: Computer) -> Result<&mut Seat> {
        self.leave();
        if self.launch.kiosk {
            let folder = self.visitors_folder.insert(tempfile::tempdir()?);
            computer.storage = Storage::new(folder.path().to_owned());
        }
        let folder = self.surroundings.recovery_folder.clone().filter(|_| !self.launch.kiosk);
        self.errors_seen = computer.session.errors();
        self.requests.push_back(Request::Title(computer.session.dialect().title.clone()));
        Ok(self.seat.insert(Seat::new(computer, folder)))
    }

    /// Switches the machine off, keeping its work for recovery, and gives what is left of it.
    fn leave(&mut self) -> Option<Seat> {
        (self.show, self.help, self.suggestion, self.offer) = (None, None, None, None);
        self.pages.clear();
        let mut seat = self.seat.take()?;
        self.report(seat.switch_off());
        seat.computer.storage.take_notices().iter().for_each(|text| self.notices.add(text));
        Some(seat)
    }

    pub(super) fn leave_for_picker(&mut self) {
        self.leave();
        self.open(Page::Picker);
    }

    /// The disks stay in their drives, and a whole program is drawn again.
    pub(super) fn reset(&mut self) -> Result<()> {
        let Some(system) = self.seat.as_ref().map(|seat| seat.dialect().name.clone()) else { return Ok(()) };
        let mut computer = self.switch_on(&self.launch.for_system(&system))?;
        let Some(old) = self.leave() else { return Ok(()) };
        computer.storage = old.computer.storage;
        let seat = self.sit_at(computer)?;
        if let Some(watch) = old.watch {
            return seat.load(watch.path());
        }
        self.offer = seat.recovery.as_ref().and_then(Recovery::offer);
        if self.offer.is_some() {
            self.notices.answer(&self.texts.get("recovery.kept"));
        }
        Ok(())
    }

    fn offer_work(&mut self, is_wanted: bool) {
        let find = if is_wanted { Recovery::offer_even_declined } else { Recovery::offer };
        self.offer = self.seat.as_ref().and_then(|seat| find(seat.recovery.as_ref()?));
        if is_wanted {
            self.recover(true);
        } else if let Some(question) = self.recovery_question() {
            self.open(question);
        }
    }

    pub(super) fn recovery_question(&self) -> Option<Page> {
        let work = self.offer.as_ref()?.work();
        let lines = work.editor.iter().chain([&work.workspace]).flat_map(|text| text.lines());
        let glimpse = lines.filter(|line| !line.trim().is_empty()).take(GLIMPSE_LINES).map(Row::plain);
        let answers = [
            ("restore", Action::Recover(true)),
            ("later", Action::Back),
            ("discard", Action::Recover(false)),
        ];
        let answers = answers.map(|(id, action)| Row::new(self.texts.get(&format!("recovery.{id}")), action));
        Some(Page::Fixed(Box::new(Sheet {
            title: self.texts.get("recovery.title"),
            text: self.texts.get("recovery.text"),
            gives_way: true,
            rows: answers.into_iter().chain([Row::default()]).chain(glimpse).collect(),
            ..Sheet::default()
        })))
    }

    pub(super) fn recover(&mut self, is_wanted: bool) {
        let Some(Seat { computer, recovery: Some(recovery), .. }) = &mut self.seat else { return };
        match self.offer.take() {
            Some(offer) if is_wanted => recovery.accept(offer, &mut computer.session),
            Some(offer) => recovery.decline(offer),
            None => {}
        }
    }

    /// The demos are read when they are first needed, which keeps the start quick.
    pub(super) fn read_demos(&mut self) -> Result<()> {
        if self.demos.is_empty() {
            self.demos = Demo::all(&self.launch.built_in)?;
        }
        Ok(())
    }

    pub(super) fn play(&mut self, name: &str) -> Result<()> {
        self.read_demos()?;
        let demo = self.demos.iter().find(|demo| demo.name() == name);
        let demo = demo.with_context(|| format!("no demo is called {name}"))?;
        let show = self.show.insert(Show::new(&self.launch, demo, self.texts.language())?);
        self.requests.push_back(Request::Title(show.title.clone()));
        self.pages.clear();
        self.is_scene_stale = true;
        Ok(())
    }

    /// Forgets the kiosk's visitor and plays its next demo: of the system that it was started
    /// with, if there are any.
    pub(super) fn play_next(&mut self) {
        let last = self.show.take().map(|show| show.name);
        self.leave();
        (self.visitors_folder, self.seconds_untouched) = (None, 0.0);
        self.restore_settings();
        let outcome = self.read_demos().and_then(|()| self.play(&self.demo_after(last.as_deref())?));
        self.report(outcome);
        if self.show.is_none() {
            self.open(Page::Picker);
        }
    }

    fn demo_after(&self, last: Option<&str>) -> Result<String> {
        let is_own = |demo: &&Demo| demo.systems().first() == self.launch.system.as_ref();
        let has_own = self.demos.iter().any(|demo| is_own(&demo));
        let names = self.demos.iter().filter(|demo| !has_own || is_own(demo)).map(Demo::name);
        let next = names.clone().skip_while(|&name| Some(name) != last).skip(1).chain(names).next();
        Ok(next.context("there are no demos")?.to_owned())
    }

    pub(super) fn end_show(&mut self) {
        self.show = None;
        match &self.seat {
            Some(seat) => self.requests.push_back(Request::Title(seat.dialect().title.clone())),
            None => self.open(Page::Picker),
        }
    }

    /// Gives the demo's machine to the user, as it stands.
    pub(super) fn take_over(&mut self) -> Result<()> {
        let Some(show) = self.show.take() else { return Ok(()) };
        if self.launch.kiosk && show.player.session().takes_whole_programs() {
            // Nothing can be typed at such a machine, so the visitor chooses another.
            self.open(Page::Picker);
            return Ok(());
        }
        let (session, _) = show.player.hand_over();
        let mut computer = self.launch.for_system(&session.dialect().name).switch_on()?;
        computer.session = session;
        self.sit_at(computer)?;
        self.notices.answer(&self.texts.get("demo.yours"));
        Ok(())
    }
}
