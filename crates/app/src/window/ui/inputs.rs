//! Hands each input to the page in front, the demo or the machine.

use anyhow::Context;
use retrologo_dialect::keys::Named;
use retrologo_hardware::Key;
use retrologo_media::MAX_FILE_BYTES;
use retrologo_session::Typing;

use super::Ui;
use crate::window::action::{Action, Page, Purpose};
use crate::window::area::Spot;
use crate::window::input::{Device, Input, Switch};

/// No name or word is longer than this.
const LONGEST_FIELD_BYTES: usize = 1024;

impl Ui {
    pub fn handle(&mut self, input: Input) {
        if !matches!(
            input,
            Input::Turn { .. } | Input::Switch { is_down: false, .. }
        ) {
            self.seconds_untouched = 0.0;
        }
        match input {
            Input::Key(key) => self.press(key, false),
            Input::Repeat(key) => self.press(key, true),
            Input::ExtraKey { key, is_repeat } => self.press_named(Named::Extra(key), is_repeat),
            Input::Code(code) => self.type_code(code),
            Input::Shortcut(action) => self.perform(action),
            Input::Switch {
                device,
                switch,
                is_down,
            } => self.handle_switch(device, switch, is_down),
            Input::Turn { paddle, share } => self.controls.turn_paddle(paddle, share),
            Input::Plugged { port, is_in } => {
                self.controls.release(|device| {
                    [Device::Pad(port), Device::PadStick(port)].contains(&device)
                });
                let id = if is_in {
                    "notices.plugged"
                } else {
                    "notices.unplugged"
                };
                self.show_notice(&self.texts.fill(id, &[("port", &port.to_string())]));
            }
            Input::Pointer(spot) => self.move_pointer(spot),
            Input::Wheel(rows) => {
                self.pages
                    .last_mut()
                    .into_iter()
                    .for_each(|open| open.cursor.move_by(rows, open.content.rows.len()));
                self.is_scene_stale = true;
            }
            Input::FocusLost => self.controls.release(|_| true),
            Input::Resized(size) => (self.size, self.is_scene_stale) = (size, true),
            Input::Dropped(_) if self.launch.kiosk => {}
            Input::Dropped(path) => self.perform(Action::Use(Purpose::Open, path)),
            Input::Pasted(text) => self.paste(&text),
        }
    }

    fn type_code(&mut self, code: u8) {
        self.close_unasked_pages();
        if self.pages.is_empty()
            && self.demo_view.is_none()
            && let Some(active) = &mut self.active
        {
            active.session_mut().press_code(code);
        }
    }

    pub(super) fn press(&mut self, key: Key, is_repeat: bool) {
        self.press_named(Named::Key(key), is_repeat);
    }

    /// Only the machine tells an extra key from a plain one.
    fn press_named(&mut self, named: Named, is_repeat: bool) {
        let key = named.plain();
        if matches!(key, Key::Char(_) | Key::Break) {
            self.close_unasked_pages();
        }
        if !self.pages.is_empty() {
            self.is_scene_stale = true;
            return self.press_on_page(key, is_repeat);
        }
        if self.demo_view.is_some() {
            return self.press_in_demo(key);
        }
        let Some(active) = &mut self.active else {
            return;
        };
        let is_stick = matches!(key, Key::Up | Key::Down | Key::Left | Key::Right)
            && active.dialect().machine.controllers.sticks > 0
            && active.is_running_a_program();
        if is_stick && (is_repeat || !self.settings.arrows_type) {
            return;
        }
        match named {
            Named::Key(key) => active.session_mut().press(key),
            Named::Extra(key) => active.session_mut().press_extra(key),
        }
        if key == Key::Return {
            self.is_scene_stale |= self.suggestion.take().is_some();
        }
    }

    fn close_unasked_pages(&mut self) {
        if self.is_live() && !self.pages.is_empty() {
            self.pages.clear();
            self.is_scene_stale = true;
        }
    }

    fn press_in_demo(&mut self, key: Key) {
        match key {
            _ if self.launch.kiosk => self.perform(Action::TakeOver),
            Key::Return => self.perform(Action::TakeOver),
            Key::Escape | Key::Break => self.end_demo(),
            Key::Char(' ') => self
                .demo_view
                .iter_mut()
                .for_each(|demo_view| demo_view.is_paused ^= true),
            _ => {}
        }
        self.is_scene_stale = true;
    }

    fn press_on_page(&mut self, key: Key, is_repeat: bool) {
        let Some(open) = self.pages.last_mut() else {
            return;
        };
        let (row, has_field) = (open.cursor.row, open.content.field.is_some());
        let action = open
            .content
            .rows
            .get(row)
            .and_then(|row| row.action.as_ref());
        match (key, action) {
            // A key that was held when the page opened must not answer it.
            (Key::Return | Key::Escape, _) if is_repeat => {}
            (Key::Escape, _) => self.perform(Action::Menu),
            (Key::Return, _) => self.perform(Action::Choose(row)),
            (Key::Char(character), _) if has_field => self.retype(|typed| typed.push(character)),
            (Key::Backspace, _) if has_field => self.retype(|typed| _ = typed.pop()),
            (Key::Up | Key::Down | Key::Left | Key::Right, _) if open.page == Page::Picker => {
                open.cursor.row = self.scene.neighbour(row, key).unwrap_or(row);
            }
            (Key::Left | Key::Right, Some(&Action::Change(setting))) => {
                self.change(setting, Some(key == Key::Right))
            }
            _ => open.cursor.follow(key, open.content.rows.len()),
        }
    }

    fn retype(&mut self, edit: impl FnOnce(&mut String)) {
        let Some(open) = self
            .pages
            .last_mut()
            .filter(|open| open.content.field.is_some())
        else {
            return;
        };
        edit(&mut open.cursor.typed);
        if open.cursor.typed.len() > LONGEST_FIELD_BYTES {
            open.cursor.typed.clear();
        }
        open.cursor.row = 0;
        self.refresh_page();
    }

    fn handle_switch(&mut self, device: Device, switch: Switch, is_down: bool) {
        let is_new = self.controls.set(device, switch, is_down);
        if !is_new || device == Device::Keyboard {
            return;
        }
        let clicked = self
            .pointer
            .and_then(|spot| self.scene.action_at(spot))
            .filter(|_| (device, switch) == (Device::Mouse, Switch::Fire));
        if let Some(action) = clicked.cloned() {
            self.controls.release(|device| device == Device::Mouse);
            return self.perform(action);
        }
        let is_at_machine = self.pages.is_empty() && self.demo_view.is_none();
        let key = match switch {
            _ if is_at_machine || device == Device::Mouse && !self.launch.kiosk => return,
            Switch::Up => Key::Up,
            Switch::Down => Key::Down,
            Switch::Left => Key::Left,
            Switch::Right => Key::Right,
            Switch::Fire | Switch::Console(_) | Switch::Rewind => Key::Return,
        };
        if device != Device::Mouse || self.pages.is_empty() {
            self.press(key, false);
        }
    }

    /// Over a page the mouse selects. Over the screen it is the light pen and the first two paddles.
    fn move_pointer(&mut self, spot: Spot) {
        // A window that opens under the mouse is told where that is, which must not select an answer.
        let has_moved = self
            .pointer
            .replace(spot)
            .is_some_and(|before| before != spot);
        if let (Some(open), Some(&Action::Choose(row))) =
            (self.pages.last_mut(), self.scene.action_at(spot))
            && has_moved
            && row < open.content.rows.len()
        {
            self.is_scene_stale |= std::mem::replace(&mut open.cursor.row, row) != row;
        }
        let pixel = self.scene.screen.and_then(|screen| screen.pixel_at(spot));
        self.controls
            .point_light_pen(pixel.map(|(x, y)| (x as u16, y as u16)));
        if let Some(screen) = self.scene.screen {
            (0..)
                .zip(screen.shares_at(spot))
                .for_each(|(paddle, share)| self.controls.turn_paddle(paddle, share));
        }
    }

    pub(super) fn paste(&mut self, text: &str) {
        if text.len() > MAX_FILE_BYTES {
            let limit = format!("{} MiB", MAX_FILE_BYTES >> 20);
            return self
                .notices
                .answer(&self.texts.fill("clipboard.too-long", &[("limit", &limit)]));
        }
        self.close_unasked_pages();
        if !self.pages.is_empty() {
            return self
                .retype(|typed| typed.push_str(text.lines().next().unwrap_or_default().trim()));
        }
        let Some(active) = self.active.as_mut().filter(|_| self.demo_view.is_none()) else {
            return;
        };
        if text.is_empty() {
            self.notices.answer(&self.texts.get("clipboard.empty"));
            return;
        }
        let name = self.texts.get("clipboard.name");
        let outcome = active
            .session_mut()
            .submit(&name, text.as_bytes(), Typing::Paste);
        let submitted = match outcome.context(name.clone()) {
            Ok(submitted) => submitted,
            Err(error) => {
                self.show_failure(Err(error));
                return;
            }
        };
        for notice in submitted.notices {
            let text = notice.about(&name).in_language(self.texts.language());
            self.notices.add(&text);
        }
        let missing = submitted.missing_characters;
        if !missing.is_empty() {
            let named: Vec<String> = missing
                .iter()
                .map(|&it| format!("{it} (U+{:04X})", u32::from(it)))
                .collect();
            self.notices.answer(
                &self
                    .texts
                    .fill("clipboard.missing", &[("characters", &named.join(", "))]),
            );
        }
    }
}
