//! Rebuilds the program when a file that it embeds is added, changed or removed.

// A build script speaks to cargo by printing.
#[allow(clippy::disallowed_macros)]
fn main() {
    println!("cargo::rerun-if-changed=../../dialects");
    println!("cargo::rerun-if-changed=../../roms");
}
