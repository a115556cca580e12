//! What a person does to a machine: keys, sticks, paddles and the light pen.

/// A key as the user means it, whatever the host's layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A typed character, space included.
    Char(char),
    /// Control with a capital letter or a digit.
    Control(char),
    Return,
    Escape,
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
    /// F1 to F12.
    Function(u8),
    /// The A1 to A4 keys of the RC keyboards.
    Auxiliary(u8),
}

/// The four contacts of a joystick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stick {
    pub up: bool,
    pub down: bool,
    pub left: bool,
    pub right: bool,
}

/// A change of something that is held rather than typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Stick {
        port: u8,
        stick: Stick,
    },
    Fire {
        port: u8,
        down: bool,
    },
    /// A paddle's position, in the machine's own range.
    Paddle {
        paddle: u8,
        position: u8,
    },
    /// A key on the case, such as START (0), SELECT (1) and OPTION (2).
    ConsoleKey {
        key: u8,
        down: bool,
    },
    /// The light pen, at a pixel of the [`Picture`](crate::Picture), or off the screen.
    LightPen {
        at: Option<(u16, u16)>,
        pressed: bool,
    },
}
