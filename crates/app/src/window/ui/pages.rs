//! What each page of the UI says.

use anyhow::Result;
use retrologo_classroom::help::{Entry, Help};
use retrologo_hardware::Monitor;
use retrologo_session::{Session, Speed};
use retrologo_storage::{FULL_VOLUME, name_of_monitor};

use super::{OpenPage, Ui};
use crate::window::action::{Action, Format, Page, Purpose, SHORTCUTS, Setting, with_alt};
use crate::window::chooser::name_of;
use crate::window::page_content::{Cursor, PageContent, Row};

impl Ui {
    /// Puts a page in front. One that is open already is gone back to.
    pub(super) fn open(&mut self, page: Page) {
        self.is_scene_stale = true;
        if let Err(failure) = self.prepare(&page) {
            return self.show_failure(Err(failure));
        }
        match self.pages.iter().position(|open| open.page == page) {
            Some(place) => self.pages.truncate(place + 1),
            None => self.pages.push(OpenPage {
                cursor: self.first_cursor(&page),
                page,
                content: PageContent::default(),
            }),
        }
        self.refresh_page();
    }

    fn prepare(&mut self, page: &Page) -> Result<()> {
        match (page, self.session()) {
            (Page::Demos, _) => self.read_demos()?,
            (Page::Help, Some(session)) => {
                let dialect = session.dialect();
                // English is also what the window falls back to, so it wins only if it was chosen.
                let language = match self.texts.language() {
                    "en" if self.settings.language.is_none() => &dialect.language,
                    language => language,
                };
                self.help = Some(Help::in_language(dialect, &self.launch.built_in, language)?)
            }
            (Page::Help, None) => anyhow::bail!(self.texts.get("help.no-machine")),
            _ => {}
        }
        Ok(())
    }

    fn first_cursor(&self, page: &Page) -> Cursor {
        match (page, &self.suggestion, self.picker_cards.cards.first()) {
            (Page::Help, Some((_, meant)), _)
                if self
                    .help
                    .as_ref()
                    .is_some_and(|help| help.find(meant).is_some()) =>
            {
                Cursor {
                    typed: meant.clone(),
                    ..Cursor::default()
                }
            }
            (Page::Picker, _, Some(card)) => Cursor {
                row: card.system_for(self.texts.language()),
                ..Cursor::default()
            },
            _ => Cursor::default(),
        }
    }

    pub(super) fn refresh_page(&mut self) {
        let Some(mut open) = self.pages.pop() else {
            return;
        };
        open.content = self.content(&open.page, &open.cursor.typed);
        open.cursor.move_by(0, open.content.rows.len());
        self.pages.push(open);
        self.is_scene_stale = true;
    }

    fn content(&self, page: &Page, typed: &str) -> PageContent {
        let (id, rows) = match page {
            Page::Picker => return self.picker(),
            Page::Help => return self.help_content(typed),
            Page::Files(purpose) => return self.chooser(*purpose, typed),
            Page::Fixed(content) => return (**content).clone(),
            Page::Menu => ("menu", self.menu()),
            Page::Drives => ("mount", self.drives()),
            Page::Export => ("export", self.exports()),
            Page::Clipboard => ("clipboard", self.clipboard()),
            Page::Display => ("display", self.display()),
            Page::Keys => ("keys", self.key_map()),
            Page::Demos => ("demos", self.demo_rows()),
        };
        let title = self
            .texts
            .get(&format!("menu.{id}"))
            .trim_end_matches('…')
            .to_owned();
        PageContent {
            title,
            rows,
            ..PageContent::default()
        }
    }

    /// A row of a menu, with its shortcut if it has one.
    fn item(&self, id: &str, action: Action) -> Row {
        let shortcut = SHORTCUTS
            .into_iter()
            .find(|known| known.1 == action)
            .map(|known| with_alt(known.0));
        Row::new(self.texts.get(&format!("menu.{id}")), action).with(shortcut.unwrap_or_default())
    }

    fn menu(&self) -> Vec<Row> {
        let active = self.active.as_ref().filter(|_| self.demo_view.is_none());
        let (has_machine_on, has_machine, is_trusted) = (
            active.is_some(),
            self.session().is_some(),
            !self.launch.kiosk,
        );
        let page = |id, page| self.item(id, Action::Open(page));
        let mut rows = vec![
            (
                active.is_some_and(|active| active.recording.is_some()),
                self.item("stop-recording", Action::StopRecording),
            ),
            (
                has_machine_on,
                self.setting("speed", Setting::Speed, self.name_of_speed()),
            ),
            (is_trusted, page("open", Page::Files(Purpose::Open))),
            (
                is_trusted && active.is_some_and(|active| active.session().has_workspace()),
                page("save", Page::Files(Purpose::Save(Format::Workspace))),
            ),
            (
                is_trusted
                    && active.is_some_and(|active| !active.dialect().files.drives.is_empty()),
                page("mount", Page::Drives),
            ),
            (is_trusted && has_machine_on, page("export", Page::Export)),
            (
                is_trusted && has_machine_on,
                page("clipboard", Page::Clipboard),
            ),
            (has_machine, page("help", Page::Help)),
            (true, page("keys", Page::Keys)),
            (has_machine_on, self.item("stepping", Action::Stepping)),
            (
                active.is_some_and(|active| active.before_rewind.is_some()),
                self.item("undo-rewind", Action::UndoRewind),
            ),
        ];
        rows.extend(
            self.recovery_question()
                .map(|question| (has_machine_on, page("recover", question))),
        );
        rows.extend([
            (has_machine_on, self.item("reset", Action::Reset)),
            (has_machine, page("picker", Page::Picker)),
            (true, page("demos", Page::Demos)),
            (
                true,
                self.setting(
                    "volume",
                    Setting::Volume,
                    format!("{}/{FULL_VOLUME}", self.settings.volume),
                ),
            ),
            (true, page("display", Page::Display)),
            (
                true,
                self.setting("language", Setting::Language, self.name_of_language()),
            ),
            (is_trusted, self.item("quit", Action::Quit)),
        ]);
        rows.into_iter()
            .filter_map(|(is_offered, row)| is_offered.then_some(row))
            .collect()
    }

    pub(super) fn setting(&self, id: &str, setting: Setting, value: String) -> Row {
        self.item(id, Action::Change(setting))
            .with(format!("◀ {value} ▶"))
    }

    pub(super) fn yes_or_no(&self, is_on: bool) -> String {
        self.texts
            .get(if is_on { "values.on" } else { "values.off" })
    }

    pub(super) fn name_of_speed(&self) -> String {
        match self.speed() {
            Speed::PERIOD => self.texts.get("values.period"),
            Speed::Max => self.texts.get("values.max"),
            Speed::Times(multiple) => format!("{multiple}×"),
        }
    }

    fn name_of_language(&self) -> String {
        let name = self.texts.name_of(self.texts.language());
        match self.settings.language {
            Some(_) => name.to_owned(),
            None => self.texts.fill("values.automatic", &[("language", name)]),
        }
    }

    /// The monitor that the machine in view is shown on.
    pub(super) fn monitor(&self) -> Option<Monitor> {
        let monitors = &self.session()?.dialect().machine.monitors;
        self.settings
            .monitor()
            .filter(|chosen| monitors.contains(chosen))
            .or(monitors.first().copied())
    }

    fn display(&self) -> Vec<Row> {
        let has_choice = self
            .session()
            .is_some_and(|session| session.dialect().machine.monitors.len() > 1);
        let monitor = self.monitor().filter(|_| has_choice).map(|monitor| {
            self.setting(
                "monitor",
                Setting::Monitor,
                self.texts
                    .get(&format!("values.{}", name_of_monitor(monitor))),
            )
        });
        let switches = [
            self.setting(
                "full-screen",
                Setting::FullScreen,
                self.yes_or_no(self.settings.full_screen),
            ),
            self.setting(
                "scan-lines",
                Setting::ScanLines,
                self.yes_or_no(self.settings.scan_lines),
            ),
        ];
        switches.into_iter().chain(monitor).collect()
    }

    fn drives(&self) -> Vec<Row> {
        let Some(active) = &self.active else {
            return Vec::new();
        };
        let row = |(drive, name): (usize, &String)| {
            let held = match active.computer.storage.location(drive) {
                Some(location) => name_of(location.as_ref()),
                None => self.texts.get("values.empty"),
            };
            let label = self.texts.fill("files.drive", &[("name", name)]);
            Row::new(label, Action::Open(Page::Files(Purpose::Mount(drive)))).with(held)
        };
        active
            .dialect()
            .files
            .drives
            .iter()
            .enumerate()
            .map(row)
            .collect()
    }

    fn exports(&self) -> Vec<Row> {
        let row = |format: Format| {
            let (id, extension) = format.names();
            let action = Action::Open(Page::Files(Purpose::Save(format)));
            Row::new(self.texts.get(&format!("formats.{id}")), action)
                .with(extension.to_uppercase())
        };
        [
            Format::Screenshot,
            Format::Drawing,
            Format::Lines,
            Format::Animation,
            Format::Sound,
        ]
        .map(row)
        .into()
    }

    fn clipboard(&self) -> Vec<Row> {
        let items = [
            ("paste", Action::Paste),
            ("copy-screen", Action::CopyScreen),
            ("copy-workspace", Action::CopyWorkspace),
        ];
        items.map(|(id, action)| self.item(id, action)).into()
    }

    fn demo_rows(&self) -> Vec<Row> {
        let row = |demo: &retrologo_classroom::demo::Demo| {
            let machine = match demo.systems() {
                [system] => self
                    .picker_cards
                    .cards
                    .iter()
                    .find(|card| card.systems.iter().any(|own| own.0 == *system)),
                _ => None,
            };
            let row = Row::new(
                demo.title(self.texts.language()),
                Action::Play(demo.name().to_owned()),
            );
            row.with(machine.map_or("", |card| &card.name))
        };
        self.demos.iter().map(row).collect()
    }

    fn picker(&self) -> PageContent {
        let system = |(system, language): &(String, String)| {
            Row::new(
                self.texts.name_of(language),
                Action::Start {
                    system: system.clone(),
                    files: Vec::new(),
                },
            )
        };
        let mut rows: Vec<Row> = self
            .picker_cards
            .cards
            .iter()
            .flat_map(|card| &card.systems)
            .map(system)
            .collect();
        rows.push(self.item("demos", Action::Open(Page::Demos)));
        if !self.launch.kiosk {
            rows.push(self.item("open", Action::Open(Page::Files(Purpose::Open))));
        }
        rows.push(
            self.item("language", Action::Change(Setting::Language))
                .with(self.name_of_language()),
        );
        PageContent {
            title: "retrologo".to_owned(),
            text: self.texts.get("picker.title"),
            rows,
            ..PageContent::default()
        }
    }

    /// The words that are spelt as typed come first, then those that start so, then those whose
    /// description holds it.
    fn help_content(&self, typed: &str) -> PageContent {
        let title = self.texts.get("menu.help");
        let mut content = PageContent {
            title,
            field: Some(self.texts.get("help.find")),
            ..PageContent::default()
        };
        let Some(help) = &self.help else {
            return content;
        };
        let wanted = typed.trim().to_lowercase();
        let rank = |entry: &Entry| {
            let spelt = |test: fn(&str, &str) -> bool| {
                entry
                    .spellings
                    .iter()
                    .any(|it| test(&it.to_lowercase(), &wanted))
            };
            let tests = [
                spelt(|word, wanted| word == wanted),
                spelt(|word, wanted| word.starts_with(wanted)),
            ];
            tests
                .into_iter()
                .chain([entry.text.to_lowercase().contains(&wanted)])
                .position(|holds| holds)
        };
        let mut found: Vec<&Entry> = help
            .entries()
            .filter(|entry| rank(entry).is_some())
            .collect();
        found.sort_by_cached_key(|entry| rank(entry));
        if found.is_empty() {
            found.extend(help.nearest(typed).and_then(|word| help.find(word)));
        }
        let can_type = self.demo_view.is_none() && self.session().is_some_and(Session::has_prompt);
        for entry in found {
            let word = entry.spellings.first().cloned().unwrap_or_default();
            let action = if can_type {
                Action::Type(format!("{word} "))
            } else {
                Action::Back
            };
            content.rows.push(Row::new(word, action));
            content.details.push(help.page(entry).join("\n"));
        }
        content
    }
}
