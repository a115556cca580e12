//! The printer, and the serial port that a second one would need.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use retrologo_hardware::Picture;
use retrologo_media::PrintedPicture;
use retrologo_vm::{Fault, Message};

use super::target::NO_SUCH_DEVICE;
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("printscreen", 0, printscreen),
    Primitive::command("setprinterwidth", 1, setprinterwidth),
    Primitive::command(".setcom", 5, setcom),
];

const PRINTER_TROUBLE: Fault = Fault::new(Message::PrinterTrouble);
/// At full speed, adding to the printer's file takes about as long as this number of calls.
const PRINTING_UNITS: usize = 2000;

/// Where the print head is on its line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PrintHead {
    column: usize,
    /// The column at which lines are folded, if they are.
    width: Option<NonZeroUsize>,
}

impl PrintHead {
    fn print(&mut self, character: char, paper: &mut String) {
        if character != '\n' && self.width.is_some_and(|width| self.column >= width.get()) {
            self.print('\n', paper);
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
        let charset = self.dialect().charset;
        let mut paper = String::new();
        for &code in text {
            self.files_mut()
                .print_head
                .print(charset.printed(code), &mut paper);
        }
        self.charge_host(PRINTING_UNITS);
        self.drives.print_text(&paper).map_err(|_| PRINTER_TROUBLE)
    }
}

fn printscreen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut screen = Picture::default();
    call.machine().render(&mut screen);
    call.begin_access();
    call.drives
        .print_picture(&to_dots(&screen))
        .map_err(|_| PRINTER_TROUBLE)?;
    Ok(Flow::DONE)
}

/// Turns the screen into dots of ink. The border and the commonest colour are left as paper.
fn to_dots(screen: &Picture) -> PrintedPicture {
    let border = screen.pixels.first();
    let mut counts = BTreeMap::new();
    for colour in &screen.pixels {
        *counts.entry(colour).or_insert(0_usize) += 1;
    }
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

/// Sets the column at which printed lines are folded. With a width of 0, they never are.
fn setprinterwidth(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [width] = call.wholes([0..=i64::from(u8::MAX)])?;
    call.files_mut().print_head.width = NonZeroUsize::new(width as usize);
    Ok(Flow::DONE)
}

/// No emulated machine has a serial adapter, so this answers as the original does without one.
fn setcom(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.numbers::<5>()?;
    Err(NO_SUCH_DEVICE)
}
