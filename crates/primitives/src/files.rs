//! The primitives that use drives and the printer.

mod channels;
mod directory;
mod directory_order;
mod medium;
mod memory_images;
mod open_files;
mod printer;
mod stream;
mod target;
mod workspaces;

use retrologo_media::Notice;

use self::channels::{Input, Output};
pub(crate) use self::channels::{
    ReadOutcome, after_error, copy_screen, read_characters, read_line,
};
use self::directory_order::DirectoryOrder;
use self::printer::PrintHead;
use self::stream::Stream;
use self::target::FileTarget;
pub use self::workspaces::{FolderReader, FolderText};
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
    screen_copy: Option<FileTarget>,
    print_head: PrintHead,
    folder_reader: Option<FolderReader>,
    directory_order: DirectoryOrder,
}

impl State {
    /// Returns the stream that is open on a target, if there is one.
    fn stream(&mut self, target: &FileTarget) -> Option<&mut Stream> {
        self.open
            .iter_mut()
            .find(|stream| stream.target() == target)
    }
}

impl Call<'_> {
    fn files(&self) -> &State {
        &self.runtime().files
    }

    fn files_mut(&mut self) -> &mut State {
        &mut self.runtime_mut().files
    }

    fn is_open(&self, target: &FileTarget) -> bool {
        self.files()
            .open
            .iter()
            .any(|stream| stream.target() == target)
    }

    /// Returns whether a target is the open file that gets a copy of the screen.
    fn is_screen_copy(&self, target: &FileTarget) -> bool {
        self.files().screen_copy.as_ref() == Some(target)
    }
}

/// Flushes the files of a machine that is being switched off. A file that is open on the cassette
/// has waited for this, and is written now.
pub(crate) fn finish(call: &mut Call<'_>) {
    flush(call);
    if call.is_open(&FileTarget::Cassette) {
        let closed = call.close(&FileTarget::Cassette);
        if closed.is_err() {
            call.report_about(&FileTarget::Cassette, Notice::CassetteFileNotTaken);
        }
    }
}

/// Writes what has been put in open files to their drives. The session calls it whenever the
/// machine waits for the user, and about once a second while it runs.
pub(crate) fn flush(call: &mut Call<'_>) {
    let mut open = std::mem::take(&mut call.files_mut().open);
    for stream in &mut open {
        stream.flush(call);
    }
    call.files_mut().open = open;
}
