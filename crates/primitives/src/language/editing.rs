//! The primitives that open the editor. The editor itself belongs to the session.

use retrologo_vm::{Fault, Message, Procedure, Value};

use super::listing::{Listing, ListingPurpose};
use crate::engine::{Call, ConsoleRequest, Edited, Flow, TextOrigin};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("edit", 1, edit).taking(0, 1),
    Primitive::command("edns", 1, edns).taking(0, 1),
];

impl Call<'_> {
    /// Ends a primitive by opening the editor on a text. The primitive is called again afterwards,
    /// and finds the outcome in the console.
    pub(crate) fn open_editor(&mut self, text: Vec<u8>) -> Result<Flow, Fault> {
        if text.len()
            > self
                .runtime()
                .period_limit(self.dialect().editing.longest_text)
        {
            return Err(Fault::new(Message::EditorFull));
        }
        self.ask(ConsoleRequest::Text(text))
    }

    /// Cuts a text at the machine's line ends.
    pub(crate) fn lines_of(&self, text: &[u8]) -> Vec<Vec<u8>> {
        text.split(|&code| code == self.dialect().charset.line_end())
            .map(<[u8]>::to_vec)
            .collect()
    }

    /// Keeps what the editor was left with, and runs it unless it was abandoned.
    fn take_edited(&mut self, edited: Edited) -> Result<Flow, Fault> {
        let lines = self.lines_of(&edited.content);
        self.runtime_mut().editor.text = edited.content;
        if edited.is_accepted {
            return self.run_lines(lines, TextOrigin::Editor, Value::NOTHING);
        }
        if self.dialect().editing.abandoning_stops {
            return Err(Fault::new(Message::Stopped));
        }
        Ok(Flow::DONE)
    }
}

/// Returns the text that the editor opens on for a name or a list of names.
fn text_of_names(call: &mut Call<'_>, names: Value) -> Result<Vec<u8>, Fault> {
    if names == Value::EMPTY_LIST && call.dialect().rules.editing_needs_a_name {
        return Err(Fault::bad_input(names));
    }
    for name in call.one_or_more(names) {
        call.check_procedure_name(name)?;
    }
    let names = call.one_or_more(names);
    if !call.dialect().editing.starts_new_procedures {
        let mut listing = Listing::new(call.runtime(), ListingPurpose::Editor);
        listing.named(&names)?;
        return Ok(listing.text);
    }
    let symbols = names
        .into_iter()
        .map(|name| call.symbol(name))
        .collect::<Result<Vec<_>, _>>()?;
    let mut listing = Listing::new(call.runtime(), ListingPurpose::Editor);
    let leaves_title_open = call.dialect().editing.lone_title_stays_open;
    let is_alone = symbols.len() == 1;
    for symbol in symbols {
        call.check_redefinable(symbol)?;
        if call.vm().symbols.procedure(symbol).is_some() {
            listing.procedures(&[symbol])?;
            continue;
        }
        listing.title(symbol, &Procedure::default())?;
        if leaves_title_open && is_alone {
            listing.text.pop();
            break;
        }
        if leaves_title_open {
            listing.end();
        }
        listing.end_line();
    }
    Ok(listing.text)
}

fn edit(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if let Some(edited) = call.console_mut().edited.take() {
        return call.take_edited(edited);
    }
    let editor = &call.runtime().editor;
    let names = match call.optional_input(0) {
        Some(names) => names,
        None => {
            if !call.dialect().editing.relists_names {
                return call.open_editor(editor.text.clone());
            }
            if editor.names.is_nothing() {
                return call.open_editor(Vec::new());
            }
            editor.names
        }
    };
    let text = text_of_names(call, names)?;
    call.runtime_mut().editor.names = names;
    call.open_editor(text)
}

fn edns(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if let Some(edited) = call.console_mut().edited.take() {
        return call.take_edited(edited);
    }
    let runtime = call.runtime();
    let selection = runtime.selection(call.optional_input(0))?;
    let mut listing = Listing::new(runtime, ListingPurpose::Editor);
    listing.variables(&runtime.variables(&selection))?;
    call.open_editor(listing.text)
}
