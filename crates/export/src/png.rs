//! Still pictures as PNG files.

use png::{ColorType, PixelDimensions, Unit};
use retrologo_hardware::{Drawing, Picture, Pixels, Rgb};
use retrologo_media::PrintedPicture;

use crate::ExportError;
use crate::scale::{enlarged, shown_size, whole_area};

/// The shape of a pixel is stored as a ratio of whole numbers, of which this is one.
const ASPECT_SCALE: u32 = 10_000;

/// Encodes a drawing at its native size, and records the shape of its pixels. The file's palette
/// indices are the machine's pixel values.
pub fn drawing_png(drawing: &Drawing) -> Result<Vec<u8>, ExportError> {
    let size = [drawing.width, drawing.height];
    let aspect = drawing.pixel_aspect;
    match &drawing.pixels {
        Pixels::Indexed { values, palette } => {
            encode(size, aspect, values, ColorType::Indexed, palette)
        }
        Pixels::TrueColour(pixels) => {
            encode(size, aspect, pixels.as_flattened(), ColorType::Rgb, &[])
        }
    }
}

/// Encodes a screen in square pixels, enlarged to the shape that it had on its monitor.
pub fn screenshot_png(picture: &Picture) -> Result<Vec<u8>, ExportError> {
    let size = shown_size(picture);
    let pixels = enlarged(picture, size, &whole_area(size));
    encode(size, 1.0, pixels.as_flattened(), ColorType::Rgb, &[])
}

/// Encodes a printer's picture as black dots on white paper.
pub fn printed_png(picture: &PrintedPicture) -> Result<Vec<u8>, ExportError> {
    let shade = |&is_inked: &bool| if is_inked { 0 } else { u8::MAX };
    let shades: Vec<u8> = picture.dots.iter().map(shade).collect();
    let size = [picture.width, picture.height];
    encode(size, 1.0, &shades, ColorType::Grayscale, &[])
}

fn encode(
    [width, height]: [usize; 2],
    pixel_aspect: f64,
    data: &[u8],
    colour_type: ColorType,
    palette: &[Rgb],
) -> Result<Vec<u8>, ExportError> {
    let width = width.try_into().map_err(ExportError::picture)?;
    let height = height.try_into().map_err(ExportError::picture)?;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(colour_type);
    if colour_type == ColorType::Indexed {
        encoder.set_palette(palette.as_flattened());
    }
    if pixel_aspect != 1.0 {
        // The taller the pixels are, the more of them fit across a square.
        encoder.set_pixel_dims(Some(PixelDimensions {
            xppu: (pixel_aspect * f64::from(ASPECT_SCALE)).round() as u32,
            yppu: ASPECT_SCALE,
            unit: Unit::Unspecified,
        }));
    }
    let mut writer = encoder.write_header().map_err(ExportError::picture)?;
    writer
        .write_image_data(data)
        .map_err(ExportError::picture)?;
    writer.finish().map_err(ExportError::picture)?;
    Ok(file)
}
