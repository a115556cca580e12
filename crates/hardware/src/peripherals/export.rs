//! What is on a sheet of paper, as an HP-GL or an SVG file.

use super::paper::Paper;

/// The part of an A4 sheet that a plotter reaches, in its units of 0.025 mm.
const PLOTTER_UNITS: [f64; 2] = [10_900.0, 7_650.0];
/// The margin of an SVG picture in turtle steps, which keeps a line along its edge whole.
const SVG_MARGIN: f64 = 2.0;

/// Writes each line as a stroke to its end, after a jump to its start if the pen is not there
/// already.
fn path(
    paper: &Paper,
    [jump, stroke]: [&str; 2],
    format_point: impl Fn([f64; 2]) -> String,
) -> String {
    let (mut path, mut pen) = (String::new(), String::new());
    for [from, to] in paper.lines().map(|ends| ends.map(&format_point)) {
        if from != pen {
            path.extend([jump, &from]);
        }
        path.extend([stroke, &to]);
        pen = to;
    }
    path
}

pub(super) fn hpgl(paper: &Paper) -> String {
    let [[left, bottom], _] = paper.bounds();
    let [width, height] = paper.size();
    let scale = (PLOTTER_UNITS[0] / width).min(PLOTTER_UNITS[1] / height);
    let units = |steps: f64| (steps * scale).round() as i64;
    let moves = path(paper, ["PU", "PD"], |[x, y]| {
        format!("{},{};\n", units(x - left), units(y - bottom))
    });
    format!("IN;\nSP1;\nPA;\n{moves}PU0,0;\nSP0;\n")
}

pub(super) fn svg(paper: &Paper) -> String {
    // Adding zero turns a negative zero into a plain one.
    let rounded = |steps: f64| (steps * 100.0).round() / 100.0 + 0.0;
    let [[left, _], [_, top]] = paper.bounds();
    let [left, top] = [left, -top].map(|edge| rounded(edge - SVG_MARGIN));
    let [width, height] = paper.size().map(|steps| rounded(steps + 2.0 * SVG_MARGIN));
    let moves = path(paper, ["M", "L"], |[x, y]| {
        format!("{} {}\n", rounded(x), rounded(-y))
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{left} {top} {width} {height}\">\n\
         <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
         <path fill=\"none\" stroke=\"black\" stroke-linecap=\"round\" stroke-linejoin=\"round\" d=\"{moves}\"/>\n\
         </svg>\n"
    )
}
