//! What a person does at the window, in no library's terms.

use std::path::PathBuf;

use retrologo_hardware::Key;

use super::action::Action;
use super::area::{Size, Spot};

/// Something that acts for as long as it is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Switch {
    Up,
    Down,
    Left,
    Right,
    Fire,
    /// START (0), SELECT (1) or OPTION (2).
    Console(u8),
    Rewind,
}

/// Who holds a switch. The keyboard and the mouse stand in for the first stick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Keyboard,
    Mouse,
    /// A game controller's buttons and cross, by its port.
    Pad(u8),
    /// Its left stick.
    PadStick(u8),
}

impl Holder {
    pub fn port(self) -> u8 {
        match self {
            Self::Keyboard | Self::Mouse => 0,
            Self::Pad(port) | Self::PadStick(port) => port,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(Key),
    /// The keyboard's own repetition of a key that is held down.
    Repeat(Key),
    Shortcut(Action),
    Switch {
        holder: Holder,
        switch: Switch,
        is_down: bool,
    },
    /// A paddle is turned to a share of its range.
    Turn {
        paddle: u8,
        share: f64,
    },
    /// A game controller has been plugged into a port, or taken out.
    Plugged {
        port: u8,
        is_in: bool,
    },
    Pointer(Spot),
    /// The wheel turns by so many rows, downwards.
    Wheel(i32),
    FocusLost,
    Resized(Size),
    Dropped(PathBuf),
    Pasted(String),
}
