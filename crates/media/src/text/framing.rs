//! Where the text of a file ends, where its lines end, and whether it is text at all.

use super::TextError;
use crate::CONTROL_Z;
use crate::charset::ATASCII_LINE_END;

/// Thomson Logo ends each file with this byte.
pub(super) const THOMSON_END: u8 = 0x01;

/// In Thomson's BASIC and word processors, this byte, an accent and a letter make one character.
pub(super) const ACCENT_SHIFT: u8 = 0x16;

/// CP/M stores whole records, and leaves rubbish after the Ctrl-Z in the last one.
pub(super) const RECORD_BYTES: usize = 128;

/// Text has at most one control code in this number of bytes.
const BYTES_PER_CONTROL_CODE: usize = 12;

/// What an Atari's line end turns into when a modern editor saves the file again.
const CONVERTED_ATARI_LINE_ENDS: [char; 2] = ['\u{9B}', '›'];

/// Returns the bytes before any padding at the end.
pub(super) fn without_padding(bytes: &[u8]) -> &[u8] {
    let last = bytes
        .iter()
        .rposition(|byte| ![CONTROL_Z, 0].contains(byte));
    &bytes[..last.map_or(0, |last| last + 1)]
}

/// Returns whether the lines end as on an Atari, where CR, LF and Ctrl-Z are ordinary characters.
/// The Atari's line end is also `ø` in DOS, and a part of many UTF-8 characters.
pub(super) fn has_atari_line_ends(bytes: &[u8]) -> bool {
    let head = before_control_z(bytes);
    let ends_as_dos_text = head.ends_with(b"\n") && !ends_lines_as_atari(head);
    !ends_as_dos_text && ends_lines_as_atari(without_padding(bytes))
}

fn ends_lines_as_atari(bytes: &[u8]) -> bool {
    if !bytes.contains(&ATASCII_LINE_END) || str::from_utf8(bytes).is_ok() {
        return false;
    }
    let host_end_count = bytes.iter().filter(|&&byte| is_host_line_end(byte)).count();
    let outside_words = bytes.windows(3).filter(|around| {
        around[1] == ATASCII_LINE_END
            && !around[0].is_ascii_lowercase()
            && !around[2].is_ascii_lowercase()
    });
    host_end_count == 0
        || (bytes.ends_with(&[ATASCII_LINE_END]) && !bytes.windows(3).any(is_dos_line_break))
        || outside_words.count() >= host_end_count
}

fn is_host_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_dos_line_break(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\r\n") && bytes[2].is_ascii_lowercase()
}

fn before_control_z(bytes: &[u8]) -> &[u8] {
    bytes
        .split(|&byte| byte == CONTROL_Z)
        .next()
        .unwrap_or(bytes)
}

/// Returns the text of an Atari file, in which graphics and inverse video may be plentiful.
pub(super) fn atari_body(bytes: &[u8]) -> Result<&[u8], TextError> {
    let body = without_padding(bytes);
    let is_plain = |&&byte: &&u8| matches!(byte, b' '..=b'~' | ATASCII_LINE_END);
    let is_mostly_plain = body.iter().filter(is_plain).count() * 5 >= body.len() * 3;
    let has_short_whole_lines = body.ends_with(&[ATASCII_LINE_END])
        && body
            .split(|&byte| byte == ATASCII_LINE_END)
            .all(|line| line.len() <= 2 * RECORD_BYTES);
    if is_mostly_plain || has_short_whole_lines {
        Ok(body)
    } else {
        Err(TextError::Binary)
    }
}

/// Returns the text of a DOS file that has Ctrl-Z inside a line, where a PC shows it as an arrow.
/// Only the one after the last line ends such a file.
fn body_with_arrows(bytes: &[u8]) -> Option<&[u8]> {
    let body = bytes.strip_suffix(&[CONTROL_Z])?;
    let head = before_control_z(body);
    let after_arrow = body.get(head.len() + 1)?;
    let is_in_line = !head.is_empty() && (!head.ends_with(b"\n") || b" \r".contains(after_arrow));
    let is_text = || {
        let mut plain = body.to_vec();
        plain.retain(|&byte| byte != CONTROL_Z);
        !is_binary(&plain)
    };
    (is_in_line && body.ends_with(b"\r\n") && is_text()).then_some(body)
}

/// Returns the text of any other file, which ends at a Ctrl-Z.
pub(super) fn body(bytes: &[u8]) -> Result<&[u8], TextError> {
    if let Some(body) = body_with_arrows(bytes) {
        return Ok(body);
    }
    let head = before_control_z(bytes);
    let tail = without_padding(&bytes[head.len()..]);
    let is_last_record = bytes.len().is_multiple_of(RECORD_BYTES) && tail.len() <= RECORD_BYTES;
    let hides_data = !is_last_record && tail.len() > head.len() && is_binary(tail);
    let body = without_padding(head);
    let is_all_zeros = body.is_empty() && !head.is_empty();
    if hides_data || is_all_zeros || is_binary(body) {
        Err(TextError::Binary)
    } else {
        Ok(body)
    }
}

/// Returns whether there are too many control codes for text.
fn is_binary(bytes: &[u8]) -> bool {
    let is_control_code =
        |&&byte: &&u8| byte < b' ' && !byte.is_ascii_whitespace() && byte != ACCENT_SHIFT;
    let control_count = bytes.iter().filter(is_control_code).count();
    control_count > 2 && control_count * BYTES_PER_CONTROL_CODE > bytes.len()
}

/// Splits at CR LF, LF or CR. A last line end starts no further line.
pub(super) fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    let has_host_ends = text.trim_end().contains(['\n', '\r']);
    let is_end = move |character: char| {
        matches!(character, '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
            || (!has_host_ends && CONVERTED_ATARI_LINE_ENDS.contains(&character))
    };
    // A transfer in text mode can leave CR CR LF, which is still one line end.
    text.split_inclusive('\n').flat_map(move |line| {
        let line = match line.strip_suffix('\n') {
            Some(line) => line.trim_end_matches('\r'),
            None => line,
        };
        let empty_line = line.is_empty().then_some(line);
        empty_line.into_iter().chain(line.split_terminator(is_end))
    })
}
