//! Saving and loading, on folders, disks and tapes of the host.

mod devices;
mod killing;
mod samples;
mod saving;

use std::fs;
use std::path::{Path, PathBuf};

use retrologo_app::storage::{mount, storage_in};
use retrologo_media::{Blank, FileName, Image};
use retrologo_session::Session;
use retrologo_storage::Storage;
use tempfile::TempDir;

use crate::support::switch_on;

/// A machine whose first drive is a new folder of the host, until an image is put in it.
struct FileHost {
    session: Session,
    storage: Storage,
    folder: TempDir,
}

impl FileHost {
    fn new(system: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self {
            session: switch_on(system).session,
            storage: storage_in(folder.path()),
            folder,
        }
    }

    fn with_image(system: &str, bytes: &[u8]) -> Self {
        let mut host = Self::new(system);
        fs::write(host.path("image"), bytes).unwrap();
        let path = host.path("image");
        mount(&mut host.storage, 0, &path).unwrap();
        host
    }

    fn with_blank(system: &str, format: &str) -> Self {
        Self::with_image(system, Blank::named(format).unwrap().image().bytes())
    }

    fn take_notices(&mut self) -> Vec<String> {
        let notices = self.storage.take_notices();
        notices.iter().map(ToString::to_string).collect()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn type_lines(&mut self, lines: &[&str]) -> Vec<String> {
        const MOST_FRAMES: usize = 1_000_000;
        for line in lines {
            self.session.type_line(line);
        }
        let waits = (0..MOST_FRAMES).any(|_| {
            self.session.run_frame(&mut self.storage);
            self.session.wants_input()
        });
        assert!(waits, "still running");
        self.session
            .take_output()
            .lines()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }

    fn host_text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn file_on_image(&self, name: &str) -> Vec<u8> {
        file_on_image(&self.path("image"), name)
    }
}

fn file_on_image(path: &Path, name: &str) -> Vec<u8> {
    Image::open(&fs::read(path).unwrap())
        .unwrap()
        .read(&FileName::new(name).unwrap())
        .unwrap()
}
