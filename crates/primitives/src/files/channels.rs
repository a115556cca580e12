//! Where a program's input comes from and its output goes, and the primitives that choose that
//! without opening a file first.

use retrologo_media::MAX_FILE_BYTES;
use retrologo_vm::{Fault, Message, Value};

use super::stream::Stream;
use super::target::{FileTarget, NOT_A_DISK, naming_file};
use crate::engine::{Call, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("read-from", 1, read_from),
    Primitive::command("copy-screen-to", 1, copy_screen_to),
    Primitive::command("choose-input", 1, choose_input),
    Primitive::command("choose-output", 1, choose_output),
];

/// The numbers of the channels that `choose-input` and `choose-output` take.
const NO_CHANNEL: i64 = 0;
const CONSOLE_CHANNEL: i64 = 1;
const PRINTER_CHANNEL: i64 = 2;
const EDITOR_CHANNEL: i64 = 4;

/// Where a program reads from.
#[derive(Clone, Debug, Default)]
pub(super) enum Input {
    #[default]
    Keyboard,
    Open(FileTarget),
    /// A file that is open for nothing else.
    File(Stream),
    /// The editor's text, and after its end the keyboard.
    Editor(Stream),
}

/// Where a program prints to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Output {
    #[default]
    Screen,
    Open(FileTarget),
    Nowhere,
    ScreenAndPrinter,
    Editor,
}

/// What has come of reading from a program's input.
pub(crate) enum ReadOutcome {
    /// The input is the keyboard, which the caller must read.
    Keyboard,
    Got(Vec<u8>),
    /// The file has ended, and the primitive outputs this.
    Ended(Value),
}

/// Sends text to wherever the screen is being copied to. It is given all that goes to the screen,
/// prompts and typed lines included.
///
/// A copy that fails is given up, or the message about it could never be shown.
pub(crate) fn copy_screen(call: &mut Call<'_>, text: &[u8]) -> Result<(), Fault> {
    if call.files().output == Output::ScreenAndPrinter {
        call.print_on_paper(text)?;
    }
    let Some(target) = call.files().screen_copy.clone() else {
        return Ok(());
    };
    if let Err(fault) = call.write_to_open(&target, text) {
        call.end_screen_copy()?;
        return Err(fault);
    }
    Ok(())
}

/// Reads a line, without its end.
pub(crate) fn read_line(call: &mut Call<'_>) -> ReadOutcome {
    let at_end = if call.dialect().files.line_past_end_is_word {
        call.vm_mut().heap.word(b"")
    } else {
        Value::EMPTY_LIST
    };
    match call.read_input(at_end, Stream::read_line) {
        ReadOutcome::Got(line) => ReadOutcome::Got(call.in_machine_code(line)),
        ReadOutcome::Keyboard => got_or_keyboard(call.take_line_of_text()),
        ended => ended,
    }
}

fn got_or_keyboard(text: Option<Vec<u8>>) -> ReadOutcome {
    text.map_or(ReadOutcome::Keyboard, ReadOutcome::Got)
}

/// Reads up to `count` characters, and at least one.
pub(crate) fn read_characters(call: &mut Call<'_>, count: usize) -> ReadOutcome {
    if call.dialect().files.characters_end_in_line_end {
        return call.read_input(Value::EMPTY_LIST, |stream| Some(stream.read_exactly(count)));
    }
    match call.read_input(Value::EMPTY_LIST, |stream| stream.read_characters(count)) {
        ReadOutcome::Keyboard => got_or_keyboard(call.take_characters_of_text(count)),
        other => other,
    }
}

/// Does to input and output what an error does, before its message is printed: numbered channels
/// go back to the console, and files stay as they are.
pub(crate) fn after_error(runtime: &mut Runtime) {
    let files = &mut runtime.files;
    if !matches!(files.output, Output::Open(_)) {
        files.output = Output::Screen;
    }
    if matches!(files.input, Input::Editor(_)) {
        files.input = Input::Keyboard;
    }
}

impl Call<'_> {
    /// Prints as `PRINT` does: on the screen, or wherever the program has sent its output.
    pub fn write(&mut self, text: &[u8]) -> Result<(), Fault> {
        match &self.files().output {
            Output::Screen | Output::ScreenAndPrinter => return self.show(text),
            Output::Nowhere => {}
            Output::Open(target) => self.write_to_open(&target.clone(), text)?,
            Output::Editor => self.add_to_editor(text)?,
        }
        self.charge_host(text.len());
        Ok(())
    }

    /// Returns whether the prompt takes its lines from the editor's text.
    pub fn prompt_reads_editor(&self) -> bool {
        self.dialect().rules.has_one_input_stream && matches!(self.files().input, Input::Editor(_))
    }

    /// Returns whether prompts and the echo of typed lines go somewhere else than the screen.
    pub fn is_prompt_off_screen(&self) -> bool {
        self.dialect().rules.prompt_follows_output
            && matches!(self.files().output, Output::Nowhere | Output::Editor)
    }

    /// Prints a line as `PRINT` does.
    pub fn write_line(&mut self, mut line: Vec<u8>) -> Result<(), Fault> {
        line.push(self.dialect().charset.line_end());
        self.write(&line)
    }

    /// Applies `read` to the stream that is the input. `at_end` is what a file that has ended
    /// gives.
    fn read_input(
        &mut self,
        at_end: Value,
        read: impl FnOnce(&mut Stream) -> Option<Vec<u8>>,
    ) -> ReadOutcome {
        let files = self.files_mut();
        let text = match &mut files.input {
            Input::Keyboard => return ReadOutcome::Keyboard,
            Input::File(stream) | Input::Editor(stream) => read(stream),
            Input::Open(target) => files
                .open
                .iter_mut()
                .find(|stream| stream.target() == target)
                .and_then(read),
        };
        if let Some(text) = text {
            return ReadOutcome::Got(text);
        }
        if matches!(files.input, Input::Editor(_)) {
            files.input = Input::Keyboard;
            return ReadOutcome::Keyboard;
        }
        ReadOutcome::Ended(at_end)
    }

    /// Converts a line that a modern editor may have written. An open file itself keeps its bytes,
    /// since programs count them.
    fn in_machine_code(&self, line: Vec<u8>) -> Vec<u8> {
        let is_from_host =
            matches!(&self.files().input, Input::Open(target) if self.is_in_folder(target));
        match str::from_utf8(&line) {
            Ok(text) if is_from_host && !text.is_ascii() => self.dialect().charset.encode(text),
            _ => line,
        }
    }

    fn write_to_open(&mut self, target: &FileTarget, text: &[u8]) -> Result<(), Fault> {
        if *target == FileTarget::Printer {
            return self.print_on_paper(text);
        }
        let runtime = self.runtime_mut();
        let Some(stream) = runtime.files.stream(target) else {
            return Ok(());
        };
        stream
            .write(text)
            .map_err(|fault| naming_file(fault, runtime.vm.heap.word(stream.spelling())))
    }

    fn add_to_editor(&mut self, text: &[u8]) -> Result<(), Fault> {
        let longest = self
            .runtime()
            .period_limit(self.dialect().editing.longest_text)
            .min(MAX_FILE_BYTES);
        if self.runtime().editor.text.len() + text.len() > longest {
            return Err(Fault::new(Message::EditorFull));
        }
        self.runtime_mut().editor.text.extend_from_slice(text);
        Ok(())
    }

    pub(super) fn end_screen_copy(&mut self) -> Result<(), Fault> {
        match self.files_mut().screen_copy.take() {
            Some(target) => self.close(&target),
            None => Ok(()),
        }
    }
}

/// Makes a file the input. The empty list goes back to the keyboard.
fn read_from(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.input(0);
    call.files_mut().input = Input::Keyboard;
    if name != Value::EMPTY_LIST {
        let stream = call.with_target(name, "", |call, target| {
            Stream::of_existing(call, target, call.word(name)?)
        })?;
        call.files_mut().input = Input::File(stream);
    }
    Ok(Flow::DONE)
}

/// Starts a file afresh as a copy of the screen. The empty list only closes the earlier one.
fn copy_screen_to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.input(0);
    call.end_screen_copy()?;
    if name == Value::EMPTY_LIST {
        return Ok(Flow::DONE);
    }
    call.with_target(name, "", |call, target| {
        call.begin_access();
        match target {
            FileTarget::File(_) => call.write_bytes(&target, &[])?,
            FileTarget::Screen => return Err(NOT_A_DISK),
            FileTarget::Cassette | FileTarget::Printer => {}
        }
        let stream = Stream::new(call, target.clone(), call.word(name)?, Vec::new());
        call.files_mut().open.push(stream);
        call.files_mut().screen_copy = Some(target);
        Ok(Flow::DONE)
    })
}

fn choose_input(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.files_mut().input = match call.wholes([CONSOLE_CHANNEL..=EDITOR_CHANNEL])? {
        [CONSOLE_CHANNEL] => Input::Keyboard,
        [EDITOR_CHANNEL] => {
            let text = call.runtime().editor.text.clone();
            Input::Editor(Stream::new(call, FileTarget::Screen, Vec::new(), text))
        }
        _ => return Err(Fault::bad_input(call.input(0))),
    };
    Ok(Flow::DONE)
}

fn choose_output(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.files_mut().output = match call.wholes([NO_CHANNEL..=EDITOR_CHANNEL])? {
        [NO_CHANNEL] => Output::Nowhere,
        [CONSOLE_CHANNEL] => Output::Screen,
        [PRINTER_CHANNEL] => Output::ScreenAndPrinter,
        [EDITOR_CHANNEL] => {
            call.runtime_mut().editor.text.clear();
            Output::Editor
        }
        _ => return Err(Fault::bad_input(call.input(0))),
    };
    Ok(Flow::DONE)
}
