//! The block-structured mini-Logo.

mod language;
mod mistakes;
mod running;
mod samples;

use retrologo_hardware::{Pixels, Rgb};

use crate::support::{Bench, switch_on};

const SIDE: usize = 600;
const WHITE: Rgb = [255; 3];

/// Runs a program that must print nothing.
fn run(program: &str) -> Bench {
    let mut bench = switch_on("mini");
    assert_eq!(bench.load(program), [""; 0]);
    bench
}

fn position(bench: &Bench) -> [f64; 2] {
    bench
        .session
        .machine()
        .turtle(0)
        .position()
        .map(|coordinate| coordinate.to_f64())
}

/// The pixels that are not white, as x, y and colour, from the top left.
fn ink(bench: &Bench) -> Vec<(usize, usize, Rgb)> {
    let Pixels::TrueColour(pixels) = bench.session.drawing().pixels else {
        panic!("not true colour")
    };
    let painted = pixels
        .into_iter()
        .enumerate()
        .filter(|&(_, colour)| colour != WHITE);
    painted
        .map(|(index, colour)| (index % SIDE, SIDE - 1 - index / SIDE, colour))
        .collect()
}
