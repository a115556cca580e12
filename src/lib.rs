//! A 1980s Logo machine inside your own program: Atari Logo, Mikro-Logo, PC Logo, Thomson Logo
//! and a mini-Logo, with their screens, sound, speed and disks.
//!
//! With `default-features = false` this crate is the library alone. It uses no file, clock, thread
//! or device, and builds for WebAssembly. The default feature `program` adds the desktop program.
//!
//! ```
//! use retrologo::{MemoryDrives, Options, Session, System};
//!
//! let mut session = Session::start(&System::built_in("thomson")?, Options::default())?;
//! let mut drives = MemoryDrives::default();
//! session.type_line("EC 6 * 7");
//! while !session.wants_input() {
//!     session.run_frame(&mut drives);
//! }
//! assert_eq!(session.take_output(), "42\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Writing a host
//!
//! A [`System`] describes a machine, and a [`Session`] is one that is switched on. The host gives
//! it input, calls [`Session::run_frame`] as often a second as [`Session::frame_rate`] says, and
//! takes the picture and the sound of each frame. The same input gives the same result on every
//! run, and a clone of a session goes on exactly as the original would.
//!
//! ```
//! use retrologo::{Key, MemoryDrives, Options, Picture, SAMPLE_RATE, Session, System};
//!
//! let mut session = Session::start(&System::built_in("atari-en")?, Options::default())?;
//! let mut drives = MemoryDrives::default();
//! session.set_sound(true);
//! for letter in "toot 0 440 10 30".chars() {
//!     session.press(Key::Char(letter));
//! }
//! session.press(Key::Return);
//!
//! let mut picture = Picture::default();
//! let mut sound = Vec::new();
//! for _ in 0..session.frame_rate().ceil() as u32 {
//!     session.run_frame(&mut drives);
//!     session.render(&mut picture);
//!     sound.extend_from_slice(session.samples());
//! }
//! assert!(session.screen_text().join("\n").contains("?TOOT 0 440 10 30"));
//! assert_eq!(sound.len() / SAMPLE_RATE as usize, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A machine's disks, cassette and printer are the trait [`Drives`]. Use [`MemoryDrives`], or
//! implement it to keep files elsewhere. `examples/console.rs` is a whole host.
//!
//! The modules work without a host's loop: [`disk`] reads and writes images of disks and tapes,
//! [`workspace`] identifies and translates programs, and [`export`] makes pictures and sound files.

#![warn(missing_docs)]

#[doc(inline)]
pub use retrologo_assets::built_in;
#[doc(inline)]
pub use retrologo_dialect::{BuiltIn, Dialect, TableError};
#[doc(inline)]
pub use retrologo_hardware::sound::SAMPLE_RATE;
#[doc(inline)]
pub use retrologo_hardware::{
    Control, Drawing, ExtraKey, Key, MachineSpec, Mark, Picture, Pixels, Rgb, Stick, Stroke,
};
#[doc(inline)]
pub use retrologo_media::{
    DriveError, Drives, FileDetails, FileEntry, FileName, Medium, MemoryDrives, Notice,
    PrintedPicture, TextError,
};
#[doc(hidden)]
pub use retrologo_session::Tuning;
#[doc(inline)]
pub use retrologo_session::{
    Inspection, LoadEffect, LoadError, Memory, Options, ScriptError, Session, Speed, StartError,
    Stride, SubmitError, Submitted, System, SystemError, Typing, Work, load_dialect,
};

/// Images of disks and tapes, and the text files on them.
///
/// ```
/// use retrologo::disk::{Blank, Image};
/// use retrologo::{FileName, MemoryDrives, Options, Session, System};
///
/// let name = FileName::new("HELLO.LF")?;
/// let mut disk = Blank::named("pc-360k").ok_or("no such format")?.image();
/// disk.write(&name, b"TO HELLO\r\nPR [GOOD DAY]\r\nEND\r\n")?;
/// let file: Vec<u8> = disk.bytes().to_vec();
///
/// let workspace = Image::open(&file)?.read(&name)?;
/// let mut session = Session::start(&System::built_in("pc-logo")?, Options::default())?;
/// let mut drives = MemoryDrives::default();
/// session.load("HELLO.LF", &workspace)?;
/// session.type_line("HELLO");
/// while !session.wants_input() {
///     session.run_frame(&mut drives);
/// }
/// assert_eq!(session.take_output(), "GOOD DAY\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod disk {
    #[doc(inline)]
    pub use retrologo_media::{
        Archive, Blank, Charset, Contents, Damage, Encoding, Image, ImageError, Kind, ListedFile,
        MAX_FILE_BYTES, Member, UnicodeText, read_unicode, to_unicode, unpack,
    };
}

/// Programs as text: which system a file is for, what it holds, and the same in another dialect.
///
/// ```
/// use retrologo::System;
/// use retrologo::workspace::translate;
///
/// let english = System::built_in("atari-en")?;
/// let french = System::built_in("atari-fr")?;
/// let translation = translate(english.dialect(), french.dialect(), b"REPEAT 4 [FD 50 RT 90]")?;
/// assert_eq!(translation.text, "REPETE 4 [AV 50 DR 90]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod workspace {
    #[doc(inline)]
    pub use retrologo_workspace::*;
}

/// A machine's screen, drawing and sound as PNG, SVG, GIF, WAV and text.
///
/// ```
/// use retrologo::{MemoryDrives, Options, Session, System, export};
///
/// let mut session = Session::start(&System::built_in("pc-logo")?, Options::default())?;
/// let mut drives = MemoryDrives::default();
/// export::record_lines(&mut session);
/// session.type_line("REPEAT 3 [FD 50 RT 120]");
/// while !session.wants_input() {
///     session.run_frame(&mut drives);
/// }
///
/// let png = export::drawing_png(&session.drawing())?;
/// assert_eq!(&png[1..4], b"PNG");
/// assert_eq!(export::drawing_svg(&session).matches("<path").count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod export {
    #[doc(inline)]
    pub use retrologo_export::*;
}
