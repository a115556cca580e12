//! What the name of a file stands for.

use retrologo_dialect::files::{Device, FileRules};
use retrologo_media::FileName;
use retrologo_vm::{Fault, Message, Value};

use crate::engine::Call;

pub(super) const BAD_NAME: Fault = Fault::new(Message::BadFileName);
pub(super) const NOT_A_DISK: Fault = Fault::new(Message::CannotOpenDevice);
pub(super) const NOT_READABLE: Fault = Fault::new(Message::CannotReadDevice);
pub(super) const NO_SUCH_DEVICE: Fault = Fault::new(Message::DeviceUnavailable);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Place {
    File(DiskFile),
    Cassette,
    Printer,
    Screen,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct DiskFile {
    pub drive: usize,
    pub name: FileName,
}

/// A name cut at its colon.
pub(super) enum Prefixed {
    Disk { drive: usize, rest: String },
    Device(Place),
}

impl Place {
    /// For the primitives that only work on disks.
    pub fn on_disk(self) -> Result<DiskFile, Fault> {
        match self {
            Self::File(file) => Ok(file),
            _ => Err(NOT_A_DISK),
        }
    }
}

impl Call<'_> {
    /// Runs `action` on the place that an input names, and names that input in any fault.
    /// `extension` is for a name that has none.
    pub(super) fn at_place<T>(
        &mut self,
        name: Value,
        extension: &str,
        action: impl FnOnce(&mut Self, Place) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let outcome = self
            .place(name, extension)
            .and_then(|place| action(self, place));
        outcome.map_err(|fault| about(fault, name))
    }

    fn place(&self, name: Value, extension: &str) -> Result<Place, Fault> {
        let (drive, rest) = match self.prefixed(name)? {
            Prefixed::Device(place) => return Ok(place),
            Prefixed::Disk { drive, rest } => (drive, rest),
        };
        if self.dialect().files.strict_names && !is_strict_name(&rest) {
            return Err(BAD_NAME);
        }
        let name = FileName::new(&rest).map_err(|_| BAD_NAME)?;
        let name = if rest.contains('.') {
            name
        } else {
            name.with_extension(extension)
        };
        Ok(Place::File(DiskFile { drive, name }))
    }

    pub(super) fn prefixed(&self, name: Value) -> Result<Prefixed, Fault> {
        let rules = &self.dialect().files;
        let text = self.dialect().charset.decode(&self.word(name)?);
        if text.is_empty() {
            return Err(Fault::new(Message::EmptyFileName));
        }
        let (prefix, rest) = text
            .split_once(':')
            .map_or((None, &text[..]), |(prefix, rest)| (Some(prefix), rest));
        if let Some(&device) = rules.devices.get(&prefix.unwrap_or(rest).to_uppercase()) {
            return device_place(device).map(Prefixed::Device);
        }
        let drive = drive_of(rules, prefix, self.runtime().files.current_drive).ok_or(BAD_NAME)?;
        Ok(Prefixed::Disk {
            drive,
            rest: rest.to_owned(),
        })
    }
}

/// Makes a fault that is about nothing yet be about a file.
pub(super) fn about(fault: Fault, name: Value) -> Fault {
    if fault.value.is_nothing() {
        fault.with_value(name)
    } else {
        fault
    }
}

fn device_place(device: Device) -> Result<Place, Fault> {
    match device {
        Device::Screen => Ok(Place::Screen),
        Device::Printer => Ok(Place::Printer),
        Device::Cassette => Ok(Place::Cassette),
        Device::Absent => Err(NO_SUCH_DEVICE),
    }
}

fn drive_of(rules: &FileRules, prefix: Option<&str>, current_drive: usize) -> Option<usize> {
    match prefix {
        Some(prefix) => rules
            .drive_named(prefix)
            .filter(|_| prefix.starts_with(&rules.disk_prefix)),
        None => rules.disk_prefix.is_empty().then_some(current_drive),
    }
}

fn is_strict_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
        && name
            .chars()
            .all(|character| matches!(character, 'A'..='Z' | '0'..='9' | '.'))
}
