//! What a person does at the window, independently of any toolkit.

use std::path::PathBuf;

use retrologo_hardware::{ExtraKey, Key};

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

/// The device that holds a switch. The keyboard and the mouse stand in for the first stick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Device {
    Keyboard,
    Mouse,
    /// A game controller's buttons and cross, by its port.
    Pad(u8),
    /// A game controller's left stick, by its port.
    PadStick(u8),
}

impl Device {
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
    ExtraKey {
        key: ExtraKey,
        is_repeat: bool,
    },
    /// A character that is typed by its code on the machine.
    Code(u8),
    Shortcut(Action),
    Switch {
        device: Device,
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
    /// The wheel has turned downwards by this number of rows.
    Wheel(i32),
    FocusLost,
    Resized(Size),
    Dropped(PathBuf),
    Pasted(String),
}
