//! What a person does to a machine: keys, sticks, paddles and the light pen.

#![warn(missing_docs)]

/// A key as the user means it, whatever the host's layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A typed character, space included.
    Char(char),
    /// The Control key, held with a capital letter or a digit.
    Control(char),
    /// The key that ends a line, also called Enter.
    Return,
    /// The Escape key.
    Escape,
    /// The key that stops a running program.
    Break,
    /// The Tab key.
    Tab,
    /// The key that deletes the character before the cursor.
    Backspace,
    /// The key that deletes the character under the cursor.
    Delete,
    /// The Delete key, with Shift held.
    ShiftDelete,
    /// The Insert key.
    Insert,
    /// The Home key.
    Home,
    /// The End key.
    End,
    /// The Page Up key.
    PageUp,
    /// The Page Down key.
    PageDown,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// A function key, numbered from 1 for F1 to 12 for F12.
    Function(u8),
    /// One of the keys A1 to A4 of the RC keyboards, numbered from 1.
    Auxiliary(u8),
}

/// A key, or a pair of keys, that only some machines tell from a plain [`Key`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExtraKey {
    /// The Tab key, with Shift held.
    ShiftTab,
    /// The left arrow, with Control held.
    ControlLeft,
    /// The right arrow, with Control held.
    ControlRight,
    /// The Page Up key, with Control held.
    ControlPageUp,
    /// The Page Down key, with Control held.
    ControlPageDown,
    /// The Pause key.
    Pause,
}

impl ExtraKey {
    /// Returns the key that it counts as on a machine that gives it no meaning of its own.
    pub fn plain(self) -> Key {
        match self {
            Self::ShiftTab => Key::Tab,
            Self::ControlLeft => Key::Left,
            Self::ControlRight => Key::Right,
            Self::ControlPageUp => Key::PageUp,
            Self::ControlPageDown => Key::PageDown,
            Self::Pause => Key::Break,
        }
    }
}

/// The four contacts of a joystick. The default is a stick at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stick {
    /// Whether the stick is pushed up.
    pub up: bool,
    /// Whether the stick is pulled down.
    pub down: bool,
    /// Whether the stick is pushed to the left.
    pub left: bool,
    /// Whether the stick is pushed to the right.
    pub right: bool,
}

/// A change of something that is held rather than typed.
///
/// The new state lasts until the next change. A machine ignores a controller that it lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// A joystick has moved.
    Stick {
        /// The stick's port, counted from 0.
        port: u8,
        /// The contacts that are now closed.
        stick: Stick,
    },
    /// A joystick's button has been pressed or released.
    Fire {
        /// The stick's port, counted from 0.
        port: u8,
        /// Whether the button is now held.
        down: bool,
    },
    /// A paddle has been turned.
    Paddle {
        /// The paddle's number, counted from 0.
        paddle: u8,
        /// The paddle's position, from 0 to the machine's own maximum. A larger one counts as that
        /// maximum.
        position: u8,
    },
    /// A key on the machine's case has been pressed or released.
    ConsoleKey {
        /// The key's number, such as 0 for START, 1 for SELECT and 2 for OPTION.
        key: u8,
        /// Whether the key is now held.
        down: bool,
    },
    /// The light pen has been moved, pressed or released.
    LightPen {
        /// The column and row of the pixel of the [`Picture`](crate::Picture) that the pen points
        /// at, or `None` if it is off the screen.
        at: Option<(u16, u16)>,
        /// Whether the pen's switch is now held.
        pressed: bool,
    },
}
