//! Files that a program opens, chooses for reading or writing, moves about in and closes.

use retrologo_vm::{Fault, Message, Value};

use super::channels::{Input, Output};
use super::medium::NOT_FOUND;
use super::place::{NOT_A_DISK, NOT_READABLE, Place, about};
use super::stream::Direction::{self, Read, Write};
use super::stream::Stream;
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
    pub(super) fn check_closed(&mut self, place: &Place) -> Result<(), Fault> {
        self.runtime_mut()
            .files
            .stream(place)
            .map_or(Ok(()), |_| Err(Fault::new(Message::FileAlreadyOpen)))
    }

    /// Makes the file if there is none.
    fn open(&mut self, place: Place, name: Value) -> Result<(), Fault> {
        if self.runtime().files.open.len()
            >= self
                .dialect()
                .files
                .most_open_files
                .map_or(usize::MAX, |most| most as usize)
        {
            return Err(Fault::new(Message::TooManyFiles));
        }
        let spelling = self.word(name)?;
        let stream = match place {
            Place::Printer => Stream::new(self, place, spelling, Vec::new()),
            Place::Screen | Place::Cassette => return Err(NOT_A_DISK),
            Place::File(_) => match Stream::of_existing(self, place.clone(), spelling.clone()) {
                Err(NOT_FOUND) => {
                    self.write_bytes(&place, &[])?;
                    Stream::new(self, place, spelling, Vec::new())
                }
                existing => existing?,
            },
        };
        self.runtime_mut().files.open.push(stream);
        Ok(())
    }

    /// The file is closed even if its last bytes cannot be written.
    pub(super) fn close(&mut self, place: &Place) -> Result<(), Fault> {
        let index = self
            .runtime()
            .files
            .open
            .iter()
            .position(|stream| stream.place() == place)
            .ok_or(NOT_OPEN)?;
        if self.chosen(Read).as_ref() == Some(place) {
            self.runtime_mut().files.input = Input::Keyboard;
        }
        if self.chosen(Write).as_ref() == Some(place) {
            self.runtime_mut().files.output = Output::Screen;
        }
        let stream = self.runtime_mut().files.open.remove(index);
        let name = self.vm_mut().heap.word(stream.spelling());
        stream.close(self).map_err(|fault| about(fault, name))
    }

    fn chosen(&self, direction: Direction) -> Option<Place> {
        match (
            direction,
            &self.runtime().files.input,
            &self.runtime().files.output,
        ) {
            (Read, Input::Open(place), _) | (Write, _, Output::Open(place)) => Some(place.clone()),
            _ => None,
        }
    }

    fn chosen_file(&mut self, direction: Direction) -> Result<&mut Stream, Fault> {
        let place = self
            .chosen(direction)
            .ok_or(Fault::new(Message::NoFileSelected))?;
        self.open_disk_file(&place)
    }

    fn open_disk_file(&mut self, place: &Place) -> Result<&mut Stream, Fault> {
        let stream = self.runtime_mut().files.stream(place).ok_or(NOT_OPEN)?;
        if matches!(place, Place::File(_)) {
            Ok(stream)
        } else {
            Err(NO_POSITION)
        }
    }

    /// The open file that the input names, or nothing for the console.
    fn choice(&mut self, direction: Direction) -> Result<Option<Place>, Fault> {
        if self.input(0) == Value::EMPTY_LIST || self.word(self.input(0))?.is_empty() {
            return Ok(None);
        }
        self.at_place(self.input(0), "", |call, place| match place {
            Place::Screen => Ok(None),
            _ if call.runtime_mut().files.stream(&place).is_none() => Err(NOT_OPEN),
            _ if call.runtime().files.screen_copy.as_ref() == Some(&place) => {
                Err(Fault::new(Message::FileIsDribble))
            }
            Place::Printer if direction == Read => Err(NOT_READABLE),
            _ => Ok(Some(place)),
        })
    }
}

fn open(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.at_place(call.input(0), "", |call, place| {
        call.check_closed(&place)?;
        call.open(place, call.input(0))
    })?;
    Ok(Flow::DONE)
}

fn close(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.at_place(call.input(0), "", |call, place| {
        match call.runtime().files.screen_copy.as_ref() == Some(&place) {
            true => Err(Fault::new(Message::CannotCloseDribble)),
            false => call.close(&place),
        }
    })?;
    Ok(Flow::DONE)
}

/// Leaves the copy of the screen going, and closes the others even if one fails.
fn closeall(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let mut places: Vec<Place> = call
        .runtime()
        .files
        .open
        .iter()
        .map(|stream| stream.place().clone())
        .collect();
    places.retain(|place| call.runtime().files.screen_copy.as_ref() != Some(place));
    let outcomes: Vec<_> = places.iter().map(|place| call.close(place)).collect();
    outcomes
        .into_iter()
        .collect::<Result<(), Fault>>()
        .map(|()| Flow::DONE)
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
    let size = call.at_place(call.input(0), "", |call, place| {
        Ok(call.open_disk_file(&place)?.size_bytes())
    })?;
    call.give_number(size as i64)
}

fn setread(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().files.input = call.choice(Read)?.map_or(Input::Keyboard, Input::Open);
    Ok(Flow::DONE)
}

fn setwrite(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().files.output = call.choice(Write)?.map_or(Output::Screen, Output::Open);
    Ok(Flow::DONE)
}

/// The empty word stands for the console.
fn chosen_name(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let name = call
        .chosen(direction)
        .and_then(|place| Some(call.runtime_mut().files.stream(&place)?.spelling().to_vec()));
    call.give_word(&name.unwrap_or_default())
}

fn position(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let position = call.chosen_file(direction)?.position(direction);
    call.give_number(position as i64)
}

fn set_position(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let [position] = call.wholes([0..=i64::from(u32::MAX)])?;
    match call
        .chosen_file(direction)?
        .seek(direction, position as usize)
    {
        true => Ok(Flow::DONE),
        false => Err(Fault::new(Message::PositionOutOfRange)),
    }
}

fn is_at_end(call: &mut Call<'_>, direction: Direction) -> Result<Flow, Fault> {
    let is_at_end = call.chosen_file(direction)?.is_at_end(direction);
    call.give_truth(is_at_end)
}

/// Adds to the file if it exists.
fn dribble(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.at_place(call.input(0), "", |call, place| {
        if place == Place::Screen {
            return Err(Fault::new(Message::DribbleOnScreen));
        }
        if call.runtime().files.screen_copy.is_some() {
            return Err(Fault::new(Message::AlreadyDribbling));
        }
        if call.runtime_mut().files.stream(&place).is_none() {
            call.open(place.clone(), call.input(0))?;
        }
        call.runtime_mut().files.screen_copy = Some(place);
        Ok(Flow::DONE)
    })
}
