//! Switching machines on and off.

use std::path::PathBuf;

use anyhow::Result;
use retrologo_session::LoadEffect;
use retrologo_storage::Recovery;

use super::{Request, Ui};
use crate::export::Recorder;
use crate::launch::{Computer, Launch, is_mountable};
use crate::storage::storage_in;
use crate::window::action::Page;
use crate::window::active_machine::ActiveMachine;
use crate::window::watch::FileWatch;

impl Ui {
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
        let mut launch = Launch {
            files,
            ..self.launch.for_system(system)
        };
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
        let can_reload = computer.session.load_effect() == LoadEffect::RunsAfresh;
        let mut sources = launch.options.loads.iter().chain(&launch.files).rev();
        let program =
            sources.find(|path| can_reload && is_mountable(path).is_ok_and(|is_disk| !is_disk));
        let active = self.attach(computer)?;
        (active.outputs, active.watch) = (Some(outputs), program.map(|path| FileWatch::new(path)));
        if let Some(file) = launch.files.first() {
            self.introduce(file);
        }
        self.offer_work(launch.options.recover);
        Ok(())
    }

    fn switch_on(&self, launch: &Launch) -> Result<Computer> {
        let mut computer = launch.switch_on()?;
        computer.session.set_speed(self.speed);
        computer.session.record_strokes();
        Ok(computer)
    }

    pub(super) fn attach(&mut self, mut computer: Computer) -> Result<&mut ActiveMachine> {
        self.detach();
        if self.launch.kiosk {
            let folder = self.visitors_folder.insert(tempfile::tempdir()?);
            computer.storage = storage_in(folder.path());
        }
        let folder = self
            .user_paths
            .recovery_folder
            .clone()
            .filter(|_| !self.launch.kiosk);
        self.errors_seen = computer.session.errors();
        self.requests
            .push_back(Request::Title(computer.session.dialect().title.clone()));
        Ok(self.active.insert(ActiveMachine::new(computer, folder)))
    }

    /// Switches the machine off, keeping its work for recovery, and gives what is left of it.
    pub(super) fn detach(&mut self) -> Option<ActiveMachine> {
        (self.demo_view, self.help, self.suggestion, self.offer) = (None, None, None, None);
        self.pages.clear();
        let mut active = self.active.take()?;
        self.show_failure(active.switch_off());
        for notice in active.computer.storage.take_notices() {
            self.notices.add(&self.texts.of_notice(&notice));
        }
        Some(active)
    }

    pub(super) fn detach_and_open_picker(&mut self) {
        self.detach();
        self.open(Page::Picker);
    }

    /// The disks stay in their drives, and a whole program is drawn again.
    pub(super) fn reset(&mut self) -> Result<()> {
        let Some(system) = self
            .active
            .as_ref()
            .map(|active| active.dialect().name.clone())
        else {
            return Ok(());
        };
        let mut computer = self.switch_on(&self.launch.for_system(&system))?;
        let Some(old) = self.detach() else {
            return Ok(());
        };
        computer.storage = old.computer.storage;
        let active = self.attach(computer)?;
        if let Some(watch) = old.watch {
            return active.load(watch.path());
        }
        self.offer = active.recovery.as_ref().and_then(Recovery::offer);
        if self.offer.is_some() {
            self.notices.answer(&self.texts.get("recovery.kept"));
        }
        Ok(())
    }
}
