//! What the keys do on a machine.

use std::collections::HashMap;

use retrologo_hardware::{ExtraKey, Key};
use serde::Deserialize;

use crate::nearest::nearest;

const FUNCTION_KEYS: u8 = 12;
const AUXILIARY_KEYS: u8 = 4;

const NAMED_KEYS: [(&str, Key); 17] = [
    ("RETURN", Key::Return),
    ("ESC", Key::Escape),
    ("BREAK", Key::Break),
    ("SPACE", Key::Char(' ')),
    ("TAB", Key::Tab),
    ("BACKSPACE", Key::Backspace),
    ("DELETE", Key::Delete),
    ("SHIFT-DELETE", Key::ShiftDelete),
    ("INSERT", Key::Insert),
    ("HOME", Key::Home),
    ("END", Key::End),
    ("PAGE-UP", Key::PageUp),
    ("PAGE-DOWN", Key::PageDown),
    ("UP", Key::Up),
    ("DOWN", Key::Down),
    ("LEFT", Key::Left),
    ("RIGHT", Key::Right),
];

const EXTRA_KEYS: [(&str, ExtraKey); 6] = [
    ("SHIFT-TAB", ExtraKey::ShiftTab),
    ("CTRL-LEFT", ExtraKey::ControlLeft),
    ("CTRL-RIGHT", ExtraKey::ControlRight),
    ("CTRL-PAGE-UP", ExtraKey::ControlPageUp),
    ("CTRL-PAGE-DOWN", ExtraKey::ControlPageDown),
    ("PAUSE", ExtraKey::Pause),
];

/// Returns the plain key that a name stands for.
pub fn key_named(name: &str) -> Option<Key> {
    if let Some(&(_, key)) = NAMED_KEYS.iter().find(|&&(known, _)| known == name) {
        return Some(key);
    }
    if let Some(&[letter]) = name.strip_prefix("CTRL-").map(str::as_bytes)
        && (letter.is_ascii_uppercase() || letter.is_ascii_digit())
    {
        return Some(Key::Control(letter.into()));
    }
    if let Some(number) = key_number(name, 'F', FUNCTION_KEYS) {
        return Some(Key::Function(number));
    }
    key_number(name, 'A', AUXILIARY_KEYS).map(Key::Auxiliary)
}

/// Returns the number in a name such as `F10`, if it is from 1 to `last`.
fn key_number(name: &str, prefix: char, last: u8) -> Option<u8> {
    let number = name.strip_prefix(prefix)?.parse().ok()?;
    (1..=last).contains(&number).then_some(number)
}

/// Returns the name that [`key_named`] takes for a key. A character is its own name.
pub fn name_of_key(key: Key) -> String {
    if let Some(&(name, _)) = NAMED_KEYS.iter().find(|&&(_, known)| known == key) {
        return name.to_owned();
    }
    match key {
        Key::Control(letter) => format!("CTRL-{letter}"),
        Key::Function(number) => format!("F{number}"),
        Key::Auxiliary(number) => format!("A{number}"),
        Key::Char(character) => character.to_string(),
        _ => String::new(),
    }
}

/// Returns the names of the keys that have one of their own, and one example of each other kind.
pub fn key_names() -> impl Iterator<Item = &'static str> {
    NAMED_KEYS
        .iter()
        .map(|&(name, _)| name)
        .chain(EXTRA_KEYS.map(|(name, _)| name))
        .chain(["CTRL-A", "F1", "A1"])
}

/// A key of the keyboard, which a table gives by its name.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, Hash)]
#[serde(try_from = "String")]
pub enum Named {
    Key(Key),
    Extra(ExtraKey),
}

impl Named {
    /// Returns the key that a name in a table or between a script's braces stands for.
    pub fn find(name: &str) -> Option<Self> {
        match EXTRA_KEYS.iter().find(|&&(known, _)| known == name) {
            Some(&(_, extra)) => Some(Self::Extra(extra)),
            None => key_named(name).map(Self::Key),
        }
    }

    /// Returns the name that [`Named::find`] takes for it.
    pub fn name(self) -> String {
        let extra = EXTRA_KEYS
            .iter()
            .find(|&&(_, extra)| Self::Extra(extra) == self);
        extra.map_or_else(|| name_of_key(self.plain()), |&(name, _)| name.to_owned())
    }

    /// Returns the key itself, or the one that an extra key counts as.
    pub fn plain(self) -> Key {
        match self {
            Self::Key(key) => key,
            Self::Extra(extra) => extra.plain(),
        }
    }
}

impl TryFrom<String> for Named {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::find(&name).ok_or_else(|| {
            let nearest = nearest(&name.to_uppercase(), key_names()).unwrap_or_default();
            format!("no key is called `{name}`; the nearest valid key is `{nearest}`")
        })
    }
}

/// What a key does to a line or a text that is being edited.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Edit {
    Left,
    Right,
    Up,
    Down,
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
    PageStart,
    /// Goes to the end of the page's last line.
    PageEnd,
    PageUp,
    PageDown,
    DeleteBefore,
    DeleteUnder,
    /// Cuts to the end of the line. At that end it joins the next line, and cuts nothing.
    Cut,
    /// Cuts to the end of the line, with its line break.
    CutThroughBreak,
    /// Cuts the whole line, with its line break.
    CutLine,
    /// Inserts what was cut last.
    Paste,
    /// Inserts the last line that was entered or, in the editor, ended.
    RecallLine,
    /// Splits the line, leaving the cursor before the break.
    OpenLine,
    /// Gives the next key its meaning in `after-prefix`.
    Prefix,
    /// Leaves the editor and keeps its text.
    Accept,
}

/// What a key does at any time, even while a program runs.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Interrupt {
    Break,
    TextScreen,
    SplitScreen,
    FullScreen,
    /// Freezes the program until the key is pressed again.
    Hold,
    /// Freezes the program until any key is pressed.
    HoldUntilKey,
    /// Switches between capitals and small letters.
    Capitals,
    /// Switches between plain and inverse letters.
    Inverse,
    /// Pauses the program as `PAUSE` does.
    Pause,
}

/// The table `[keys]`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Keys {
    /// The keys that act at any time, even while a program runs.
    pub always: HashMap<Named, Interrupt>,
    /// The keys that act at the prompt and in the editor.
    pub line: HashMap<Named, Edit>,
    /// The keys that act only in the editor, where they override those in `line`.
    pub editor: HashMap<Named, Edit>,
    /// The keys that act after the key that is [`Edit::Prefix`].
    pub after_prefix: HashMap<Named, Edit>,
    /// The keys that type a character which is not their own.
    pub types: HashMap<Named, char>,
    /// The codes that a program reads for a key that is not a character.
    pub codes: HashMap<Named, Vec<u8>>,
}

impl Keys {
    /// Returns whether the table gives a key any meaning.
    pub fn knows(&self, key: Named) -> bool {
        self.always.contains_key(&key)
            || self.line.contains_key(&key)
            || self.editor.contains_key(&key)
            || self.after_prefix.contains_key(&key)
            || self.types.contains_key(&key)
            || self.codes.contains_key(&key)
    }
}

/// Where the message of the break key goes when a line is being typed.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum BreakMessage {
    #[default]
    OnNextRow,
    AtCursor,
    /// What was typed is wiped, and the message takes its place.
    InPlaceOfLine,
}

/// The table `[editing]`: the prompt, the editor and the keyboard.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Editing {
    /// Whether letters arrive from the keyboard as capitals at first.
    pub capitals: bool,
    /// Whether each key clicks.
    pub clicks: bool,
    /// Whether an error beeps.
    pub errors_beep: bool,
    /// How many characters the keyboard puts in a line in period memory.
    pub longest_line: Option<u32>,
    /// How many characters the editor holds in period memory.
    pub longest_text: Option<u32>,
    /// The editor's text and background colours, if it has its own.
    pub colours: Option<[u8; 2]>,
    /// Whether editing a name that is not defined starts a definition of it.
    pub starts_new_procedures: bool,
    /// Whether the editor opened without names lists the last ones afresh. Otherwise it shows the
    /// text that it was left with.
    pub relists_names: bool,
    /// Whether the cursor starts at the end of a procedure's title, and not before it.
    pub starts_after_title: bool,
    /// Whether abandoning the editor is reported as a break.
    pub abandoning_stops: bool,
    /// Whether the turtle is put back as at power-on after editing.
    pub resets_graphics: bool,
    /// Whether the editor leaves a cleared text screen, even if it keeps the drawing.
    pub leaves_text_screen: bool,
    /// Whether the editor, opened on one new name, holds only the title. Among several, a new name
    /// then gets a whole definition.
    pub lone_title_stays_open: bool,
    pub break_message: BreakMessage,
    /// Whether the line editor first blanks the rest of the line that it starts on, and shows a
    /// blank cell for the cursor after the text.
    pub line_takes_its_rows: bool,
    /// Whether there is no cursor while a program waits for a single key.
    pub keys_hide_cursor: bool,
    /// Whether Control with a letter that has no other meaning types its code.
    pub control_keys_type: bool,
    /// Whether the escape character at the end of a typed line makes the Return part of a word.
    pub escape_quotes_return: bool,
    /// Whether what was cut outlasts the entering of a line. Otherwise that line takes its place.
    pub keeps_cut: bool,
    /// Whether the cursor stays before what is pasted in the editor.
    pub pastes_after_cursor: bool,
    /// Whether deleting before the text's start deletes its first character.
    pub deletes_at_start: bool,
    /// Whether the editor's cursor moves by the screen's rows, and keeps its column even past the
    /// end of one. Otherwise it moves by lines.
    pub moves_by_rows: bool,
    /// Whether going down, or to the text's end, stops on the last character and not after it.
    pub stops_on_last_character: bool,
    /// Whether the page is centred on a cursor that leaves it. Otherwise it scrolls by rows.
    pub centres_page: bool,
    /// The rows that the keys for a page move, if that is not the whole page.
    pub page_rows: Option<u8>,
    /// Whether the keys for a page go to the text's start or end when there is no page to turn to.
    pub pages_reach_ends: bool,
    /// The row on which going to the text's end shows it, if the text is long enough. From the end
    /// itself, that key then goes to the start of the row.
    pub end_row: Option<u8>,
    /// The sign that ends a full row in the editor, if that is not the machine's.
    pub continuation: Option<char>,
    /// The border's colour after the key that is [`Edit::Prefix`].
    pub prefix_border: Option<u8>,
    /// The column of the editor's title in wide text, if it is not centred there.
    pub wide_title_column: Option<u8>,
}
