//! Pictures, text, animation and sound, as files of the host.

mod animation;
mod png;
mod scale;
mod sound;
mod svg;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrologo_hardware::Picture;
use retrologo_session::Session;

pub use self::animation::Animation;
pub use self::png::{drawing_png, printed_png, screenshot_png};
pub use self::sound::SoundTrack;
pub use self::svg::drawing_svg;
use crate::storage::{check_writable, write_file};

/// A note that is held for ever is cut off after this many frames.
const LONGEST_LAST_NOTE_FRAMES: u32 = 3600;

/// The files that a session is asked to leave behind.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Outputs {
    /// Save the drawing alone at the end: .png at native size, or .svg
    #[arg(long, value_name = "FILE")]
    pub drawing: Option<PathBuf>,
    /// Save the whole screen as shown at the end
    #[arg(long, value_name = "FILE.png")]
    pub screenshot: Option<PathBuf>,
    /// Save the text on the screen at the end, one row a line
    #[arg(long, value_name = "FILE")]
    pub screen_text: Option<PathBuf>,
    /// Save the run as an animation
    #[arg(long, value_name = "FILE.gif")]
    pub record: Option<PathBuf>,
    /// Save the run's sound
    #[arg(long, value_name = "FILE.wav")]
    pub sound: Option<PathBuf>,
}

impl Outputs {
    /// Each path that is asked for, with the extensions that it may have if it has one.
    fn paths(&self) -> impl Iterator<Item = (&Path, &'static [&'static str])> {
        let all: [(_, &[&str]); 5] = [
            (&self.drawing, &["png", "svg"]),
            (&self.screenshot, &["png"]),
            (&self.screen_text, &[]),
            (&self.record, &["gif"]),
            (&self.sound, &["wav"]),
        ];
        all.into_iter()
            .filter_map(|(path, extensions)| Some((path.as_deref()?, extensions)))
    }

    pub fn is_empty(&self) -> bool {
        self.paths().next().is_none()
    }

    /// Refuses what could not be saved, before any time is spent on it.
    fn check(&self) -> Result<()> {
        for (path, extensions) in self.paths() {
            let is_known = extensions
                .iter()
                .any(|extension| has_extension(path, extension));
            let fits = is_known || extensions.is_empty() || path.extension().is_none();
            ensure!(
                fits,
                "{}: the name must end in .{}",
                path.display(),
                extensions.join(" or .")
            );
            let uses = self.paths().filter(|&(other, _)| other == path).count();
            ensure!(
                uses == 1,
                "{}: two outputs cannot go to the same file",
                path.display()
            );
            check_writable(path)?;
        }
        Ok(())
    }

    /// Saves the drawing, the screenshot and the screen's text, as they are now.
    pub fn save_stills(&self, session: &Session) -> Result<()> {
        self.save_stills_showing(session, &screen(session))
    }

    fn save_stills_showing(&self, session: &Session, picture: &Picture) -> Result<()> {
        let drawing = |path: &Path| match has_extension(path, "svg") {
            true => Ok(drawing_svg(session).into_bytes()),
            false => drawing_png(&session.drawing()),
        };
        let outcomes = [
            save(self.drawing.as_deref(), drawing),
            save(self.screenshot.as_deref(), |_| screenshot_png(picture)),
            save(self.screen_text.as_deref(), |_| {
                Ok(screen_text(session).into_bytes())
            }),
        ];
        outcomes.into_iter().collect()
    }
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .and_then(OsStr::to_str)
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn save(path: Option<&Path>, content: impl FnOnce(&Path) -> Result<Vec<u8>>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    Ok(write_file(
        path,
        &content(path).with_context(|| path.display().to_string())?,
    )?)
}

/// The whole screen as shown.
pub fn screen(session: &Session) -> Picture {
    let mut picture = Picture::default();
    session.render(&mut picture);
    picture
}

/// The text on the screen, one row a line.
pub fn screen_text(session: &Session) -> String {
    session
        .screen_text()
        .into_iter()
        .map(|row| row + "\n")
        .collect()
}

/// Follows a session frame by frame, and saves its [`Outputs`] at the end.
pub struct Recorder {
    outputs: Outputs,
    animation: Option<Animation>,
    sound: Option<SoundTrack>,
}

impl Recorder {
    /// Refuses paths that cannot be written. An SVG has lines only if nothing has been drawn yet.
    pub fn start(outputs: &Outputs, session: &mut Session) -> Result<Self> {
        let first = screen(session);
        Self::start_showing(outputs, session, &first)
    }

    /// As [`Recorder::start`], for a picture that holds more than the session's screen.
    pub fn start_showing(
        outputs: &Outputs,
        session: &mut Session,
        first: &Picture,
    ) -> Result<Self> {
        outputs.check()?;
        if outputs
            .drawing
            .as_ref()
            .is_some_and(|path| has_extension(path, "svg"))
        {
            session.machine_mut().record_strokes();
        }
        if outputs.sound.is_some() {
            session.set_sound(true);
        }
        Ok(Self {
            outputs: outputs.clone(),
            animation: outputs
                .record
                .as_ref()
                .map(|_| Animation::new(first))
                .transpose()?,
            sound: outputs
                .sound
                .as_ref()
                .map(|_| SoundTrack::new())
                .transpose()?,
        })
    }

    /// Takes the frame that has just been run.
    pub fn add_frame(&mut self, session: &Session) -> Result<()> {
        if let Some(animation) = &mut self.animation {
            animation.add_frame(session)?;
        }
        self.add_sound(session)
    }

    /// As [`Recorder::add_frame`], with another picture than the session's screen.
    pub fn add_frame_showing(
        &mut self,
        session: &Session,
        picture: impl FnOnce() -> Picture,
    ) -> Result<()> {
        if let Some(animation) = &mut self.animation {
            animation.add_picture(session, || Some(picture()))?;
        }
        self.add_sound(session)
    }

    fn add_sound(&mut self, session: &Session) -> Result<()> {
        self.sound
            .as_mut()
            .map_or(Ok(()), |sound| sound.add(session.samples()))
    }

    /// Adds the rest of the notes that are sounding, without letting the program run on.
    pub fn let_notes_end(&mut self, session: &Session) -> Result<()> {
        let Some(track) = &mut self.sound else {
            return Ok(());
        };
        let mut sound = session.machine().sound().clone();
        let longest = (0..sound.voices())
            .map(|voice| sound.frames_left(voice))
            .max()
            .unwrap_or(0);
        let mut samples = Vec::new();
        // One more frame holds the part of a note that is shorter than a frame.
        for _ in 0..=longest.min(LONGEST_LAST_NOTE_FRAMES) {
            sound.end_frame(
                session.dialect().machine.frame_rate.recip(),
                Some(&mut samples),
            );
        }
        track.add(&samples)
    }

    /// Saves every output that can be saved, and gives the first failure.
    pub fn finish(self, session: &Session) -> Result<()> {
        self.finish_showing(session, &screen(session))
    }

    /// As [`Recorder::finish`], with another picture than the session's screen.
    pub fn finish_showing(self, session: &Session, last: &Picture) -> Result<()> {
        let Outputs { record, sound, .. } = &self.outputs;
        let outcomes = [
            Some(self.outputs.save_stills_showing(session, last)),
            self.animation
                .zip(record.as_ref())
                .map(|(animation, path)| animation.save(last, path)),
            self.sound
                .zip(sound.as_ref())
                .map(|(track, path)| track.save(path)),
        ];
        outcomes.into_iter().flatten().collect()
    }
}
