//! The sticks, paddles, console keys and light pen, from whatever stands in for them.

use retrologo_hardware::{Control, Stick};
use retrologo_session::Session;

use super::input::{Holder, Switch};

const PADDLES: usize = 8;
const CONSOLE_KEYS: u8 = 3;

#[derive(Debug, Default)]
pub struct Controls {
    held: Vec<(Holder, Switch)>,
    /// Pressed since the last frame, so that the machine sees even the shortest tap.
    tapped: Vec<(Holder, Switch)>,
    paddles: [f64; PADDLES],
    light_pen: Option<(u16, u16)>,
}

impl Controls {
    /// Tells whether the switch has just gone down.
    pub fn set(&mut self, holder: Holder, switch: Switch, is_down: bool) -> bool {
        let is_new = is_down && !self.held.contains(&(holder, switch));
        if is_new {
            self.held.push((holder, switch));
            self.tapped.push((holder, switch));
        } else if !is_down {
            self.held.retain(|&other| other != (holder, switch));
        }
        is_new
    }

    pub fn release(&mut self, lets_go: impl Fn(Holder) -> bool) {
        self.held.retain(|&(holder, _)| !lets_go(holder));
        self.tapped.retain(|&(holder, _)| !lets_go(holder));
    }

    pub fn turn(&mut self, paddle: u8, share: f64) {
        if let Some(position) = self.paddles.get_mut(usize::from(paddle)) {
            *position = share;
        }
    }

    /// Holds the light pen to a pixel of the machine's picture, or takes it away.
    pub fn point(&mut self, pixel: Option<(u16, u16)>) {
        self.light_pen = pixel;
    }

    fn is_down(&self, wanted: Switch, counts: impl Fn(Holder) -> bool) -> bool {
        self.held
            .iter()
            .chain(&self.tapped)
            .any(|&(holder, switch)| switch == wanted && counts(holder))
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
            let [up, down, left, right, fire] = [
                Switch::Up,
                Switch::Down,
                Switch::Left,
                Switch::Right,
                Switch::Fire,
            ]
            .map(|switch| self.is_down(switch, |holder| holder.port() == port));
            session.control(Control::Stick {
                port,
                stick: Stick {
                    up,
                    down,
                    left,
                    right,
                },
            });
            session.control(Control::Fire { port, down: fire });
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
        let pressed = self.is_down(Switch::Fire, |holder| holder == Holder::Mouse);
        session.control(Control::LightPen {
            at: self.light_pen,
            pressed,
        });
    }
}
