//! The ports, and the plotter or floor turtle that repeats the picture on paper.

use retrologo_hardware::peripherals::{DrawingDevice, Peripherals};
use retrologo_media::Notice;
use retrologo_vm::Fault;

use super::picture::turtle_point;
use crate::engine::{Call, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[Primitive::command("write-port", 2, write_port)];

impl Runtime {
    /// Returns what is connected to the machine's ports.
    pub fn peripherals(&self) -> &Peripherals {
        &self.devices.peripherals
    }

    pub fn peripherals_mut(&mut self) -> &mut Peripherals {
        &mut self.devices.peripherals
    }

    /// Connects a plotter or a floor turtle, with a fresh sheet as large as the drawing area.
    pub fn connect(&mut self, drawer: DrawingDevice) {
        let turtle = &self.dialect.machine.turtle;
        let reach = turtle.reach.unwrap_or(turtle.home);
        let reach = reach.map(|steps| f64::from(steps.max(1)));
        let pen = turtle_point(self);
        self.devices.peripherals.connect(drawer, reach, pen);
    }
}

/// Repeats a move with whatever is connected, and returns a notice if that has filled the sheet.
#[inline]
pub(super) fn repeat_on_paper(
    runtime: &mut Runtime,
    ends: [[f64; 2]; 2],
    draws: bool,
) -> Option<Notice> {
    let has_filled_sheet = runtime.devices.peripherals.travel(ends, draws);
    has_filled_sheet.then_some(Notice::SheetFull)
}

fn write_port(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [address, value] = call.sixteen_bit_inputs()?;
    let address = address.cast_unsigned();
    let runtime = call.runtime_mut();
    if runtime.dialect.peripherals.sound_port == Some(address) {
        runtime.machine.sound_mut().write_register(0, value as u8);
    }
    runtime.devices.peripherals.write_port(address, value as u8);
    Ok(Flow::DONE)
}
