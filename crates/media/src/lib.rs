//! Character sets, workspace files, disk and tape images: bytes in, bytes out.
//!
//! This crate knows nothing of Logo and never touches the host. Programs reach it through the
//! `retrologo` library, which re-exports it.

#![warn(missing_docs)]

mod charset;
mod drives;
mod file_name;
mod image;
mod notice;
mod text;

pub use charset::Charset;
pub use drives::{
    DriveError, Drives, FileDetails, FileEntry, Medium, MemoryDrives, PrintedPicture,
};
pub use file_name::FileName;
pub use image::{
    Archive, Blank, Contents, Damage, Image, ImageError, Kind, ListedFile, Member, unpack,
};
pub use notice::Notice;
pub use text::{
    DecodedText, Encoder, Encoding, NumberedLine, NumberedLines, Text, TextError, TextLayout,
    UnicodeText, foreign_file, read_text, read_unicode, to_unicode,
};

/// The most bytes that a file or an unpacked image may hold. No medium of the period comes near it.
pub const MAX_FILE_BYTES: usize = MAX_FILE_MIB << 20;

/// The same limit as [`MAX_FILE_BYTES`], in the unit that notices use.
pub const MAX_FILE_MIB: usize = 16;

/// The byte that ends the text of a DOS or CP/M file, and pads it to a whole record.
pub const CONTROL_Z: u8 = 0x1A;
