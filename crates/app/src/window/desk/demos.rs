//! Playing demos, one by one or in a kiosk's endless round.

use anyhow::{Context, Result};
use retrologo_classroom::demo::Demo;

use super::{Desk, Request};
use crate::window::action::Page;
use crate::window::show::Show;

impl Desk {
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
        let show = self
            .show
            .insert(Show::new(&self.launch, demo, self.texts.language())?);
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
        let outcome = self
            .read_demos()
            .and_then(|()| self.play(&self.demo_after(last.as_deref())?));
        self.report(outcome);
        if self.show.is_none() {
            self.open(Page::Picker);
        }
    }

    fn demo_after(&self, last: Option<&str>) -> Result<String> {
        let is_own = |demo: &&Demo| demo.systems().first() == self.launch.system.as_ref();
        let has_own = self.demos.iter().any(|demo| is_own(&demo));
        let names = self
            .demos
            .iter()
            .filter(|demo| !has_own || is_own(demo))
            .map(Demo::name);
        let next = names
            .clone()
            .skip_while(|&name| Some(name) != last)
            .skip(1)
            .chain(names)
            .next();
        Ok(next.context("there are no demos")?.to_owned())
    }

    pub(super) fn end_show(&mut self) {
        self.show = None;
        match &self.seat {
            Some(seat) => self
                .requests
                .push_back(Request::Title(seat.dialect().title.clone())),
            None => self.open(Page::Picker),
        }
    }

    /// Gives the demo's machine to the user, as it stands.
    pub(super) fn take_over(&mut self) -> Result<()> {
        let Some(show) = self.show.take() else {
            return Ok(());
        };
        if self.launch.kiosk && show.player.session().takes_whole_programs() {
            // Nothing can be typed at such a machine, so the visitor chooses another.
            self.open(Page::Picker);
            return Ok(());
        }
        let (session, _) = show.player.hand_over();
        let mut computer = self
            .launch
            .for_system(&session.dialect().name)
            .switch_on()?;
        computer.session = session;
        self.sit_at(computer)?;
        self.notices.answer(&self.texts.get("demo.yours"));
        Ok(())
    }
}
