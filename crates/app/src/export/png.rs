//! Still pictures.

use anyhow::Result;
use png::ColorType;
use retrologo_hardware::{Drawing, Picture, Pixels, Rgb};
use retrologo_media::PrintedPicture;

use super::scale::{enlarged, shown_size};

/// The drawing at its native size. Its indices are the machine's pixel values.
pub fn drawing_png(drawing: &Drawing) -> Result<Vec<u8>> {
    let size = [drawing.width, drawing.height];
    match &drawing.pixels {
        Pixels::Indexed { values, palette } => encode(size, values, ColorType::Indexed, palette),
        Pixels::TrueColour(pixels) => encode(size, pixels.as_flattened(), ColorType::Rgb, &[]),
    }
}

/// The screen in square pixels.
pub fn screenshot_png(picture: &Picture) -> Result<Vec<u8>> {
    let size = shown_size(picture);
    encode(
        size,
        enlarged(picture, size, &size.map(|length| 0..length)).as_flattened(),
        ColorType::Rgb,
        &[],
    )
}

/// Black dots on white paper.
pub fn printed_png(picture: &PrintedPicture) -> Result<Vec<u8>> {
    let shades: Vec<u8> = picture
        .dots
        .iter()
        .map(|&inked| if inked { 0 } else { u8::MAX })
        .collect();
    encode(
        [picture.width, picture.height],
        &shades,
        ColorType::Grayscale,
        &[],
    )
}

fn encode(
    [width, height]: [usize; 2],
    data: &[u8],
    form: ColorType,
    palette: &[Rgb],
) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width.try_into()?, height.try_into()?);
    encoder.set_color(form);
    if form == ColorType::Indexed {
        encoder.set_palette(palette.as_flattened());
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(data)?;
    writer.finish()?;
    Ok(file)
}
