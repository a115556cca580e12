//! Playing demos, one by one or in a kiosk's endless round.

use anyhow::{Context, Result};
use retrologo_classroom::demo::Demo;

use super::{Request, Ui};
use crate::window::action::Page;
use crate::window::demo_view::DemoView;

impl Ui {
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
        let demo_view =
            self.demo_view
                .insert(DemoView::new(&self.launch, demo, self.texts.language())?);
        self.requests
            .push_back(Request::Title(demo_view.title.clone()));
        self.pages.clear();
        self.is_scene_stale = true;
        Ok(())
    }

    /// Forgets the kiosk's visitor and plays its next demo: of the system that it was started
    /// with, if there are any.
    pub(super) fn play_next(&mut self) {
        let last = self.demo_view.take().map(|demo_view| demo_view.name);
        self.detach();
        (self.visitors_folder, self.seconds_untouched) = (None, 0.0);
        self.restore_settings();
        let outcome = self
            .read_demos()
            .and_then(|()| self.play(&self.demo_after(last.as_deref())?));
        self.show_failure(outcome);
        if self.demo_view.is_none() {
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

    pub(super) fn end_demo(&mut self) {
        self.demo_view = None;
        match &self.active {
            Some(active) => self
                .requests
                .push_back(Request::Title(active.dialect().title.clone())),
            None => self.open(Page::Picker),
        }
    }

    /// Gives the demo's machine to the user, as it stands.
    pub(super) fn take_over(&mut self) -> Result<()> {
        let Some(demo_view) = self.demo_view.take() else {
            return Ok(());
        };
        if self.launch.kiosk && !demo_view.player.session().has_prompt() {
            // Nothing can be typed at such a machine, so the visitor chooses another.
            self.open(Page::Picker);
            return Ok(());
        }
        let (session, _) = demo_view.player.hand_over();
        let mut computer = self
            .launch
            .for_system(&session.dialect().name)
            .switch_on()?;
        computer.session = session;
        self.attach(computer)?;
        self.notices.answer(&self.texts.get("demo.yours"));
        Ok(())
    }
}
