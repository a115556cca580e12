//! The keyboard in a machine's table, and the code that it sends for each of the user's keys.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::Key;

/// A code holds the key's number in its six low bits, and the modifiers above them.
const KEY_COUNT: u8 = 0x40;
const SHIFT_BIT: u8 = 0x40;
const CONTROL_BIT: u8 = 0x80;

static DEFAULT: LazyLock<KeyboardSpec> = LazyLock::new(|| {
    let text = include_str!("../../../../dialects/machines/defaults/keyboard.toml");
    toml::from_str(text).expect("the default keyboard is a valid table")
});

/// The keys to press for whatever has no key of its own in `memory.key-codes`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeyboardSpec {
    /// The characters that need Shift, each with the character of its key.
    #[serde(default)]
    pub shifted: BTreeMap<char, char>,
    /// The user's keys that have a name. One that is left out sends no code.
    #[serde(default)]
    pub named: BTreeMap<KeyName, KeyPress>,
}

/// A key of the machine's keyboard, pressed alone or with Control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeyPress {
    /// The key's character in `memory.key-codes`.
    pub key: char,
    /// Whether Control is held.
    #[serde(default)]
    pub control: bool,
}

/// A key that types no character, spelt as it is under `[keys]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "SCREAMING-KEBAB-CASE")]
#[non_exhaustive]
pub enum KeyName {
    Return,
    Esc,
    Break,
    Tab,
    Backspace,
    Delete,
    ShiftDelete,
    Insert,
    Home,
    End,
    PageUp,
    PageDown,
    Up,
    Down,
    Left,
    Right,
}

impl KeyName {
    fn of(key: Key) -> Option<Self> {
        Some(match key {
            Key::Return => Self::Return,
            Key::Escape => Self::Esc,
            Key::Break => Self::Break,
            Key::Tab => Self::Tab,
            Key::Backspace => Self::Backspace,
            Key::Delete => Self::Delete,
            Key::ShiftDelete => Self::ShiftDelete,
            Key::Insert => Self::Insert,
            Key::Home => Self::Home,
            Key::End => Self::End,
            Key::PageUp => Self::PageUp,
            Key::PageDown => Self::PageDown,
            Key::Up => Self::Up,
            Key::Down => Self::Down,
            Key::Left => Self::Left,
            Key::Right => Self::Right,
            Key::Char(_) | Key::Control(_) | Key::Function(_) | Key::Auxiliary(_) => return None,
        })
    }
}

impl Default for KeyboardSpec {
    fn default() -> Self {
        DEFAULT.clone()
    }
}

impl KeyboardSpec {
    /// Returns the code that the keyboard sends for a key, or `None` if it has no such key.
    /// `key_codes` holds the character of each key, in the order of their numbers.
    pub(crate) fn code(&self, key: Key, key_codes: &str) -> Option<u8> {
        let (character, modifier) = self.character_and_modifier(key)?;
        let mut keys = (0..KEY_COUNT).zip(key_codes.chars());
        let (number, _) = keys.find(|(_, label)| label.eq_ignore_ascii_case(&character))?;
        Some(number | modifier)
    }

    /// Returns the key that sends a code, if there is one. A letter is given as a capital.
    pub(crate) fn key(&self, code: u8, key_codes: &str) -> Option<Key> {
        const NAMED: [Key; 8] = [
            Key::Return,
            Key::Escape,
            Key::Tab,
            Key::Backspace,
            Key::Up,
            Key::Down,
            Key::Left,
            Key::Right,
        ];
        let characters = (' '..='Z').map(Key::Char);
        let controls = ('A'..='Z').map(Key::Control);
        let mut keys = NAMED.into_iter().chain(characters).chain(controls);
        keys.find(|&key| self.code(key, key_codes) == Some(code))
    }

    fn character_and_modifier(&self, key: Key) -> Option<(char, u8)> {
        Some(match key {
            Key::Char(character) => match self.shifted.get(&character) {
                Some(&unshifted) => (unshifted, SHIFT_BIT),
                None => (character, 0),
            },
            Key::Control(character) => (character, CONTROL_BIT),
            _ => {
                let press = self.named.get(&KeyName::of(key)?)?;
                (press.key, if press.control { CONTROL_BIT } else { 0 })
            }
        })
    }
}
