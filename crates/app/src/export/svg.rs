//! The drawing as shapes that print well at any size.

use retrologo_hardware::{Mark, Pixels, Rgb, Stroke};
use retrologo_session::Session;

/// The width that a viewer gives the picture at least, in CSS pixels.
const LEAST_WIDTH: usize = 600;

/// The drawing as lines where the machine has recorded them, and otherwise as its pixels.
pub fn drawing_svg(session: &Session) -> String {
    let drawing = session.drawing();
    let (columns, rows) = (drawing.width, drawing.height);
    let (background, pixels) = match drawing.pixels {
        Pixels::Indexed { values, palette } => (
            palette[0],
            values
                .into_iter()
                .map(|value| palette[usize::from(value)])
                .collect(),
        ),
        Pixels::TrueColour(pixels) => {
            let machine = session.machine();
            (
                machine.spec().colours.palette[usize::from(machine.colours().background())].0,
                pixels,
            )
        }
    };
    let shapes = match session.machine().strokes() {
        Some(strokes) => of_strokes(&strokes),
        None => of_pixels(&pixels, columns, background),
    };
    let factor = LEAST_WIDTH.div_ceil(columns);
    let (width, height) = (
        columns * factor,
        ((rows * factor) as f64 * drawing.pixel_aspect).round(),
    );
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
    let short = |at: f32| (at * 100.0).round() / 100.0;
    corners
        .iter()
        .map(|&[x, y]| format!("{},{}", short(x), short(y)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn of_strokes(strokes: &[Stroke]) -> String {
    let shape = |stroke: &Stroke| match (stroke.mark, hex(stroke.colour)) {
        (Mark::Line(ends), colour) => {
            format!("<path d=\"M{}\" stroke=\"{colour}\"/>\n", points(&ends))
        }
        (Mark::Triangle(corners), colour) => {
            format!(
                "<path d=\"M{}Z\" fill=\"{colour}\" stroke=\"{colour}\"/>\n",
                points(&corners)
            )
        }
    };
    let shapes: String = strokes.iter().map(shape).collect();
    format!("<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n{shapes}</g>\n")
}

/// One rectangle for each run of a colour along a row.
fn of_pixels(pixels: &[Rgb], columns: usize, background: Rgb) -> String {
    let mut shapes = String::new();
    for (y, row) in pixels.chunks(columns).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|left, right| left == right) {
            if run[0] != background {
                let (width, colour) = (run.len(), hex(run[0]));
                shapes += &format!(
                    "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"1\" fill=\"{colour}\"/>\n"
                );
            }
            x += run.len();
        }
    }
    format!("<g shape-rendering=\"crispEdges\">\n{shapes}</g>\n")
}
