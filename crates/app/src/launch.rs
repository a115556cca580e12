//! What the user asked for, and the machine that is switched on from it.

mod options;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_media::{Archive, Drives, Image, ImageError, foreign_file, unpack};
use retrologo_session::{Options, Session, load_dialect};
use retrologo_storage::{DriveRules, Mounted, Storage};

pub use self::options::{Disk, SessionOptions};
use crate::storage::{default_folder, mount, read_file, read_input, storage_for};

/// A session as the command line describes it.
#[derive(Clone, Debug)]
pub struct Launch {
    pub built_in: Arc<BuiltIn>,
    /// A built-in name or the path of a table. Without one, the user is asked.
    pub system: Option<String>,
    /// Workspaces to load, and folders and images to mount.
    pub files: Vec<PathBuf>,
    /// A demo to play.
    pub demo: Option<String>,
    pub kiosk: bool,
    pub options: SessionOptions,
}

/// A session, and the host's files in its drives.
pub struct Computer {
    pub session: Session,
    /// The drives, which also gather the notices for the user.
    pub storage: Storage,
}

/// Reads a built-in system by its name, or a user's table by its path.
pub fn read_dialect(built_in: &BuiltIn, system: &str) -> Result<Arc<Dialect>> {
    let read = |path: &Path| {
        read_input(path).map_err(|error| std::io::Error::other(error.cause().to_string()))
    };
    Ok(load_dialect(system, built_in, &read)?)
}

impl Launch {
    pub fn new(built_in: Arc<BuiltIn>, system: Option<String>, options: SessionOptions) -> Self {
        Self {
            built_in,
            system,
            files: Vec::new(),
            demo: None,
            kiosk: false,
            options,
        }
    }

    /// Returns a launch with the same speed and memory on another system, without any of the files.
    #[must_use]
    pub fn for_system(&self, system: &str) -> Self {
        let SessionOptions { speed, memory, .. } = self.options;
        let options = SessionOptions {
            speed,
            memory,
            ..SessionOptions::default()
        };
        Self::new(self.built_in.clone(), Some(system.to_owned()), options)
    }

    /// Refuses an output that would replace a table, a workspace or a disk of this launch.
    pub fn check_outputs(&self) -> Result<()> {
        let options = &self.options;
        let table = self
            .system
            .iter()
            .map(Path::new)
            .filter(|path| path.is_file());
        let disks = options.disks.iter().map(Disk::path);
        let files = options
            .loads
            .iter()
            .chain(&self.files)
            .map(PathBuf::as_path);
        for input in table.chain(disks).chain(files) {
            options.outputs.check_spares(input)?;
        }
        Ok(())
    }

    /// Switches the machine on with its disks mounted. Its workspaces load in its first frames.
    pub fn switch_on(&self) -> Result<Computer> {
        let system = self
            .system
            .as_deref()
            .context("name a system; `retrologo systems` lists them")?;
        let options = Options {
            speed: self.options.speed.unwrap_or_default(),
            memory: self.options.memory.unwrap_or_default(),
            ..Options::default()
        };
        self.check_outputs()?;
        let dialect = read_dialect(&self.built_in, system)?;
        let session = Session::new(dialect, self.built_in.clone(), options)?;
        let storage = storage_for(DriveRules::of(session.dialect()), &default_folder(system));
        let mut computer = Computer { session, storage };
        let mut unplaced = Vec::new();
        let mut taken = Vec::new();
        for disk in &self.options.disks {
            match disk.drive(computer.session.dialect())? {
                Some(drive) => {
                    mount(&mut computer.storage, drive, disk.path())?;
                    taken.push(drive);
                }
                None => unplaced.push(disk.path()),
            }
        }
        for path in &self.options.loads {
            computer.load(path)?;
        }
        for path in &self.files {
            if is_mountable(path)? {
                unplaced.push(path);
            } else {
                computer.load(path)?;
            }
        }
        computer.mount_in_free_drives(&unplaced, taken)?;
        Ok(computer)
    }
}

/// Reads a file, unless it is of a kind that no machine can use, such as rich text.
pub fn read_listing_or_image(path: &Path) -> Result<Vec<u8>> {
    let bytes = read_file(path)?;
    match foreign_file(&bytes) {
        Some(kind) => Err(kind.about(path.display()).into()),
        None => Ok(bytes),
    }
}

/// Returns whether a path is a folder or an image, and so not a workspace.
pub fn is_mountable(path: &Path) -> Result<bool> {
    if path.is_dir() {
        return Ok(true);
    }
    let image = Image::open(&read_listing_or_image(path)?);
    Ok(!matches!(image, Err(ImageError::NotAnImage)))
}

impl Computer {
    /// Loads a workspace or a program from the host.
    pub fn load(&mut self, path: &Path) -> Result<()> {
        self.load_bytes(&path.display().to_string(), &read_listing_or_image(path)?)
    }

    /// Loads a workspace or a program, which may be packed. Messages call it `name`.
    pub fn load_bytes(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        // Each workspace of a zip is loaded under its own name, which its errors then give.
        if let Ok(Some(archive)) = Archive::of(bytes)
            && let Ok(members) = archive.workspaces()
            && members.len() > 1
        {
            for member in members {
                self.load_bytes(&format!("{name}/{}", member.name), &member.bytes)?;
            }
            return Ok(());
        }
        let bytes = unpack(bytes).with_context(|| name.to_owned())?;
        let loaded = self.session.load_with_notices(name, &bytes);
        for notice in loaded.with_context(|| name.to_owned())? {
            self.storage.report(notice.about(name));
        }
        Ok(())
    }

    pub fn run_frame(&mut self) {
        self.session.run_frame(&mut self.storage);
        #[cfg(all(feature = "test-panic", debug_assertions))]
        crate::test_panic::panic_if_asked(&self.session);
    }

    /// Writes what the machine has left unwritten, and the sheets of its plotter.
    ///
    /// It must be called before a computer is dropped. It fails if any of that is lost.
    pub fn switch_off(&mut self) -> Result<()> {
        self.session.switch_off(&mut self.storage);
        for (name, bytes) in &self.session.attachments() {
            self.storage.keep_sheet(name, bytes)?;
        }
        match self.storage.take_loss() {
            Some(loss) => Err(loss.into()),
            None => Ok(()),
        }
    }

    fn mount_in_free_drives(&mut self, paths: &[&Path], mut taken: Vec<usize>) -> Result<()> {
        for &path in paths {
            let drive = (0..taken.len())
                .find(|drive| !taken.contains(drive))
                .unwrap_or(taken.len());
            // A tape goes to the cassette recorder, and leaves the drive free.
            if mount(&mut self.storage, drive, path)? == Mounted::InDrive {
                taken.push(drive);
            }
        }
        Ok(())
    }
}
