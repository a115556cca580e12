//! A host that was written against version 0.1.0 of the Rust interface.
//!
//! Programs like this one must go on compiling and working, so this file is never adapted to a
//! change in the library. It names each signature, builds each struct by its fields and matches
//! each enum without a wildcard, so that the compiler refuses any change that would break them.

#![allow(deprecated, clippy::type_complexity)]

use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::sync::Arc;

use retrologo_dialect::{BuiltIn, Dialect, TableError};
use retrologo_hardware::sound::SAMPLE_RATE;
use retrologo_hardware::{Control, Drawing, Key, Picture, Pixels, Rgb, Stick};
use retrologo_media::{
    DriveError, Drives, FileEntry, FileName, Medium, MemoryDrives, PrintedPicture, TextError,
};
use retrologo_session::workspace::{survey, translate};
use retrologo_session::{
    Inspection, LoadError, Memory, Options, ScriptError, Session, Speed, StartError, Stride,
    Tuning, Work, load_dialect,
};

/// Drives of the host's own, which have only the methods that the trait first required.
#[derive(Default)]
struct OwnDrives {
    files: BTreeMap<String, Vec<u8>>,
    paper: String,
    notices: Vec<String>,
}

impl Drives for OwnDrives {
    fn medium(&self, _drive: usize) -> Result<Medium, DriveError> {
        Ok(Medium::Folder)
    }

    fn list(&mut self, _drive: usize) -> Result<Vec<FileEntry>, DriveError> {
        let mut entries = Vec::new();
        for (name, bytes) in &self.files {
            entries.push(FileEntry {
                name: FileName::new(name)?,
                size_bytes: bytes.len(),
                locked: false,
            });
        }
        Ok(entries)
    }

    fn read(&mut self, _drive: usize, name: &FileName) -> Result<Vec<u8>, DriveError> {
        let bytes = self.files.get(&name.to_string());
        bytes.cloned().ok_or(DriveError::NotFound)
    }

    fn write(&mut self, _drive: usize, name: &FileName, bytes: &[u8]) -> Result<(), DriveError> {
        self.files.insert(name.to_string(), bytes.to_vec());
        Ok(())
    }

    fn erase(&mut self, _drive: usize, _name: &FileName) -> Result<(), DriveError> {
        Err(DriveError::ReadOnly)
    }

    fn free_bytes(&mut self, _drive: usize) -> Result<Option<usize>, DriveError> {
        Ok(None)
    }

    fn read_tape(&mut self) -> Result<Vec<u8>, DriveError> {
        Err(DriveError::NoDisk)
    }

    fn write_tape(&mut self, _bytes: &[u8]) -> Result<(), DriveError> {
        Err(DriveError::NoDisk)
    }

    fn print_text(&mut self, text: &str) -> Result<(), DriveError> {
        self.paper += text;
        Ok(())
    }

    fn print_picture(&mut self, picture: &PrintedPicture) -> Result<(), DriveError> {
        let PrintedPicture {
            width,
            height,
            dots,
        } = picture;
        assert_eq!(dots.len(), width * height);
        Ok(())
    }

    fn notify(&mut self, notice: String) {
        self.notices.push(notice);
    }
}

fn dialect(system: &str) -> Result<Arc<Dialect>, TableError> {
    load_dialect(system, &retrologo::built_in(), &|path| std::fs::read(path))
}

fn switch_on(system: &str) -> Session {
    let options = Options {
        speed: Speed::Max,
        memory: Memory::Period,
        tuning: Tuning {
            inlines: true,
            fuses: true,
            collects_always: false,
        },
    };
    Session::new(dialect(system).unwrap(), retrologo::built_in(), options).unwrap()
}

fn type_line(session: &mut Session, drives: &mut dyn Drives, line: &str) -> String {
    session.type_line(line);
    for _ in 0..10_000 {
        session.run_frame(drives);
        if session.wants_input() {
            return session.take_output();
        }
    }
    panic!("{line} did not end");
}

#[test]
fn a_released_host_types_draws_and_saves_to_its_own_drives() {
    let mut drives = OwnDrives::default();
    let mut session = switch_on("atari-fr");
    assert_eq!(session.dialect().title, "Atari Logo en français");
    assert_eq!(session.dialect().machine.frame_rate.round(), 50.0);
    assert!(!session.takes_whole_programs());
    assert_eq!(SAMPLE_RATE, 48_000);

    let program = b"POUR TRAIT\nAV 20\nEC 6 * 7\nFIN\n";
    let notices: Vec<String> = session.load("trait.logo", program).unwrap();
    assert_eq!(notices, Vec::<String>::new());
    let printed = type_line(&mut session, &mut drives, "TRAIT SAUVE \"D:TRAIT");
    assert_eq!(printed, "42\n");
    assert_eq!(drives.files.keys().collect::<Vec<_>>(), ["TRAIT"]);

    let Drawing {
        width,
        height,
        pixel_aspect: _,
        pixels,
    } = session.drawing();
    assert_eq!([width, height], [160, 96]);
    match pixels {
        Pixels::Indexed { values, palette: _ } => assert!(values.contains(&1)),
        Pixels::TrueColour(_) => panic!("the Atari has a palette"),
    }
    let mut picture = Picture {
        width: 0,
        height: 0,
        pixel_aspect: 1.0,
        pixels: Vec::<Rgb>::new(),
    };
    session.render(&mut picture);
    assert_eq!(picture.pixels.len(), picture.width * picture.height);
}

#[test]
fn a_released_host_keeps_and_restores_work() {
    let mut drives = MemoryDrives::default();
    let mut first = switch_on("pc-logo");
    type_line(&mut first, &mut drives, "MAKE \"ANSWER 42");
    let Work { workspace, editor } = first.work();

    let mut second = switch_on("pc-logo");
    second.restore(&Work { workspace, editor });
    assert_eq!(type_line(&mut second, &mut drives, "PR :ANSWER"), "42\n");
}

#[test]
fn released_drives_still_hear_notices() {
    let mut drives = OwnDrives::default();
    let latin_1 = b"TO CAF\xC9\r\nPR [D\xC9J\xC0 \xA4]\r\nEND\r\n";
    drives.files.insert("CAFE".to_owned(), latin_1.to_vec());
    type_line(&mut switch_on("atari-en"), &mut drives, "LOAD \"D:CAFE");
    assert!(drives.notices[0].starts_with("CAFE: "));
}

#[test]
fn a_released_host_surveys_and_translates() {
    let english = dialect("atari-en").unwrap();
    let french = dialect("atari-fr").unwrap();
    let text = b"TO LINE\nFD 20\nEND\n";
    assert_eq!(survey(&english, text).unwrap().procedures[0].name, "LINE");
    let translation = translate(&english, &french, text).unwrap();
    assert_eq!(translation.text, "POUR LINE\nAV 20\nFIN\n");
}

#[test]
fn released_errors_are_matched_by_their_fields() {
    let nearest = match dialect("tomson").unwrap_err() {
        TableError::UnknownSystem { name: _, nearest } => nearest,
        TableError::Unreadable { file, cause } => panic!("{file}: {cause}"),
        TableError::Mistake {
            file,
            line,
            problem,
        } => panic!("{file}:{line}: {problem}"),
    };
    assert_eq!(nearest, "thomson");

    match switch_on("thomson").load("zeros", &[0, 1, 2, 3, 0, 0, 4, 5]) {
        Err(LoadError::Text(TextError::Binary)) => {}
        Err(LoadError::Text(TextError::TooLarge)) => panic!("eight bytes are not too many"),
        Err(LoadError::Unusable(cause)) => panic!("{cause}"),
        Ok(_) => panic!("binary data was loaded"),
    }
}

// The compiler checks the rest of this file, which has nothing to run.

const _: fn() -> Arc<BuiltIn> = retrologo::built_in;
const _: fn(
    &str,
    &BuiltIn,
    &dyn Fn(&Path) -> io::Result<Vec<u8>>,
) -> Result<Arc<Dialect>, TableError> = load_dialect;
const _: fn(Arc<Dialect>, Arc<BuiltIn>, Options) -> Result<Session, StartError> = Session::new;
const _: fn(&mut Session, &mut dyn Drives) = Session::run_frame;
const _: fn(&mut Session, &mut dyn Drives) -> bool = Session::run_more;
const _: fn(&mut Session, &mut dyn Drives) = Session::flush;
const _: fn(&mut Session, &mut dyn Drives) = Session::switch_off;
const _: fn(&Session) -> &Arc<Dialect> = Session::dialect;
const _: fn(&Session) -> Memory = Session::memory;
const _: fn(&Session) -> Speed = Session::speed;
const _: fn(&mut Session, Speed) = Session::set_speed;
const _: fn(&mut Session, bool) = Session::set_sound;
const _: fn(&Session) -> bool = Session::takes_whole_programs;
const _: fn(&mut Session, Key) = Session::press;
const _: fn(&mut Session, Control) = Session::control;
const _: fn(&mut Session, &str) = Session::type_line;
const _: fn(&mut Session, &str) -> Result<(), ScriptError> = Session::type_keys;
const _: fn(&mut Session, &str) -> Vec<char> = Session::paste;
const _: fn(&Session, &str) -> Vec<char> = Session::missing_characters;
const _: fn(&mut Session, &str, &[u8]) -> Result<Vec<String>, LoadError> = Session::load;
const _: fn(&Session) -> bool = Session::wants_input;
const _: fn(&Session) -> bool = Session::has_ended;
const _: fn(&Session) -> u64 = Session::frames;
const _: fn(&Session) -> u64 = Session::errors;
const _: fn(&Session) -> u64 = Session::changes;
const _: fn(&Session) -> Work = Session::work;
const _: fn(&mut Session, &Work) = Session::restore;
const _: fn(&mut Session) -> String = Session::take_output;
const _: fn(&Session) -> &[i16] = Session::samples;
const _: fn(&Session, &mut Picture) = Session::render;
const _: fn(&Session) -> Drawing = Session::drawing;
const _: fn(&Session) -> Vec<String> = Session::screen_text;
const _: fn(&Session) -> Option<Picture> = Session::side_picture;
const _: fn(&Session) -> u64 = Session::side_revision;
const _: fn(&Session) -> Vec<(String, Vec<u8>)> = Session::attachments;
const _: fn(&mut Session, Stride) = Session::step;
const _: fn(&Session) -> bool = Session::is_at_step;
const _: fn(&Session) -> Inspection = Session::inspect;
const _: fn(&Session) -> Option<(String, String)> = Session::suggestion;
const _: fn(&Session) -> usize = Session::footprint;
const _: fn(&Session) -> u64 = Session::lost_strokes;
const _: fn(&mut Session) = Session::shed_strokes;
const _: fn(&Session) -> &retrologo_hardware::Machine = Session::machine;
const _: fn(&mut Session) -> &mut retrologo_hardware::Machine = Session::machine_mut;
const _: fn(Speed) -> Speed = Speed::next;
const _: fn(usize) -> MemoryDrives = MemoryDrives::new;
const _: fn(&mut MemoryDrives) = MemoryDrives::write_protect;
const _: fn(&MemoryDrives) -> &str = MemoryDrives::printed_text;
const _: fn(&MemoryDrives) -> &[PrintedPicture] = MemoryDrives::printed_pictures;
const _: fn(&MemoryDrives) -> &[String] = MemoryDrives::notices;
const _: fn(&str) -> FileName = FileName::from_host;
const _: fn(&FileName) -> &str = FileName::stem;
const _: fn(&FileName) -> &str = FileName::extension;

const fn is_shared_between_threads<T: Clone + Send + Sync + 'static>() {}
const fn is_copied<T: Copy + std::fmt::Debug>() {}
const fn is_an_error<T: std::error::Error + Send + Sync + 'static>() {}

const _: () = {
    is_shared_between_threads::<Session>();
    is_shared_between_threads::<MemoryDrives>();
    is_shared_between_threads::<FileName>();
    is_copied::<Options>();
    is_copied::<Key>();
    is_copied::<Control>();
    is_an_error::<StartError>();
    is_an_error::<LoadError>();
    is_an_error::<ScriptError>();
    is_an_error::<TableError>();
    is_an_error::<DriveError>();
};

const _: fn(Key) = |key| match key {
    Key::Char(_) | Key::Control(_) | Key::Function(_) | Key::Auxiliary(_) => {}
    Key::Return | Key::Escape | Key::Break | Key::Tab => {}
    Key::Backspace | Key::Delete | Key::ShiftDelete | Key::Insert => {}
    Key::Home | Key::End | Key::PageUp | Key::PageDown => {}
    Key::Up | Key::Down | Key::Left | Key::Right => {}
};

const _: fn(Control) -> (u8, bool) = |control| match control {
    Control::Stick { port, stick } => {
        let Stick {
            up,
            down,
            left,
            right,
        } = stick;
        (port, up || down || left || right)
    }
    Control::Fire { port, down } => (port, down),
    Control::Paddle { paddle, position } => (paddle, position > 0_u8),
    Control::ConsoleKey { key, down } => (key, down),
    Control::LightPen { at, pressed } => (0, pressed && at == Some((0_u16, 0_u16))),
};

const _: fn(DriveError) -> String = |error| match error {
    DriveError::NoDisk | DriveError::NotFound | DriveError::Full => String::new(),
    DriveError::ReadOnly | DriveError::BadName => String::new(),
    DriveError::Damaged { file, cause } => [file, cause].concat(),
    DriveError::Failed { cause } => cause,
};

const _: fn(ScriptError) -> String = |error| match error {
    ScriptError::Unclosed => String::new(),
    ScriptError::Unknown { name, nearest } => [name, nearest].concat(),
};

const _: fn(Medium) -> usize = |medium| match medium {
    Medium::Folder => 0,
    Medium::Image { block_bytes } => block_bytes,
};

const _: fn(Speed) -> f64 = |speed| match speed {
    Speed::Times(multiple) => multiple,
    Speed::Max => f64::INFINITY,
};

const _: fn(Memory) = |memory| match memory {
    Memory::Period | Memory::Large => {}
};

const _: fn(Stride) = |stride| match stride {
    Stride::Into | Stride::Over | Stride::Run => {}
};

const _: fn(String, Vec<String>, Vec<(String, String)>) -> Inspection =
    |line, calls, variables| Inspection {
        line,
        calls,
        variables,
    };
