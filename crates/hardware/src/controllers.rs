//! The sticks, paddles, console keys and light pen, as they are being held.

use crate::{Control, Stick};

/// What the controllers are doing. One that the machine lacks is always at rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Controllers {
    pub(crate) sticks: [Stick; 4],
    pub(crate) triggers: [bool; 4],
    paddles: [u8; 8],
    console_keys: [bool; 3],
    pub(crate) light_pen: Option<(u16, u16)>,
    light_pen_pressed: bool,
}

fn read<T: Copy + Default>(states: &[T], number: usize) -> T {
    states.get(number).copied().unwrap_or_default()
}

fn write<T>(states: &mut [T], number: u8, state: T) {
    if let Some(slot) = states.get_mut(usize::from(number)) {
        *slot = state;
    }
}

impl Controllers {
    pub(crate) fn apply(&mut self, control: Control) {
        match control {
            Control::Stick { port, stick } => write(&mut self.sticks, port, stick),
            Control::Fire { port, down } => write(&mut self.triggers, port, down),
            Control::Paddle { paddle, position } => write(&mut self.paddles, paddle, position),
            Control::ConsoleKey { key, down } => write(&mut self.console_keys, key, down),
            Control::LightPen { at, pressed } => {
                self.light_pen = at;
                self.light_pen_pressed = pressed;
            }
        }
    }

    pub fn stick(&self, port: usize) -> Stick {
        read(&self.sticks, port)
    }

    /// Returns the direction in which a stick points, from 0 for up and on clockwise to 7.
    pub fn direction(&self, port: usize) -> Option<u8> {
        const COMPASS: [(i8, i8); 8] = [
            (0, 1),
            (1, 1),
            (1, 0),
            (1, -1),
            (0, -1),
            (-1, -1),
            (-1, 0),
            (-1, 1),
        ];
        let stick = self.stick(port);
        let x = i8::from(stick.right) - i8::from(stick.left);
        let y = i8::from(stick.up) - i8::from(stick.down);
        let direction = COMPASS.iter().position(|&way| way == (x, y))?;
        Some(direction as u8)
    }

    pub fn is_firing(&self, port: usize) -> bool {
        read(&self.triggers, port)
    }

    pub fn paddle(&self, paddle: usize) -> u8 {
        read(&self.paddles, paddle)
    }

    /// Returns whether a paddle's button is held. The buttons of a pair of paddles are wired to
    /// their port's left and right contacts.
    pub fn is_paddle_pressed(&self, paddle: usize) -> bool {
        let stick = self.stick(paddle / 2);
        if paddle.is_multiple_of(2) {
            stick.left
        } else {
            stick.right
        }
    }

    pub fn is_console_key_down(&self, key: usize) -> bool {
        read(&self.console_keys, key)
    }

    pub fn is_light_pen_pressed(&self) -> bool {
        self.light_pen_pressed
    }
}
