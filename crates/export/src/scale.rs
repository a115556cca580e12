//! Enlarges a machine's pixels to the shape that they had on its monitor.

use std::ops::Range;

use retrologo_hardware::{Picture, Rgb};

/// A narrower screen is enlarged by a whole factor, so that rows of unequal height hardly show.
const LEAST_WIDTH: usize = 560;

/// A part of a picture: its columns and its rows.
pub(crate) type Area = [Range<usize>; 2];

pub(crate) fn whole_area(size: [usize; 2]) -> Area {
    size.map(|length| 0..length)
}

/// Returns the picture's width and height in square pixels.
pub(crate) fn shown_size(picture: &Picture) -> [usize; 2] {
    let factor = LEAST_WIDTH
        .div_ceil(picture.width.max(1))
        .max(picture.pixel_aspect.recip().ceil() as usize);
    let height = (picture.height * factor) as f64 * picture.pixel_aspect;
    [picture.width * factor, height.round() as usize]
}

/// Returns a part of the picture as it looks at `size`, in rows from the top.
pub(crate) fn enlarged(picture: &Picture, size: [usize; 2], [across, down]: &Area) -> Vec<Rgb> {
    let columns: Vec<usize> = across
        .clone()
        .map(|x| x * picture.width / size[0])
        .collect();
    let mut pixels = Vec::with_capacity(across.len() * down.len());
    for y in down.clone() {
        let row = &picture.pixels[y * picture.height / size[1] * picture.width..];
        pixels.extend(columns.iter().map(|&x| row[x]));
    }
    pixels
}
