//! The primitives that use drives and the printer.

mod channels;
mod directory;
mod medium;
mod memory_images;
mod open_files;
mod place;
mod printer;
mod stream;
mod workspaces;

use retrologo_media::Notice;

use self::channels::{Input, Output};
pub(crate) use self::channels::{Reading, after_error, copy_screen, read_characters, read_line};
use self::place::Place;
use self::printer::Carriage;
use self::stream::Stream;
use crate::engine::Call;
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[
    channels::PRIMITIVES,
    directory::PRIMITIVES,
    memory_images::PRIMITIVES,
    open_files::PRIMITIVES,
    printer::PRIMITIVES,
    workspaces::PRIMITIVES,
];

/// The open files, and where input and output go.
#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    current_drive: usize,
    open: Vec<Stream>,
    input: Input,
    output: Output,
    /// The open file that gets a copy of the screen.
    screen_copy: Option<Place>,
    carriage: Carriage,
}

impl State {
    fn stream(&mut self, place: &Place) -> Option<&mut Stream> {
        self.open.iter_mut().find(|stream| stream.place() == place)
    }
}

/// As [`flush`], for a machine that is being switched off. A file that is open on the cassette has
/// waited for this.
pub(crate) fn finish(call: &mut Call<'_>) {
    flush(call);
    if call.runtime_mut().files.stream(&Place::Cassette).is_some()
        && call.close(&Place::Cassette).is_err()
    {
        call.report_about(&Place::Cassette, Notice::CassetteFileNotTaken);
    }
}

/// Writes what has been put in open files to their drives. Called whenever the machine waits for
/// the user, and about once a second while it runs.
pub(crate) fn flush(call: &mut Call<'_>) {
    let mut open = std::mem::take(&mut call.runtime_mut().files.open);
    open.iter_mut().for_each(|stream| stream.flush(call));
    call.runtime_mut().files.open = open;
}
