//! What can be plugged into a machine: a plotter, a floor turtle, and lamps on its parallel ports.

mod export;
mod ports;
mod sheet;

use std::collections::VecDeque;
use std::ops::Range;

pub use ports::PortSpec;
pub use sheet::Drawer;

use self::ports::Port;
use self::sheet::Sheet;
use crate::{Picture, Rgb};

/// The width in pixels of the picture of the peripherals.
const PICTURE_WIDTH: usize = 480;
/// When one more sheet is begun, the oldest goes.
const MOST_SHEETS: usize = 32;

/// The peripherals of one machine, and all that they have drawn.
#[derive(Clone, Debug, Default)]
pub struct Peripherals {
    /// One for each time that something was connected, the latest last.
    sheets: VecDeque<Sheet>,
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

    /// What is connected. A plotter and a floor turtle cannot be at once.
    #[inline]
    pub fn connected(&self) -> Option<Drawer> {
        self.sheets
            .back()
            .filter(|_| self.is_connected)
            .map(Sheet::drawer)
    }

    /// Connects something with a fresh sheet, which reaches so many steps across and up from its
    /// centre. Its pen stands at `pen`.
    pub fn connect(&mut self, drawer: Drawer, reach: [f64; 2], pen: [f64; 2]) {
        self.disconnect();
        self.sheets.retain(|sheet| !sheet.is_blank());
        if self.sheets.len() == MOST_SHEETS {
            self.sheets.pop_front();
        }
        self.sheets.push_back(Sheet::new(drawer, reach, pen));
        self.is_connected = true;
        self.revision += 1;
    }

    pub fn disconnect(&mut self) {
        self.park();
        self.is_connected = false;
    }

    /// Takes a plotter's pen to the lower left corner.
    pub fn park(&mut self) {
        if self.connected() == Some(Drawer::Plotter) {
            self.change_sheet(Sheet::park);
        }
    }

    /// Has what is connected repeat a move. Tells whether this was the line that filled its sheet.
    pub fn travel(&mut self, ends: [[f64; 2]; 2], draws: bool) -> bool {
        self.change_sheet(|sheet| sheet.travel(ends, draws))
            .unwrap_or(false)
    }

    fn change_sheet<T>(&mut self, change: impl FnOnce(&mut Sheet) -> T) -> Option<T> {
        let sheet = self.sheets.back_mut().filter(|_| self.is_connected)?;
        self.revision += 1;
        Some(change(sheet))
    }

    /// Writes to an address of the processor's ports. One that nothing answers to is ignored.
    pub fn write_port(&mut self, address: u16, value: u8) {
        for port in &mut self.ports {
            self.revision += u64::from(port.write(address, value));
        }
    }

    /// Grows whenever [`Self::picture`] may have changed.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The latest sheet above the ports that have been written to, once there is either.
    pub fn picture(&self) -> Option<Picture> {
        let ports = self.ports.iter().filter_map(Port::picture);
        let parts = self
            .sheets
            .back()
            .map(Sheet::picture)
            .into_iter()
            .chain(ports);
        parts.reduce(|mut above, below| {
            above.height += below.height;
            above.pixels.extend(below.pixels);
            above
        })
    }

    /// The names and contents of files that hold every sheet with something on it.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let mut files = Vec::new();
        for (drawer, stem) in [(Drawer::Plotter, "plotter"), (Drawer::FloorTurtle, "floor")] {
            let sheets = self
                .sheets
                .iter()
                .filter(|sheet| sheet.drawer() == drawer && !sheet.is_blank());
            for (number, sheet) in (1..).zip(sheets) {
                let stem = if number == 1 {
                    stem.to_owned()
                } else {
                    format!("{stem}-{number}")
                };
                files.push((format!("{stem}.svg"), export::svg(sheet).into_bytes()));
                if drawer == Drawer::Plotter {
                    files.push((format!("{stem}.hpgl"), export::hpgl(sheet).into_bytes()));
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
        for x in (columns.start.max(0)..columns.end.min(picture.width as i64))
            .filter(|&x| is_inside(x, y))
        {
            picture.pixels[y as usize * picture.width + x as usize] = colour;
        }
    }
}

fn paint_disc(picture: &mut Picture, [across, down]: [i64; 2], radius: i64, colour: Rgb) {
    let square = [across, down].map(|centre| centre - radius..centre + radius + 1);
    paint(picture, square, colour, |x, y| {
        (x - across).pow(2) + (y - down).pow(2) <= radius * (radius + 1)
    });
}
