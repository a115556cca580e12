//! Carries out what the UI is asked to do.

use anyhow::Result;
use retrologo_export::screen_text;
use retrologo_session::{Speed, Stride};
use retrologo_storage::FULL_VOLUME;

use super::{Request, Ui};
use crate::window::action::{Action, Page, Setting};
use crate::window::settings::{load_settings, save_settings};

impl Ui {
    pub(super) fn perform(&mut self, action: Action) {
        self.is_scene_stale = true;
        let outcome = self.try_perform(action);
        self.show_failure(outcome);
    }

    fn try_perform(&mut self, action: Action) -> Result<()> {
        match action {
            Action::Press(key) => self.press(key, false),
            Action::Type(text) => {
                self.close_pages();
                self.paste(&text);
            }
            Action::Menu => self.toggle_menu(),
            Action::Open(page) => self.open(page),
            Action::Choose(row) => return self.choose(row),
            Action::Change(setting) => self.change(setting, None),
            Action::CopyScreen => self.copy(self.session().map(screen_text)),
            Action::CopyWorkspace => {
                self.copy(self.session().map(|session| session.work().workspace))
            }
            Action::Paste if self.launch.kiosk => {}
            Action::Paste => self.requests.push_back(Request::Paste),
            Action::Stepping => self.step(None),
            Action::Step(stride) => self.step(Some(stride)),
            Action::Start { system, files } => self.start(self.launch_of(&system, files))?,
            Action::Reset => self.reset()?,
            Action::Recover(is_wanted) => {
                self.recover(is_wanted);
                self.pages.pop();
                self.pages.retain(|open| open.content.is_unasked);
            }
            Action::UndoRewind => {
                self.active
                    .iter_mut()
                    .for_each(|active| active.undo_rewind());
                self.close_pages();
            }
            Action::Play(name) => self.play(&name)?,
            Action::TakeOver => self.take_over()?,
            Action::Browse(folder) => self.browse(folder),
            Action::Pick(purpose, path) => self.pick(purpose, path)?,
            Action::Use(purpose, path) => self.use_file(purpose, &path)?,
            Action::StopRecording => {
                self.stop_recording();
                self.close_pages();
            }
            Action::Nothing => {}
            Action::Back => _ = self.pages.pop(),
            Action::Quit => self.requests.push_back(Request::Quit),
        }
        Ok(())
    }

    fn choose(&mut self, row: usize) -> Result<()> {
        let action = self
            .pages
            .last()
            .and_then(|open| open.content.rows.get(row)?.action.clone());
        if action == Some(Action::Paste) {
            self.close_pages();
        }
        action.map_or(Ok(()), |action| self.try_perform(action))
    }

    /// With nothing behind it, the picker cannot be closed.
    fn toggle_menu(&mut self) {
        if self.pages.len() > usize::from(self.session().is_none()) {
            self.pages.pop();
            self.refresh_page();
        } else {
            self.open(Page::Menu);
        }
    }

    pub(super) fn close_pages(&mut self) {
        self.pages.truncate(usize::from(self.session().is_none()));
    }

    fn copy(&mut self, text: Option<String>) {
        if let Some(text) = text {
            self.requests
                .push_back(Request::Copy(format!("{}\n", text.trim_matches('\n'))));
            self.notices.answer(&self.texts.get("clipboard.copied"));
            self.close_pages();
        }
    }

    /// Takes a stride, or without one shows or hides the panel.
    fn step(&mut self, stride: Option<Stride>) {
        self.close_pages();
        let Some(active) = self.active.as_mut().filter(|_| self.demo_view.is_none()) else {
            return;
        };
        active.is_stepping = stride.map_or(!active.is_stepping, |stride| {
            active.is_stepping || stride != Stride::Run
        });
        let stride = stride.unwrap_or(active.stride());
        active.session_mut().step(stride);
    }

    pub(super) fn speed(&self) -> Speed {
        self.active
            .as_ref()
            .map_or(self.speed, |active| active.session().speed())
    }

    /// Steps a setting forwards or backwards. Without a direction, it goes round and round.
    pub(super) fn change(&mut self, setting: Setting, is_forwards: Option<bool>) {
        let forwards = is_forwards != Some(false);
        let settings = &mut self.settings;
        match setting {
            Setting::Speed => self.change_speed(forwards),
            Setting::Volume => {
                settings.volume = match is_forwards {
                    Some(true) => FULL_VOLUME.min(settings.volume + 1),
                    Some(false) => settings.volume.saturating_sub(1),
                    None => (settings.volume + 1) % (FULL_VOLUME + 1),
                }
            }
            Setting::Language => {
                let languages = self
                    .texts
                    .languages()
                    .map(|language| Some(language.to_owned()));
                settings.language = beside(
                    [None].into_iter().chain(languages),
                    &settings.language,
                    forwards,
                );
                self.choose_language();
            }
            Setting::FullScreen => {
                settings.full_screen ^= true;
                self.requests
                    .push_back(Request::FullScreen(settings.full_screen));
            }
            Setting::ScanLines => settings.scan_lines ^= true,
            Setting::Arrows => settings.arrows_type ^= true,
            Setting::Monitor => {
                let monitors = self
                    .session()
                    .map(|it| it.dialect().machine.monitors.clone())
                    .unwrap_or_default();
                let next = beside(
                    monitors.iter().copied().map(Some),
                    &self.monitor(),
                    forwards,
                );
                self.settings
                    .set_monitor(next.filter(|next| Some(next) != monitors.first()));
            }
        }
        self.remember_settings();
        self.refresh_page();
    }

    fn change_speed(&mut self, forwards: bool) {
        let now = self.speed();
        let round = std::iter::successors(Some(Speed::PERIOD), |&speed| {
            (speed != Speed::Max).then(|| speed.next())
        });
        let speed = if forwards {
            now.next()
        } else {
            beside(round, &now, false)
        };
        self.speed = speed;
        self.settings.set_speed(speed);
        self.active
            .iter_mut()
            .for_each(|active| active.session_mut().set_speed(speed));
    }

    /// What a kiosk's visitor changes is not kept.
    pub(super) fn remember_settings(&mut self) {
        if !self.launch.kiosk
            && let Some(folder) = &self.user_paths.settings_folder
        {
            let outcome = save_settings(&self.settings, folder);
            self.show_failure(outcome.map_err(Into::into));
        }
    }

    pub(super) fn restore_settings(&mut self) {
        let kept = load_settings(self.user_paths.settings_folder.as_deref());
        let full_screen = self.settings.full_screen;
        self.settings = kept;
        self.settings.full_screen = full_screen;
        self.speed = self.launch.options.speed.unwrap_or(self.settings.speed());
        self.choose_language();
    }
}

/// The choice after or before the present one, in a ring.
fn beside<T: Clone + PartialEq>(
    choices: impl Iterator<Item = T>,
    present: &T,
    forwards: bool,
) -> T {
    let choices: Vec<T> = choices.collect();
    let place = choices
        .iter()
        .position(|choice| choice == present)
        .unwrap_or(0);
    let next = if forwards {
        place + 1
    } else {
        place + choices.len().max(1) - 1
    };
    choices
        .get(next % choices.len().max(1))
        .unwrap_or(present)
        .clone()
}
