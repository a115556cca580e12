//! Tells a file's system from its content, and how to start what it holds.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use retrologo_dialect::files::Device;
use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_media::{
    Encoding, FileEntry, FileName, Image, ImageError, Kind, read_unicode, unpack,
};
use retrologo_session::workspace::{Procedure, survey};

use crate::launch::read_dialect;
use crate::storage::read_file;

/// No more files of a folder than this are looked into, and none that is larger.
const MOST_FOLDER_FILES: usize = 200;
const LARGEST_FOLDER_FILE_BYTES: u64 = 1 << 16;
/// An introduction names no more than this of either kind.
const MOST_NAMED: usize = 24;

enum Content {
    Workspace(Vec<u8>),
    /// The files of an image, or of a folder, which has no kind.
    Volume {
        kind: Option<Kind>,
        files: Vec<(FileName, Vec<u8>)>,
    },
}

impl Content {
    fn read(path: &Path) -> Result<Self> {
        let name = || path.display().to_string();
        if path.is_dir() {
            return Ok(Self::Volume {
                kind: None,
                files: files_of_folder(path).with_context(name)?,
            });
        }
        let bytes = read_file(path)?;
        match Image::open(&bytes) {
            Err(ImageError::NotAnImage) => {
                let bytes = unpack(&bytes).with_context(name)?.into_owned();
                read_unicode(&bytes)
                    .with_context(|| format!("{} is no image and no workspace", name()))?;
                Ok(Self::Workspace(bytes))
            }
            image => {
                let image = image.with_context(name)?;
                Ok(Self::Volume {
                    kind: Some(image.kind()),
                    files: files_of_image(&image),
                })
            }
        }
    }

    /// How well it fits a dialect, or nothing if it cannot be that dialect's.
    fn fit(&self, dialect: &Dialect) -> Option<usize> {
        match self {
            Self::Workspace(bytes) => Some(fit_of_text(dialect, bytes)).filter(|&fit| fit > 0),
            Self::Volume { kind, files } => {
                let fit = files
                    .iter()
                    .map(|(_, bytes)| fit_of_text(dialect, bytes))
                    .sum();
                kind.map_or(fit > 0, |kind| dialect.files.media.contains(&kind))
                    .then_some(fit)
            }
        }
    }
}

/// On a damaged image many files can share their blocks, so no more is read than the image holds.
fn files_of_image(image: &Image) -> Vec<(FileName, Vec<u8>)> {
    let mut room_bytes = image.bytes().len();
    let read = |FileEntry {
                    name, size_bytes, ..
                }| {
        let bytes = (size_bytes <= room_bytes)
            .then(|| image.read(&name).ok())
            .flatten()
            .unwrap_or_default();
        room_bytes = room_bytes.saturating_sub(bytes.len());
        (name, bytes)
    };
    image.list().into_iter().map(read).collect()
}

fn files_of_folder(folder: &Path) -> Result<Vec<(FileName, Vec<u8>)>> {
    let is_small = |path: &Path| {
        path.metadata()
            .is_ok_and(|it| it.is_file() && it.len() <= LARGEST_FOLDER_FILE_BYTES)
    };
    let mut paths: Vec<_> = folder
        .read_dir()?
        .flatten()
        .map(|it| it.path())
        .filter(|it| is_small(it))
        .collect();
    paths.sort();
    let read = |path: &Path| {
        let name = path
            .file_name()?
            .to_str()
            .filter(|name| !name.starts_with('.'))?;
        Some((FileName::from_host(name), read_file(path).ok()?))
    };
    Ok(paths
        .iter()
        .filter_map(|path| read(path))
        .take(MOST_FOLDER_FILES)
        .collect())
}

/// A text in the machine's own code wins a tie.
fn fit_of_text(dialect: &Dialect, bytes: &[u8]) -> usize {
    let fit = survey(dialect, bytes).map_or(0, |survey| survey.fit);
    let is_native = || {
        read_unicode(bytes).is_ok_and(|text| text.encoding == Encoding::Machine(dialect.charset))
    };
    fit * 2 + usize::from(fit > 0 && is_native())
}

/// The systems that a workspace, an image or a folder fits best. There is at least one.
pub fn systems_for(built_in: &BuiltIn, path: &Path) -> Result<Vec<String>> {
    let content = Content::read(path)?;
    let dialects: Vec<Arc<Dialect>> = built_in
        .systems()
        .into_iter()
        .map(|system| read_dialect(built_in, system))
        .collect::<Result<_>>()?;
    let fits: Vec<Option<usize>> = dialects
        .iter()
        .map(|dialect| content.fit(dialect))
        .collect();
    let best = fits.iter().copied().max().flatten();
    ensure!(
        best.is_some(),
        "{}: it holds no Logo that is known; name its system before it",
        path.display()
    );
    let tied: Vec<&Dialect> = dialects
        .iter()
        .zip(fits)
        .filter(|(_, fit)| *fit == best)
        .map(|(it, _)| &**it)
        .collect();
    // A dialect that only adds words to another is no likelier for a text that uses none of them.
    let adds_unused_words = |dialect: &Dialect| {
        let is_parent =
            |other: &&Dialect| other.name != dialect.name && dialect.lineage.contains(&other.name);
        best != Some(0) && !dialect.synonyms.is_empty() && tied.iter().any(is_parent)
    };
    Ok(tied
        .iter()
        .filter(|dialect| !adds_unused_words(dialect))
        .map(|dialect| dialect.name.clone())
        .collect())
}

/// What a file holds, and how to start it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Introduction {
    /// A volume's files, or a workspace's procedures with those first that no other calls.
    pub contents: Vec<String>,
    /// Any one of these loads a workspace, or starts a program once its inputs are filled in.
    pub lines_to_type: Vec<String>,
}

pub fn introduce(dialect: &Dialect, path: &Path) -> Result<Introduction> {
    Ok(match Content::read(path)? {
        Content::Workspace(bytes) => of_procedures(dialect, survey(dialect, &bytes)?.procedures),
        Content::Volume { kind, files } => {
            let workspaces = files
                .iter()
                .filter(|(_, bytes)| fit_of_text(dialect, bytes) > 0);
            let mut lines_to_type: Vec<_> = workspaces
                .filter_map(|(name, _)| load_line(dialect, kind, name))
                .collect();
            lines_to_type.dedup();
            Introduction {
                contents: files.iter().map(|(name, _)| name.to_string()).collect(),
                lines_to_type,
            }
        }
    })
}

fn of_procedures(dialect: &Dialect, mut procedures: Vec<Procedure>) -> Introduction {
    procedures.sort_by_key(|procedure| (procedure.is_called, !procedure.inputs.is_empty()));
    let call = |procedure: &Procedure| {
        [std::slice::from_ref(&procedure.name), &procedure.inputs]
            .concat()
            .join(" ")
    };
    let starts = procedures
        .iter()
        .filter(|procedure| !procedure.is_called && !dialect.front_end.takes_whole_programs());
    let lines_to_type = starts.map(call).collect();
    Introduction {
        contents: procedures
            .into_iter()
            .map(|procedure| procedure.name)
            .collect(),
        lines_to_type,
    }
}

/// The line that loads a file of the first drive, or the next one on a tape without names.
fn load_line(dialect: &Dialect, kind: Option<Kind>, name: &FileName) -> Option<String> {
    let (rules, load) = (&dialect.files, dialect.spellings("load").next()?);
    let quote = dialect.front_end.quote();
    if kind.is_some_and(|kind| !kind.has_names()) {
        let (cassette, _) = rules
            .devices
            .iter()
            .find(|&(_, &device)| device == Device::Cassette)?;
        return Some(format!("{load} {quote}{cassette}:"));
    }
    let prefix = if rules.disk_prefix.is_empty() {
        String::new()
    } else {
        format!("{}:", rules.disk_prefix)
    };
    let name = name.to_string();
    let is_implied = |extension: &str| extension.eq_ignore_ascii_case(&rules.workspace_extension);
    let name = name
        .split_once('.')
        .filter(|&(_, extension)| is_implied(extension))
        .map_or(&*name, |(stem, _)| stem);
    Some(format!("{load} {quote}{prefix}{name}"))
}

impl fmt::Display for Introduction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some_of = |all: &[String], separator| match all.split_at_checked(MOST_NAMED) {
            Some((named, rest @ [_, ..])) => {
                format!(
                    "{}{separator}and {} more",
                    named.join(separator),
                    rest.len()
                )
            }
            _ => all.join(separator),
        };
        match self.contents.as_slice() {
            [] => write!(formatter, "holds no procedures or files")?,
            contents => write!(formatter, "holds {}", some_of(contents, ", "))?,
        }
        match self.lines_to_type.as_slice() {
            [] => Ok(()),
            [line] => write!(formatter, "\nTo start, type: {line}"),
            lines => write!(
                formatter,
                "\nTo start, type one of:\n  {}",
                some_of(lines, "\n  ")
            ),
        }
    }
}
