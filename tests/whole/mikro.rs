//! Mikro-Logo on the PICCOLINE and the Partner.

mod appendices;
mod beginner;
mod editor;
mod examples;
mod files;
mod history;
mod limits;
mod peripherals;
mod watching;

use retrologo_hardware::{Key, Picture, Pixels};

use crate::support::{Bench, key_of, switch_on};

const SILENCE: [&str; 0] = [];

fn piccoline() -> Bench {
    switch_on("piccoline")
}

/// Presses keys as a person does, each after the machine has dealt with the last.
fn press(logo: &mut Bench, keys: &[Key]) -> Vec<String> {
    let printed = keys.iter().flat_map(|&key| {
        logo.session.press(key);
        logo.settle()
    });
    printed.collect()
}

/// The same for characters, of which a line end is Return.
fn write(logo: &mut Bench, text: &str) -> Vec<String> {
    press(logo, &text.chars().map(key_of).collect::<Vec<_>>())
}

fn row(logo: &Bench, row: usize) -> String {
    logo.session.screen_text().remove(row)
}

/// The rows of the drawing area, down to the first empty one.
fn page(logo: &Bench) -> Vec<String> {
    logo.session
        .screen_text()
        .drain(1..24)
        .take_while(|row| !row.is_empty())
        .collect()
}

fn screen(logo: &Bench) -> Picture {
    retrologo_export::screen(&logo.session)
}

/// The columns and rows of the drawing's lit pixels.
fn ink(logo: &Bench) -> Vec<[usize; 2]> {
    let drawing = logo.session.drawing();
    let Pixels::Indexed { values, .. } = drawing.pixels else {
        panic!("the drawing is not indexed")
    };
    let lit = values.iter().enumerate().filter(|&(_, &value)| value != 0);
    lit.map(|(index, _)| [index % drawing.width, index / drawing.width])
        .collect()
}

/// The first and last lit column, and the same for rows.
fn extent(logo: &Bench) -> [[usize; 2]; 2] {
    let ink = ink(logo);
    let along = |axis: usize| ink.iter().map(move |pixel| pixel[axis]);
    [0, 1].map(|axis| [along(axis).min().unwrap(), along(axis).max().unwrap()])
}

/// What some lines draw on a fresh machine.
fn ink_of(lines: &[&str]) -> Vec<[usize; 2]> {
    let mut logo = piccoline();
    logo.type_lines(lines);
    ink(&logo)
}
