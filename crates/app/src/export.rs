//! The files that the user asks a session to write: its pictures, text, animation and sound.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufWriter, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrologo_export::{
    Animation, ExportError, SoundTrack, drawing_png, drawing_svg, record_lines, screen,
    screen_text, screenshot_png,
};
use retrologo_hardware::Picture;
use retrologo_session::Session;

use crate::storage::{check_writable, write_file, write_from};

/// A nameless file in which a recording waits, so that a long run needs no memory.
type Spool = BufWriter<File>;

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
    /// Returns each path that is asked for, with the extensions that it may have. An empty list allows any.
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

    /// Saves every still that can be saved, and returns the first failure.
    fn save_stills_showing(&self, session: &Session, picture: &Picture) -> Result<()> {
        let mut outcomes = Vec::new();
        if let Some(path) = &self.drawing {
            let content = if has_extension(path, "svg") {
                Ok(drawing_svg(session).into_bytes())
            } else {
                drawing_png(&session.drawing())
            };
            outcomes.push(save(path, content));
        }
        if let Some(path) = &self.screenshot {
            outcomes.push(save(path, screenshot_png(picture)));
        }
        if let Some(path) = &self.screen_text {
            outcomes.push(save(path, Ok(screen_text(session).into_bytes())));
        }
        outcomes.into_iter().collect()
    }
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .and_then(OsStr::to_str)
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn save(path: &Path, content: Result<Vec<u8>, ExportError>) -> Result<()> {
    let content = content.with_context(|| path.display().to_string())?;
    Ok(write_file(path, &content)?)
}

fn new_spool() -> std::io::Result<Spool> {
    tempfile::tempfile().map(BufWriter::new)
}

fn save_spool(path: &Path, finished: Result<Spool, ExportError>) -> Result<()> {
    let mut file = finished?.into_inner()?;
    file.rewind()?;
    Ok(write_from(path, file)?)
}

/// Follows a session frame by frame, and saves its [`Outputs`] at the end.
pub struct Recorder {
    outputs: Outputs,
    animation: Option<Animation<Spool>>,
    sound: Option<SoundTrack<Spool>>,
}

impl Recorder {
    /// Starts recording, or refuses a path that cannot be written.
    ///
    /// An SVG has lines only if nothing has been drawn yet.
    pub fn start(outputs: &Outputs, session: &mut Session) -> Result<Self> {
        let first = screen(session);
        Self::start_showing(outputs, session, &first)
    }

    /// Works as [`Recorder::start`] does, with another picture than the session's screen.
    pub fn start_showing(
        outputs: &Outputs,
        session: &mut Session,
        first: &Picture,
    ) -> Result<Self> {
        outputs.check()?;
        let mut recorder = Self {
            outputs: outputs.clone(),
            animation: None,
            sound: None,
        };
        if let Some(path) = &outputs.drawing
            && has_extension(path, "svg")
        {
            record_lines(session);
        }
        if outputs.record.is_some() {
            let spool = new_spool().map_err(ExportError::Animation)?;
            recorder.animation = Some(Animation::new(spool, first)?);
        }
        if outputs.sound.is_some() {
            session.set_sound(true);
            let spool = new_spool().map_err(ExportError::Sound)?;
            recorder.sound = Some(SoundTrack::new(spool)?);
        }
        Ok(recorder)
    }

    /// Adds the frame that the session has just run.
    pub fn add_frame(&mut self, session: &Session) -> Result<()> {
        if let Some(animation) = &mut self.animation {
            animation.add_frame(session)?;
        }
        self.add_sound(session)
    }

    /// Works as [`Recorder::add_frame`] does, with another picture than the session's screen.
    pub fn add_frame_showing(
        &mut self,
        session: &Session,
        picture: impl FnOnce() -> Picture,
    ) -> Result<()> {
        if let Some(animation) = &mut self.animation {
            animation.add_frame_showing(session, picture)?;
        }
        self.add_sound(session)
    }

    fn add_sound(&mut self, session: &Session) -> Result<()> {
        if let Some(track) = &mut self.sound {
            track.add_samples(session.samples())?;
        }
        Ok(())
    }

    /// Adds the rest of the notes that are sounding, without letting the program run on.
    pub fn let_notes_end(&mut self, session: &Session) -> Result<()> {
        if let Some(track) = &mut self.sound {
            track.let_notes_end(session)?;
        }
        Ok(())
    }

    /// Saves every output that can be saved, and returns the first failure.
    pub fn finish(self, session: &Session) -> Result<()> {
        self.finish_showing(session, &screen(session))
    }

    /// Works as [`Recorder::finish`] does, with another picture than the session's screen.
    pub fn finish_showing(self, session: &Session, last: &Picture) -> Result<()> {
        let mut outcomes = vec![self.outputs.save_stills_showing(session, last)];
        if let (Some(animation), Some(path)) = (self.animation, &self.outputs.record) {
            outcomes.push(save_spool(path, animation.finish(last)));
        }
        if let (Some(track), Some(path)) = (self.sound, &self.outputs.sound) {
            outcomes.push(save_spool(path, track.finish()));
        }
        outcomes.into_iter().collect()
    }
}
