//! The commands about files of procedures.

use retrologo_media::{
    DriveError, Drives, FileName, Medium, Notice, TextLayout, read_text, to_unicode,
};
use retrologo_primitives::FolderText;
use retrologo_primitives::devices::panel::message;
use retrologo_syntax::mikro::{Mistake, Procedure};
use retrologo_vm::Message;

use super::decode_lines;
use super::dialogue::{Attempt, Halt, Question};
use crate::tidying::read_from_folder;

const LONGEST_NAME: usize = 8;
/// The number of columns that a size takes in a directory.
const SIZE_WIDTH: usize = 6;
const RECORD_BYTES: usize = 128;

/// The numbers of `file-error`.
const NO_DISK: &str = "1";
const WRITE_PROTECTED: &str = "2";
const UNREADABLE: &str = "3";

pub(super) struct File {
    drive: usize,
    pub name: FileName,
}

/// Returns the machine's message for a drive's error. A cause that it has no words for goes to the
/// host.
pub(super) fn drive_mistake(drives: &mut dyn Drives, error: DriveError) -> Mistake {
    match error {
        DriveError::NotFound => Mistake::new(Message::FileNotFound),
        DriveError::Full => Mistake::new(Message::DiskFull),
        DriveError::NoDisk => Mistake::about(Message::FileError, NO_DISK),
        DriveError::ReadOnly => Mistake::about(Message::FileError, WRITE_PROTECTED),
        DriveError::BadName | DriveError::Damaged { .. } | DriveError::Failed { .. } => {
            unreadable(drives, error.into())
        }
    }
}

fn unreadable(drives: &mut dyn Drives, cause: Notice) -> Mistake {
    drives.report(cause);
    Mistake::about(Message::FileError, UNREADABLE)
}

fn drive_number(letter: &str) -> Option<usize> {
    match letter.as_bytes() {
        &[letter @ b'a'..=b'z'] => Some((letter - b'a').into()),
        _ => None,
    }
}

fn parse_file(text: &str, extension: &str) -> Option<File> {
    let (drive, stem) = match text.split_once(':') {
        Some((letter, stem)) => (drive_number(letter)?, stem),
        None => (0, text),
    };
    let is_valid = stem.starts_with(|first: char| first.is_ascii_alphabetic())
        && stem.len() <= LONGEST_NAME
        && stem.bytes().all(|code| code.is_ascii_alphanumeric());
    if !is_valid {
        return None;
    }
    let name = FileName::new(stem).ok()?.with_extension(extension);
    Some(File { drive, name })
}

impl Attempt<'_> {
    fn checked<T>(&mut self, outcome: Result<T, DriveError>) -> Result<T, Halt> {
        Ok(outcome.map_err(|error| drive_mistake(self.drives, error))?)
    }

    /// Returns the file that the next input names.
    pub(super) fn file(&mut self, prompt: Message, extension: &str) -> Result<File, Halt> {
        let question = Question::line(prompt);
        let text = self.input(question)?;
        let file = parse_file(&text, extension).or_else(|| self.file_at_path(&text, extension));
        file.ok_or_else(|| {
            self.ask_again(Question {
                notice: Some(Message::BadFileName),
                ..question
            })
        })
    }

    /// Finds a file of an image by a path that the machine would refuse, such as `5/hus`.
    fn file_at_path(&mut self, text: &str, extension: &str) -> Option<File> {
        let (drive, path) = match text.split_once(':') {
            Some((letter, path)) => (drive_number(letter)?, path),
            None => (0, text),
        };
        let name = self.drives.name_at(drive, &format!("{path}.{extension}"))?;
        Some(File { drive, name })
    }

    fn logo_file(&mut self) -> Result<File, Halt> {
        self.file(
            Message::AskFile,
            &self.runtime.dialect.files.workspace_extension.clone(),
        )
    }

    pub(super) fn read(&mut self, file: &File) -> Result<Vec<u8>, Halt> {
        let bytes = self.drives.read(file.drive, &file.name);
        self.checked(bytes)
    }

    /// Writes lines as the original would to a disk, and as other programs read them to a folder.
    fn write(&mut self, file: &File, earlier: &str, procedures: &[Procedure]) -> Result<(), Halt> {
        let charset = self.runtime.dialect.charset;
        let added = procedures
            .iter()
            .flat_map(Procedure::lines)
            .map(String::as_str);
        let lines = earlier.lines().chain(added);
        let bytes = match self.checked(self.drives.medium(file.drive))? {
            Medium::Folder => lines.flat_map(|line| line.bytes().chain([b'\n'])).collect(),
            Medium::Image { .. } => TextLayout::Records.write(
                &lines.map(|line| charset.encode(line)).collect::<Vec<_>>(),
                charset,
            ),
        };
        let outcome = self.drives.write(file.drive, &file.name, &bytes);
        self.checked(outcome)
    }

    pub(super) fn save(&mut self) -> Result<(), Halt> {
        let procedures = self.chosen_procedures()?;
        let file = self.logo_file()?;
        let exists = self.drives.has(file.drive, &file.name);
        if self.checked(exists)? {
            self.confirm(Message::Overwrite)?;
        }
        self.write(&file, "", &procedures)
    }

    pub(super) fn append(&mut self) -> Result<(), Halt> {
        let procedures = self.chosen_procedures()?;
        let file = self.logo_file()?;
        let earlier = to_unicode(&self.read(&file)?, self.runtime.dialect.charset);
        let earlier = earlier
            .map_err(|error| unreadable(self.drives, Notice::from(error).about(&file.name)))?;
        self.write(&file, &earlier, &procedures)
    }

    pub(super) fn load(&mut self) -> Result<(), Halt> {
        let file = self.logo_file()?;
        let bytes = self.read(&file)?;
        let text = if self.drives.medium(file.drive) == Ok(Medium::Folder) {
            read_from_folder(self.runtime, &bytes, FolderText::Program)
        } else {
            read_text(&bytes, self.runtime.dialect.charset).map_err(Notice::from)
        };
        let text = text.map_err(|cause| unreadable(self.drives, cause.about(&file.name)))?;
        let skipped = self.state.define(&decode_lines(self.runtime, &text.lines));
        for notice in text.notices.into_iter().chain(skipped) {
            self.drives.report(notice.about(&file.name));
        }
        Ok(())
    }

    pub(super) fn erase_file(&mut self) -> Result<(), Halt> {
        let file = self.logo_file()?;
        let outcome = self.drives.erase(file.drive, &file.name);
        self.checked(outcome)
    }

    /// Returns the lines that list a drive's files of procedures.
    pub(super) fn directory(&mut self) -> Result<Vec<String>, Halt> {
        let letter = self.answer(Question::line(Message::AskFile))?;
        let drive = if letter.is_empty() {
            Some(0)
        } else {
            drive_number(letter.trim_end_matches(':'))
        };
        let drive = self.checked(drive.ok_or(DriveError::NoDisk))?;
        let entries = self.drives.list(drive);
        let mut entries = self.checked(entries)?;
        entries.retain(|entry| {
            entry
                .name
                .extension()
                .eq_ignore_ascii_case(&self.runtime.dialect.files.workspace_extension)
        });
        entries.sort_by(|left, right| left.name.cmp(&right.name));
        let lines = entries.into_iter().map(|entry| {
            let size = self
                .size_on_disk(drive, &entry.name)
                .unwrap_or(entry.size_bytes);
            let size = format!("{:SIZE_WIDTH$}", size.next_multiple_of(RECORD_BYTES));
            let name = format!("{:LONGEST_NAME$}", entry.name.stem().to_lowercase());
            message(
                self.runtime,
                Message::DirectoryLine,
                &[("name", &name), ("size", &size)],
            )
        });
        Ok(lines.collect())
    }

    /// Returns the size that a text file in a folder would have on a disk.
    fn size_on_disk(&mut self, drive: usize, name: &FileName) -> Option<usize> {
        if self.drives.medium(drive).ok()? != Medium::Folder {
            return None;
        }
        let charset = self.runtime.dialect.charset;
        let mut lines = read_text(&self.drives.read(drive, name).ok()?, charset)
            .ok()?
            .lines;
        lines.retain(|line| !line.trim_ascii().is_empty());
        Some(TextLayout::Records.write(&lines, charset).len())
    }
}
