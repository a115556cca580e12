//! A parallel port, with a lamp on each data pin and a switch for each bit of its control register.

use serde::Deserialize;

use super::{blank_picture, paint, paint_disc};
use crate::{Picture, Rgb};

/// The bit of the control register that lets go of the data pins.
const PINS_OFF: u8 = 1 << 4;

const PANEL_HEIGHT: usize = 84;
const LAMP_ROW: i64 = 24;
const SWITCH_ROW: i64 = 60;
const LAMP_RADIUS: i64 = 13;
/// Half the width and half the height of a switch.
const SWITCH_REACH: [i64; 2] = [7, 13];
const LABEL_COLUMN: i64 = 14;
const FIRST_BIT_COLUMN: i64 = 112;
const BIT_SPACING: usize = 48;

const PANEL: Rgb = [0x30, 0x32, 0x36];
const RECESS: Rgb = [0x14, 0x14, 0x16];
const LABEL: Rgb = [0xD8, 0xD8, 0xD0];
const LAMP_LIT: Rgb = [0xFF, 0x48, 0x30];
const LAMP_DARK: Rgb = [0x48, 0x1C, 0x18];

/// The digits 0 to 9 in 3×5 dots, with an octal digit for each row from the top.
const DIGITS: [u16; 10] = [
    0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717,
];
const DOT_SIZE: i64 = 3;

/// The addresses of a parallel port's registers.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PortSpec {
    pub data: u16,
    pub control: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Port {
    spec: PortSpec,
    /// The data and control registers, once either has been written.
    registers: Option<[u8; 2]>,
}

impl Port {
    pub fn new(spec: PortSpec) -> Self {
        Self {
            spec,
            registers: None,
        }
    }

    /// Returns the register at an address, to be written, or `None` if the address is not this
    /// port's.
    pub fn register_mut(&mut self, address: u16) -> Option<&mut u8> {
        let addresses = [self.spec.data, self.spec.control];
        let index = addresses.iter().position(|&own| own == address)?;
        Some(&mut self.registers.get_or_insert_default()[index])
    }

    /// Returns a picture of the lamps above the switches. Each row starts with its address, and has
    /// its highest bit on the left.
    pub fn picture(&self) -> Option<Picture> {
        let [data, control] = self.registers?;
        let pins = if control & PINS_OFF == 0 { data } else { 0 };
        let mut picture = blank_picture(PANEL_HEIGHT, PANEL);
        paint_label(&mut picture, LAMP_ROW, self.spec.data);
        paint_label(&mut picture, SWITCH_ROW, self.spec.control);
        let columns = (FIRST_BIT_COLUMN..).step_by(BIT_SPACING);
        for (bit, column) in (0..u8::BITS).rev().zip(columns) {
            let light = if pins >> bit & 1 == 1 {
                LAMP_LIT
            } else {
                LAMP_DARK
            };
            paint_disc(&mut picture, [column, LAMP_ROW], LAMP_RADIUS + 2, RECESS);
            paint_disc(&mut picture, [column, LAMP_ROW], LAMP_RADIUS, light);
            paint_switch(&mut picture, column, control >> bit & 1 == 1);
        }
        Some(picture)
    }
}

fn paint_switch(picture: &mut Picture, column: i64, is_up: bool) {
    let [across, down] = SWITCH_REACH;
    let slot = [
        column - across..column + across,
        SWITCH_ROW - down..SWITCH_ROW + down,
    ];
    paint(picture, slot.clone(), RECESS, |_, _| true);
    paint(picture, slot, LABEL, |_, y| (y < SWITCH_ROW) == is_up);
}

fn paint_label(picture: &mut Picture, row: i64, number: u16) {
    let (width, height) = (3 * DOT_SIZE, 5 * DOT_SIZE);
    let top = row - height / 2;
    for (index, digit) in (0..).zip(number.to_string().bytes()) {
        let left = LABEL_COLUMN + index * (width + DOT_SIZE);
        let dots = DIGITS[usize::from(digit - b'0')];
        let is_dot =
            |x, y| dots >> (14 - (y - top) / DOT_SIZE * 3 - (x - left) / DOT_SIZE) & 1 == 1;
        paint(
            picture,
            [left..left + width, top..top + height],
            LABEL,
            is_dot,
        );
    }
}
