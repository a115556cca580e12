//! The printer, and the serial port that a second one would need.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use retrologo_hardware::Picture;
use retrologo_media::PrintedPicture;
use retrologo_vm::{Fault, Message};

use super::place::NO_SUCH_DEVICE;
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("printscreen", 0, printscreen),
    Primitive::command("setprinterwidth", 1, setprinterwidth),
    Primitive::command(".setcom", 5, setcom),
];

const PRINTER_TROUBLE: Fault = Fault::new(Message::PrinterTrouble);
/// At full speed, adding to the printer's file takes about as long as this many calls.
const PRINTING_UNITS: usize = 2000;

/// Where the print head is on its line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Carriage {
    column: usize,
    width: Option<NonZeroUsize>,
}

impl Carriage {
    fn strike(&mut self, character: char, paper: &mut String) {
        if character != '\n' && self.width.is_some_and(|width| self.column >= width.get()) {
            self.strike('\n', paper);
        }
        self.column = if character == '\n' {
            0
        } else {
            self.column + 1
        };
        paper.push(character);
    }
}

impl Call<'_> {
    pub(super) fn print_on_paper(&mut self, text: &[u8]) -> Result<(), Fault> {
        let (charset, mut paper) = (self.dialect().charset, String::new());
        text.iter().for_each(|&code| {
            self.runtime_mut()
                .files
                .carriage
                .strike(charset.printed(code), &mut paper)
        });
        self.charge_host(PRINTING_UNITS);
        self.drives.print_text(&paper).map_err(|_| PRINTER_TROUBLE)
    }
}

fn printscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut screen = Picture::default();
    call.machine().render(&mut screen);
    call.begin_access();
    call.drives
        .print_picture(&in_ink(&screen))
        .map_err(|_| PRINTER_TROUBLE)?;
    Ok(Flow::DONE)
}

/// The border and the colour that covers most of the rest are left as paper.
fn in_ink(screen: &Picture) -> PrintedPicture {
    let border = screen.pixels.first();
    let mut counts = BTreeMap::new();
    screen
        .pixels
        .iter()
        .for_each(|colour| *counts.entry(colour).or_insert(0_usize) += 1);
    let commonest = counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(colour, _)| colour);
    let dots = screen
        .pixels
        .iter()
        .map(|colour| ![border, commonest].contains(&Some(colour)))
        .collect();
    PrintedPicture {
        width: screen.width,
        height: screen.height,
        dots,
    }
}

/// With a width of 0, lines are never folded.
fn setprinterwidth(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [width] = call.wholes([0..=i64::from(u8::MAX)])?;
    call.runtime_mut().files.carriage.width = NonZeroUsize::new(width as usize);
    Ok(Flow::DONE)
}

/// No emulated machine has a serial adapter, so this answers as the original does without one.
fn setcom(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.numbers::<5>()?;
    Err(NO_SUCH_DEVICE)
}
