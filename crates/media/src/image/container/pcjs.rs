//! The JSON in which the PCjs emulator keeps a PC disk, in its present form and its older one.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::super::ImageError;
use super::tracks::{Place, Sector, Tracks};
use crate::{Damage, Notice};

pub(super) const NAME: &str = "PCjs JSON";

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const DISK_KEY: &[u8] = b"\"diskData\"";
/// The older form is the array of cylinders alone.
const OLDER_START: &[u8] = b"[[[{\"";
const USUAL_SECTOR_BYTES: usize = 512;

type Cylinders = AtMost<256, AtMost<2, AtMost<255, Option<JsonSector>>>>;

#[derive(Deserialize)]
struct JsonDisk {
    #[serde(rename = "diskData")]
    cylinders: Cylinders,
}

#[derive(Deserialize)]
struct JsonSector {
    #[serde(rename = "s")]
    number: Option<u8>,
    #[serde(rename = "l")]
    length: Option<usize>,
    /// The sector as 32-bit numbers, of which the last repeats to its end.
    #[serde(rename = "d")]
    words: Option<Words>,
    #[serde(rename = "sector")]
    older_number: Option<u8>,
    #[serde(rename = "length")]
    older_length: Option<usize>,
    /// The older form has a pattern for the rest of the sector instead.
    #[serde(rename = "data")]
    older_words: Option<Words>,
    pattern: Option<i64>,
    #[serde(rename = "dataError")]
    error: Option<Flag>,
}

/// A truth value, which PCjs also writes as a number.
struct Flag(bool);

/// The bytes of an array of numbers, which may be signed or not.
#[derive(Deserialize)]
#[serde(from = "AtMost<4096, i64>")]
struct Words(Vec<u8>);

impl From<AtMost<4096, i64>> for Words {
    fn from(numbers: AtMost<4096, i64>) -> Self {
        Self(numbers.0.into_iter().flat_map(word_bytes).collect())
    }
}

/// Returns the sectors of a PCjs file, or `None` if the bytes are not one.
pub(super) fn open(bytes: &[u8]) -> Result<Option<Tracks<'static>>, ImageError> {
    let text = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    let marks = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let parsed = if marks.take(OLDER_START.len()).eq(OLDER_START) {
        serde_json::from_slice(text)
    } else if text.trim_ascii_start().starts_with(b"{")
        && text.windows(DISK_KEY.len()).any(|key| key == DISK_KEY)
    {
        serde_json::from_slice(text).map(|disk: JsonDisk| disk.cylinders)
    } else {
        return Ok(None);
    };
    let cylinders: Cylinders = parsed.map_err(|error| ImageError::bad_container(NAME, error))?;
    let mut tracks = Tracks::default();
    for (cylinder, sides) in cylinders.0.into_iter().enumerate() {
        for (side, sectors) in sides.0.into_iter().enumerate() {
            for (index, sector) in sectors.0.into_iter().enumerate() {
                let Some(sector) = sector else {
                    continue;
                };
                let number = sector.number.or(sector.older_number);
                let place = Place {
                    cylinder,
                    side,
                    number: number.map_or(index + 1, usize::from),
                };
                tracks.add(place, sector.into_sector())?;
            }
        }
    }
    if tracks.is_empty() {
        return Err(ImageError::bad_container(NAME, Notice::NoTracks));
    }
    Ok(Some(tracks))
}

impl JsonSector {
    fn into_sector(self) -> Sector<'static> {
        let last_word = self.words.as_ref().and_then(|words| words.0.last_chunk());
        let filler = last_word.copied().or(self.pattern.map(word_bytes));
        let words = self.words.or(self.older_words);
        let is_unread = self.error.is_some_and(|flag| flag.0);
        let length = self.length.or(self.older_length);
        Sector {
            size_bytes: length.unwrap_or(USUAL_SECTOR_BYTES),
            start: Cow::Owned(words.map(|words| words.0).unwrap_or_default()),
            filler: filler.unwrap_or_default(),
            damage: is_unread.then_some(Damage::BadSector),
        }
    }
}

fn word_bytes(number: i64) -> [u8; 4] {
    (number as u32).to_le_bytes()
}

impl<'de> Deserialize<'de> for Flag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(FlagVisitor)
    }
}

struct FlagVisitor;

impl Visitor<'_> for FlagVisitor {
    type Value = Flag;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("true, false or a whole number")
    }

    fn visit_bool<E: Error>(self, truth: bool) -> Result<Flag, E> {
        Ok(Flag(truth))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Flag, E> {
        Ok(Flag(number != 0))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Flag, E> {
        Ok(Flag(number != 0))
    }
}

/// An array that is refused as soon as it is longer than any floppy needs. Two bytes of text can
/// stand for a whole item, so the limit on the file's size would not bound the memory.
struct AtMost<const LIMIT: usize, T>(Vec<T>);

impl<'de, const LIMIT: usize, T: Deserialize<'de>> Deserialize<'de> for AtMost<LIMIT, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(AtMostVisitor(PhantomData))
    }
}

struct AtMostVisitor<const LIMIT: usize, T>(PhantomData<T>);

impl<'de, const LIMIT: usize, T: Deserialize<'de>> Visitor<'de> for AtMostVisitor<LIMIT, T> {
    type Value = AtMost<LIMIT, T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "an array of at most {LIMIT} items, as on a floppy"
        )
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = array.next_element()? {
            if items.len() == LIMIT {
                return Err(A::Error::invalid_length(LIMIT + 1, &self));
            }
            items.push(item);
        }
        Ok(AtMost(items))
    }
}
