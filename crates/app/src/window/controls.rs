//! The sticks, paddles, console keys and light pen, from whatever stands in for them.

use retrologo_hardware::{Control, Stick};
use retrologo_session::Session;

use super::input::{Device, Switch};

const PADDLES: usize = 8;
const CONSOLE_KEYS: u8 = 3;

#[derive(Debug, Default)]
pub struct Controls {
    held: Vec<(Device, Switch)>,
    /// The switches pressed since the last frame, so that the machine sees even the shortest tap.
    tapped: Vec<(Device, Switch)>,
    /// The position of each paddle, from 0 to 1.
    paddles: [f64; PADDLES],
    light_pen: Option<(u16, u16)>,
}

impl Controls {
    /// Moves a switch, and returns whether it has just gone down.
    pub fn set(&mut self, device: Device, switch: Switch, is_down: bool) -> bool {
        let is_new = is_down && !self.held.contains(&(device, switch));
        if is_new {
            self.held.push((device, switch));
            self.tapped.push((device, switch));
        } else if !is_down {
            self.held.retain(|&other| other != (device, switch));
        }
        is_new
    }

    /// Releases every switch of the devices that meet a condition.
    pub fn release(&mut self, is_affected: impl Fn(Device) -> bool) {
        self.held.retain(|&(device, _)| !is_affected(device));
        self.tapped.retain(|&(device, _)| !is_affected(device));
    }

    pub fn turn_paddle(&mut self, paddle: u8, share: f64) {
        if let Some(position) = self.paddles.get_mut(usize::from(paddle)) {
            *position = share;
        }
    }

    /// Holds the light pen to a pixel of the machine's picture, or takes it away.
    pub fn point_light_pen(&mut self, pixel: Option<(u16, u16)>) {
        self.light_pen = pixel;
    }

    fn is_down(&self, wanted: Switch, is_counted: impl Fn(Device) -> bool) -> bool {
        self.held
            .iter()
            .chain(&self.tapped)
            .any(|&(device, switch)| switch == wanted && is_counted(device))
    }

    pub fn is_rewinding(&self) -> bool {
        self.is_down(Switch::Rewind, |_| true)
    }

    pub fn end_frame(&mut self) {
        self.tapped.clear();
    }

    /// Sets every control afresh, since a rewound machine remembers those of its own time.
    pub fn apply(&self, session: &mut Session) {
        let fitted = session.dialect().machine.controllers.clone();
        for port in 0..fitted.sticks {
            let is_down = |switch| self.is_down(switch, |device| device.port() == port);
            let stick = Stick {
                up: is_down(Switch::Up),
                down: is_down(Switch::Down),
                left: is_down(Switch::Left),
                right: is_down(Switch::Right),
            };
            session.control(Control::Stick { port, stick });
            let down = is_down(Switch::Fire);
            session.control(Control::Fire { port, down });
        }
        for (paddle, share) in (0..fitted.paddles).zip(self.paddles) {
            let position = (share * f64::from(fitted.paddle_maximum)).round() as u8;
            session.control(Control::Paddle { paddle, position });
        }
        for key in 0..CONSOLE_KEYS {
            session.control(Control::ConsoleKey {
                key,
                down: self.is_down(Switch::Console(key), |_| true),
            });
        }
        let pressed = self.is_down(Switch::Fire, |device| device == Device::Mouse);
        session.control(Control::LightPen {
            at: self.light_pen,
            pressed,
        });
    }
}
