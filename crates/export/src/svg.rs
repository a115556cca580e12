//! The drawing as shapes that print well at any size.

use retrologo_hardware::{Mark, Pixels, Rgb, Stroke};
use retrologo_session::Session;

/// The least width that a viewer gives the picture, in CSS pixels.
const LEAST_WIDTH: usize = 600;

/// Makes the machine remember the lines that are drawn from now on, for [`drawing_svg`].
///
/// It must be called before anything is drawn, or the SVG will show pixels instead.
pub fn record_lines(session: &mut Session) {
    session.record_strokes();
}

/// Returns the drawing as lines if [`record_lines`] has kept them, and otherwise as its pixels.
pub fn drawing_svg(session: &Session) -> String {
    let drawing = session.drawing();
    let columns = drawing.width;
    let rows = drawing.height;
    let (background, pixels) = match drawing.pixels {
        Pixels::Indexed { values, palette } => {
            let pixels = values.iter().map(|&value| palette[usize::from(value)]);
            (palette[0], pixels.collect())
        }
        Pixels::TrueColour(pixels) => (session.background(), pixels),
    };
    let shapes = match session.strokes() {
        Some(strokes) => stroke_shapes(&strokes),
        None => pixel_shapes(&pixels, columns, background),
    };
    let factor = LEAST_WIDTH.div_ceil(columns);
    let width = columns * factor;
    let height = ((rows * factor) as f64 * drawing.pixel_aspect).round();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {columns} {rows}\" preserveAspectRatio=\"none\">\n\
         <rect width=\"{columns}\" height=\"{rows}\" fill=\"{}\"/>\n{shapes}</svg>\n",
        hex(background)
    )
}

fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn points(corners: &[[f32; 2]]) -> String {
    let rounded = |at: f32| (at * 100.0).round() / 100.0;
    corners
        .iter()
        .map(|&[x, y]| format!("{},{}", rounded(x), rounded(y)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn stroke_shape(stroke: &Stroke) -> String {
    let colour = hex(stroke.colour);
    match stroke.mark {
        Mark::Line(ends) => format!("<path d=\"M{}\" stroke=\"{colour}\"/>\n", points(&ends)),
        Mark::Triangle(corners) => format!(
            "<path d=\"M{}Z\" fill=\"{colour}\" stroke=\"{colour}\"/>\n",
            points(&corners)
        ),
    }
}

fn stroke_shapes(strokes: &[Stroke]) -> String {
    let shapes: String = strokes.iter().map(stroke_shape).collect();
    format!("<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n{shapes}</g>\n")
}

/// Returns one rectangle for each run of a colour along a row.
fn pixel_shapes(pixels: &[Rgb], columns: usize, background: Rgb) -> String {
    let mut shapes = String::new();
    for (y, row) in pixels.chunks(columns).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|left, right| left == right) {
            if run[0] != background {
                let width = run.len();
                let colour = hex(run[0]);
                shapes += &format!(
                    "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"1\" fill=\"{colour}\"/>\n"
                );
            }
            x += run.len();
        }
    }
    format!("<g shape-rendering=\"crispEdges\">\n{shapes}</g>\n")
}
