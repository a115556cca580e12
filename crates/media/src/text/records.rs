//! Files that give every line the same room, as Mikro-Logo's do.
//!
//! No original file has been seen. These are the layouts that fit the sizes in its manual.

use super::framing::RECORD_BYTES;
use crate::CONTROL_Z;

/// The number of characters that a record has room for.
pub(super) const LINE_BYTES: usize = 80;

const COUNTED_RECORD_BYTES: usize = LINE_BYTES + 1;
const PADDED_RECORD_BYTES: usize = LINE_BYTES + 2;

/// Returns the lines of a record file, each followed by LF, or `None` for any other file.
pub(super) fn to_plain_text(bytes: &[u8]) -> Option<Vec<u8>> {
    let lines = read_pascal_file(bytes)
        .or_else(|| read_padded_records(bytes))
        .or_else(|| read_counted_records(bytes))?;
    let mut text = Vec::new();
    for line in lines {
        text.extend(line);
        text.push(b'\n');
    }
    Some(text)
}

/// Reads a Pascal `file of string[80]`: the count and the size of the records, then the records.
fn read_pascal_file(bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let (&[low, high, size, 0], records) = bytes.split_first_chunk()? else {
        return None;
    };
    if usize::from(size) != COUNTED_RECORD_BYTES || records.len() < COUNTED_RECORD_BYTES {
        return None;
    }
    let count = usize::from(u16::from_le_bytes([low, high]));
    records
        .chunks_exact(COUNTED_RECORD_BYTES)
        .take(count)
        .map(counted_line)
        .collect()
}

/// Reads lines that are filled up with blanks, and each followed by CR LF.
fn read_padded_records(bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let mut lines = Vec::new();
    for record in bytes.chunks(PADDED_RECORD_BYTES) {
        if record[0] == CONTROL_Z {
            break;
        }
        let line = record.strip_suffix(b"\r\n")?;
        if line.len() != LINE_BYTES || !is_printable(line) {
            return None;
        }
        lines.push(line.trim_ascii_end());
    }
    (!lines.is_empty()).then_some(lines)
}

/// Reads records that each start with their line's length. Nothing marks this layout, so all of the
/// file must fit it, down to a short closing line.
fn read_counted_records(bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let records = bytes.chunks_exact(PADDED_RECORD_BYTES);
    let lines: Vec<&[u8]> = records.map_while(counted_line).collect();
    let rest = bytes.len() - lines.len() * PADDED_RECORD_BYTES;
    let is_whole = rest == 0 || (rest < RECORD_BYTES && bytes.len().is_multiple_of(RECORD_BYTES));
    let starts_with_word = lines.first()?.first()?.is_ascii_alphabetic();
    let ends_with_short_line = lines.last()?.len() < usize::from(b'\t');
    (lines.len() > 1 && is_whole && starts_with_word && ends_with_short_line).then_some(lines)
}

fn counted_line(record: &[u8]) -> Option<&[u8]> {
    let (&length, room) = record.split_first()?;
    room.get(..LINE_BYTES)?
        .get(..usize::from(length))
        .filter(|line| is_printable(line))
}

fn is_printable(line: &[u8]) -> bool {
    line.iter().all(|&byte| byte >= b' ')
}

#[cfg(test)]
mod tests {
    use crate::{Charset, TextLayout, read_text};

    const LINES: [&[u8]; 4] = [b"begynd a", b"", b"  h|jre 90; frem 100; l|ft", b"slut"];

    fn counted(record_bytes: usize) -> Vec<u8> {
        let record = |line: &&[u8]| {
            let mut record = [&[line.len() as u8], *line].concat();
            record.resize(record_bytes, 0x9B);
            record
        };
        LINES.iter().flat_map(record).collect()
    }

    #[test]
    fn every_layout_gives_the_same_lines() {
        let files = [
            TextLayout::Records.write(&LINES, Charset::Danish7Bit),
            [vec![4, 0, 81, 0], counted(81)].concat(),
            counted(82),
        ];
        for mut file in files {
            file.resize(384, 0x1A);
            assert_eq!(read_text(&file, Charset::Danish7Bit).unwrap().lines, LINES);
        }
    }
}
