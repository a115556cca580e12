//! The rules of drives, recovery and settings, for every host.
//!
//! This crate is internal to retrologo. It decides what is read and written, and when. A host does
//! the reading and writing, through four traits:
//!
//! - [`HostFolder`] and [`HostFile`] hold the user's own files, which [`Storage`] shows to a
//!   machine as its drives, cassette and printer. They answer at once, because a program waits.
//! - [`Store`] holds retrologo's own files, for [`Settings`] and [`Recovery`]. A write to it may
//!   finish later, and fail later.
//! - [`Clock`] tells the time.
//!
//! [`MemoryHost`] provides all four without touching anything outside the program.

mod clock;
mod drives;
mod error;
mod files;
mod lock;
mod memory;
mod recovery;
mod settings;
mod store;

pub use clock::Clock;
pub use drives::{DriveRules, ImageFile, Mounted, Storage, ensure_no_image};
pub use error::{Cause, StorageError};
pub use files::{FileInfo, FolderEntry, HostFile, HostFolder, Presence};
pub use lock::Lock;
pub use memory::{MemoryFolder, MemoryHost, MemoryStore};
pub use recovery::{Offer, Record, RecordError, Recovery, UnreadableFile};
pub use settings::{FULL_VOLUME, Settings, name_of_monitor};
pub use store::{Content, PendingWrite, Store, StoreEntry};
