//! Files that a program opens, chooses for reading or writing, moves about in and closes.

use retrologo_vm::{Fault, Message, Value};

use super::channels::{Input, Output};
use super::medium::NOT_FOUND;
use super::stream::Direction::{self, Read, Write};
use super::stream::Stream;
use super::target::{FileTarget, NOT_A_DISK, NOT_READABLE, naming_file};
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("open", 1, open),
    Primitive::command("close", 1, close),
    Primitive::command("closeall", 0, closeall),
    Primitive::operation("allopen", 0, allopen),
    Primitive::number("filelen", 1, filelen),
    Primitive::command("setread", 1, setread),
    Primitive::command("setwrite", 1, setwrite),
    Primitive::operation("reader", 0, |call| chosen_name(call, Read)),
    Primitive::operation("writer", 0, |call| chosen_name(call, Write)),
    Primitive::number("readpos", 0, |call| position(call, Read)),
    Primitive::number("writepos", 0, |call| position(call, Write)),
    Primitive::command("setreadpos", 1, |call| set_position(call, Read)),
    Primitive::command("setwritepos", 1, |call| set_position(call, Write)),
    Primitive::operation("readeofp", 0, |call| is_at_end(call, Read)),
    Primitive::operation("writeofp", 0, |call| is_at_end(call, Write)),
    Primitive::command("dribble", 1, dribble),
    Primitive::command("nodribble", 0, |call| {
        call.end_screen_copy().map(|()| Flow::DONE)
    }),
];

const NOT_OPEN: Fault = Fault::new(Message::FileNotOpen);
const NO_POSITION: Fault = Fault::new(Message::CannotPositionDevice);

impl Call<'_> {
    pub(super) fn check_closed(&self, target: &FileTarget) -> Result<(), Fault> {
        if self.is_open(target) {
            return Err(Fault::new(Message::FileAlreadyOpen));
        }
        Ok(())
    }

    /// Opens a file, and makes it if there is none.
    fn open(&mut self, target: FileTarget, name: Value) -> Result<(), Fault> {
        if let Some(most) = self.dialect().files.most_open_files
            && self.files().open.len() >= most as usize
        {
            return Err(Fault::new(Message::TooManyFiles));
        }
        let spelling = self.word(name)?;
        let stream = match target {
            FileTarget::Printer => Stream::new(self, target, spelling, Vec::new()),
            FileTarget::Screen | FileTarget::Cassette => return Err(NOT_A_DISK),
            FileTarget::File(_) => {
                match Stream::of_existing(self, target.clone(), spelling.clone()) {
                    Err(NOT_FOUND) => {
                        self.write_bytes(&target, &[])?;
                        Stream::new(self, target, spelling, Vec::new())
                    }
                    existing => existing?,
                }
            }
        };
        self.files_mut().open.push(stream);
        Ok(())
    }

    /// Closes a file, even if its last bytes cannot be written.
    pub(super) fn close(&mut self, target: &FileTarget) -> Result<(), Fault> {
        let index = self
            .files()
            .open
            .iter()
            .position(|stream| stream.target() == target)
            .ok_or(NOT_OPEN)?;
        if self.chosen(Read).as_ref() == Some(target) {
            self.files_mut().input = Input::Keyboard;
        }
        if self.chosen(Write).as_ref() == Some(target) {
            self.files_mut().output = Output::Screen;
        }
        let stream = self.files_mut().open.remove(index);
        let name = self.vm_mut().heap.word(stream.spelling());
        stream.close(self).map_err(|fault| naming_file(fault, name))
    }

    /// Returns the open file that is being read or written, if there is one.
    fn chosen(&self, direction: Direction) -> Option<FileTarget> {
        match (direction, &self.files().input, &self.files().output) {
            (Read, Input::Open(target), _) | (Write, _, Output::Open(target)) => {
                Some(target.clone())
            }
            _ => None,
        }
    }

    fn chosen_file(&mut self, direction: Direction) -> Result<&mut Stream, Fault> {
        let target = self
            .chosen(direction)
            .ok_or(Fault::new(Message::NoFileSelected))?;
        self.open_disk_file(&target)
    }

    fn open_disk_file(&mut self, target: &FileTarget) -> Result<&mut Stream, Fault> {
        let stream = self.files_mut().stream(target).ok_or(NOT_OPEN)?;
        if matches!(target, FileTarget::File(_)) {
            Ok(stream)
        } else {
            Err(NO_POSITION)
        }
    }

    /// Returns the open file that the input names, or `None` for the console.
    fn named_channel(&mut self, direction: Direction) -> Result<Option<FileTarget>, Fault> {
        let name = self.input(0);
        if name == Value::EMPTY_LIST {
            return Ok(None);
        }
        self.with_target(name, "", |call, target| {
            if target == FileTarget::Screen {
                return Ok(None);
            }
            if !call.is_open(&target) {
                return Err(NOT_OPEN);
            }
            if call.is_screen_copy(&target) {
                return Err(Fault::new(Message::FileIsDribble));
            }
            if target == FileTarget::Printer && direction == Read {
                return Err(NOT_READABLE);
            }
            Ok(Some(target))
        })
    }
}

fn open(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.with_target(call.input(0), "", |call, target| {
        call.check_closed(&target)?;
        call.open(target, call.input(0))
    })?;
    Ok(Flow::DONE)
}

fn close(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.with_target(call.input(0), "", |call, target| {
        if call.is_screen_copy(&target) {
            return Err(Fault::new(Message::CannotCloseDribble));
        }
        call.close(&target)
    })?;
    Ok(Flow::DONE)
}

/// Closes all files but the copy of the screen, even if one of them fails.
fn closeall(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let streams = call.files().open.iter();
    let mut targets: Vec<FileTarget> = streams.map(|stream| stream.target().clone()).collect();
    targets.retain(|target| !call.is_screen_copy(target));
    let mut first_fault = None;
    for target in &targets {
        if let Err(fault) = call.close(target) {
            first_fault.get_or_insert(fault);
        }
    }
    match first_fault {
        Some(fault) => Err(fault),
        None => Ok(Flow::DONE),
    }
}

fn allopen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let runtime = call.runtime_mut();
    let mut names = Vec::new();
    for stream in &runtime.files.open {
        names.push(runtime.vm.heap.word(stream.spelling()));
    }
    call.give_list(&names)
}

fn filelen(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let size = call.with_target(call.input(0), "", |call, target| {
        Ok(call.open_disk_file(&target)?.size_bytes())
    })?;
    call.give_number(size as i64)
}

fn setread(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.files_mut().input = call
        .named_channel(Read)?
        .map_or(Input::Keyboard, Input::Open);
    Ok(Flow::DONE)
}

fn setwrite(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.files_mut().output = call
        .named_channel(Write)?
        .map_or(Output::Screen, Output::Open);
    Ok(Flow::DONE)
}

/// Outputs the name of the file that is being read or written. The empty word stands for the
/// console.
fn chosen_name(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let mut name = Vec::new();
    if let Some(target) = call.chosen(direction)
        && let Some(stream) = call.files_mut().stream(&target)
    {
        name.extend_from_slice(stream.spelling());
    }
    call.give_word(&name)
}

fn position(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let position = call.chosen_file(direction)?.position(direction);
    call.give_number(position as i64)
}

fn set_position(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let [position] = call.wholes([0..=i64::from(u32::MAX)])?;
    call.chosen_file(direction)?
        .seek(direction, position as usize)?;
    Ok(Flow::DONE)
}

fn is_at_end(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let is_at_end = call.chosen_file(direction)?.is_at_end(direction);
    call.give_truth(is_at_end)
}

/// Starts copying the screen to a file, after whatever is in it.
fn dribble(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.with_target(call.input(0), "", |call, target| {
        if target == FileTarget::Screen {
            return Err(Fault::new(Message::DribbleOnScreen));
        }
        if call.files().screen_copy.is_some() {
            return Err(Fault::new(Message::AlreadyDribbling));
        }
        call.check_closed(&target)?;
        call.open(target.clone(), call.input(0))?;
        call.files_mut().screen_copy = Some(target);
        Ok(Flow::DONE)
    })
}
