//! The clipboard's text, which other programs put there in any encoding.

use std::ffi::CStr;

use retrologo_media::read_unicode;
use sdl2::VideoSubsystem;
use sdl2::sys::{SDL_GetClipboardText, SDL_free};

pub fn text(video: &VideoSubsystem) -> Result<String, String> {
    decode(bytes(video))
}

#[allow(
    unsafe_code,
    reason = "the safe wrapper panics on text that is not UTF-8"
)]
fn bytes(_video: &VideoSubsystem) -> Vec<u8> {
    // SAFETY: the borrowed subsystem shows that SDL runs on this thread. SDL returns null, or a text
    // that ends in a zero and that the caller must free.
    unsafe {
        let text = SDL_GetClipboardText();
        if text.is_null() {
            return Vec::new();
        }
        let bytes = CStr::from_ptr(text).to_bytes().to_vec();
        SDL_free(text.cast());
        bytes
    }
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(error) => error.into_bytes(),
    };
    let lines = read_unicode(&bytes)
        .map_err(|error| error.to_string())?
        .lines;
    let mut text = lines.join("\n");
    // Only a line that has its end is entered.
    if matches!(bytes.last(), Some(b'\n' | b'\r')) {
        text.push('\n');
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_in_an_old_encoding_is_pasted_as_its_letters() {
        assert_eq!(
            decode(b"EC [\xE9t\xE9]\r\n".to_vec()).as_deref(),
            Ok("EC [été]\n")
        );
        assert_eq!(
            decode(b"EC [\xE9t\xE9]".to_vec()).as_deref(),
            Ok("EC [été]")
        );
    }
}
