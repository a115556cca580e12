//! Still pictures.

use anyhow::Result;
use retrologo_hardware::{Drawing, Picture, Pixels, Rgb};

use super::scale::{enlarged, shown_size};

/// The drawing at its native size. Its indices are the machine's pixel values.
pub fn drawing_png(drawing: &Drawing) -> Result<Vec<u8>> {
    let size = [drawing.width, drawing.height];
    match &drawing.pixels {
        Pixels::Indexed { values, palette } => encode(size, values, Some(palette)),
        Pixels::TrueColour(pixels) => encode(size, pixels.as_flattened(), None),
    }
}

/// The screen in square pixels.
pub fn screenshot_png(picture: &Picture) -> Result<Vec<u8>> {
    let size = shown_size(picture);
    encode(size, enlarged(picture, size, &size.map(|length| 0..length)).as_flattened(), None)
}

fn encode([width, height]: [usize; 2], data: &[u8], palette: Option<&[Rgb]>) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width.try_into()?, height.try_into()?);
    encoder.set_color(if palette.is_some() { png::ColorType::Indexed } else { png::ColorType::Rgb });
    if let Some(palette) = palette {
        encoder.set_palette(palette.as_flattened());
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(data)?;
    writer.finish()?;
    Ok(file)
}
