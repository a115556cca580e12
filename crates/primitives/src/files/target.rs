//! What the name of a file stands for.

use retrologo_dialect::files::{Device, FileRules};
use retrologo_media::FileName;
use retrologo_vm::{Fault, Message, Value};

use crate::engine::Call;

pub(super) const BAD_NAME: Fault = Fault::new(Message::BadFileName);
pub(super) const NOT_A_DISK: Fault = Fault::new(Message::CannotOpenDevice);
pub(super) const NOT_READABLE: Fault = Fault::new(Message::CannotReadDevice);
pub(super) const NO_SUCH_DEVICE: Fault = Fault::new(Message::DeviceUnavailable);

/// The file or the device that a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum FileTarget {
    File(DiskFile),
    Cassette,
    Printer,
    Screen,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DiskFile {
    pub drive: usize,
    pub name: FileName,
}

/// A name cut at its colon.
pub(super) enum SplitName {
    Disk { drive: usize, rest: String },
    Device(FileTarget),
}

impl FileTarget {
    /// Refuses a device, for the primitives that only work on disks.
    pub fn on_disk(self) -> Result<DiskFile, Fault> {
        match self {
            Self::File(file) => Ok(file),
            _ => Err(NOT_A_DISK),
        }
    }
}

impl Call<'_> {
    /// Runs `action` on the target that an input names, and names that input in any fault.
    /// `extension` is for a name that has none.
    pub(super) fn with_target<T>(
        &mut self,
        name: Value,
        extension: &str,
        action: impl FnOnce(&mut Self, FileTarget) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let outcome = self
            .resolve_name(name, extension)
            .and_then(|target| action(self, target));
        outcome.map_err(|fault| naming_file(fault, name))
    }

    fn resolve_name(&mut self, name: Value, extension: &str) -> Result<FileTarget, Fault> {
        if let Some(file) = self.file_at_path(name, extension) {
            return Ok(FileTarget::File(file));
        }
        let (drive, rest) = match self.split_name(name)? {
            SplitName::Device(target) => return Ok(target),
            SplitName::Disk { drive, rest } => (drive, rest),
        };
        let name = FileName::new(&rest).map_err(|_| BAD_NAME)?;
        let name = if rest.contains('.') {
            name
        } else {
            name.with_extension(extension)
        };
        Ok(FileTarget::File(DiskFile { drive, name }))
    }

    /// Finds a file of an image by its whole path, such as `D:ANA/MY_KITE.LGO`. The machine's own
    /// rules would refuse such a name, or cut it short and so reach another file.
    fn file_at_path(&mut self, name: Value, extension: &str) -> Option<DiskFile> {
        let text = self.dialect().charset.decode(&self.word(name).ok()?);
        let (prefix, path) = match text.split_once(':') {
            Some((prefix, path)) => (Some(prefix), path),
            None => (None, &text[..]),
        };
        let is_plain = |character: char| character.is_ascii_alphanumeric() || character == '.';
        if path.chars().all(is_plain) && !path.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        let drive = drive_of(&self.dialect().files, prefix, self.files().current_drive)?;
        let with_extension = self.drives.name_at(drive, &format!("{path}.{extension}"));
        let name = with_extension.or_else(|| self.drives.name_at(drive, path))?;
        Some(DiskFile { drive, name })
    }

    pub(super) fn split_name(&self, name: Value) -> Result<SplitName, Fault> {
        let rules = &self.dialect().files;
        let text = self.dialect().charset.decode(&self.word(name)?);
        if text.is_empty() {
            return Err(Fault::new(Message::EmptyFileName));
        }
        let (prefix, rest) = match text.split_once(':') {
            Some((prefix, rest)) => (Some(prefix), rest),
            None => (None, &text[..]),
        };
        if let Some(&device) = rules.devices.get(&prefix.unwrap_or(rest).to_uppercase()) {
            return device_target(device).map(SplitName::Device);
        }
        let drive = drive_of(rules, prefix, self.files().current_drive).ok_or(BAD_NAME)?;
        let rest = if rules.strict_names {
            strict_name(rest)?
        } else {
            rest
        };
        Ok(SplitName::Disk {
            drive,
            rest: rest.to_owned(),
        })
    }
}

/// Makes a fault name a file, unless it has an offending value already.
pub(super) fn naming_file(fault: Fault, name: Value) -> Fault {
    if fault.value.is_nothing() {
        fault.with_value(name)
    } else {
        fault
    }
}

fn device_target(device: Device) -> Result<FileTarget, Fault> {
    match device {
        Device::Screen => Ok(FileTarget::Screen),
        Device::Printer => Ok(FileTarget::Printer),
        Device::Cassette => Ok(FileTarget::Cassette),
        Device::Absent => Err(NO_SUCH_DEVICE),
    }
}

fn drive_of(rules: &FileRules, prefix: Option<&str>, current_drive: usize) -> Option<usize> {
    match prefix {
        Some(prefix) if prefix.starts_with(&rules.disk_prefix) => rules.drive_named(prefix),
        Some(_) => None,
        None => rules.disk_prefix.is_empty().then_some(current_drive),
    }
}

/// Returns the part of a name or a pattern that a dialect with strict names reads.
fn strict_name(name: &str) -> Result<&str, Fault> {
    let mut has_point = false;
    for (index, character) in name.char_indices() {
        match character {
            'A'..='Z' | '*' | '?' => {}
            _ if index == 0 => return Err(BAD_NAME),
            '0'..='9' => {}
            '.' if !has_point => has_point = true,
            _ => return Ok(&name[..index]),
        }
    }
    Ok(name)
}
