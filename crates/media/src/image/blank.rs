//! Newly formatted media.

use std::sync::Arc;

use super::Image;
use super::atari_disk::{AtariDisk, Density};
use super::atari_tape::AtariTape;
use super::cpm::Cpm;
use super::detect::Reading;
use super::fat12::{self, Fat12};
use super::format::{Format, MAKER_MARK};
use super::surface::Surface;
use super::thomson_disk::ThomsonDisk;
use super::thomson_tape::ThomsonTape;

/// A format, and the bytes of an empty image in it.
type Formatted = (Arc<dyn Format>, Vec<u8>);

/// A format in which an empty image can be made.
#[derive(Clone, Copy, Debug)]
pub struct Blank {
    names: &'static [&'static str],
    description: &'static str,
    format: fn() -> Formatted,
}

const fn blank(
    names: &'static [&'static str],
    description: &'static str,
    format: fn() -> Formatted,
) -> Blank {
    Blank {
        names,
        description,
        format,
    }
}

fn formatted((format, bytes): (impl Format + 'static, Vec<u8>)) -> Formatted {
    (Arc::new(format), bytes)
}

impl Blank {
    /// Every format. The names are part of the command line.
    pub const ALL: &[Self] = &[
        blank(
            &["atr", "atr-90k", "atari-90k"],
            "Atari disk, single density, DOS 2.0S",
            || formatted(AtariDisk::blank_atr(Density::Single)),
        ),
        blank(
            &["atr-130k", "atari-130k"],
            "Atari disk, enhanced density, DOS 2.5",
            || formatted(AtariDisk::blank_atr(Density::Enhanced)),
        ),
        blank(
            &["atr-180k", "atari-180k"],
            "Atari disk, double density",
            || formatted(AtariDisk::blank_atr(Density::Double)),
        ),
        blank(&["xfd", "xfd-90k"], "as atr, without a header", || {
            formatted(AtariDisk::blank_xfd(Density::Single))
        }),
        blank(&["xfd-130k"], "as atr-130k, without a header", || {
            formatted(AtariDisk::blank_xfd(Density::Enhanced))
        }),
        blank(&["xfd-180k"], "as atr-180k, without a header", || {
            formatted(AtariDisk::blank_xfd(Density::Double))
        }),
        blank(&["cas"], "Atari tape", || formatted(AtariTape::blank())),
        blank(&["pc-160k"], "IBM PC disk, one side of 8 sectors", || {
            formatted(Fat12::blank(fat12::FLOPPY_160K))
        }),
        blank(&["pc-180k"], "IBM PC disk, one side of 9 sectors", || {
            formatted(Fat12::blank(fat12::FLOPPY_180K))
        }),
        blank(&["pc-320k"], "IBM PC disk, two sides of 8 sectors", || {
            formatted(Fat12::blank(fat12::FLOPPY_320K))
        }),
        blank(
            &["pc-360k", "fat12"],
            "IBM PC disk, two sides of 9 sectors",
            || formatted(Fat12::blank(fat12::FLOPPY_360K)),
        ),
        blank(
            &["cpm", "piccoline", "partner"],
            "PICCOLINE or Partner disk",
            || formatted(Cpm::blank()),
        ),
        blank(&["k7"], "Thomson MO5 tape", || {
            formatted(ThomsonTape::blank())
        }),
        blank(&["fd", "fd-320k"], "Thomson disk, 80 tracks", || {
            formatted(ThomsonDisk::blank(80))
        }),
        blank(&["fd-160k"], "Thomson disk, 40 tracks", || {
            formatted(ThomsonDisk::blank(40))
        }),
    ];

    /// Finds the format that has this name or alias, in either case.
    pub fn named(name: &str) -> Option<Self> {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL
            .iter()
            .find(|blank| blank.names.iter().any(is_name))
            .copied()
    }

    /// Returns its main name.
    pub fn name(self) -> &'static str {
        self.names[0]
    }

    /// Returns its other names.
    pub fn aliases(self) -> &'static [&'static str] {
        &self.names[1..]
    }

    /// Returns what it is, in a few words of English.
    pub fn description(self) -> &'static str {
        self.description
    }

    /// Makes an image without files.
    pub fn image(self) -> Image {
        let (format, mut bytes) = (self.format)();
        bytes[format.mark_offset()..][..MAKER_MARK.len()].copy_from_slice(MAKER_MARK);
        Image::assemble(Reading::in_format(format, Surface::new(bytes)))
    }
}
