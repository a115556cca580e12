//! Walks through the files in gzip and zip packing, within the limits on size.

use std::io::{self, ErrorKind};
use std::ops::ControlFlow;

use super::super::ImageError;
use super::workspaces::Workspaces;
use super::zip::{self, Zip};
use super::{gzip, open_dump};
use crate::{MAX_FILE_BYTES, Notice};

/// The most layers of packing. It allows a gzip file in a zip in a zip, and stops an archive that
/// holds itself.
const MAX_LAYERS: usize = 3;
/// The most that one walk unpacks in all. Only one file at a time is in memory, so this bounds the
/// time.
const MAX_WALK_BYTES: usize = 8 * MAX_FILE_BYTES;
/// What a member counts for at least, so that the same limit bounds their number.
const LEAST_MEMBER_BYTES: usize = 16 << 10;

/// A gzip or zip file, which may hold images, workspaces and further archives.
#[derive(Clone, Copy, Debug)]
pub struct Archive<'a> {
    bytes: &'a [u8],
    packing: &'static str,
}

/// A file from an [`Archive`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// Its path in the zip, with `/` between folders. The file in a gzip has none.
    pub name: String,
    /// Its unpacked bytes.
    pub bytes: Vec<u8>,
}

impl<'a> Archive<'a> {
    /// Returns `None` if the bytes are not packed, and fails if they are over the limit on size.
    pub fn of(bytes: &'a [u8]) -> Result<Option<Self>, ImageError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
        Ok(packing_of(bytes).map(|packing| Self { bytes, packing }))
    }

    /// Returns whether it is a zip, whose files have names, and not a gzip of one file.
    pub fn has_names(self) -> bool {
        self.packing == zip::NAME
    }

    pub(super) fn packing(self) -> &'static str {
        self.packing
    }

    /// Gives `visit` the name of each file in turn, with its bytes or the reason why it cannot be
    /// unpacked. After 128 MiB in all, the next file is too large and the walk ends.
    pub fn walk(self, mut visit: impl FnMut(&str, Result<Vec<u8>, ImageError>) -> ControlFlow<()>) {
        let mut walk = Walk {
            visit: &mut visit,
            room_bytes: MAX_WALK_BYTES,
        };
        let _ = walk.enter("", self.bytes, 0);
    }

    /// Returns a notice of which image is opened and which are not, if there are several.
    pub fn choice_notice(self) -> Option<Notice> {
        if !self.has_names() {
            return None;
        }
        let mut images = Vec::new();
        self.walk(|name, bytes| {
            if bytes.is_ok_and(|bytes| open_dump(&bytes).is_ok()) {
                images.push(name.to_owned());
            }
            ControlFlow::Continue(())
        });
        let [chosen, others @ ..] = &images[..] else {
            return None;
        };
        Some(Notice::SeveralImages {
            chosen: chosen.clone(),
            example: others.first()?.clone(),
            others: others.join(", "),
        })
    }

    /// Returns a zip that holds only the member of this name, or `None` if there is none. Letter
    /// case and folders may be left out where only one member fits.
    pub fn narrowed_to(self, name: &str) -> Result<Option<Vec<u8>>, ImageError> {
        if !self.has_names() {
            return Ok(None);
        }
        let mut zip = Zip::open(self.bytes)?;
        let files = zip.files();
        if let Some(&(index, _)) = files.iter().find(|(_, path)| path == name) {
            return zip.only(index).map(Some);
        }
        let ending = format!("/{}", name.to_lowercase());
        let mut fitting = files
            .iter()
            .filter(|(_, path)| format!("/{}", path.to_lowercase()).ends_with(&ending));
        match (fitting.next(), fitting.next()) {
            (Some(&(index, _)), None) => zip.only(index).map(Some),
            _ => Ok(None),
        }
    }

    /// Returns the workspaces, in order. Where there is none, it fails if a file could not be read.
    pub fn workspaces(self) -> Result<Vec<Member>, ImageError> {
        let mut workspaces = Workspaces::default();
        self.walk(|name, bytes| {
            workspaces.offer(name, bytes);
            ControlFlow::Continue(())
        });
        workspaces.finish()
    }

    /// Returns the first image that can be opened.
    pub(super) fn first_image(self) -> Result<Option<Member>, ImageError> {
        let mut outcome = Ok(None);
        self.walk(|name, bytes| {
            outcome = match bytes {
                Ok(bytes) if open_dump(&bytes).is_ok() => {
                    let name = name.to_owned();
                    Ok(Some(Member { name, bytes }))
                }
                // A failure without a name is that of the whole archive.
                Err(error) if name.is_empty() => Err(error),
                _ => return ControlFlow::Continue(()),
            };
            ControlFlow::Break(())
        });
        outcome
    }
}

type Visit<'a> = dyn FnMut(&str, Result<Vec<u8>, ImageError>) -> ControlFlow<()> + 'a;

struct Walk<'a> {
    visit: &'a mut Visit<'a>,
    room_bytes: usize,
}

impl Walk<'_> {
    /// Visits the files in an archive that lies inside `layers` others.
    fn enter(&mut self, name: &str, packed: &[u8], layers: usize) -> ControlFlow<()> {
        if layers == MAX_LAYERS {
            return (self.visit)(name, Err(ImageError::unsupported(&Notice::PackedTooOften)));
        }
        if packed.starts_with(gzip::SIGNATURE) {
            let unpacked = self.unpack(gzip::NAME, |limit, bytes| gzip::read(packed, limit, bytes));
            return self.pass_on(name, unpacked, layers);
        }
        let mut zip = match Zip::open(packed) {
            Ok(zip) => zip,
            Err(error) => return (self.visit)(name, Err(error)),
        };
        for (index, member_name) in zip.files() {
            let unpacked = zip.check(index).and_then(|()| {
                self.unpack(zip::NAME, |limit, bytes| zip.read(index, limit, bytes))
            });
            let path = if name.is_empty() {
                member_name
            } else {
                format!("{name}/{member_name}")
            };
            self.pass_on(&path, unpacked, layers)?;
        }
        ControlFlow::Continue(())
    }

    fn pass_on(
        &mut self,
        name: &str,
        unpacked: Result<Vec<u8>, ImageError>,
        layers: usize,
    ) -> ControlFlow<()> {
        self.room_bytes = self.room_bytes.saturating_sub(LEAST_MEMBER_BYTES);
        if self.room_bytes == 0 {
            (self.visit)(name, Err(ImageError::TooLarge))?;
            return ControlFlow::Break(());
        }
        match unpacked {
            Ok(bytes) if packing_of(&bytes).is_some() => self.enter(name, &bytes, layers + 1),
            other => (self.visit)(name, other),
        }
    }

    /// Unpacks one file. An image that is cut short gives what it has, so that the files before the
    /// cut can be saved.
    fn unpack(
        &mut self,
        packing: &'static str,
        read: impl FnOnce(usize, &mut Vec<u8>) -> io::Result<()>,
    ) -> Result<Vec<u8>, ImageError> {
        let limit_bytes = self.room_bytes.min(MAX_FILE_BYTES);
        let mut bytes = Vec::new();
        let outcome = read(limit_bytes, &mut bytes);
        self.room_bytes = self.room_bytes.saturating_sub(bytes.len());
        if bytes.len() > limit_bytes {
            return Err(ImageError::TooLarge);
        }
        match outcome {
            Ok(()) => Ok(bytes),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof && open_dump(&bytes).is_ok() => {
                Ok(bytes)
            }
            Err(error) => Err(ImageError::bad_container(packing, error)),
        }
    }
}

fn packing_of(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(gzip::SIGNATURE) {
        Some(gzip::NAME)
    } else if bytes.starts_with(zip::SIGNATURE) {
        Some(zip::NAME)
    } else {
        None
    }
}
