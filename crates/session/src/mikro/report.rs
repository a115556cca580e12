//! Messages, which go to the top line and to the transcript.

use retrologo_primitives::Engine;
use retrologo_primitives::devices::panel::message;
use retrologo_primitives::mikro::terminal::set_top_line;
use retrologo_syntax::mikro::Mistake;
use retrologo_vm::Message;

/// Replaces the top line with texts that stand apart.
pub(super) fn show(engine: &mut Engine, texts: &[String]) {
    let codes = engine.dialect.charset.encode(&texts.join("  "));
    set_top_line(engine, &codes);
}

/// The same, with each text as a line of the transcript.
pub(super) fn tell(engine: &mut Engine, texts: &[String]) {
    show(engine, texts);
    texts
        .iter()
        .for_each(|text| engine.console.transcribe_line(text));
}

pub(super) fn error(engine: &mut Engine, mistake: &Mistake) {
    let text = &mistake.text[..];
    let mut texts = vec![message(
        engine,
        mistake.message,
        &[("name", text), ("value", text)],
    )];
    if let Some((procedure, line)) = &mistake.place {
        texts.push(message(
            engine,
            Message::InProcedure,
            &[("procedure", procedure), ("line", line)],
        ));
    }
    tell(engine, &texts);
    engine.console.errors += 1;
    if mistake.message == Message::UnknownWord {
        engine.console.unknown_word = Some(engine.dialect.charset.encode(text));
    }
}
