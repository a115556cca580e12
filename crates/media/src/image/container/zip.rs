//! The members of a zip file.

use std::io::{self, Cursor, Read};

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::super::ImageError;
use crate::{MAX_FILE_BYTES, Notice};

pub(super) const NAME: &str = "zip";
pub(super) const SIGNATURE: &[u8] = b"PK\x03\x04";

/// Where macOS puts the icons and attributes of what it zips.
const MAC_ATTRIBUTES_FOLDER: &str = "__MACOSX/";

const UNREAD_METHODS: [(CompressionMethod, &str); 8] = [
    (CompressionMethod::SHRINK, "zip, Shrink"),
    (CompressionMethod::IMPLODE, "zip, Implode"),
    (CompressionMethod::DEFLATE64, "zip, Deflate64"),
    (CompressionMethod::BZIP2, "zip, bzip2"),
    (CompressionMethod::LZMA, "zip, LZMA"),
    (CompressionMethod::ZSTD, "zip, Zstandard"),
    (CompressionMethod::XZ, "zip, xz"),
    (CompressionMethod::PPMD, "zip, PPMd"),
];

pub(super) struct Zip<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Zip<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, ImageError> {
        Ok(Self(ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?))
    }

    /// Returns the index and the name of each member that is a user's file.
    pub(super) fn files(&self) -> Vec<(usize, String)> {
        let mut files = Vec::new();
        for (index, name) in self.0.file_names().enumerate() {
            let name = match name {
                Ok(name) => name.replace('\\', "/").replace(char::is_control, "_"),
                Err(_) => index.to_string(),
            };
            let file_name = name.rsplit('/').next().unwrap_or_default();
            let is_hidden = name.starts_with(MAC_ATTRIBUTES_FOLDER) || file_name.starts_with('.');
            if !file_name.is_empty() && !is_hidden {
                files.push((index, name));
            }
        }
        files
    }

    /// Refuses a member that is known to be unreadable before any of it is unpacked.
    pub(super) fn check(&mut self, index: usize) -> Result<(), ImageError> {
        let member = self.0.by_index_raw(index).map_err(damaged)?;
        let method = member.compression();
        let format = if member.encrypted() {
            Notice::LockedArchive
        } else if method != CompressionMethod::STORE && method != CompressionMethod::DEFLATE {
            let known = UNREAD_METHODS.iter().find(|known| known.0 == method);
            let name = known.map_or("zip, not Deflate", |known| known.1).to_owned();
            Notice::OtherArchive { name }
        } else if member.size() > MAX_FILE_BYTES as u64 {
            return Err(ImageError::TooLarge);
        } else {
            return Ok(());
        };
        Err(ImageError::foreign(format, Notice::UnpackFirst))
    }

    /// Adds to `unpacked` until the member ends or `limit_bytes` is passed.
    pub(super) fn read(
        &mut self,
        index: usize,
        limit_bytes: usize,
        unpacked: &mut Vec<u8>,
    ) -> io::Result<()> {
        let member = self.0.by_index(index)?;
        member.take(limit_bytes as u64 + 1).read_to_end(unpacked)?;
        Ok(())
    }

    /// Returns a zip that has only this member, still packed.
    pub(super) fn only(&mut self, index: usize) -> Result<Vec<u8>, ImageError> {
        self.check(index)?;
        let member = self.0.by_index_raw(index).map_err(damaged)?;
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        writer.raw_copy_file(member).map_err(damaged)?;
        Ok(writer.finish().map_err(damaged)?.into_inner())
    }
}

fn damaged(error: ZipError) -> ImageError {
    ImageError::bad_container(NAME, error)
}
