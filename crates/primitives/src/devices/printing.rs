//! Printing a code on the screen, or obeying it.

use retrologo_dialect::Dialect;
use retrologo_dialect::devices::ControlAction;
use retrologo_hardware::spec::TextLayer;
use retrologo_hardware::{Machine, ScreenMode};

use crate::engine::Runtime;

// These are the codes that may follow `ControlAction::Style`. Each kind of colour has sixteen.
const FIRST_INK: u8 = 64;
const FIRST_PAPER: u8 = 80;
const FIRST_BORDER: u8 = 96;
const USUAL_SIZE: u8 = 112;
const DOUBLE_HEIGHT: u8 = 113;
const DOUBLE_WIDTH: u8 = 114;
const DOUBLE_SIZE: u8 = 115;
const SWAP_COLOURS: u8 = 123;

// These stand for the top row and the left column after `ControlAction::Position`.
const FIRST_ROW: u8 = 64;
const FIRST_COLUMN: u8 = 65;

/// What printing a code has come to. Only text belongs in the transcript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    /// This code has been shown as text.
    AsText(u8),
    /// The code has become a part of the drawing.
    InDrawing,
    /// The code has been obeyed.
    AsControl,
}

/// What a control code still waits for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Awaited {
    Style,
    Accent,
    Letter { accent: u8 },
    Row,
    Column { row: u8 },
}

/// Prints one code on the screen.
pub(crate) fn show_character(runtime: &mut Runtime, code: u8) -> Shown {
    let Runtime {
        machine,
        dialect,
        devices,
        ..
    } = runtime;
    let mut controls = dialect.devices.controls.iter();
    match devices.awaited.take() {
        Some(Awaited::Style) => apply_style(machine, code),
        Some(Awaited::Accent) => devices.awaited = Some(Awaited::Letter { accent: code }),
        Some(Awaited::Letter { accent }) => {
            return show_text(machine, dialect, accented(dialect, accent, code));
        }
        Some(Awaited::Row) => devices.awaited = Some(Awaited::Column { row: code }),
        Some(Awaited::Column { row }) => machine.set_cursor(
            code.saturating_sub(FIRST_COLUMN).into(),
            row.saturating_sub(FIRST_ROW).into(),
        ),
        None if dialect.devices.silent_codes.contains(&code) => {}
        None => match controls.find(|control| control.code == code) {
            Some(control) => devices.awaited = apply_control(machine, control.does),
            None => return show_text(machine, dialect, unrepeated(dialect, code)),
        },
    }
    Shown::AsControl
}

fn show_text(machine: &mut Machine, dialect: &Dialect, code: u8) -> Shown {
    let is_in_drawing = dialect.machine.text.layer == TextLayer::Bitmap
        && machine.screen_mode() != ScreenMode::Text
        && machine.text().cursor().1 < machine.text().split_top();
    if code == dialect.charset.line_end() {
        machine.new_line();
    } else {
        machine.put(code);
    }
    if is_in_drawing {
        Shown::InDrawing
    } else {
        Shown::AsText(code)
    }
}

fn unrepeated(dialect: &Dialect, code: u8) -> u8 {
    match dialect.devices.repeated_codes {
        Some(codes) if (codes.first..=codes.last).contains(&code) => {
            (code - codes.first).wrapping_add(codes.like)
        }
        _ => code,
    }
}

/// Returns the code of a letter with an accent, or the bare letter if the machine has none.
fn accented(dialect: &Dialect, accent: u8, letter: u8) -> u8 {
    let charset = dialect.charset;
    let Some(&mark) = dialect.devices.accents.get(&charset.to_char(accent)) else {
        return letter;
    };
    match charset.encode(&String::from_iter([charset.to_char(letter), mark]))[..] {
        [code] => code,
        _ => letter,
    }
}

fn apply_style(machine: &mut Machine, code: u8) {
    let (ink, paper) = machine.text().colours();
    match code {
        FIRST_INK..FIRST_PAPER => machine.set_text_colours(code - FIRST_INK, paper),
        FIRST_PAPER..FIRST_BORDER => machine.set_text_colours(ink, code - FIRST_PAPER),
        FIRST_BORDER..USUAL_SIZE => machine.set_border(code - FIRST_BORDER),
        USUAL_SIZE => machine.set_letter_size([1, 1]),
        DOUBLE_HEIGHT => machine.set_letter_size([1, 2]),
        DOUBLE_WIDTH => machine.set_letter_size([2, 1]),
        DOUBLE_SIZE => machine.set_letter_size([2, 2]),
        SWAP_COLOURS => machine.set_text_colours(paper, ink),
        _ => {}
    }
}

/// Obeys a control code, or returns what it needs first.
fn apply_control(machine: &mut Machine, action: ControlAction) -> Option<Awaited> {
    let (column, row) = machine.text().cursor();
    let columns = machine.text().text_columns();
    match action {
        ControlAction::Beep => machine.sound_mut().beep(),
        ControlAction::Left if column <= columns.start && row > 0 => {
            machine.set_cursor(columns.end - 1, row - 1)
        }
        ControlAction::Left => machine.set_cursor(column.saturating_sub(1), row),
        ControlAction::Right if column + 1 >= columns.end => machine.new_line(),
        ControlAction::Right => machine.set_cursor(column + 1, row),
        ControlAction::Up => machine.set_cursor(column, row.saturating_sub(1)),
        ControlAction::Down => {
            machine.new_line();
            machine.set_cursor(column, machine.text().cursor().1);
        }
        ControlAction::Clear => machine.clear_text(),
        ControlAction::ClearRestOfRow => machine.blank_rest_of_row(),
        ControlAction::Home => {
            machine.set_cursor(columns.start, machine.text().scroll_rows().start)
        }
        ControlAction::ShowCursor => machine.suppress_cursor(false),
        ControlAction::HideCursor => machine.suppress_cursor(true),
        ControlAction::Accent => return Some(Awaited::Accent),
        ControlAction::Style => return Some(Awaited::Style),
        ControlAction::Position => return Some(Awaited::Row),
    }
    None
}
