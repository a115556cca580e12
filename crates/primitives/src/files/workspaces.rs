//! Saving and loading the workspace and the editor's text.

use retrologo_media::Notice;
use retrologo_vm::{Fault, Message, Value};

use super::medium::NOT_FOUND;
use super::place::Place;
use crate::engine::{Call, Flow, TextOrigin};
use crate::language::listing::{Audience, Listing};
use crate::letter_case::fold_lower_case;
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("save", 2, save).taking(1, 2),
    Primitive::command("save-named", 2, save_named),
    Primitive::command("load", 2, load).taking(1, 2),
    Primitive::command("savebuffer", 1, |call| {
        call.save_text(&call.runtime().editor.text.clone())
    }),
    Primitive::command("loadbuffer", 1, loadbuffer),
    Primitive::command("editfile", 2, editfile).taking(1, 2),
    Primitive::command("pofile", 1, pofile),
];

impl Call<'_> {
    fn check_not_loading(&self) -> Result<(), Fault> {
        let is_refused =
            !self.dialect().files.nested_loading && self.text_origin() == Some(TextOrigin::File);
        if is_refused {
            Err(Fault::new(Message::NotWhileLoading))
        } else {
            Ok(())
        }
    }

    /// Saves under the name in the first input.
    fn save_text(&mut self, text: &[u8]) -> Result<Flow, Fault> {
        self.check_not_loading()?;
        let dialect = self.runtime().dialect.clone();
        self.at_place(
            self.input(0),
            &dialect.files.workspace_extension,
            |call, place| {
                call.check_may_save(&place)?;
                call.write_text(&place, text)?;
                Ok(Flow::DONE)
            },
        )
    }

    /// The lines of the workspace that the first input names. One that is built in is part of the
    /// system, and so loads in silence.
    fn workspace_lines(&mut self) -> Result<(Vec<Vec<u8>>, TextOrigin), Fault> {
        let dialect = self.runtime().dialect.clone();
        self.at_place(
            self.input(0),
            &dialect.files.workspace_extension,
            |call, place| {
                if matches!(place, Place::File(_)) {
                    call.check_closed(&place)?;
                }
                let mut lines = match call.read_lines(&place) {
                    Err(NOT_FOUND) => return Ok((call.built_in_lines(&place)?, TextOrigin::Host)),
                    lines => lines?,
                };
                if lines.is_empty() {
                    call.report_about(&place, Notice::EmptyFile);
                }
                if call.is_in_folder(&place) && fold_lower_case(&dialect, &mut lines) {
                    call.report_about(&place, Notice::ReadAsCapitals);
                }
                Ok((lines, TextOrigin::File))
            },
        )
    }

    fn built_in_lines(&mut self, place: &Place) -> Result<Vec<Vec<u8>>, Fault> {
        let (Place::File(file), Some(folder)) = (place, &self.dialect().files.built_in_folder)
        else {
            return Err(NOT_FOUND);
        };
        let bytes = self
            .runtime()
            .built_in()
            .rom(&format!("{folder}/{}", file.name))
            .ok_or(NOT_FOUND)?;
        self.lines_in(place, bytes)
    }

    /// The text of the file that the first input names in full.
    fn text_of_file(&mut self) -> Result<Vec<u8>, Fault> {
        let lines = self.at_place(self.input(0), "", |call, place| call.read_lines(&place))?;
        Ok(self.text_of_lines(&lines))
    }
}

/// Saves all that is not buried, or the packages in a second input.
fn save(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut listing = Listing::new(call.runtime(), Audience::File);
    let count = listing.everything(&call.runtime().selection(call.optional_input(1))?)?;
    let text = listing.text;
    call.save_text(&text)?;
    if call.dialect().template(Message::ProceduresSaved).is_some() {
        call.announce(
            Message::ProceduresSaved,
            &[("count", count.to_string().as_bytes())],
        )?;
    }
    Ok(Flow::DONE)
}

fn save_named(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let names = call.one_or_more(call.input(1));
    let mut listing = Listing::new(call.runtime(), Audience::File);
    listing.named(&names)?;
    let text = listing.text;
    call.save_text(&text)
}

/// A second input is the package that takes what the file defines.
fn load(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.check_not_loading()?;
    let package = call.optional_input(1);
    package.map(|package| call.word(package)).transpose()?;
    let (lines, source) = call.workspace_lines()?;
    call.run_lines(lines, source, package.unwrap_or(Value::NOTHING))
}

fn loadbuffer(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (lines, _) = call.workspace_lines()?;
    let text = call.text_of_lines(&lines);
    if text.len()
        > call
            .runtime()
            .period_limit(call.dialect().editing.longest_text)
    {
        return Err(Fault::new(Message::EditorFull));
    }
    call.runtime_mut().editor.text = text;
    call.runtime_mut().editor.names = Value::NOTHING;
    Ok(Flow::DONE)
}

/// A second input is the file that gets the edited text.
fn editfile(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let edited = call.console_mut().edited.take();
    if let Some(edited) = &edited {
        // Should the disk refuse the text, the editor still has it.
        call.runtime_mut().editor.text.clone_from(&edited.content);
    }
    let target = call.optional_input(1).unwrap_or(call.input(0));
    call.at_place(target, "", |call, place| {
        call.check_closed(&place)?;
        let accepted = edited.as_ref().filter(|edited| edited.is_accepted);
        accepted.map_or(Ok(()), |edited| call.write_text(&place, &edited.content))
    })?;
    if edited.is_some() {
        return Ok(Flow::DONE);
    }
    let text = call.text_of_file()?;
    call.open_editor(text)
}

pub(super) fn pofile(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let text = call.text_of_file()?;
    call.write(&text)?;
    Ok(Flow::DONE)
}
