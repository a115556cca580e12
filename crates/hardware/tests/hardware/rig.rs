//! Builds machines from the project's own tables and fonts.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use retrologo_hardware::{Machine, MachineError, MachineSpec, Motion, Picture, Pixels, Rgb};
use retrologo_number::Number;
use toml::{Table, Value};

pub const MACHINES: [&str; 7] = [
    "atari-800-ntsc",
    "atari-800-pal",
    "ibm-pc-cga",
    "thomson-mo5",
    "piccoline",
    "partner",
    "canvas",
];

pub static ROMS: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let mut roms = HashMap::new();
    for folder in ["fonts", "shapes"] {
        for file in fs::read_dir(root().join("roms").join(folder)).unwrap() {
            let file = file.unwrap();
            let path = format!("{folder}/{}", file.file_name().display());
            roms.insert(path, fs::read_to_string(file.path()).unwrap());
        }
    }
    roms
});

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn merge(base: &mut Table, changes: Table) {
    for (key, value) in changes {
        match (base.get_mut(&key), value) {
            (Some(Value::Table(inner)), Value::Table(changes)) => merge(inner, changes),
            (_, value) => {
                base.insert(key, value);
            }
        }
    }
}

/// Reads a built-in machine's table, merged with the one that it extends.
pub fn table(name: &str) -> Table {
    let path = root().join(format!("dialects/machines/{name}.toml"));
    let mut own: Table = fs::read_to_string(path).unwrap().parse().unwrap();
    let mut whole = own
        .remove("extends")
        .map_or_else(Table::new, |base| table(base.as_str().unwrap()));
    merge(&mut whole, own);
    whole
}

/// Builds a built-in machine with some keys changed.
pub fn build(name: &str, changes: &str) -> Result<Machine, MachineError> {
    let mut table = table(name);
    merge(&mut table, changes.parse().unwrap());
    build_from(table)
}

/// Builds a machine whose codes are Latin-1, with an arrow at 31.
pub fn build_from(table: Table) -> Result<Machine, MachineError> {
    let spec: MachineSpec = table.try_into().unwrap();
    let glyphs = std::array::from_fn(|code| {
        if code == 31 {
            '→'
        } else {
            char::from(code as u8)
        }
    });
    Machine::new(Arc::new(spec), &glyphs, &|path| {
        ROMS.get(path).map(String::as_bytes)
    })
}

pub fn switch_on(name: &str) -> Machine {
    build(name, "").unwrap()
}

pub fn print(machine: &mut Machine, text: &str) {
    for code in text.bytes() {
        if code == b'\n' {
            machine.new_line();
        } else {
            machine.put(code);
        }
    }
}

pub fn rows(machine: &Machine) -> Vec<String> {
    let text = |row: Vec<u8>| {
        String::from_utf8(row)
            .unwrap()
            .trim_end()
            .replace('\x1f', "→")
    };
    machine.screen_text().into_iter().map(text).collect()
}

pub fn forward(machine: &mut Machine, turtle: usize, steps: i64) -> u32 {
    machine
        .move_turtle(turtle, Motion::Forward(&steps.into()))
        .unwrap()
}

pub fn go_to(machine: &mut Machine, turtle: usize, [x, y]: [i64; 2]) -> u32 {
    machine
        .move_turtle(turtle, Motion::To(Some(&x.into()), Some(&y.into())))
        .unwrap()
}

pub fn position(machine: &Machine) -> [f64; 2] {
    machine.turtle(0).position().each_ref().map(Number::to_f64)
}

pub fn pass(machine: &mut Machine, frames: u32) {
    for _ in 0..frames {
        machine.end_frame(None);
    }
}

/// Returns the column, row and value of each pixel that is not background. Any true colour counts
/// as 1.
pub fn ink(machine: &Machine) -> Vec<(usize, usize, u8)> {
    let drawing = machine.drawing();
    let values = match drawing.pixels {
        Pixels::Indexed { values, .. } => values,
        Pixels::TrueColour(pixels) => pixels
            .iter()
            .map(|&rgb| u8::from(rgb != [255; 3]))
            .collect(),
    };
    let inked = values
        .into_iter()
        .enumerate()
        .filter(|&(_, value)| value != 0);
    inked
        .map(|(at, value)| (at % drawing.width, at / drawing.width, value))
        .collect()
}

pub fn picture(machine: &Machine) -> Picture {
    let mut picture = Picture::default();
    machine.render(&mut picture);
    picture
}

/// Returns the colour of a pixel of the screen, counted from inside the border.
pub fn shown(machine: &Machine, x: usize, y: usize) -> Rgb {
    let picture = picture(machine);
    let [side, top] = machine.spec().screen.border;
    picture.pixels[(y + top) * picture.width + x + side]
}
