//! The cassette recorder, for tapes whose files have no names.

use retrologo_media::{Blank, DriveError, FileName, Notice};

use super::image_file::ImageFile;
use super::volume::Volume;
use crate::files::ensure_plain_or_absent;
use crate::{HostFolder, Presence, StorageError};

/// The tape that receives what is saved to the cassette while no other is mounted.
const SPARE_TAPE_NAME: &str = "cassette.cas";
const SPARE_TAPE_FORMAT: &str = "cas";

/// Returns whether a host's file is named as the spare tape or one of its backups is.
pub(super) fn is_spare(host_name: &str) -> bool {
    let rest = host_name.strip_prefix(SPARE_TAPE_NAME);
    rest.is_some_and(|rest| rest.is_empty() || rest.ends_with(".bak"))
}

/// A tape, and how far it has been wound.
#[derive(Debug)]
pub(super) struct Cassette {
    tape: ImageFile,
    /// The index of the file that is played next.
    position: usize,
}

impl Cassette {
    pub fn new(tape: ImageFile) -> Self {
        Self { tape, position: 0 }
    }

    /// Puts a blank spare tape in `home`, unless something has its name.
    pub fn create_spare(home: &dyn HostFolder) -> Result<(), StorageError> {
        let file = home.file(SPARE_TAPE_NAME);
        if file.presence() == Presence::Absent
            && let Some(blank) = Blank::named(SPARE_TAPE_FORMAT)
        {
            home.create()?;
            file.write(blank.image().bytes())?;
        }
        Ok(())
    }

    pub fn open_spare(home: &dyn HostFolder) -> Result<Self, StorageError> {
        let file = home.file(SPARE_TAPE_NAME);
        ensure_plain_or_absent(&*file)?;
        let (tape, _) = ImageFile::open(file)?;
        Ok(Self::new(tape))
    }

    pub fn location(&self) -> String {
        self.tape.location()
    }

    /// Reads the next file, starting over after the last. The tape moves past a damaged file too.
    pub fn play_next(&mut self) -> Result<Vec<u8>, StorageError> {
        let files = self.tape.list()?;
        if files.is_empty() {
            return Err(StorageError::new(self.location(), DriveError::NotFound));
        }
        let file = &files[self.position % files.len()];
        self.position = (self.position + 1) % files.len();
        self.tape.read(&file.name)
    }

    /// Adds a file at the end, and winds back to its start. Returns the notice of any backup.
    pub fn record(&mut self, bytes: &[u8]) -> Result<Option<Notice>, StorageError> {
        let end = self.tape.list()?.len();
        let name = FileName::from_host(&(end + 1).to_string());
        let backup = self.tape.write(&name, bytes)?;
        self.position = end;
        Ok(backup)
    }
}
