//! A run as an animated GIF that keeps the machine's time.

use std::io::Write;

use gif::{DisposalMethod, Encoder, Frame, Repeat};
use retrologo_hardware::{Picture, Rgb};
use retrologo_session::Session;

use crate::scale::{Area, enlarged, shown_size, whole_area};
use crate::{ExportError, screen};

/// Browsers show a picture with a shorter delay for ten times as long.
const LEAST_DELAY_CENTISECONDS: u64 = 2;
/// The file loops, so its last picture stays at least this long, to be looked at.
const LAST_PICTURE_CENTISECONDS: u64 = 200;
/// The quantiser's speed, from 1 to 30. It matters only if a picture has more than 256 colours.
const QUANTISER_SPEED: i32 = 10;

/// An animated GIF that is being written. It stores only what changes between pictures.
pub struct Animation<W: Write> {
    encoder: Encoder<W>,
    size: [usize; 2],
    /// The picture that a viewer sees once `pending` has been written.
    shown: Picture,
    /// The machine's revision when its screen was last taken.
    revision: Option<u64>,
    /// The latest change. It is written once it is known how long it stays.
    pending: Frame<'static>,
    pending_since_centiseconds: u64,
    seconds: f64,
}

impl<W: Write> Animation<W> {
    /// Starts a file with the picture `first`, which also sets its size.
    pub fn new(writer: W, first: &Picture) -> Result<Self, ExportError> {
        let size = shown_size(first);
        let width = size[0].try_into().map_err(ExportError::animation)?;
        let height = size[1].try_into().map_err(ExportError::animation)?;
        let mut encoder =
            Encoder::new(writer, width, height, &[]).map_err(ExportError::animation)?;
        encoder
            .set_repeat(Repeat::Infinite)
            .map_err(ExportError::animation)?;
        Ok(Self {
            encoder,
            size,
            shown: first.clone(),
            revision: None,
            pending: patch(first, size, &whole_area(size)),
            pending_since_centiseconds: 0,
            seconds: 0.0,
        })
    }

    /// Adds the frame that the session has just run.
    pub fn add_frame(&mut self, session: &Session) -> Result<(), ExportError> {
        let revision = Some(session.revision());
        if self.is_picture_due() && revision != self.revision {
            self.revision = revision;
            self.show(&screen(session))?;
        }
        self.pass_frame(session);
        Ok(())
    }

    /// Adds the frame that the session has just run, with another picture than its screen.
    ///
    /// A GIF holds fewer pictures a second than some machines show, so `picture` is not always called.
    pub fn add_frame_showing(
        &mut self,
        session: &Session,
        picture: impl FnOnce() -> Picture,
    ) -> Result<(), ExportError> {
        if self.is_picture_due() {
            self.show(&picture())?;
        }
        self.pass_frame(session);
        Ok(())
    }

    /// Ends the file on the picture `last`, which stays for at least two seconds. Flushes the
    /// writer and returns it.
    pub fn finish(mut self, last: &Picture) -> Result<W, ExportError> {
        self.show(last)?;
        self.write_pending(LAST_PICTURE_CENTISECONDS)?;
        let mut writer = self.encoder.into_inner().map_err(ExportError::animation)?;
        writer.flush().map_err(ExportError::Animation)?;
        Ok(writer)
    }

    fn pass_frame(&mut self, session: &Session) {
        self.seconds += session.frame_rate().recip();
    }

    fn is_picture_due(&self) -> bool {
        self.pending_centiseconds() >= LEAST_DELAY_CENTISECONDS
    }

    fn pending_centiseconds(&self) -> u64 {
        let now = (self.seconds * 100.0).round() as u64;
        now.saturating_sub(self.pending_since_centiseconds)
    }

    fn show(&mut self, picture: &Picture) -> Result<(), ExportError> {
        if let Some(area) = changed_area(&self.shown, picture, self.size) {
            self.write_pending(LEAST_DELAY_CENTISECONDS)?;
            self.pending = patch(picture, self.size, &area);
            self.shown.clone_from(picture);
        }
        Ok(())
    }

    /// Writes the latest change, more than once if it stays longer than one delay can say.
    fn write_pending(&mut self, least_centiseconds: u64) -> Result<(), ExportError> {
        let mut remaining = self.pending_centiseconds().max(least_centiseconds);
        self.pending_since_centiseconds += remaining;
        while remaining > 0 {
            self.pending.delay = remaining.try_into().unwrap_or(u16::MAX);
            remaining -= u64::from(self.pending.delay);
            self.encoder
                .write_frame(&self.pending)
                .map_err(ExportError::animation)?;
        }
        Ok(())
    }
}

/// Returns the columns and rows, at `size`, that hold every difference between two pictures.
fn changed_area(old: &Picture, new: &Picture, size: [usize; 2]) -> Option<Area> {
    if (old.width, old.height) != (new.width, new.height) {
        return Some(whole_area(size));
    }
    let differs = |(old, new): (&Rgb, &Rgb)| old != new;
    let old_rows = old.pixels.chunks(old.width);
    let new_rows = new.pixels.chunks(new.width);
    let mut area: Option<Area> = None;
    for (y, (old_row, new_row)) in old_rows.zip(new_rows).enumerate() {
        if old_row == new_row {
            continue;
        }
        let left = old_row.iter().zip(new_row).position(differs)?;
        let right = old_row.iter().zip(new_row).rposition(differs)? + 1;
        let [columns, rows] = area.get_or_insert([left..right, y..y]);
        columns.start = columns.start.min(left);
        columns.end = columns.end.max(right);
        rows.end = y + 1;
    }
    let area = area?;
    let native = [new.width, new.height];
    let scaled = |axis: usize| {
        let start = area[axis].start * size[axis] / native[axis];
        let end = (area[axis].end * size[axis]).div_ceil(native[axis]);
        start..end
    };
    Some([scaled(0), scaled(1)])
}

/// Returns a part of a picture as a GIF frame that is laid over the frames before it.
fn patch(picture: &Picture, size: [usize; 2], area: &Area) -> Frame<'static> {
    let pixels = enlarged(picture, size, area);
    // The area lies within `size`, which `Animation::new` has found to fit in 16 bits.
    let [width, height] = area.clone().map(|range| range.len() as u16);
    let frame = match indexed(&pixels) {
        Some((indices, palette)) => {
            Frame::from_palette_pixels(width, height, indices, palette.into_flattened(), None)
        }
        None => Frame::from_rgb_speed(width, height, pixels.as_flattened(), QUANTISER_SPEED),
    };
    Frame {
        left: area[0].start as u16,
        top: area[1].start as u16,
        dispose: DisposalMethod::Keep,
        ..frame
    }
}

/// Returns the pixels as indices into a palette, if they have few enough colours.
fn indexed(pixels: &[Rgb]) -> Option<(Vec<u8>, Vec<Rgb>)> {
    let mut indices = Vec::with_capacity(pixels.len());
    let mut palette = Vec::new();
    for run in pixels.chunk_by(|left, right| left == right) {
        let known = palette.iter().position(|&colour| colour == run[0]);
        let index = u8::try_from(known.unwrap_or(palette.len())).ok()?;
        if known.is_none() {
            palette.push(run[0]);
        }
        indices.extend(std::iter::repeat_n(index, run.len()));
    }
    Some((indices, palette))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_changed_is_stored_and_each_picture_stays_for_its_time() {
        let mut picture = Picture {
            width: 280,
            height: 10,
            pixel_aspect: 1.5,
            pixels: vec![[0; 3]; 2800],
        };
        let mut animation = Animation::new(Vec::new(), &picture).unwrap();
        animation.seconds = 0.5;
        picture.pixels[2 * 280 + 7] = [9; 3];
        animation.show(&picture).unwrap();
        animation.seconds = 700.5;
        let file = animation.finish(&picture).unwrap();

        let frames = gif::Decoder::new(file.as_slice()).unwrap().into_iter();
        let shape = |frame: Frame<'_>| {
            (
                [frame.left, frame.top, frame.width, frame.height],
                frame.delay,
            )
        };
        let shapes: Vec<_> = frames.map(|frame| shape(frame.unwrap())).collect();
        assert_eq!(
            shapes,
            [
                ([0, 0, 560, 30], 50),
                ([14, 6, 2, 3], u16::MAX),
                ([14, 6, 2, 3], 4465)
            ]
        );
    }
}
