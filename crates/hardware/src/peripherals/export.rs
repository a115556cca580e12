//! A sheet as a file.

use super::sheet::Sheet;

/// What a plotter reaches of an A4 sheet, in its units of 0.025 mm.
const PLOTTER_UNITS: [f64; 2] = [10_900.0, 7_650.0];
/// Turtle steps around an SVG picture, so that a line along its edge is whole.
const SVG_MARGIN: f64 = 2.0;

/// Each line as a stroke to its end, after a jump to its start if the pen is not there already.
fn path(sheet: &Sheet, [jump, stroke]: [&str; 2], place: impl Fn([f64; 2]) -> String) -> String {
    let (mut path, mut pen) = (String::new(), String::new());
    for [from, to] in sheet.lines().map(|ends| ends.map(&place)) {
        if from != pen {
            path.extend([jump, &from]);
        }
        path.extend([stroke, &to]);
        pen = to;
    }
    path
}

pub(super) fn hpgl(sheet: &Sheet) -> String {
    let ([[left, bottom], _], [width, height]) = (sheet.bounds(), sheet.size());
    let scale = (PLOTTER_UNITS[0] / width).min(PLOTTER_UNITS[1] / height);
    let units = |steps: f64| (steps * scale).round() as i64;
    let moves = path(sheet, ["PU", "PD"], |[x, y]| {
        format!("{},{};\n", units(x - left), units(y - bottom))
    });
    format!("IN;\nSP1;\nPA;\n{moves}PU0,0;\nSP0;\n")
}

pub(super) fn svg(sheet: &Sheet) -> String {
    // Adding zero turns a negative zero into a plain one.
    let short = |steps: f64| (steps * 100.0).round() / 100.0 + 0.0;
    let [[left, _], [_, top]] = sheet.bounds();
    let [left, top] = [left, -top].map(|edge| short(edge - SVG_MARGIN));
    let [width, height] = sheet.size().map(|steps| short(steps + 2.0 * SVG_MARGIN));
    let moves = path(sheet, ["M", "L"], |[x, y]| {
        format!("{} {}\n", short(x), short(-y))
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{left} {top} {width} {height}\">\n\
         <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
         <path fill=\"none\" stroke=\"black\" stroke-linecap=\"round\" stroke-linejoin=\"round\" d=\"{moves}\"/>\n\
         </svg>\n"
    )
}
