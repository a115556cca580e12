//! Game controllers and plain joysticks, plugged in at any time.

use sdl2::controller::{Axis, Button, GameController};
use sdl2::event::Event;
use sdl2::joystick::Joystick;
use sdl2::{GameControllerSubsystem, JoystickSubsystem, Sdl};

use crate::window::action::shortcut;
use crate::window::input::{Device, Input, Switch};

const PORTS: usize = 4;
/// An analogue stick closes a contact beyond this, which gives eight directions of like width.
const CONTACT_TRAVEL: i16 = 13_000;
/// The contacts of a hat, from its lowest bit up.
const HAT: [Switch; 4] = [Switch::Up, Switch::Right, Switch::Down, Switch::Left];

/// An open device. SDL reports a device only while it is held open.
struct Pad {
    joystick: Joystick,
    /// The same device as a game controller, if SDL knows which button is which.
    controller: Option<GameController>,
}

pub struct Pads {
    joysticks: JoystickSubsystem,
    controllers: GameControllerSubsystem,
    ports: [Option<Pad>; PORTS],
}

impl Pads {
    /// Returns `None` if the host has no support for game controllers.
    pub fn new(context: &Sdl) -> Option<Self> {
        Some(Self {
            joysticks: context.joystick().ok()?,
            controllers: context.game_controller().ok()?,
            ports: Default::default(),
        })
    }

    fn port(&self, id: u32) -> Option<u8> {
        for (port, pad) in (0..).zip(&self.ports) {
            if let Some(pad) = pad
                && pad.joystick.instance_id() == id
            {
                return Some(port);
            }
        }
        None
    }

    /// Returns a device's port unless it is a game controller, whose events would else count twice.
    fn plain_joystick_port(&self, id: u32) -> Option<u8> {
        let port = self.port(id)?;
        let pad = self.ports[usize::from(port)].as_ref()?;
        pad.controller.is_none().then_some(port)
    }

    /// Opens a device in the lowest free port, so that the others keep theirs.
    fn plug_in(&mut self, index: u32) -> Option<u8> {
        let joystick = self.joysticks.open(index).ok()?;
        if self.port(joystick.instance_id()).is_some() {
            return None;
        }
        let (port, free) = (0..).zip(&mut self.ports).find(|(_, pad)| pad.is_none())?;
        *free = Some(Pad {
            joystick,
            controller: self.controllers.open(index).ok(),
        });
        Some(port)
    }

    pub fn translate(&mut self, event: &Event, inputs: &mut Vec<Input>) {
        inputs.extend(self.inputs_of(event).unwrap_or_default());
    }

    fn inputs_of(&mut self, event: &Event) -> Option<Vec<Input>> {
        Some(match *event {
            Event::JoyDeviceAdded { which, .. } => {
                vec![Input::Plugged {
                    port: self.plug_in(which)?,
                    is_in: true,
                }]
            }
            Event::JoyDeviceRemoved { which, .. } => {
                let port = self.port(which)?;
                self.ports[usize::from(port)] = None;
                vec![Input::Plugged { port, is_in: false }]
            }
            Event::ControllerButtonDown { which, button, .. } => {
                vec![button_input(self.port(which)?, button, true)?]
            }
            Event::ControllerButtonUp { which, button, .. } => {
                vec![button_input(self.port(which)?, button, false)?]
            }
            Event::ControllerAxisMotion {
                which, axis, value, ..
            } => axis_inputs(self.port(which)?, axis, value),
            Event::JoyButtonDown { which, .. } => vec![button_input(
                self.plain_joystick_port(which)?,
                Button::A,
                true,
            )?],
            Event::JoyButtonUp { which, .. } => vec![button_input(
                self.plain_joystick_port(which)?,
                Button::A,
                false,
            )?],
            Event::JoyAxisMotion {
                which,
                axis_idx,
                value,
                ..
            } => {
                let axes = [Axis::LeftX, Axis::LeftY, Axis::RightX, Axis::RightY];
                axis_inputs(
                    self.plain_joystick_port(which)?,
                    *axes.get(usize::from(axis_idx))?,
                    value,
                )
            }
            Event::JoyHatMotion { which, state, .. } => {
                let device = Device::Pad(self.plain_joystick_port(which)?);
                let contact = |(bit, switch)| Input::Switch {
                    device,
                    switch,
                    is_down: state.to_raw() >> bit & 1 == 1,
                };
                HAT.into_iter().enumerate().map(contact).collect()
            }
            _ => return None,
        })
    }
}

/// Returns the input for a button.
///
/// The shoulders are the paddles' buttons, which are wired to the left and right contacts.
fn button_input(port: u8, button: Button, is_down: bool) -> Option<Input> {
    let switch = match button {
        Button::DPadUp => Switch::Up,
        Button::DPadDown => Switch::Down,
        Button::DPadLeft | Button::LeftShoulder => Switch::Left,
        Button::DPadRight | Button::RightShoulder => Switch::Right,
        Button::A => Switch::Fire,
        Button::Start => Switch::Console(0),
        Button::X => Switch::Console(1),
        Button::Y => Switch::Console(2),
        Button::B | Button::Back if is_down => return shortcut('M').map(Input::Shortcut),
        _ => return None,
    };
    Some(Input::Switch {
        device: Device::Pad(port),
        switch,
        is_down,
    })
}

fn axis_inputs(port: u8, axis: Axis, value: i16) -> Vec<Input> {
    let contact = |switch, is_down| Input::Switch {
        device: Device::PadStick(port),
        switch,
        is_down,
    };
    let lean = |low, high| {
        vec![
            contact(low, value < -CONTACT_TRAVEL),
            contact(high, value > CONTACT_TRAVEL),
        ]
    };
    let share = f64::from(value.abs_diff(i16::MIN)) / f64::from(u16::MAX);
    match axis {
        Axis::LeftX => lean(Switch::Left, Switch::Right),
        Axis::LeftY => lean(Switch::Up, Switch::Down),
        Axis::RightX => vec![Input::Turn {
            paddle: 2 * port,
            share,
        }],
        Axis::RightY => vec![Input::Turn {
            paddle: 2 * port + 1,
            share,
        }],
        Axis::TriggerLeft | Axis::TriggerRight => Vec::new(),
    }
}
