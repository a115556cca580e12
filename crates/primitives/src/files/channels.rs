//! Where a program's input comes from and its output goes, and the primitives that choose that
//! without opening a file first.

use retrologo_media::MAX_FILE_BYTES;
use retrologo_vm::{Fault, Message, Value};

use super::place::{NOT_A_DISK, Place, about};
use super::stream::Stream;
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

#[derive(Clone, Debug, Default)]
pub(super) enum Input {
    #[default]
    Keyboard,
    Open(Place),
    /// A file that is open for nothing else.
    File(Stream),
    /// The editor's text, and after its end the keyboard.
    Editor(Stream),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Output {
    #[default]
    Screen,
    Open(Place),
    Nowhere,
    ScreenAndPrinter,
    Editor,
}

/// What a program reads, if that does not come from the keyboard.
pub(crate) enum Reading<T> {
    Keyboard,
    Got(T),
    /// The file has ended, and the primitive outputs this.
    Ended(Value),
}

/// Is given all that goes to the screen, prompts and typed lines included.
///
/// A copy that fails is given up, or the message about it could never be shown.
pub(crate) fn copy_screen(call: &mut Call<'_>, text: &[u8]) -> Result<(), Fault> {
    if call.runtime().files.output == Output::ScreenAndPrinter {
        call.print_on_paper(text)?;
    }
    let Some(place) = call.runtime().files.screen_copy.clone() else {
        return Ok(());
    };
    call.write_to_open(&place, text)
        .or_else(|fault| call.end_screen_copy().and(Err(fault)))
}

pub(crate) fn read_line(call: &mut Call<'_>) -> Result<Reading<Vec<u8>>, Fault> {
    let at_end = match call.dialect().files.line_past_end_is_word {
        true => call.vm_mut().heap.word(b""),
        false => Value::EMPTY_LIST,
    };
    Ok(match call.read_input(at_end, Stream::read_line) {
        Reading::Got(line) => Reading::Got(call.in_machine_code(line)),
        other => other,
    })
}

/// Up to `count` characters, and at least one.
pub(crate) fn read_characters(
    call: &mut Call<'_>,
    count: usize,
) -> Result<Reading<Vec<u8>>, Fault> {
    Ok(call.read_input(Value::EMPTY_LIST, |stream| stream.read_characters(count)))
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
        match &self.runtime().files.output {
            Output::Screen | Output::ScreenAndPrinter => return self.show(text),
            Output::Nowhere => {}
            Output::Open(place) => self.write_to_open(&place.clone(), text)?,
            Output::Editor => self.add_to_editor(text)?,
        }
        self.charge_host(text.len());
        Ok(())
    }

    /// Prints a line as `PRINT` does.
    pub fn write_line(&mut self, mut line: Vec<u8>) -> Result<(), Fault> {
        line.push(self.dialect().charset.line_end());
        self.write(&line)
    }

    fn read_input(
        &mut self,
        at_end: Value,
        read: impl FnOnce(&mut Stream) -> Option<Vec<u8>>,
    ) -> Reading<Vec<u8>> {
        let files = &mut self.runtime_mut().files;
        let text = match &mut files.input {
            Input::Keyboard => return Reading::Keyboard,
            Input::File(stream) | Input::Editor(stream) => read(stream),
            Input::Open(place) => files
                .open
                .iter_mut()
                .find(|stream| stream.place() == place)
                .and_then(read),
        };
        match text {
            Some(text) => Reading::Got(text),
            None if matches!(files.input, Input::Editor(_)) => {
                files.input = Input::Keyboard;
                Reading::Keyboard
            }
            None => Reading::Ended(at_end),
        }
    }

    /// An open file keeps its bytes, since programs count them; but a modern editor may have
    /// written a line of it.
    fn in_machine_code(&self, line: Vec<u8>) -> Vec<u8> {
        let is_from_host =
            matches!(&self.runtime().files.input, Input::Open(place) if self.is_in_folder(place));
        match str::from_utf8(&line) {
            Ok(text) if is_from_host && !text.is_ascii() => self.dialect().charset.encode(text),
            _ => line,
        }
    }

    fn write_to_open(&mut self, place: &Place, text: &[u8]) -> Result<(), Fault> {
        if *place == Place::Printer {
            return self.print_on_paper(text);
        }
        let runtime = self.runtime_mut();
        let Some(stream) = runtime.files.stream(place) else {
            return Ok(());
        };
        stream
            .write(text)
            .map_err(|fault| about(fault, runtime.vm.heap.word(stream.spelling())))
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
        self.runtime_mut()
            .files
            .screen_copy
            .take()
            .map_or(Ok(()), |place| self.close(&place))
    }
}

/// The empty list goes back to the keyboard.
fn read_from(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.input(0);
    call.runtime_mut().files.input = Input::Keyboard;
    if name != Value::EMPTY_LIST {
        let stream = call.at_place(name, "", |call, place| {
            Stream::of_existing(call, place, call.word(name)?)
        })?;
        call.runtime_mut().files.input = Input::File(stream);
    }
    Ok(Flow::DONE)
}

/// Starts the file afresh. The empty list only closes the earlier one.
fn copy_screen_to(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.input(0);
    call.end_screen_copy()?;
    if name == Value::EMPTY_LIST {
        return Ok(Flow::DONE);
    }
    call.at_place(name, "", |call, place| {
        call.begin_access();
        match place {
            Place::File(_) => call.write_bytes(&place, &[])?,
            Place::Screen => return Err(NOT_A_DISK),
            Place::Cassette | Place::Printer => {}
        }
        let stream = Stream::new(call, place.clone(), call.word(name)?, Vec::new());
        call.runtime_mut().files.open.push(stream);
        call.runtime_mut().files.screen_copy = Some(place);
        Ok(Flow::DONE)
    })
}

fn choose_input(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().files.input = match call.wholes([CONSOLE_CHANNEL..=EDITOR_CHANNEL])? {
        [CONSOLE_CHANNEL] => Input::Keyboard,
        [EDITOR_CHANNEL] => Input::Editor(Stream::new(
            call,
            Place::Screen,
            Vec::new(),
            call.runtime().editor.text.clone(),
        )),
        _ => return Err(Fault::bad_input(call.input(0))),
    };
    Ok(Flow::DONE)
}

fn choose_output(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().files.output = match call.wholes([NO_CHANNEL..=EDITOR_CHANNEL])? {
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
