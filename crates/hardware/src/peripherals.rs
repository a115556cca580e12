//! What can be plugged into a machine: a plotter, a floor turtle, and lamps on its parallel ports.

mod export;
mod paper;
mod ports;

use std::collections::VecDeque;
use std::ops::Range;

pub use paper::DrawingDevice;
pub use ports::PortSpec;

use self::paper::Paper;
use self::ports::Port;
use crate::{Picture, Rgb};

/// The width in pixels of the picture of the peripherals.
const PICTURE_WIDTH: usize = 480;
/// When one more sheet is begun, the oldest goes.
const MOST_SHEETS: usize = 32;

/// The peripherals of one machine, and all that they have drawn.
#[derive(Clone, Debug, Default)]
pub struct Peripherals {
    /// A sheet of paper for each time that something was connected, with the latest last.
    sheets: VecDeque<Paper>,
    is_connected: bool,
    ports: Vec<Port>,
    revision: u64,
}

impl Peripherals {
    pub fn new(ports: &[PortSpec]) -> Self {
        Self {
            ports: ports.iter().copied().map(Port::new).collect(),
            ..Self::default()
        }
    }

    /// Returns what is connected. Only one device can draw at a time.
    #[inline]
    pub fn connected(&self) -> Option<DrawingDevice> {
        if !self.is_connected {
            return None;
        }
        self.sheets.back().map(Paper::device)
    }

    /// Connects a device with fresh paper, which extends `reach` steps across and up from its
    /// centre. The device's pen stands at `pen`.
    pub fn connect(&mut self, device: DrawingDevice, reach: [f64; 2], pen: [f64; 2]) {
        self.disconnect();
        self.sheets.retain(|paper| !paper.is_blank());
        if self.sheets.len() == MOST_SHEETS {
            self.sheets.pop_front();
        }
        self.sheets.push_back(Paper::new(device, reach, pen));
        self.is_connected = true;
        self.revision += 1;
    }

    pub fn disconnect(&mut self) {
        self.park();
        self.is_connected = false;
    }

    /// Takes a plotter's pen to the lower left corner.
    pub fn park(&mut self) {
        if self.connected() == Some(DrawingDevice::Plotter)
            && let Some(paper) = self.paper_mut()
        {
            paper.park();
        }
    }

    /// Makes the connected device repeat a move. Returns true if this line filled the paper, which
    /// then takes no more.
    pub fn travel(&mut self, ends: [[f64; 2]; 2], draws: bool) -> bool {
        let Some(paper) = self.paper_mut() else {
            return false;
        };
        let was_full = paper.is_full();
        paper.travel(ends, draws);
        paper.is_full() && !was_full
    }

    /// Returns the connected device's paper, and counts the picture as changed.
    fn paper_mut(&mut self) -> Option<&mut Paper> {
        if !self.is_connected {
            return None;
        }
        self.revision += 1;
        self.sheets.back_mut()
    }

    /// Writes to an address of the processor's ports. One that nothing answers to is ignored.
    pub fn write_port(&mut self, address: u16, value: u8) {
        for port in &mut self.ports {
            if let Some(register) = port.register_mut(address) {
                *register = value;
                self.revision += 1;
            }
        }
    }

    /// Returns a number that grows whenever [`Self::picture`] may have changed.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Returns a picture of the latest sheet above the ports that have been written to, or `None`
    /// while there is neither.
    pub fn picture(&self) -> Option<Picture> {
        let paper = self.sheets.back().map(Paper::picture);
        let ports = self.ports.iter().filter_map(Port::picture);
        let mut parts = paper.into_iter().chain(ports);
        let mut whole = parts.next()?;
        for part in parts {
            whole.height += part.height;
            whole.pixels.extend(part.pixels);
        }
        Some(whole)
    }

    /// Returns the names and contents of files that hold every sheet with something on it.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let mut files = Vec::new();
        for (device, stem) in [
            (DrawingDevice::Plotter, "plotter"),
            (DrawingDevice::FloorTurtle, "floor"),
        ] {
            let sheets = self
                .sheets
                .iter()
                .filter(|paper| paper.device() == device && !paper.is_blank());
            for (number, paper) in (1..).zip(sheets) {
                let stem = if number == 1 {
                    stem.to_owned()
                } else {
                    format!("{stem}-{number}")
                };
                files.push((format!("{stem}.svg"), export::svg(paper).into_bytes()));
                if device == DrawingDevice::Plotter {
                    files.push((format!("{stem}.hpgl"), export::hpgl(paper).into_bytes()));
                }
            }
        }
        files
    }
}

fn blank_picture(height: usize, colour: Rgb) -> Picture {
    Picture {
        width: PICTURE_WIDTH,
        height,
        pixel_aspect: 1.0,
        pixels: vec![colour; PICTURE_WIDTH * height],
    }
}

/// Paints the pixels of a rectangle that are on the picture and that `is_inside` accepts.
fn paint(
    picture: &mut Picture,
    [columns, rows]: [Range<i64>; 2],
    colour: Rgb,
    is_inside: impl Fn(i64, i64) -> bool,
) {
    for y in rows.start.max(0)..rows.end.min(picture.height as i64) {
        for x in columns.start.max(0)..columns.end.min(picture.width as i64) {
            if is_inside(x, y) {
                picture.pixels[y as usize * picture.width + x as usize] = colour;
            }
        }
    }
}

fn paint_disc(picture: &mut Picture, [across, down]: [i64; 2], radius: i64, colour: Rgb) {
    let square = [across, down].map(|centre| centre - radius..centre + radius + 1);
    paint(picture, square, colour, |x, y| {
        (x - across).pow(2) + (y - down).pow(2) <= radius * (radius + 1)
    });
}
