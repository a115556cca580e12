//! Plain memory, and the map of the addresses that are wired to something else.

use std::ops::Range;
use std::sync::Arc;

use crate::SpriteShape;
use crate::spec::{Location, MachineSpec};

const PAGE_BYTES: usize = 4096;
pub(crate) const NO_KEY: u8 = 255;
pub(crate) const CGA_BYTES: usize = 16_384;
pub(crate) const PIXELS_PER_BYTE: usize = 4;

/// The bytes at a machine's addresses. Snapshots share a page until it is written.
#[derive(Clone, Debug)]
pub(crate) struct AddressSpace {
    size: u32,
    pages: Vec<Arc<[u8; PAGE_BYTES]>>,
    /// The runs of addresses that are wired to the hardware.
    live: Arc<[(Range<u32>, Location)]>,
    /// What programs have added to the count of frames by setting the clock.
    pub clock_offset: u32,
    /// The code of the next key that has not been read.
    pub key_code: u8,
    /// Whether a program has written `key_code` since the keyboard did.
    pub is_key_deposited: bool,
    pub capitals: bool,
    noise: u32,
}

impl AddressSpace {
    pub fn new(spec: &MachineSpec) -> Self {
        let runs = spec.memory.live.iter().flat_map(|(&location, starts)| {
            let length = length(location, spec) as u32;
            starts
                .iter()
                .map(move |&start| (start..start + length, location))
        });
        let size = spec.memory.size.max(1);
        let blank_page = Arc::new([0; PAGE_BYTES]);
        let mut memory = Self {
            size,
            pages: vec![blank_page; (size as usize).div_ceil(PAGE_BYTES)],
            live: runs.collect(),
            clock_offset: 0,
            key_code: NO_KEY,
            is_key_deposited: false,
            capitals: true,
            noise: 1,
        };
        for preset in &spec.memory.presets {
            for (address, &byte) in (preset.at..).zip(&preset.bytes) {
                memory.write(address, byte);
            }
        }
        memory
    }

    pub fn read(&self, address: u32) -> u8 {
        let at = (address % self.size) as usize;
        self.pages[at / PAGE_BYTES][at % PAGE_BYTES]
    }

    pub fn write(&mut self, address: u32, byte: u8) {
        let at = (address % self.size) as usize;
        Arc::make_mut(&mut self.pages[at / PAGE_BYTES])[at % PAGE_BYTES] = byte;
    }

    /// Returns each location that an address is wired to, with the address's offset into it.
    pub fn wiring(&self, address: u32) -> impl Iterator<Item = (Location, usize)> {
        let at = address % self.size;
        let found = self.live.iter().filter(move |(run, _)| run.contains(&at));
        found.map(move |(run, location)| (*location, (at - run.start) as usize))
    }

    /// Returns the next byte of a xorshift generator, which stands in for the sound chip's noise.
    pub fn random(&mut self) -> u8 {
        self.noise ^= self.noise << 13;
        self.noise ^= self.noise >> 17;
        self.noise ^= self.noise << 5;
        (self.noise >> 8) as u8
    }
}

/// Returns the number of addresses that a location takes.
fn length(location: Location, spec: &MachineSpec) -> usize {
    let sticks = usize::from(spec.controllers.sticks);
    match location {
        Location::Clock => 3,
        Location::Paddles | Location::PaddleTriggers => spec.controllers.paddles.into(),
        Location::Sticks | Location::Triggers => sticks,
        Location::StickPorts => sticks.div_ceil(2),
        Location::TurtleColours | Location::SpriteWidths => spec
            .sprites
            .as_ref()
            .map_or(0, |sprites| sprites.colours.len()),
        Location::PenColours => spec.colours.pens.first().map_or(0, Vec::len),
        Location::Shapes => spec.sprites.as_ref().map_or(0, |sprites| {
            usize::from(sprites.shapes) * size_of::<SpriteShape>()
        }),
        Location::Sound => 9,
        Location::Drawing => spec.drawing.size.iter().product::<usize>() / PIXELS_PER_BYTE,
        Location::TextPage => spec.text.size.iter().product(),
        Location::Cga => CGA_BYTES,
        Location::LeftMargin
        | Location::RightMargin
        | Location::CursorRow
        | Location::CursorColumn
        | Location::CursorHidden
        | Location::ConsoleKeys
        | Location::Key
        | Location::Capitals
        | Location::Background
        | Location::Random
        | Location::ScanLine => 1,
    }
}
