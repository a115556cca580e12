//! A run as an animated GIF that keeps the machine's time.

use std::fs::File;
use std::io::{BufWriter, Seek};
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use retrologo_hardware::{Picture, Rgb};
use retrologo_session::Session;

use super::scale::{enlarged, shown_size};
use crate::storage::write_from;

/// Browsers show a picture with a shorter delay for ten times as long.
const LEAST_DELAY_CENTISECONDS: u64 = 2;
/// From 1 to 30. It matters only where a picture has more colours than the format.
const QUANTISER_SPEED: i32 = 10;
const FAILURE: &str = "cannot record the animation";

/// Pictures on their way to a file. They wait in a nameless one, so a long run needs no memory.
pub struct Animation {
    encoder: Encoder<BufWriter<File>>,
    size: [usize; 2],
    shown: Picture,
    /// The machine's revision when it was last looked at.
    revision: Option<u64>,
    /// What last changed. It is written once it is known how long it stays.
    pending: Frame<'static>,
    pending_since_centiseconds: u64,
    seconds: f64,
}

impl Animation {
    pub fn new(first: &Picture) -> Result<Self> {
        let size = shown_size(first);
        let spool = BufWriter::new(tempfile::tempfile().context(FAILURE)?);
        let mut encoder = Encoder::new(spool, size[0].try_into()?, size[1].try_into()?, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        let pending = patch(first, size, &size.map(|length| 0..length));
        let shown = first.clone();
        Ok(Self {
            encoder,
            size,
            shown,
            revision: None,
            pending,
            pending_since_centiseconds: 0,
            seconds: 0.0,
        })
    }

    /// Takes the frame that has just been run.
    pub fn add_frame(&mut self, session: &Session) -> Result<()> {
        let revision = Some(session.machine().revision());
        let is_news = self.is_due() && std::mem::replace(&mut self.revision, revision) != revision;
        self.add_picture(session, || is_news.then(|| super::screen(session)))
    }

    /// Lets one of a session's frames pass. `picture` is asked only when one is needed.
    pub fn add_picture(
        &mut self,
        session: &Session,
        picture: impl FnOnce() -> Option<Picture>,
    ) -> Result<()> {
        if let Some(picture) = self.is_due().then(picture).flatten() {
            self.show(&picture)?;
        }
        self.seconds += session.dialect().machine.frame_rate.recip();
        Ok(())
    }

    fn is_due(&self) -> bool {
        self.pending_centiseconds() >= LEAST_DELAY_CENTISECONDS
    }

    /// Ends on the picture `last`, however briefly that was shown.
    pub fn save(mut self, last: &Picture, path: &Path) -> Result<()> {
        self.show(last)?;
        self.write_pending()?;
        let mut spool = self.encoder.into_inner()?.into_inner().context(FAILURE)?;
        spool.rewind()?;
        Ok(write_from(path, spool)?)
    }

    fn pending_centiseconds(&self) -> u64 {
        ((self.seconds * 100.0).round() as u64).saturating_sub(self.pending_since_centiseconds)
    }

    fn show(&mut self, picture: &Picture) -> Result<()> {
        if let Some(area) = changed_area(&self.shown, picture, self.size) {
            self.write_pending()?;
            self.pending = patch(picture, self.size, &area);
            self.shown.clone_from(picture);
        }
        Ok(())
    }

    fn write_pending(&mut self) -> Result<()> {
        let mut left = self.pending_centiseconds().max(LEAST_DELAY_CENTISECONDS);
        self.pending_since_centiseconds += left;
        while left > 0 {
            self.pending.delay = left.try_into().unwrap_or(u16::MAX);
            left -= u64::from(self.pending.delay);
            self.encoder.write_frame(&self.pending).context(FAILURE)?;
        }
        Ok(())
    }
}

/// The columns and rows, at `size`, that hold every difference between two pictures.
fn changed_area(old: &Picture, new: &Picture, size: [usize; 2]) -> Option<[Range<usize>; 2]> {
    if (old.width, old.height) != (new.width, new.height) {
        return Some(size.map(|length| 0..length));
    }
    let differs = |(old, new): (&Rgb, &Rgb)| old != new;
    let rows = old
        .pixels
        .chunks(old.width)
        .zip(new.pixels.chunks(new.width))
        .enumerate();
    let changes = rows
        .filter(|(_, (old, new))| old != new)
        .filter_map(|(y, (old, new))| {
            let mut pairs = old.iter().zip(new);
            Some([
                pairs.clone().position(differs)?..pairs.rposition(differs)? + 1,
                y..y + 1,
            ])
        });
    let area = changes.reduce(|[across, down], [more, row]| {
        [
            across.start.min(more.start)..across.end.max(more.end),
            down.start..row.end,
        ]
    })?;
    let native = [new.width, new.height];
    let scaled = |axis: usize| {
        area[axis].start * size[axis] / native[axis]
            ..(area[axis].end * size[axis]).div_ceil(native[axis])
    };
    Some([scaled(0), scaled(1)])
}

/// `area` lies within `size`, which the encoder has found to fit in 16 bits.
fn patch(picture: &Picture, size: [usize; 2], area: &[Range<usize>; 2]) -> Frame<'static> {
    let pixels = enlarged(picture, size, area);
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

/// The pixels as indices into a palette, if they have few enough colours.
fn indexed(pixels: &[Rgb]) -> Option<(Vec<u8>, Vec<Rgb>)> {
    let (mut indices, mut palette) = (Vec::with_capacity(pixels.len()), Vec::new());
    for run in pixels.chunk_by(|left, right| left == right) {
        let index = palette
            .iter()
            .position(|&colour| colour == run[0])
            .unwrap_or_else(|| {
                palette.push(run[0]);
                palette.len() - 1
            });
        indices.extend(std::iter::repeat_n(u8::try_from(index).ok()?, run.len()));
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
        let mut animation = Animation::new(&picture).unwrap();
        animation.seconds = 0.5;
        picture.pixels[2 * 280 + 7] = [9; 3];
        animation.show(&picture).unwrap();
        animation.seconds = 700.5;
        let file = tempfile::NamedTempFile::new().unwrap();
        animation.save(&picture, file.path()).unwrap();

        let frames = gif::Decoder::new(File::open(file.path()).unwrap())
            .unwrap()
            .into_iter();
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
