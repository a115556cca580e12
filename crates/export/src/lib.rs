//! Turns a machine's screen, drawing and sound into PNG, SVG, GIF, WAV and text.
//!
//! A still picture is returned as bytes. An [`Animation`] or a [`SoundTrack`] follows a session
//! frame by frame, and goes into any writer.
//!
//! ```
//! use retrologo_export::{Animation, drawing_svg, record_lines, screen};
//! use retrologo_media::MemoryDrives;
//! use retrologo_session::{Options, Session, load_dialect};
//!
//! let built_in = retrologo_assets::built_in();
//! let dialect = load_dialect("pc-logo", &built_in, &|path| std::fs::read(path))?;
//! let mut session = Session::new(dialect, built_in, Options::default())?;
//! let mut drives = MemoryDrives::default();
//!
//! record_lines(&mut session);
//! let mut animation = Animation::new(Vec::new(), &screen(&session))?;
//! session.type_line("REPEAT 4 [FD 50 RT 90]");
//! while !session.wants_input() {
//!     session.run_frame(&mut drives);
//!     animation.add_frame(&session)?;
//! }
//!
//! let gif = animation.finish(&screen(&session))?;
//! assert_eq!(&gif[..6], b"GIF89a");
//! assert_eq!(drawing_svg(&session).matches("<path").count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod animation;
mod error;
mod png;
mod scale;
mod screen;
mod sound;
mod svg;

pub use self::animation::Animation;
pub use self::error::ExportError;
pub use self::png::{drawing_png, printed_png, screenshot_png};
pub use self::screen::{screen, screen_text};
pub use self::sound::SoundTrack;
pub use self::svg::{drawing_svg, record_lines};
