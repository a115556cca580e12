//! Everything that the UI can be asked to do, by key, mouse or game controller.

use std::path::PathBuf;

use retrologo_hardware::Key;
use retrologo_session::Stride;

/// This letter, held with Alt, runs the machine backwards.
pub const REWIND_LETTER: char = 'R';

/// The letters that act with the left Alt key, each with the id of its text. The machines
/// themselves use Ctrl, Esc and all the function keys.
pub const SHORTCUTS: [(char, Action, &str); 13] = [
    ('M', Action::Menu, "menu"),
    ('B', Action::Press(Key::Break), "break"),
    ('S', Action::Change(Setting::Speed), "speed"),
    ('H', Action::Open(Page::Help), "help"),
    ('K', Action::Open(Page::Keys), "keys"),
    ('C', Action::CopyScreen, "copy-screen"),
    ('V', Action::Paste, "paste"),
    ('T', Action::Stepping, "stepping"),
    ('I', Action::Step(Stride::Into), "step-into"),
    ('O', Action::Step(Stride::Over), "step-over"),
    ('G', Action::Step(Stride::Run), "step-run"),
    ('P', Action::Open(Page::Picker), "picker"),
    ('Q', Action::Quit, "quit"),
];

pub fn shortcut(letter: char) -> Option<Action> {
    SHORTCUTS
        .into_iter()
        .find(|(key, ..)| *key == letter)
        .map(|(_, action, _)| action)
}

/// Returns a shortcut as it is written for the user.
pub fn with_alt(key: impl std::fmt::Display) -> String {
    format!("Alt+{key}")
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Press(Key),
    /// Types a text at the machine's prompt.
    Type(String),
    /// Opens the menu, or goes back from a page.
    Menu,
    Open(Page),
    /// Acts on a row of the page that is open.
    Choose(usize),
    Change(Setting),
    CopyScreen,
    CopyWorkspace,
    Paste,
    /// Shows or hides the stepping panel.
    Stepping,
    Step(Stride),
    /// Switches a system on, and opens files in it.
    Start {
        system: String,
        files: Vec<PathBuf>,
    },
    Reset,
    /// Takes back the work of an earlier session, or turns it down.
    Recover(bool),
    UndoRewind,
    Play(String),
    TakeOver,
    /// Moves the file chooser to a folder.
    Browse(PathBuf),
    /// Uses a file, after asking if that would replace it.
    Pick(Purpose, PathBuf),
    Use(Purpose, PathBuf),
    StopRecording,
    /// Closes the page in front.
    Back,
    Quit,
    /// Takes a click that must not reach what lies beneath.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Speed,
    Volume,
    Language,
    FullScreen,
    ScanLines,
    Monitor,
    Arrows,
}

/// A page that lies over the machine. The machine stands still meanwhile.
#[derive(Clone, Debug, PartialEq)]
pub enum Page {
    Picker,
    Menu,
    Drives,
    Export,
    Clipboard,
    Display,
    Keys,
    Help,
    Demos,
    Files(Purpose),
    /// A question or a report, which does not change while it is open.
    Fixed(Box<super::page_content::PageContent>),
}

/// What a file is chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The file is opened in whichever machine it belongs to.
    Open,
    /// The file is loaded as a workspace, in the machine that is on.
    Load,
    /// The file is mounted in a drive, counted from 0.
    Mount(usize),
    Save(Format),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Workspace,
    Screenshot,
    Drawing,
    Lines,
    Animation,
    Sound,
}

impl Format {
    /// Returns the id of the format's text, and its files' extension.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Workspace => ("workspace", "logo"),
            Self::Screenshot => ("screenshot", "png"),
            Self::Drawing => ("drawing", "png"),
            Self::Lines => ("lines", "svg"),
            Self::Animation => ("animation", "gif"),
            Self::Sound => ("sound", "wav"),
        }
    }
}
