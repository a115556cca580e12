//! Messages, which go to the top line and to the transcript.

use retrologo_primitives::Runtime;
use retrologo_primitives::devices::panel::message;
use retrologo_primitives::devices::top_line::set_top_line;
use retrologo_syntax::mikro::Mistake;
use retrologo_vm::Message;

/// Replaces the top line with texts that stand apart.
pub(super) fn show(runtime: &mut Runtime, texts: &[String]) {
    let codes = runtime.dialect.charset.encode(&texts.join("  "));
    set_top_line(runtime, &codes);
}

/// Shows texts on the top line, and adds each to the transcript as a line.
pub(super) fn announce(runtime: &mut Runtime, texts: &[String]) {
    show(runtime, texts);
    for text in texts {
        runtime.console.transcribe_line(text);
    }
}

pub(super) fn error(runtime: &mut Runtime, mistake: &Mistake) {
    let text = &mistake.text[..];
    let mut texts = vec![message(
        runtime,
        mistake.message,
        &[("name", text), ("value", text)],
    )];
    if let Some((procedure, line)) = &mistake.in_procedure {
        texts.push(message(
            runtime,
            Message::InProcedure,
            &[("procedure", procedure), ("line", line)],
        ));
    }
    announce(runtime, &texts);
    runtime.console.errors += 1;
    if mistake.message == Message::UnknownWord {
        runtime.console.unknown_word = Some(runtime.dialect.charset.encode(text));
    }
}
