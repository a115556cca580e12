//! The host's keyboard. Characters come from text events alone, so every layout works.

use retrologo_hardware::{ExtraKey, Key};
use sdl2::event::Event;
use sdl2::keyboard::{Keycode, Mod, Scancode};

use crate::window::action::{Action, REWIND_LETTER, Setting, shortcut};
use crate::window::input::{Device, Input, Switch};

const CONTROL: Mod = Mod::LCTRLMOD.union(Mod::RCTRLMOD);
const SHIFT: Mod = Mod::LSHIFTMOD.union(Mod::RSHIFTMOD);
const COMMAND: Mod = Mod::LGUIMOD.union(Mod::RGUIMOD);
const ALT_GR: Mod = Mod::RALTMOD.union(Mod::MODEMOD);

/// The modifier that makes a key something other than typing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Chord {
    #[default]
    None,
    Control,
    /// The left Alt key, which belongs to the UI.
    Ui,
    /// The usual companions of C and V: Command, or Ctrl with Shift.
    Clipboard,
}

impl Chord {
    fn of(held: Mod) -> Self {
        // AltGr only ever types.
        if held.intersects(ALT_GR) {
            return Self::None;
        }
        match (held.intersects(CONTROL), held.contains(Mod::LALTMOD)) {
            // Windows reports AltGr as Ctrl with Alt.
            (true, true) => Self::None,
            (false, true) => Self::Ui,
            (true, false) if held.intersects(SHIFT) => Self::Clipboard,
            (true, false) => Self::Control,
            (false, false) if held.intersects(COMMAND) => Self::Clipboard,
            (false, false) => Self::None,
        }
    }
}

#[derive(Debug, Default)]
pub struct Keyboard {
    /// The modifiers held at the last key press. A chord makes a text event too, which is dropped.
    chord: Chord,
    /// The keys that are holding a switch down.
    held: Vec<(Scancode, Switch)>,
    /// The number that has been typed on the keypad while Alt is held.
    code: Option<u8>,
}

impl Keyboard {
    pub fn translate(&mut self, event: &Event, inputs: &mut Vec<Input>) {
        let switched = |switch, is_down| Input::Switch {
            device: Device::Keyboard,
            switch,
            is_down,
        };
        match *event {
            Event::TextInput { ref text, .. } if self.chord == Chord::None => {
                inputs.extend(
                    text.chars()
                        .map(|character| Input::Key(Key::Char(character))),
                );
            }
            Event::KeyDown {
                keycode: Some(code),
                scancode: Some(scancode),
                keymod,
                repeat,
                ..
            } => {
                self.chord = Chord::of(keymod);
                if scancode == Scancode::LAlt && !repeat {
                    self.code = None;
                }
                if self.chord == Chord::Ui
                    && let Some(digit) = keypad_digit(scancode)
                {
                    let tens = self.code.unwrap_or(0).wrapping_mul(10);
                    self.code = Some(tens.wrapping_add(digit));
                    return;
                }
                let symbol = symbol_on(code, scancode);
                if !repeat && let Some(switch) = switch_of(self.chord, code, symbol) {
                    self.held.push((scancode, switch));
                    inputs.push(switched(switch, true));
                }
                let input = input_of(self.chord, code, symbol, keymod);
                if repeat {
                    inputs.extend(input.and_then(repeated));
                } else {
                    inputs.extend(input);
                }
            }
            Event::KeyUp {
                scancode: Some(scancode),
                keymod,
                ..
            } => {
                self.chord = Chord::of(keymod);
                // Windows itself sends the character of such a code, as text.
                if scancode == Scancode::LAlt && !cfg!(windows) {
                    inputs.extend(self.code.take().map(Input::Code));
                }
                let released = self.held.extract_if(.., |(held, _)| *held == scancode);
                inputs.extend(released.map(|(_, switch)| switched(switch, false)));
            }
            _ => {}
        }
    }
}

/// Returns what an input becomes when its key is held down. Of the shortcuts, only steps repeat.
fn repeated(input: Input) -> Option<Input> {
    match input {
        Input::Key(key) => Some(Input::Repeat(key)),
        Input::ExtraKey { key, .. } if key != ExtraKey::Pause => Some(Input::ExtraKey {
            key,
            is_repeat: true,
        }),
        Input::Shortcut(Action::Step(_)) => Some(input),
        _ => None,
    }
}

/// Returns the capital or digit on a key.
///
/// Digits are found by their position, because a French keyboard types them only with Shift.
fn symbol_on(code: Keycode, scancode: Scancode) -> Option<char> {
    for (digit, position) in "1234567890".chars().zip(Scancode::Num1 as i32..) {
        if position == scancode as i32 {
            return Some(digit);
        }
    }
    let letter = char::from(u8::try_from(code.into_i32()).ok()?);
    letter
        .is_ascii_alphabetic()
        .then_some(letter.to_ascii_uppercase())
}

fn keypad_digit(scancode: Scancode) -> Option<u8> {
    let digits = [1, 2, 3, 4, 5, 6, 7, 8, 9, 0];
    let mut keys = digits.into_iter().zip(Scancode::Kp1 as i32..);
    let (digit, _) = keys.find(|&(_, position)| position == scancode as i32)?;
    Some(digit)
}

fn extra_key(code: Keycode, held: Mod) -> Option<ExtraKey> {
    Some(match (code, held.intersects(CONTROL)) {
        (Keycode::TAB, false) if held.intersects(SHIFT) => ExtraKey::ShiftTab,
        (Keycode::PAUSE, false) => ExtraKey::Pause,
        (Keycode::LEFT, true) => ExtraKey::ControlLeft,
        (Keycode::RIGHT, true) => ExtraKey::ControlRight,
        (Keycode::PAGEUP, true) => ExtraKey::ControlPageUp,
        (Keycode::PAGEDOWN, true) => ExtraKey::ControlPageDown,
        _ => return None,
    })
}

/// Returns the switch that a key holds down, if any.
fn switch_of(chord: Chord, code: Keycode, symbol: Option<char>) -> Option<Switch> {
    Some(match (chord, code, symbol) {
        (Chord::Ui, _, Some(REWIND_LETTER)) => Switch::Rewind,
        (Chord::Ui, _, Some(digit @ '5'..='7')) => Switch::Console(digit as u8 - b'5'),
        (_, Keycode::UP, _) => Switch::Up,
        (_, Keycode::DOWN, _) => Switch::Down,
        (_, Keycode::LEFT, _) => Switch::Left,
        (_, Keycode::RIGHT, _) => Switch::Right,
        (_, Keycode::LCTRL | Keycode::RCTRL, _) => Switch::Fire,
        _ => return None,
    })
}

/// Returns what the press of a key means. A key that only types has no meaning here.
fn input_of(chord: Chord, code: Keycode, symbol: Option<char>, held: Mod) -> Option<Input> {
    if chord != Chord::Ui
        && let Some(key) = extra_key(code, held)
    {
        return Some(Input::ExtraKey {
            key,
            is_repeat: false,
        });
    }
    let is_shifted = held.intersects(SHIFT);
    let action = match (chord, code, symbol) {
        (_, Keycode::PAUSE | Keycode::CANCEL, _) => Action::Press(Key::Break),
        (_, Keycode::APPLICATION | Keycode::MENU, _) => shortcut('M')?,
        (Chord::Ui, Keycode::RETURN | Keycode::KP_ENTER, _) => Action::Change(Setting::FullScreen),
        (Chord::Ui, _, Some(digit @ '1'..='4')) => {
            return Some(Input::Key(Key::Auxiliary(digit as u8 - b'0')));
        }
        (Chord::Ui, ..) | (Chord::Clipboard, _, Some('C' | 'V')) => shortcut(symbol?)?,
        (_, Keycode::INSERT, _) if is_shifted => Action::Paste,
        (_, Keycode::DELETE, _) if is_shifted => return Some(Input::Key(Key::ShiftDelete)),
        (Chord::Control | Chord::Clipboard, _, Some(symbol)) if held.intersects(CONTROL) => {
            return Some(Input::Key(Key::Control(symbol)));
        }
        _ => return named_key(code).map(Input::Key),
    };
    Some(Input::Shortcut(action))
}

fn named_key(code: Keycode) -> Option<Key> {
    Some(match code {
        Keycode::RETURN | Keycode::KP_ENTER => Key::Return,
        Keycode::ESCAPE => Key::Escape,
        Keycode::TAB => Key::Tab,
        Keycode::BACKSPACE => Key::Backspace,
        Keycode::DELETE => Key::Delete,
        Keycode::INSERT => Key::Insert,
        Keycode::HOME => Key::Home,
        Keycode::END => Key::End,
        Keycode::PAGEUP => Key::PageUp,
        Keycode::PAGEDOWN => Key::PageDown,
        Keycode::UP => Key::Up,
        Keycode::DOWN => Key::Down,
        Keycode::LEFT => Key::Left,
        Keycode::RIGHT => Key::Right,
        _ => return function_key(code),
    })
}

fn function_key(code: Keycode) -> Option<Key> {
    let mut keys = (1..=12).zip(Keycode::F1.into_i32()..);
    let (number, _) = keys.find(|&(_, key_code)| key_code == code.into_i32())?;
    Some(Key::Function(number))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn down(code: Keycode, scancode: Scancode, keymod: Mod) -> Event {
        Event::KeyDown {
            timestamp: 0,
            window_id: 0,
            keycode: Some(code),
            scancode: Some(scancode),
            keymod,
            repeat: false,
        }
    }

    fn text(text: &str) -> Event {
        Event::TextInput {
            timestamp: 0,
            window_id: 0,
            text: text.to_owned(),
        }
    }

    fn translated(events: &[Event]) -> Vec<Input> {
        let mut keyboard = Keyboard::default();
        let mut inputs = Vec::new();
        for event in events {
            keyboard.translate(event, &mut inputs);
        }
        inputs
    }

    #[test]
    fn alt_gr_types_and_fires_no_shortcut_however_it_is_reported() {
        for held in [
            Mod::RALTMOD,
            Mod::MODEMOD,
            Mod::LCTRLMOD | Mod::RALTMOD,
            Mod::LCTRLMOD | Mod::LALTMOD,
        ] {
            let events = [
                down(Keycode::NUM_5, Scancode::Num5, held),
                text("["),
                down(Keycode::M, Scancode::M, held),
                text("µ"),
            ];
            assert_eq!(
                translated(&events),
                ['[', 'µ'].map(|symbol| Input::Key(Key::Char(symbol)))
            );
        }
    }

    #[test]
    fn a_chord_types_nothing_and_finds_digits_by_their_place() {
        let events = [
            down(Keycode::AMPERSAND, Scancode::Num1, Mod::LALTMOD),
            text("&"),
            down(Keycode::AMPERSAND, Scancode::Num1, Mod::LCTRLMOD),
            text("&"),
            down(Keycode::A, Scancode::Q, Mod::LCTRLMOD),
            down(Keycode::F12, Scancode::F12, Mod::NOMOD),
        ];
        let keys = [
            Key::Auxiliary(1),
            Key::Control('1'),
            Key::Control('A'),
            Key::Function(12),
        ];
        assert_eq!(translated(&events), keys.map(Input::Key));
    }

    #[test]
    fn shift_and_control_make_extra_keys_and_control_with_pause_is_break() {
        let events = [
            down(Keycode::TAB, Scancode::Tab, Mod::LSHIFTMOD),
            down(
                Keycode::PAGEUP,
                Scancode::PageUp,
                Mod::RCTRLMOD | Mod::LSHIFTMOD,
            ),
            down(Keycode::PAUSE, Scancode::Pause, Mod::NOMOD),
            down(Keycode::PAUSE, Scancode::Pause, Mod::LCTRLMOD),
        ];
        let extra = |key| Input::ExtraKey {
            key,
            is_repeat: false,
        };
        assert_eq!(
            translated(&events),
            [
                extra(ExtraKey::ShiftTab),
                extra(ExtraKey::ControlPageUp),
                extra(ExtraKey::Pause),
                Input::Shortcut(Action::Press(Key::Break)),
            ]
        );
    }

    #[test]
    #[cfg(not(windows))]
    fn alt_with_the_keypad_types_a_code_when_it_is_released() {
        let release = Event::KeyUp {
            timestamp: 0,
            window_id: 0,
            keycode: Some(Keycode::LALT),
            scancode: Some(Scancode::LAlt),
            keymod: Mod::NOMOD,
            repeat: false,
        };
        let events = [
            down(Keycode::KP_1, Scancode::Kp1, Mod::LALTMOD),
            text("1"),
            down(Keycode::KP_3, Scancode::Kp3, Mod::LALTMOD),
            down(Keycode::KP_0, Scancode::Kp0, Mod::LALTMOD),
            release.clone(),
            release,
        ];
        assert_eq!(translated(&events), [Input::Code(130)]);
    }

    #[test]
    fn an_arrow_is_both_a_stick_and_a_key() {
        let pushed = Input::Switch {
            device: Device::Keyboard,
            switch: Switch::Left,
            is_down: true,
        };
        assert_eq!(
            translated(&[down(Keycode::LEFT, Scancode::Left, Mod::NOMOD)]),
            [pushed, Input::Key(Key::Left)]
        );
    }
}
