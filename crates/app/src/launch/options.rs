//! The options that every kind of session takes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use retrologo_dialect::Dialect;
use retrologo_session::{Memory, Speed};

use crate::export::Outputs;

/// No machine calls a drive by more characters than `D1:`.
const LONGEST_DRIVE_NAME: usize = 3;

#[derive(Clone, Debug, Default, clap::Args)]
pub struct SessionOptions {
    /// Mount a folder or an image; without DRIVE, in the first drive. Repeatable
    #[arg(long = "disk", value_name = "[DRIVE=]PATH", value_hint = clap::ValueHint::AnyPath)]
    #[arg(value_parser = clap::builder::OsStringValueParser::new().map(Disk::from))]
    pub disks: Vec<Disk>,
    /// Load a workspace from the host first, silently. Repeatable
    #[arg(long = "load", value_name = "FILE")]
    pub loads: Vec<PathBuf>,
    /// period, max, or any multiple of the original's speed, such as 2x or 10x [default: period]
    #[arg(long)]
    pub speed: Option<Speed>,
    /// The original's workspace size and limits, or room for big programs [default: period]
    #[arg(long, value_parser = memory_parser())]
    pub memory: Option<Memory>,
    /// Let typed text name keys and devices in braces: {ESC}, {STICK 0 UP}, {WAIT 50}
    #[arg(long)]
    pub keys: bool,
    /// Run for exactly N frames, even after the script has ended
    #[arg(long, value_name = "N")]
    pub frames: Option<u64>,
    /// Bring back the work of the last session without asking, even if it was declined
    #[arg(long)]
    pub recover: bool,
    #[command(flatten)]
    pub outputs: Outputs,
}

fn memory_parser() -> impl TypedValueParser<Value = Memory> {
    PossibleValuesParser::new(["period", "large"]).map(|name| {
        if name == "large" {
            Memory::Large
        } else {
            Memory::Period
        }
    })
}

/// A folder or an image, and the machine's name for the drive that it goes in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disk {
    drive: Option<String>,
    path: PathBuf,
}

impl From<OsString> for Disk {
    /// A path that exists is taken whole, even if it holds an `=`.
    fn from(argument: OsString) -> Self {
        let whole = PathBuf::from(argument);
        let is_drive =
            |name: &str| (1..=LONGEST_DRIVE_NAME).contains(&name.len()) && !name.contains('/');
        match whole.to_str().and_then(|text| text.split_once('=')) {
            Some((drive, path)) if is_drive(drive) && !whole.exists() => Self {
                drive: Some(drive.to_owned()),
                path: path.into(),
            },
            _ => Self {
                drive: None,
                path: whole,
            },
        }
    }
}

impl Disk {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Returns the drive that was named, counted from 0.
    pub(super) fn drive(&self, dialect: &Dialect) -> Result<Option<usize>> {
        let Some(name) = &self.drive else {
            return Ok(None);
        };
        let drives = &dialect.files.drives;
        let missing = || {
            format!(
                "{} has no drive {name}; it has {}",
                dialect.name,
                drives.join(", ")
            )
        };
        dialect
            .files
            .drive_named(name)
            .map(Some)
            .with_context(missing)
    }
}
