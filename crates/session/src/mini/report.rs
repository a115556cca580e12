//! Tells the user of a mistake: in the transcript, and at the foot of the window.

use retrologo_hardware::ScreenMode;
use retrologo_primitives::Runtime;
use retrologo_primitives::devices::panel::{message, write_row};
use retrologo_syntax::mini::Mistake;
use retrologo_vm::Message;

use super::source::{Excerpt, Source};

pub(super) fn report(runtime: &mut Runtime, source: &Source, mistake: &Mistake) {
    let (line, column) = (mistake.at.line + 1, mistake.at.column + 1);
    let fields: Vec<_> = mistake
        .fields
        .iter()
        .map(|(field, text)| (*field, text.as_str()))
        .collect();
    let text = message(runtime, mistake.message, &fields);
    let heading = message(
        runtime,
        Message::Error,
        &[("line", &line.to_string()), ("text", &text)],
    );
    let mut location = format!("{}:{line}:{column}", source.name());
    if let Some(detail) = mistake.detail {
        location = format!("{location}: {}", message(runtime, detail, &fields));
    }
    let excerpt = source.excerpt(mistake.at);
    let lines = |excerpt: Excerpt| {
        [
            heading.clone(),
            location.clone(),
            excerpt.text,
            format!("{}^", " ".repeat(excerpt.column)),
        ]
    };
    show(
        runtime,
        &lines(within_row(&excerpt, runtime.machine.text().columns())),
    );
    for line in &lines(excerpt) {
        runtime.console.transcribe_line(line);
    }
    runtime.console.errors += 1;
}

/// Returns as much of an excerpt as one row holds, so that the caret stays under its character.
fn within_row(excerpt: &Excerpt, columns: usize) -> Excerpt {
    let skipped = if excerpt.column < columns {
        0
    } else {
        excerpt.column - columns / 2
    };
    Excerpt {
        text: excerpt.text.chars().skip(skipped).take(columns).collect(),
        column: excerpt.column - skipped,
    }
}

/// Shows lines over the foot of the drawing, in as many rows as they need.
pub(super) fn show(runtime: &mut Runtime, lines: &[String]) {
    let (charset, machine) = (runtime.dialect.charset, &mut runtime.machine);
    let (columns, height) = (machine.text().columns(), machine.text().rows());
    let codes: Vec<Vec<u8>> = lines.iter().map(|line| charset.encode(line)).collect();
    let rows: Vec<&[u8]> = codes
        .iter()
        .flat_map(|line| line.chunks(columns))
        .take(height)
        .collect();
    machine.set_split_rows(rows.len());
    machine.set_screen_mode(ScreenMode::Split);
    machine.clear_text();
    for (row, codes) in (height - rows.len()..).zip(rows) {
        write_row(machine, (0, row), codes);
    }
}
