//! The code page of a name, which a disk does not state.

use crate::file_name::PaddedName;
use crate::{Charset, DriveError, FileName};

const FORBIDDEN_IN_NAMES: &[u8] = b" +,;=[]";

/// The code pages of PC disks, the most usual first.
pub(in crate::image) const CODE_PAGES: [Charset; 3] =
    [Charset::Cp437, Charset::Cp860, Charset::Cp850];

/// Code page 860 has Ã, Õ and Â where the others have Ä, Ö and Å. These spellings are Portuguese.
const PORTUGUESE: [&str; 7] = ["ÃO", "ÃE", "ÕE", "ÃS.", "Ã.", "ÂM", "ÂN"];

/// Reads a name in the first code page that gives capitals, as DOS writes no small letters.
pub(super) fn decode(padded: &[u8]) -> FileName {
    let in_portuguese = FileName::from_padded(padded, Charset::Cp860);
    if padded.is_ascii() {
        return in_portuguese;
    }
    let text = format!("{in_portuguese}.");
    if PORTUGUESE.iter().any(|spelling| text.contains(spelling)) {
        return in_portuguese;
    }
    let gives_capitals = |page: &Charset| {
        let mut upper_codes = padded.iter().filter(|code| !code.is_ascii());
        upper_codes.all(|&code| page.to_char(code).is_uppercase())
    };
    let page = CODE_PAGES.into_iter().find(gives_capitals);
    FileName::from_padded(padded, page.unwrap_or(Charset::Cp437))
}

/// Writes a name in the first code page from which it is read back the same.
pub(super) fn encode(name: &FileName) -> Result<PaddedName, DriveError> {
    let is_valid = |code: u8| code > b' ' && !FORBIDDEN_IN_NAMES.contains(&code);
    CODE_PAGES
        .into_iter()
        .filter_map(|page| name.padded(page, is_valid).ok())
        .find(|padded| decode(padded) == *name)
        .ok_or(DriveError::BadName)
}
