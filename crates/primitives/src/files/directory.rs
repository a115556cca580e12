//! Drives and their directories.

use retrologo_media::{FileDetails, FileEntry, Medium};
use retrologo_vm::{Fault, Message, Value};

use super::medium::{NOT_FOUND, read_fault, write_fault};
use super::target::{DiskFile, FileTarget, NOT_A_DISK, SplitName, naming_file};
use super::workspaces::pofile;
use crate::engine::{Call, Flow};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("catalog", 1, |call| {
        catalog(call).map_err(|fault| naming_file(fault, call.input(0)))
    }),
    Primitive::command("dir", 1, dir).taking(0, 1),
    Primitive::operation("filep", 1, filep),
    Primitive::command("erasefile", 1, erasefile),
    Primitive::operation("disk", 0, disk),
    Primitive::command("setdisk", 1, setdisk),
];

const EVERY_FILE: &str = "*.*";
/// A dialect that has this message gives it whatever keeps a file from being erased.
const CANNOT_ERASE: Fault = Fault::new(Message::CannotErase);

impl Call<'_> {
    fn matching_files(&mut self, drive: usize, pattern: &str) -> Result<Vec<FileEntry>, Fault> {
        self.begin_access();
        let pattern = if pattern.is_empty() {
            EVERY_FILE
        } else {
            pattern
        };
        let mut files = self.drives.list(drive).map_err(read_fault)?;
        files.retain(|file| file.name.matches(pattern));
        if self.drives.medium(drive) == Ok(Medium::Folder) {
            self.files().directory_order.sort(drive, &mut files);
        }
        Ok(files)
    }

    /// Returns the files that fit a pattern and are not hidden, with their details.
    fn shown_files(
        &mut self,
        drive: usize,
        pattern: &str,
    ) -> Result<Vec<(FileEntry, FileDetails)>, Fault> {
        let files = self.matching_files(drive, pattern)?;
        let all_details = self.drives.details(drive).map_err(read_fault)?;
        let mut shown = Vec::new();
        for file in files {
            let details = all_details.get(&file.name).copied().unwrap_or_default();
            if !details.is_hidden {
                shown.push((file, details));
            }
        }
        if shown.is_empty() {
            return Err(NOT_FOUND);
        }
        Ok(shown)
    }

    /// Prints a line of a directory.
    fn write_entry(&mut self, message: Message, fields: &[(&str, String)]) -> Result<(), Fault> {
        let charset = self.dialect().charset;
        let texts: Vec<Vec<u8>> = fields
            .iter()
            .map(|(_, text)| charset.encode(text))
            .collect();
        let names = fields.iter().map(|&(name, _)| name);
        let fields: Vec<(&str, &[u8])> = names.zip(texts.iter().map(Vec::as_slice)).collect();
        self.write_line(self.dialect().message(message, &fields))
    }

    fn erase_file(&mut self, file: &DiskFile) -> Result<(), Fault> {
        self.check_closed(&FileTarget::File(file.clone()))?;
        self.begin_access();
        self.drives
            .erase(file.drive, &file.name)
            .map_err(write_fault)?;
        self.files_mut().directory_order.remove(file);
        Ok(())
    }

    /// Erases the files that fit a pattern. One that cannot be erased does not save the others.
    fn erase_matching(&mut self, drive: usize, pattern: &str) -> Result<(), Fault> {
        let mut outcome = Ok(());
        for (FileEntry { name, .. }, _) in self.shown_files(drive, pattern)? {
            let erased = self.erase_file(&DiskFile { drive, name });
            outcome = outcome.and(erased);
        }
        outcome
    }

    /// Returns the number of free blocks. A folder counts as a disk of the size in the dialect's
    /// table.
    fn free_blocks(&mut self, drive: usize, block_bytes: usize) -> Result<usize, Fault> {
        if let Some(free_bytes) = self.drives.free_bytes(drive).map_err(read_fault)? {
            return Ok(free_bytes / block_bytes);
        }
        let files = self.matching_files(drive, EVERY_FILE)?;
        let used = files
            .iter()
            .map(|file| block_count(file, block_bytes))
            .fold(0, usize::saturating_add);
        Ok(self.dialect().files.folder_blocks.saturating_sub(used))
    }
}

fn block_count(file: &FileEntry, block_bytes: usize) -> usize {
    file.size_bytes.div_ceil(block_bytes).max(1)
}

/// Lists a disk with the sizes in blocks. For a cassette, it prints the next file.
fn catalog(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (drive, pattern) = match call.split_name(call.input(0))? {
        SplitName::Disk { drive, rest } => (drive, rest),
        SplitName::Device(FileTarget::Cassette) => return pofile(call),
        SplitName::Device(_) => return Err(NOT_A_DISK),
    };
    let block_bytes = match call.drives.medium(drive).map_err(read_fault)? {
        Medium::Image { block_bytes } => block_bytes,
        Medium::Folder => call.dialect().files.folder_block_bytes.get(),
    };
    for file in call.matching_files(drive, &pattern)? {
        let fields = [
            ("lock", if file.locked { "*" } else { " " }.to_owned()),
            ("stem", format!("{:8}", file.name.stem())),
            ("extension", format!("{:3}", file.name.extension())),
            ("count", format!("{:03}", block_count(&file, block_bytes))),
        ];
        call.write_entry(Message::CatalogEntry, &fields)?;
    }
    let count = format!("{:03}", call.free_blocks(drive, block_bytes)?);
    call.write_line(
        call.dialect()
            .message(Message::FreeSectors, &[("count", count.as_bytes())]),
    )?;
    Ok(Flow::DONE)
}

/// Lists files with their sizes and dates, or by name alone in a dialect that has no message for
/// that. A pattern without an extension fits any.
fn dir(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.optional_input(0);
    let subject = name.unwrap_or_else(|| call.vm_mut().heap.word(b""));
    let files = selected_files(call, name).map_err(|fault| naming_file(fault, subject))?;
    for (file, details) in files {
        if call.dialect().template(Message::DatedEntry).is_some() {
            call.write_entry(Message::DatedEntry, &dated_fields(&file, details))?;
        } else {
            call.write_line(call.dialect().charset.encode(&file.name.to_string()))?;
        }
    }
    Ok(Flow::DONE)
}

fn dated_fields(file: &FileEntry, details: FileDetails) -> [(&'static str, String); 8] {
    let (year, month, day) = details.date;
    let (hour, minute) = details.time;
    [
        ("stem", format!("{:8}", file.name.stem())),
        ("extension", format!("{:3}", file.name.extension())),
        ("size", format!("{:9}", file.size_bytes)),
        ("year", format!("{:02}", year % 100)),
        ("month", format!("{month:02}")),
        ("day", format!("{day:02}")),
        ("hour", format!("{hour:02}")),
        ("minute", format!("{minute:02}")),
    ]
}

fn selected_files(
    call: &mut Call<'_>,
    name: Option<Value>,
) -> Result<Vec<(FileEntry, FileDetails)>, Fault> {
    let (drive, mut pattern) = match name.map(|name| call.split_name(name)).transpose()? {
        None => (call.files().current_drive, String::new()),
        Some(SplitName::Disk { drive, rest }) => (drive, rest),
        Some(SplitName::Device(_)) => return Err(NOT_A_DISK),
    };
    if !pattern.is_empty() && !pattern.contains('.') {
        pattern.push_str(".*");
    }
    call.shown_files(drive, &pattern)
}

fn filep(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let exists = call.with_target(call.input(0), "", |call, target| {
        call.exists(&target.on_disk()?)
    })?;
    call.give_truth(exists)
}

fn erasefile(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let name = call.input(0);
    let is_named = !call.word(name)?.is_empty();
    let outcome = erase_named(call, name).map_err(|fault| naming_file(fault, name));
    let has_one_message = is_named && call.dialect().template(CANNOT_ERASE.message).is_some();
    if outcome.is_err() && has_one_message {
        return Err(CANNOT_ERASE.with_value(name));
    }
    outcome?;
    Ok(Flow::DONE)
}

fn erase_named(call: &mut Call<'_>, name: Value) -> Result<(), Fault> {
    let rules = &call.dialect().files;
    let extension = if rules.erasing_adds_extension {
        rules.workspace_extension.clone()
    } else {
        String::new()
    };
    if rules.erasing_takes_patterns
        && let SplitName::Disk { drive, mut rest } = call.split_name(name)?
        && rest.contains(['*', '?'])
    {
        if !rest.contains('.') {
            rest = format!("{rest}.{extension}");
        }
        return call.erase_matching(drive, &rest);
    }
    call.with_target(name, &extension, |call, target| {
        call.check_closed(&target)?;
        call.erase_file(&target.on_disk()?)
    })
}

/// Outputs the current drive. A drive that has a letter is given with its colon.
fn disk(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let drive = call.files().current_drive;
    let name = call
        .dialect()
        .files
        .drives
        .get(drive)
        .cloned()
        .unwrap_or_default();
    match name.parse::<i64>() {
        Ok(number) => call.give_number(number),
        Err(_) => call.give_word(&call.dialect().charset.encode(&format!("{name}:"))),
    }
}

fn setdisk(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let input = call.input(0);
    let name = match call.whole(input, 0..=u8::MAX.into()) {
        Ok(number) => number.to_string(),
        Err(_) => call.dialect().charset.decode(&call.word(input)?),
    };
    if call.dialect().files.drive_needs_colon && !name.ends_with(':') {
        return Err(Fault::bad_input(input));
    }
    let drive = call.dialect().files.drive_named(&name);
    call.files_mut().current_drive = drive.ok_or(Fault::bad_input(input))?;
    Ok(Flow::DONE)
}
