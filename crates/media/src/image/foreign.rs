//! Names the formats that cannot be read, and the way to convert each.

use super::ImageError;
use super::surface::Surface;
use crate::Notice;

/// What a known file is. The text is the name of the format or of the machine.
#[derive(Clone, Copy)]
enum Sort {
    Flux(&'static str),
    /// An image of a disk, and a tool that makes a plain one of it.
    Image(&'static str, &'static str),
    /// Another machine's disk, and a tool that reads its files.
    Disk(&'static str, &'static str),
    Tape(&'static str),
    Archive(&'static str),
    Sound,
    AtariProgram,
    AtariCartridge,
}

const FLUX_TOOLS: &str = "Greaseweazle (gw convert), HxC";

/// Each row has an offset, the bytes that stand there, and what the file then is.
const SIGNATURES: &[(usize, &[u8], Sort)] = &[
    (0, b"SCP", Sort::Flux("SuperCard Pro, SCP")),
    (0, b"\x0D\x04", Sort::Flux("KryoFlux")),
    (0, b"A2R2\xFF", Sort::Flux("Applesauce, A2R")),
    (0, b"A2R3\xFF", Sort::Flux("Applesauce, A2R")),
    (0, b"DFE2", Sort::Flux("DiscFerret, DFI")),
    (0, b"MAMEFLOPPYIMAGE", Sort::Image("MFI", "floptool")),
    (0, b"MESSFLOPPYIMAGE", Sort::Image("MFI", "floptool")),
    (0, b"HXCPICFE", Sort::Image("HFE", FLUX_TOOLS)),
    (0, b"HXCHFEV3", Sort::Image("HFE", FLUX_TOOLS)),
    (0, b"HXCMFM", Sort::Image("HxC MFM", "HxC")),
    (0, b"86BF", Sort::Image("86F", "86Box, HxC")),
    (0, b"CAPS\0", Sort::Image("IPF", "HxC")),
    (0, b"PSI \0", Sort::Image("PSI", "PCE (psi)")),
    (0, b"PRI \0", Sort::Image("PRI", "PCE (pri)")),
    (0, b"TD\0", Sort::Image("Teledisk", "SAMdisk, TD02IMD, HxC")),
    (0, b"td\0", Sort::Image("Teledisk", "SAMdisk, TD02IMD, HxC")),
    (0, b"CQ\x14", Sort::Image("CopyQM", "LibDsk (dsktrans)")),
    (0, b"MV - CPC", Sort::Image("CPCEMU DSK", "SAMdisk")),
    (0, b"EXTENDED CPC", Sort::Image("Extended DSK", "SAMdisk")),
    (0, b"AT8X", Sort::Image("Atari ATX", "Altirra")),
    (0, b"WOZ1\xFF", Sort::Disk("Apple II", "CiderPress")),
    (0, b"WOZ2\xFF", Sort::Disk("Apple II", "CiderPress")),
    (0, b"2IMG", Sort::Disk("Apple II", "CiderPress")),
    (0, b"GCR-1541", Sort::Disk("Commodore", "VICE (c1541)")),
    (0, b"DOS\0", Sort::Disk("Amiga", "amitools (xdftool)")),
    (0, b"DOS\x01", Sort::Disk("Amiga", "amitools (xdftool)")),
    (54, b"FAT16   ", Sort::Disk("PC, FAT16", "mtools, 7-Zip")),
    (82, b"FAT32   ", Sort::Disk("PC, FAT32", "mtools, 7-Zip")),
    (0, b"\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74", Sort::Tape("MSX")),
    (0, b"ZXTape!", Sort::Tape("ZX Spectrum, Amstrad CPC")),
    (0, b"C64-TAPE-RAW", Sort::Tape("Commodore")),
    (0, b"C64 tape image", Sort::Tape("Commodore")),
    (0, b"C64S tape", Sort::Tape("Commodore")),
    (0, b"UEF File!", Sort::Tape("BBC Micro")),
    (0, b"7z\xBC\xAF", Sort::Archive("7z")),
    (0, b"Rar!\x1A", Sort::Archive("RAR")),
    (0, b"\xFD7zXZ", Sort::Archive("xz")),
    (0, b"\x28\xB5\x2F\xFD", Sort::Archive("Zstandard")),
    (4, b"1AY&SY", Sort::Archive("bzip2")),
    (2, b"-lh", Sort::Archive("LHA")),
    (257, b"ustar", Sort::Archive("tar")),
    (8, b"WAVEfmt ", Sort::Sound),
    (0, b"fLaC", Sort::Sound),
    (0, b"CART\0", Sort::AtariCartridge),
];

/// The sizes of the plain images of other machines.
const SIZES: &[(usize, Sort)] = &[
    (143_360, Sort::Disk("Apple II", "CiderPress")),
    (232_960, Sort::Disk("Apple II", "CiderPress")),
    (161_280, Sort::Disk("Tandy Color Computer", "ToolShed")),
    (174_848, Sort::Disk("Commodore", "VICE (c1541)")),
    (175_531, Sort::Disk("Commodore", "VICE (c1541)")),
    (349_696, Sort::Disk("Commodore", "VICE (c1541)")),
    (256_256, Sort::Disk("CP/M, IBM 3740", "cpmtools")),
];

const ATARI_PROGRAM_START: &[u8] = &[0xFF, 0xFF];
/// Every file with a signature has a control code among this many of its first bytes.
const HEADER_BYTES: usize = 512;
const SMALLEST_SECTOR_BYTES: usize = 128;
const SMALLEST_DISK_BYTES: usize = 8 << 10;
/// What formatting leaves in a sector: under CP/M and on most machines, under DOS, and on others.
const FORMAT_FILLERS: [u8; 4] = [0xE5, 0xF6, 0xFF, 0];

/// Refuses a file that starts with the signature of a format that cannot be read. The first 512
/// bytes are enough.
pub(super) fn refuse_by_signature(bytes: &[u8]) -> Result<(), ImageError> {
    let header = &bytes[..bytes.len().min(HEADER_BYTES)];
    // A workspace may start with the same letters, and be padded with zeros.
    let text_bytes = header.iter().rposition(|&byte| byte != 0).unwrap_or(0);
    let is_text = |byte: &u8| *byte >= b' ' || b"\t\n\r\x1A".contains(byte);
    if header[..text_bytes].iter().all(is_text) && header.iter().take(16).all(is_text) {
        return Ok(());
    }
    for &(offset, signature, sort) in SIGNATURES {
        let found = header.get(offset..).unwrap_or_default();
        if found.starts_with(signature) {
            return Err(sort.refusal());
        }
    }
    Ok(())
}

/// Returns why a file that has no readable format is refused.
pub(super) fn refusal_by_content(surface: &Surface) -> ImageError {
    let bytes = surface.bytes();
    let is_disk = bytes.len() >= SMALLEST_DISK_BYTES
        && bytes.len().is_multiple_of(SMALLEST_SECTOR_BYTES)
        && (surface.has_damage() || has_unused_sector(bytes));
    let by_size = SIZES.iter().find(|&&(size, _)| size == bytes.len());
    if let Some((_, sort)) = by_size
        && (is_disk || bytes.windows(4).any(|run| run == [0; 4]))
    {
        return sort.refusal();
    }
    if is_disk {
        return ImageError::foreign(Notice::UnknownDisk, Notice::UseItsOwnTools);
    }
    if bytes.starts_with(ATARI_PROGRAM_START) {
        return Sort::AtariProgram.refusal();
    }
    ImageError::NotAnImage
}

/// Returns whether a sector is as formatting left it. Zeros at the end do not count, because a
/// text may be padded with them.
fn has_unused_sector(bytes: &[u8]) -> bool {
    let used_bytes = bytes.iter().rposition(|&byte| byte != 0);
    let used = &bytes[..used_bytes.unwrap_or(bytes.len())];
    used.chunks_exact(SMALLEST_SECTOR_BYTES).any(|sector| {
        FORMAT_FILLERS.contains(&sector[0]) && sector == [sector[0]; SMALLEST_SECTOR_BYTES]
    })
}

impl Sort {
    fn refusal(self) -> ImageError {
        let convert = |tool: &str| Notice::ConvertFirst { tool: tool.into() };
        let (format, advice) = match self {
            Self::Flux(name) => (
                Notice::FluxRecording { name: name.into() },
                convert(FLUX_TOOLS),
            ),
            Self::Image(name, tool) => (Notice::OtherImage { name: name.into() }, convert(tool)),
            Self::Disk(name, tool) => (
                Notice::OtherMachinesDisk { name: name.into() },
                Notice::CopyFilesOut { tool: tool.into() },
            ),
            Self::Tape(name) => (
                Notice::OtherMachinesTape { name: name.into() },
                Notice::UseItsOwnTools,
            ),
            Self::Archive(name) => (
                Notice::OtherArchive { name: name.into() },
                Notice::UnpackFirst,
            ),
            Self::Sound => (
                Notice::SoundRecording,
                convert("a8cas (Atari), DCMOTO (Thomson)"),
            ),
            Self::AtariProgram => (Notice::AtariProgram, Notice::NeedsEmulator),
            Self::AtariCartridge => (Notice::AtariCartridge, Notice::NeedsEmulator),
        };
        ImageError::foreign(format, advice)
    }
}
