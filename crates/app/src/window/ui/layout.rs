//! Builds the scene from the state of the UI.

use retrologo_export::screen;
use retrologo_hardware::Key;
use retrologo_session::LoadEffect;

use super::{Request, Ui};
use crate::window::action::{Action, Page, REWIND_LETTER, SHORTCUTS, with_alt};
use crate::window::active_machine::ActiveMachine;
use crate::window::area::{Area, Size};
use crate::window::chooser::{brief, name_of};
use crate::window::paint::Look;
use crate::window::scene::{Scene, Screen, shape_of};
use crate::window::view::bar::{self, Bar, Tone};
use crate::window::view::picker::{self, Picker};
use crate::window::view::{BACKDROP, Hint, page, stepping};

/// A new window takes at most this share of the display's width and height.
const DISPLAY_SHARE: f64 = 0.92;
/// A whole multiple of the lines is not worth a window smaller than this share of that.
const LEAST_SHARE: f64 = 0.8;
/// The shape of a window without a machine, and of the narrowest that the pages look well in.
const USUAL_SHAPE: f64 = 1.45;
const NARROWEST_SHAPE: f64 = 1.25;
/// The share of the window's width that a panel beside the screen takes.
const PANEL_SHARE: f64 = 0.33;
/// So many of its margins make the width of the picture beside the screen.
const SIDE_MARGINS: usize = 40;
/// Work of unknown length is shown as a piece of the bar that crosses it in so many frames.
const SWEEP_FRAMES: usize = 90;
const SWEEP_SHARE: f64 = 0.25;

impl Ui {
    /// A size for the window that shows each of the machine's lines a whole number of times, if it can.
    pub fn best_size(&self, (width, height): Size) -> Size {
        let most = (
            (width as f64 * DISPLAY_SHARE) as usize,
            (height as f64 * DISPLAY_SHARE) as usize,
        );
        let mut room = Area::of_size(most);
        room.cut_bottom(bar::height(most));
        let picture = self.active.as_ref().map(|active| screen(active.session()));
        let shape = picture
            .as_ref()
            .map_or(USUAL_SHAPE, shape_of)
            .max(NARROWEST_SHAPE);
        let tallest = room.fitted(shape).height;
        let whole = picture.map(|picture| tallest / picture.height * picture.height);
        let height = whole
            .filter(|&whole| whole as f64 >= tallest as f64 * LEAST_SHARE)
            .unwrap_or(tallest);
        let width = (height as f64 * shape).round() as usize;
        (
            width,
            height + bar::height((width, height + bar::height((width, height)))),
        )
    }

    /// The scene, if it may have changed since the last call.
    pub fn new_scene(&mut self) -> Option<&Scene> {
        if !std::mem::take(&mut self.is_scene_stale) {
            return None;
        }
        let mut scene = Scene::new(self.size);
        let mut room = Area::of_size(self.size);
        scene.fill(room, BACKDROP);
        room.cut_bottom(bar::height(self.size));
        let picker = self
            .pages
            .iter()
            .rposition(|open| open.page == Page::Picker);
        match picker.map(|place| &self.pages[place]) {
            Some(open) => {
                let cards = &self.picker_cards.cards;
                Picker {
                    cards,
                    content: &open.content,
                    selected: open.cursor.row,
                    texts: &self.texts,
                }
                .draw(&mut scene, room);
            }
            None => self.draw_machine(&mut scene, room),
        }
        if let Some(open) = self
            .pages
            .last_mut()
            .filter(|open| open.page != Page::Picker)
        {
            page::draw(&mut scene, room, &open.content, &mut open.cursor);
        }
        bar::draw(&mut scene, &self.bar());
        self.scene = scene;
        Some(&self.scene)
    }

    fn draw_machine(&mut self, scene: &mut Scene, mut room: Area) {
        let Some(session) = self.session() else {
            return;
        };
        let look = Look::new(
            &session.dialect().machine,
            self.settings.monitor(),
            self.settings.scan_lines,
        );
        if let Some(demo_view) = &self.demo_view {
            bar::draw_caption(scene, &mut room, demo_view.player.caption());
            scene.picture(room, &demo_view.picture(), look);
            return;
        }
        let panel_width = (room.width as f64 * PANEL_SHARE) as usize;
        if self
            .active
            .as_ref()
            .is_some_and(|active| active.is_stepping)
        {
            let mut hints =
                ["step-into", "step-over", "step-run", "stepping"].map(|id| self.hint(id));
            hints[3].label = self.texts.get("hints.close-stepping");
            stepping::draw(
                scene,
                room.cut_right(panel_width),
                &session.inspect(),
                &hints,
                &self.texts,
            );
        }
        let Some(active) = &mut self.active else {
            return;
        };
        if let Some(side) = active.side_picture() {
            let margin = panel_width / SIDE_MARGINS;
            scene.picture(
                room.cut_right(panel_width).inset(margin, margin),
                &side,
                Look::default(),
            );
        }
        if room.width < self.size.0 && !std::mem::replace(&mut self.has_widened, true) {
            self.requests
                .push_back(Request::Widen((1.0 - PANEL_SHARE).recip()));
        }
        let picture = active.picture();
        let area = scene.picture(room, &picture, look);
        scene.screen = Some(Screen {
            area,
            pixels: (picture.width, picture.height),
        });
    }

    /// The hint for one of the shortcuts.
    fn hint(&self, id: &str) -> Hint {
        let shortcut = SHORTCUTS.into_iter().find(|known| known.2 == id);
        let key = shortcut.as_ref().map_or(REWIND_LETTER, |known| known.0);
        Hint {
            key: with_alt(key),
            label: self.texts.get(&format!("hints.{id}")),
            action: shortcut.map(|known| known.1),
        }
    }

    fn key_hint(&self, key: Key, id: &str) -> Hint {
        Hint {
            key: self.host_name(key),
            label: self.texts.get(&format!("hints.{id}")),
            action: Some(Action::Press(key)),
        }
    }

    fn bar(&self) -> Bar {
        let active = self
            .active
            .as_ref()
            .filter(|_| self.pages.is_empty() && self.demo_view.is_none());
        let speed = Hint {
            label: self
                .texts
                .fill("hints.speed", &[("speed", &self.name_of_speed())]),
            ..self.hint("speed")
        };
        let sweep = self.jobs.busy_frames().map(|frames| {
            let front = (frames % SWEEP_FRAMES) as f64 / SWEEP_FRAMES as f64 * (1.0 + SWEEP_SHARE);
            [(front - SWEEP_SHARE).max(0.0), front]
        });
        let (tone, message) = self.message(active);
        Bar {
            message,
            tone,
            hints: active.map_or_else(|| self.ui_hints(), |active| self.machine_hints(active)),
            state: active.map(|_| speed),
            progress: active
                .and_then(ActiveMachine::rewinding)
                .map(|share| [0.0, share])
                .or(sweep),
        }
    }

    fn message(&self, active: Option<&ActiveMachine>) -> (Tone, String) {
        let text = |id| (Tone::Notice, self.texts.get(id));
        let recording = active.and_then(|active| active.recording.as_ref());
        match (
            self.suggestion.as_ref().filter(|_| active.is_some()),
            self.notices.current(),
            recording,
        ) {
            _ if active.is_some_and(|active| active.rewinding().is_some()) => {
                text("notices.rewinding")
            }
            _ if self.jobs.busy_frames().is_some() => text("notices.saving"),
            (Some((typed, meant)), ..) => (
                Tone::Notice,
                self.texts
                    .fill("help.suggestion", &[("typed", typed), ("meant", meant)]),
            ),
            (None, Some(notice), _) => (Tone::Notice, notice.to_owned()),
            (None, None, Some((_, name))) => (
                Tone::Alarm,
                self.texts.fill("notices.recording", &[("name", name)]),
            ),
            (None, None, None) => (Tone::Quiet, self.description()),
        }
    }

    /// What is in view, for when there is nothing else to say.
    fn description(&self) -> String {
        if let Some(open) = self.pages.last().filter(|open| open.page == Page::Picker) {
            let mut rows = self
                .picker_cards
                .cards
                .iter()
                .flat_map(|card| card.systems.iter().map(move |_| card));
            let is_cramped = !picker::has_room_for_sentences(self.size);
            let card = rows.nth(open.cursor.row).filter(|_| is_cramped);
            return card.map_or_else(
                || self.texts.get("picker.advice"),
                |card| card.sentence(&self.texts),
            );
        }
        match (&self.demo_view, &self.active) {
            (Some(demo_view), _) => demo_view.title.clone(),
            (_, Some(active)) if active.session().load_effect() == LoadEffect::RunsAfresh => {
                match &active.watch {
                    Some(watch) => self
                        .texts
                        .fill("notices.watching", &[("name", &name_of(watch.path()))]),
                    None => self.texts.get("notices.no-program"),
                }
            }
            (_, Some(active)) => {
                let disk = active
                    .computer
                    .storage
                    .location(0)
                    .filter(|_| !self.launch.kiosk);
                let disk = disk
                    .map(|location| format!("  ·  {}", brief(location.as_ref())))
                    .unwrap_or_default();
                format!("{}{disk}", active.dialect().title)
            }
            (None, None) => String::new(),
        }
    }

    fn machine_hints(&self, active: &ActiveMachine) -> Vec<Hint> {
        let mut hints: Vec<Hint> = ["menu", "break", "help", "rewind", "stepping", "keys"]
            .map(|id| self.hint(id))
            .into();
        if active.dialect().command_line.uses_auxiliary_keys() {
            hints.insert(
                1,
                Hint {
                    key: with_alt("1…4"),
                    label: "A1…A4".to_owned(),
                    action: None,
                },
            );
        }
        if active.recording.is_some() {
            let label = self.texts.get("menu.stop-recording");
            hints.insert(
                1,
                Hint {
                    key: "●".to_owned(),
                    label,
                    action: Some(Action::StopRecording),
                },
            );
        }
        hints
    }

    fn ui_hints(&self) -> Vec<Hint> {
        let moving = Hint {
            key: "←↑↓→".to_owned(),
            action: None,
            ..self.key_hint(Key::Down, "move")
        };
        match (self.pages.len(), &self.demo_view) {
            (0, _) if self.launch.kiosk => {
                vec![Hint {
                    key: "▶".to_owned(),
                    ..self.key_hint(Key::Return, "any-key")
                }]
            }
            (0, Some(demo_view)) => vec![
                self.key_hint(
                    Key::Char(' '),
                    if demo_view.is_paused {
                        "go-on"
                    } else {
                        "pause"
                    },
                ),
                self.key_hint(Key::Return, "take-over"),
                self.key_hint(Key::Escape, "back"),
                self.hint("menu"),
            ],
            (1, _) if self.session().is_none() => {
                vec![
                    moving,
                    self.key_hint(Key::Return, "choose"),
                    self.hint("menu"),
                ]
            }
            _ => vec![
                moving,
                self.key_hint(Key::Return, "choose"),
                self.key_hint(Key::Escape, "back"),
            ],
        }
    }
}
