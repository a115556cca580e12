//! Disk and tape images, through the crate's public interface.

// These tests read sample files and run other tools, which the crate itself may not do.
#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

mod builders;
mod damage;
mod dumps;
mod names;
mod other_tools;
mod packing;
mod refusals;
mod round_trip;
mod samples;

use proptest::test_runner::{Config, RngSeed};
use retrologo_media::{Blank, Damage, FileName, Image};

fn name(text: &str) -> FileName {
    FileName::new(text).unwrap()
}

/// Returns bytes in which no stretch repeats soon, so that a misplaced block shows.
fn pattern(length: usize) -> Vec<u8> {
    (0..length)
        .map(|index| (index % 251 + index / 251) as u8)
        .collect()
}

/// Makes an image that holds files of the given sizes, called `F0.DAT`, `F1.DAT` and so on.
fn image_with(format: &str, sizes: &[usize]) -> Image {
    let mut image = Blank::named(format).unwrap().image();
    for (index, &size) in sizes.iter().enumerate() {
        image
            .write(&name(&format!("F{index}.DAT")), &pattern(size))
            .unwrap();
    }
    image
}

fn contents(image: &Image) -> Vec<Vec<u8>> {
    image
        .list()
        .iter()
        .map(|file| image.read(&file.name).unwrap())
        .collect()
}

fn paths(image: &Image) -> Vec<String> {
    image.files().into_iter().map(|file| file.path).collect()
}

fn damage_of(image: &Image) -> Vec<Option<Damage>> {
    image.files().iter().map(|file| file.damage).collect()
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1983),
        failure_persistence: None,
        ..Config::default()
    }
}
