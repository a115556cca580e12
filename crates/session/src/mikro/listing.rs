//! Text that takes the place of the picture: listings, which scroll, and the summary, in pages.

use std::collections::VecDeque;
use std::sync::Arc;

use retrologo_dialect::Cost;
use retrologo_hardware::Key;
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::devices::panel::{message, write_row};
use retrologo_primitives::devices::picture;
use retrologo_primitives::devices::top_line::middle_rows;
use retrologo_primitives::{Keystroke, Runtime};
use retrologo_vm::Message;

use super::{AWAITS_KEYBOARD, Mode, Turn, report};
use crate::shell::Activity;

/// At full speed, showing a line takes about as long as this number of calls.
const LINE_UNITS: usize = 50;

#[derive(Clone, Debug)]
pub(super) struct Listing {
    lines: Arc<[String]>,
    shown: usize,
    /// The row that the next line goes to. If it is past the last, the rows scroll first.
    row: usize,
    is_paused: bool,
}

impl Listing {
    pub fn open(runtime: &mut Runtime, lines: Vec<String>) -> Mode {
        picture::cover(runtime);
        Mode::Listing(Self {
            lines: lines.into(),
            shown: 0,
            row: middle_rows(runtime).start,
            is_paused: false,
        })
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    pub fn resume(&mut self, controls: &mut VecDeque<Keystroke>, runtime: &mut Runtime) -> Turn {
        while self.shown < self.lines.len() {
            match controls.pop_front().map(|stroke| stroke.key) {
                Some(key) if is_escape(runtime, key) => break,
                Some(Key::Char(' ')) if self.is_paused => self.show_next(runtime),
                Some(key) => self.is_paused = key == Key::Char(' '),
                None if self.is_paused => return AWAITS_KEYBOARD,
                None if !runtime.has_fuel() => return Turn::Waits(Activity::Computing),
                None => self.show_next(runtime),
            }
        }
        Turn::Over(Mode::Prompt)
    }

    fn show_next(&mut self, runtime: &mut Runtime) {
        let (line, rows) = (&self.lines[self.shown], middle_rows(runtime));
        runtime.console.transcribe_line(line);
        let codes = runtime.dialect.charset.encode(line);
        let mut parts: Vec<&[u8]> = codes.chunks(runtime.machine.text().columns()).collect();
        if parts.is_empty() {
            parts.push(&[]);
        }
        for part in parts {
            if self.row == rows.end {
                runtime.machine.set_scroll_rows(rows.clone());
                runtime.machine.scroll();
                self.row -= 1;
            }
            write_row(&mut runtime.machine, (0, self.row), part);
            self.row += 1;
            runtime.charge_original(Cost::ListedRow, 1);
            runtime.charge_host(LINE_UNITS);
        }
        self.shown += 1;
    }
}

/// Returns the lines of the whole summary, with an empty one between pages.
pub(super) fn help_lines(runtime: &Runtime) -> Vec<String> {
    runtime
        .dialect
        .command_line
        .help
        .join("\n")
        .lines()
        .map(str::to_owned)
        .collect()
}

#[derive(Clone, Debug)]
pub(super) struct HelpPages {
    page: usize,
}

impl HelpPages {
    /// The transcript gets all the pages at once, since nobody turns them in a script.
    pub fn open(runtime: &mut Runtime) -> Mode {
        for line in &help_lines(runtime) {
            runtime.console.transcribe_line(line);
        }
        let pages = Self { page: 0 };
        pages.show(runtime);
        Mode::Help(pages)
    }

    fn is_at_last(&self, runtime: &Runtime) -> bool {
        self.page + 1 >= runtime.dialect.command_line.help.len()
    }

    pub fn resume(&mut self, runtime: &mut Runtime) -> Turn {
        while !self.is_at_last(runtime) {
            let Some(&Keystroke { key, is_live, .. }) = runtime.console.keys.front() else {
                return AWAITS_KEYBOARD;
            };
            if is_escape(runtime, key) {
                break;
            }
            // A script's next line turns the pages too, but is not eaten for it.
            if is_live || matches!(key, Key::Char(' ') | Key::Return) {
                runtime.console.keys.pop_front();
            }
            self.page += 1;
            self.show(runtime);
        }
        report::show(runtime, &[]);
        Turn::Over(Mode::Prompt)
    }

    fn show(&self, runtime: &mut Runtime) {
        picture::cover(runtime);
        let dialect = runtime.dialect.clone();
        let lines = dialect
            .command_line
            .help
            .get(self.page)
            .into_iter()
            .flat_map(|page| page.lines());
        for (row, line) in middle_rows(runtime).zip(lines) {
            write_row(
                &mut runtime.machine,
                (0, row),
                &dialect.charset.encode(line),
            );
        }
        let hint = message(runtime, Message::NextPage, &[]);
        report::show(runtime, &[hint]);
    }
}
