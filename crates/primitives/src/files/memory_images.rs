//! Files that hold a copy of the screen or of a stretch of memory.

use retrologo_hardware::{Machine, PictureFileError};
use retrologo_media::Notice;
use retrologo_vm::Fault;

use crate::devices::{address_in_segment, machine_word};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("savepic", 1, savepic),
    Primitive::command("loadpic", 1, loadpic),
    Primitive::command(".bsave", 4, bsave),
    Primitive::command(".bload", 3, bload).taking(1, 3),
    Primitive::command("load-segments", 2, load_segments),
];

const BINARY_EXTENSION: &str = "BIN";
/// A PC's memory file starts with this, then its segment, offset and length.
const DUMP_MARK: u8 = 0xFD;
/// A Thomson's memory file is a row of segments that start with this, then a length and an address.
const SEGMENT_MARK: u8 = 0x00;
const END_MARK: u8 = 0xFF;

impl Call<'_> {
    fn save_bytes(&mut self, extension: &str, bytes: &[u8]) -> Result<Flow, Fault> {
        self.with_target(self.input(0), extension, |call, target| {
            call.check_may_save(&target)?;
            call.write_bytes(&target, bytes)?;
            Ok(Flow::DONE)
        })
    }

    /// Reads the file that the first input names, and has `take` use it or say what is wrong.
    fn load_bytes(
        &mut self,
        extension: &str,
        take: impl FnOnce(&mut Self, &[u8]) -> Result<(), Notice>,
    ) -> Result<Flow, Fault> {
        self.with_target(self.input(0), extension, |call, target| {
            let bytes = call.read_bytes(&target)?;
            take(call, &bytes).map_err(|cause| call.unreadable(&target, cause))?;
            Ok(Flow::DONE)
        })
    }

    fn optional_word(&self, index: usize) -> Result<Option<u16>, Fault> {
        self.optional_input(index)
            .map(|input| machine_word(self, input))
            .transpose()
    }

    fn poke_all(&mut self, segment: u16, offset: u16, bytes: &[u8]) {
        for (address, &byte) in addresses(segment, offset).zip(bytes) {
            self.machine_mut().poke(address, byte);
        }
    }
}

/// Returns the addresses from an offset on. The offset wraps round inside its segment.
fn addresses(segment: u16, offset: u16) -> impl Iterator<Item = u32> {
    (0..=u16::MAX).map(move |step| address_in_segment(segment, offset.wrapping_add(step)))
}

fn picture_notice(error: PictureFileError, machine: &Machine) -> Notice {
    match error {
        PictureFileError::NotAPicture => Notice::NotAPicture,
        PictureFileError::Truncated { found } => Notice::PictureCutShort {
            found,
            expected: machine.picture_file().len(),
        },
    }
}

fn savepic(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let extension = call.dialect().files.picture_extension.clone();
    call.save_bytes(&extension, &call.machine().picture_file())
}

fn loadpic(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let extension = call.dialect().files.picture_extension.clone();
    call.load_bytes(&extension, |call, bytes| {
        let loaded = call.machine_mut().load_picture_file(bytes);
        loaded.map_err(|error| picture_notice(error, call.machine()))
    })
}

fn bsave(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let words = [
        call.optional_word(1)?,
        call.optional_word(2)?,
        call.optional_word(3)?,
    ];
    let header @ [segment, offset, length] = words.map(Option::unwrap_or_default);
    let mut file = vec![DUMP_MARK];
    file.extend(header.into_iter().flat_map(u16::to_le_bytes));
    file.extend(
        addresses(segment, offset)
            .take(length.into())
            .map(|address| call.machine_mut().peek(address)),
    );
    call.save_bytes(BINARY_EXTENSION, &file)
}

/// Loads a memory file. Without a segment or an offset, the bytes go back where they came from.
fn bload(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let segment = call.optional_word(1)?;
    let offset = call.optional_word(2)?;
    call.load_bytes(BINARY_EXTENSION, |call, file| {
        let Some((&[DUMP_MARK, ref header @ ..], rest)) = file.split_first_chunk::<7>() else {
            return Err(Notice::NotAMemoryFile);
        };
        let word = |index: usize| u16::from_le_bytes([header[2 * index], header[2 * index + 1]]);
        let bytes = rest
            .get(..usize::from(word(2)))
            .ok_or(Notice::NotAMemoryFile)?;
        call.poke_all(segment.unwrap_or(word(0)), offset.unwrap_or(word(1)), bytes);
        Ok(())
    })
}

/// Loads a file of segments. The second input is added to each segment's address.
fn load_segments(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let shift = call.optional_word(1)?.unwrap_or_default();
    call.load_bytes(BINARY_EXTENSION, |call, mut file| {
        while let Some((&[SEGMENT_MARK, length_high, length_low, high, low], rest)) =
            file.split_first_chunk()
        {
            let length = usize::from(u16::from_be_bytes([length_high, length_low]));
            let (bytes, rest) = rest
                .split_at_checked(length)
                .ok_or(Notice::NotAMemoryFile)?;
            let address = u16::from_be_bytes([high, low]).wrapping_add(shift);
            call.poke_all(0, address, bytes);
            file = rest;
        }
        if file.first() == Some(&END_MARK) {
            Ok(())
        } else {
            Err(Notice::NotAMemoryFile)
        }
    })
}
