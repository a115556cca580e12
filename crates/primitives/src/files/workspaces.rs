//! Saving and loading the workspace and the editor's text.

use retrologo_media::{Notice, Text, foreign_file, unpack};
use retrologo_vm::{Fault, Message, Value};

use super::medium::NOT_FOUND;
use super::target::FileTarget;
use crate::engine::{Call, Engine, Flow, Runtime, TextOrigin};
use crate::language::listing::{Listing, ListingPurpose};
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

/// What a file of a host's folder is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FolderText {
    /// It is a program to run.
    Program,
    /// It is a text for the editor, which may be saved again.
    Draft,
}

/// Reads a file of a host's folder, which a person may have written, or says why it cannot.
pub type FolderReader = fn(&Runtime, &[u8], FolderText) -> Result<Text, Notice>;

impl Engine {
    /// Sets how workspaces in folders are read. Without this, they are read as those on disks are.
    pub fn set_folder_reader(&mut self, reader: FolderReader) {
        self.runtime_mut().files.folder_reader = Some(reader);
    }
}

impl Call<'_> {
    fn check_not_loading(&self) -> Result<(), Fault> {
        let is_loading = self.text_origin() == Some(TextOrigin::File);
        if is_loading && !self.dialect().files.nested_loading {
            return Err(Fault::new(Message::NotWhileLoading));
        }
        Ok(())
    }

    /// Saves under the name in the first input.
    fn save_text(&mut self, text: &[u8]) -> Result<Flow, Fault> {
        self.check_not_loading()?;
        let extension = self.dialect().files.workspace_extension.clone();
        self.with_target(self.input(0), &extension, |call, target| {
            call.check_may_save(&target)?;
            call.write_text(&target, text)?;
            Ok(Flow::DONE)
        })
    }

    /// Returns the lines of the workspace that the first input names. One that is built in is part
    /// of the system, and so loads in silence.
    fn workspace_lines(&mut self, usage: FolderText) -> Result<(Vec<Vec<u8>>, TextOrigin), Fault> {
        let extension = self.dialect().files.workspace_extension.clone();
        self.with_target(self.input(0), &extension, |call, target| {
            if matches!(target, FileTarget::File(_)) {
                call.check_closed(&target)?;
            }
            let lines = match call.read_workspace(&target, usage) {
                Err(NOT_FOUND) => return Ok((call.built_in_lines(&target)?, TextOrigin::Host)),
                lines => lines?,
            };
            if lines.is_empty() {
                call.report_about(&target, Notice::EmptyFile);
            }
            Ok((lines, TextOrigin::File))
        })
    }

    fn read_workspace(
        &mut self,
        target: &FileTarget,
        usage: FolderText,
    ) -> Result<Vec<Vec<u8>>, Fault> {
        let reader = self.files().folder_reader;
        let Some(reader) = reader.filter(|_| self.is_in_folder(target)) else {
            return self.read_lines(target);
        };
        let bytes = self.read_bytes(target)?;
        let text = match foreign_file(&bytes) {
            Some(kind) => Err(kind),
            None => unpack(&bytes)
                .map_err(Notice::from)
                .and_then(|bytes| reader(self.runtime(), &bytes, usage)),
        };
        let text = text.map_err(|cause| self.unreadable(target, cause))?;
        for notice in text.notices {
            self.report_about(target, notice);
        }
        Ok(text.lines)
    }

    fn built_in_lines(&mut self, target: &FileTarget) -> Result<Vec<Vec<u8>>, Fault> {
        let (FileTarget::File(file), Some(folder)) =
            (target, &self.dialect().files.built_in_folder)
        else {
            return Err(NOT_FOUND);
        };
        let bytes = self
            .runtime()
            .built_in()
            .rom(&format!("{folder}/{}", file.name))
            .ok_or(NOT_FOUND)?;
        self.lines_in(target, bytes)
    }

    /// Returns the text of the file that the first input names in full.
    fn text_of_file(&mut self) -> Result<Vec<u8>, Fault> {
        let lines = self.with_target(self.input(0), "", |call, target| call.read_lines(&target))?;
        Ok(self.text_of_lines(&lines))
    }
}

/// Saves all that is not buried, or the packages in a second input.
fn save(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut listing = Listing::new(call.runtime(), ListingPurpose::File);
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
    let names = call.items(call.input(1))?;
    let mut listing = Listing::new(call.runtime(), ListingPurpose::File);
    listing.named(&names)?;
    let text = listing.text;
    call.save_text(&text)
}

/// Loads a workspace. A second input is the package that takes what the file defines.
fn load(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.check_not_loading()?;
    let package = call.optional_input(1);
    if let Some(package) = package {
        call.word(package)?;
    }
    let (lines, origin) = call.workspace_lines(FolderText::Program)?;
    call.run_lines(lines, origin, package.unwrap_or(Value::NOTHING))
}

fn loadbuffer(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (lines, _) = call.workspace_lines(FolderText::Draft)?;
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

/// Edits a file. A second input is the file that gets the edited text.
fn editfile(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let edited = call.console_mut().edited.take();
    if let Some(edited) = &edited {
        // Should the disk refuse the text, the editor still has it.
        call.runtime_mut().editor.text.clone_from(&edited.content);
    }
    let name = call.optional_input(1).unwrap_or(call.input(0));
    call.with_target(name, "", |call, target| {
        call.check_closed(&target)?;
        if let Some(edited) = &edited
            && edited.is_accepted
        {
            call.write_text(&target, &edited.content)?;
        }
        Ok(())
    })?;
    if edited.is_some() {
        return Ok(Flow::DONE);
    }
    let text = call.text_of_file()?;
    call.open_editor(text)
}

pub(super) fn pofile(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.with_target(call.input(0), "", |call, target| match target {
        FileTarget::File(_) => call.check_closed(&target),
        _ => Ok(()),
    })?;
    let text = call.text_of_file()?;
    call.write(&text)?;
    Ok(Flow::DONE)
}
