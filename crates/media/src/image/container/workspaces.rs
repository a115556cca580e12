//! Picks the workspaces from among an archive's files.

use super::super::ImageError;
use super::archive::Member;
use super::open_dump;
use crate::{MAX_FILE_BYTES, read_unicode};

const LOGO_EXTENSIONS: [&str; 6] = ["lgo", "logo", "lf", "log", "lg", "mini"];
const DOCUMENT_EXTENSIONS: [&str; 14] = [
    "md", "htm", "html", "pdf", "doc", "rtf", "nfo", "diz", "me", "1st", "ini", "bat", "xml", "svg",
];
const DOCUMENT_NAMES: [&str; 10] = [
    "readme", "read me", "lisez", "leia", "leeme", "læs", "licen", "copying", "manual", "credits",
];

/// How likely a file is to be a workspace. Only the files of the highest rank in an archive count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    #[default]
    Binary,
    Document,
    OtherText,
    NamedAsLogo,
}

/// The best files that have been offered so far.
#[derive(Default)]
pub(super) struct Workspaces {
    rank: Rank,
    members: Vec<Member>,
    size_bytes: usize,
    /// Why the first file that could not be read was refused.
    refusal: Option<ImageError>,
    /// The same for the files that are named as workspaces, none of which may go missing unseen.
    lost_workspace: Option<ImageError>,
}

impl Workspaces {
    pub(super) fn offer(&mut self, name: &str, unpacked: Result<Vec<u8>, ImageError>) {
        let bytes = match unpacked.and_then(refuse_foreign) {
            Ok(bytes) => bytes,
            Err(error) if rank_of_text(name) == Rank::NamedAsLogo => {
                self.lost_workspace.get_or_insert(error);
                return;
            }
            Err(error) => {
                self.refusal.get_or_insert(error);
                return;
            }
        };
        // The one file of a gzip has no name, and nothing to be compared with.
        let rank = if name.is_empty() || read_unicode(&bytes).is_ok() {
            rank_of_text(name)
        } else {
            Rank::Binary
        };
        if rank > self.rank {
            self.rank = rank;
            self.members.clear();
            self.size_bytes = 0;
        }
        if rank < self.rank || (rank < Rank::OtherText && !self.members.is_empty()) {
            return;
        }
        self.size_bytes += bytes.len();
        if self.size_bytes <= MAX_FILE_BYTES {
            let name = name.to_owned();
            self.members.push(Member { name, bytes });
        }
    }

    pub(super) fn finish(self) -> Result<Vec<Member>, ImageError> {
        if self.size_bytes > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
        let refusal = self.refusal.filter(|_| self.rank < Rank::NamedAsLogo);
        match self.lost_workspace.or(refusal) {
            Some(error) => Err(error),
            None => Ok(self.members),
        }
    }
}

/// Joins workspaces into one file. Each may have an encoding of its own, so several become UTF-8.
pub(super) fn join(mut members: Vec<Member>) -> Result<Vec<u8>, ImageError> {
    if members.len() == 1 {
        return Ok(members.remove(0).bytes);
    }
    let mut joined = String::new();
    for member in members {
        let text = read_unicode(&member.bytes).map_err(|_| ImageError::NotAnImage)?;
        for line in text.lines {
            joined.push_str(&line);
            joined.push('\n');
        }
        if joined.len() > MAX_FILE_BYTES {
            return Err(ImageError::TooLarge);
        }
    }
    Ok(joined.into_bytes())
}

fn refuse_foreign(bytes: Vec<u8>) -> Result<Vec<u8>, ImageError> {
    match open_dump(&bytes) {
        Ok(_) | Err(ImageError::NotAnImage) => Ok(bytes),
        Err(error) => Err(error),
    }
}

fn rank_of_text(path: &str) -> Rank {
    let name = path.rsplit('/').next().unwrap_or_default().to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    if LOGO_EXTENSIONS.contains(&extension) {
        Rank::NamedAsLogo
    } else if DOCUMENT_EXTENSIONS.contains(&extension)
        || DOCUMENT_NAMES.iter().any(|start| name.starts_with(start))
    {
        Rank::Document
    } else {
        Rank::OtherText
    }
}
