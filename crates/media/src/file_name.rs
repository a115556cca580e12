//! The names of files on the machines' disks.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::{Charset, DriveError};

const STEM_LENGTH: usize = 8;
const EXTENSION_LENGTH: usize = 3;

/// A name as directories hold it: both parts filled with blanks, and no dot.
pub(crate) type PaddedName = [u8; STEM_LENGTH + EXTENSION_LENGTH];

/// The characters that mean something in a path or a pattern, on some host or machine.
const RESERVED: &str = "/\\:*?\"<>|.";

/// A file's name: up to eight characters, and an extension of up to three, in upper case.
///
/// A name holds no separator or control character and is never `..`, so it cannot lead out of a
/// folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileName {
    stem: String,
    extension: String,
}

impl FileName {
    /// Reads `NAME` or `NAME.EXT` in either case, and cuts both parts to length as the machines do.
    pub fn new(name: &str) -> Result<Self, DriveError> {
        let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
        let is_clean = stem.chars().chain(extension.chars()).all(is_allowed);
        if stem.trim().is_empty() || stem.starts_with(' ') || !is_clean {
            return Err(DriveError::BadName);
        }
        Ok(Self::from_parts(stem, extension))
    }

    /// Returns the name under which a machine sees a file of the host, whatever that is called.
    pub fn from_host(name: &str) -> Self {
        let name: String = name.nfc().collect();
        let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
        Self::from_parts(stem.trim_start(), extension)
    }

    /// Returns whether a host's name differs from this one in nothing but case.
    pub fn is_whole_of(&self, host_name: &str) -> bool {
        host_name
            .nfc()
            .flat_map(char::to_uppercase)
            .eq(self.to_string().chars())
    }

    /// Reads the name in a directory entry, with `_` for whatever a name must not hold.
    pub(crate) fn from_padded(padded: &[u8], charset: Charset) -> Self {
        let (stem, extension) = padded.split_at(STEM_LENGTH.min(padded.len()));
        let decode = |part: &[u8]| -> String {
            let shown = |&code: &u8| {
                if code == 0 {
                    ' '
                } else {
                    charset.printed(code)
                }
            };
            part.iter().map(shown).collect()
        };
        Self::from_parts(decode(stem).trim_start(), &decode(extension))
    }

    /// Returns the name for a directory entry, if all its characters have codes that `is_valid`
    /// accepts.
    pub(crate) fn padded(
        &self,
        charset: Charset,
        is_valid: impl Fn(u8) -> bool,
    ) -> Result<PaddedName, DriveError> {
        let mut padded: PaddedName = [b' '; _];
        let (stem, extension) = padded.split_at_mut(STEM_LENGTH);
        let slots = stem.iter_mut().zip(self.stem.chars());
        for (slot, character) in slots.chain(extension.iter_mut().zip(self.extension.chars())) {
            let code = charset.from_char(character).filter(|&code| is_valid(code));
            *slot = code.ok_or(DriveError::BadName)?;
        }
        Ok(padded)
    }

    /// Returns the part before the dot.
    pub fn stem(&self) -> &str {
        &self.stem
    }

    /// Returns the part after the dot, which may be empty.
    pub fn extension(&self) -> &str {
        &self.extension
    }

    /// Returns the same name with another extension.
    pub fn with_extension(&self, extension: &str) -> Self {
        Self::from_parts(&self.stem, extension)
    }

    /// Returns whether the name fits a pattern in which `?` stands for one character and `*` for
    /// the rest of the stem or the extension.
    pub fn matches(&self, pattern: &str) -> bool {
        let (stem, extension) = pattern.split_once('.').unwrap_or((pattern, ""));
        part_matches(&self.stem, stem, STEM_LENGTH)
            && part_matches(&self.extension, extension, EXTENSION_LENGTH)
    }

    fn from_parts(stem: &str, extension: &str) -> Self {
        let stem = clean_part(stem, STEM_LENGTH);
        Self {
            stem: if stem.is_empty() { "_".into() } else { stem },
            extension: clean_part(extension, EXTENSION_LENGTH),
        }
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.extension.is_empty() {
            formatter.pad(&self.stem)
        } else {
            formatter.pad(&format!("{}.{}", self.stem, self.extension))
        }
    }
}

fn is_allowed(character: char) -> bool {
    !character.is_control() && !RESERVED.contains(character)
}

fn clean_part(part: &str, length: usize) -> String {
    let cleaned: String = part
        .chars()
        .flat_map(char::to_uppercase)
        .map(|character| {
            if is_allowed(character) {
                character
            } else {
                '_'
            }
        })
        .take(length)
        .collect();
    cleaned.trim_end().to_owned()
}

fn part_matches(part: &str, pattern: &str, length: usize) -> bool {
    let mut found = part.chars();
    for wanted in pattern.chars().flat_map(char::to_uppercase).take(length) {
        let next = found.next();
        if wanted == '*' {
            return true;
        }
        if wanted != '?' && next != Some(wanted) {
            return false;
        }
    }
    found.next().is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_cut_to_eight_and_three_in_upper_case() {
        let name = FileName::new("triangles.logo").unwrap();
        assert_eq!(name.to_string(), "TRIANGLE.LOG");
    }

    #[test]
    fn a_name_cannot_be_a_path() {
        for path in [
            "", "..", "../A", "/A", "A/B", "A\\B", "C:A", "A.B.C", ".A", "A\0",
        ] {
            assert_eq!(FileName::new(path), Err(DriveError::BadName), "{path}");
        }
    }

    #[test]
    fn a_pattern_applies_to_each_part() {
        let name = FileName::new("TREN.LGO").unwrap();
        let fits =
            ["*.*", "t*.l?o", "TREN????.LGO", "*", "TRE.*"].map(|pattern| name.matches(pattern));
        assert_eq!(fits, [true, true, true, false, false]);
    }
}
