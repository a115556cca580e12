//! Unpacks gzip.

use std::io::{self, Read};

use flate2::bufread::GzDecoder;

pub(super) const NAME: &str = "gzip";
pub(super) const SIGNATURE: &[u8] = &[0x1F, 0x8B];

/// Adds to `unpacked` until the file ends or `limit_bytes` is passed. Like the gzip program, it
/// joins the parts of a file and ignores padding after the last.
pub(super) fn read(
    mut packed: &[u8],
    limit_bytes: usize,
    unpacked: &mut Vec<u8>,
) -> io::Result<()> {
    while packed.starts_with(SIGNATURE) && unpacked.len() <= limit_bytes {
        let wanted_bytes = limit_bytes + 1 - unpacked.len();
        GzDecoder::new(&mut packed)
            .take(wanted_bytes as u64)
            .read_to_end(unpacked)?;
    }
    Ok(())
}
