//! The files that the user asks a session to write: its pictures, text, animation and sound.

mod target;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufWriter, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, ensure};
use retrologo_export::{
    Animation, ExportError, SoundTrack, drawing_png, drawing_svg, record_lines, screen,
    screen_text, screenshot_png,
};
use retrologo_hardware::Picture;
use retrologo_session::Session;
use same_file::Handle;

use self::target::Target;

/// A nameless file in which a recording waits, so that a long run needs no memory.
type Spool = BufWriter<File>;

/// The files that a session is asked to leave behind. `-` is standard output.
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
            let target = Target::of_output(path);
            let others = self.paths().map(|(other, _)| Target::of_output(other));
            let uses = others.filter(|other| other.collides_with(&target)).count();
            ensure!(
                uses <= 1,
                "{}: two outputs cannot go to the same file",
                path.display()
            );
            ensure!(
                !target.is_stream(Handle::stdin()),
                "{}: an output cannot replace standard input",
                path.display()
            );
            target::check(path)?;
        }
        Ok(())
    }

    /// Refuses an output that would replace a file that the session reads.
    pub fn check_spares(&self, input: &Path) -> Result<()> {
        for (path, _) in self.paths() {
            ensure!(
                !Target::of_output(path).collides_with(&Target::of_file(input)),
                "{}: an output cannot replace {}, which this session reads",
                path.display(),
                input.display()
            );
        }
        Ok(())
    }

    /// Returns whether a picture or a sound goes to standard output, where text would spoil it.
    pub fn takes_standard_output(&self) -> bool {
        let mut paths = [&self.drawing, &self.screenshot, &self.record, &self.sound]
            .into_iter()
            .flatten();
        paths.any(|path| Target::of_output(path) == Target::StandardOutput)
    }

    /// Saves the drawing, the screenshot and the screen's text, as they are now.
    pub fn save_stills(&self, session: &Session) -> Result<()> {
        self.check()?;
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
    target::write(path, &content[..])
}

fn new_spool(path: &Path) -> Result<Spool> {
    let file = target::new_spool(path).with_context(|| path.display().to_string())?;
    Ok(BufWriter::new(file))
}

fn save_spool(path: &Path, finished: Result<Spool, ExportError>) -> Result<()> {
    let spool = finished.with_context(|| path.display().to_string())?;
    let mut file = spool.into_inner()?;
    file.rewind()?;
    target::write(path, file)
}

/// Follows a session frame by frame, and saves its [`Outputs`] at the end. A recording that fails
/// ends there, and the others go on.
pub struct Recorder {
    outputs: Outputs,
    animation: Option<Animation<Spool>>,
    sound: Option<SoundTrack<Spool>>,
    /// Whether the sound has reached its greatest length. It is saved as far as it goes.
    is_sound_full: bool,
    /// The failures so far, which the end reports again.
    failures: Vec<String>,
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
            is_sound_full: false,
            failures: Vec::new(),
        };
        if let Some(path) = &outputs.drawing
            && has_extension(path, "svg")
        {
            record_lines(session);
        }
        if let Some(path) = &outputs.record {
            let spool = new_spool(path)?;
            recorder.animation = Some(Animation::new(spool, first)?);
        }
        if let Some(path) = &outputs.sound {
            session.set_sound(true);
            let spool = new_spool(path)?;
            recorder.sound = Some(SoundTrack::new(spool)?);
        }
        Ok(recorder)
    }

    /// Adds the frame that the session has just run. A recording's failure is returned once, when it
    /// happens, and again by [`Recorder::finish`].
    pub fn add_frame(&mut self, session: &Session) -> Result<()> {
        let animated = self.animate(|animation| animation.add_frame(session));
        let sounded = self.add_sound(|track| track.add_samples(session.samples()));
        animated.and(sounded)
    }

    /// Works as [`Recorder::add_frame`] does, with another picture than the session's screen.
    pub fn add_frame_showing(
        &mut self,
        session: &Session,
        picture: impl FnOnce() -> Picture,
    ) -> Result<()> {
        let animated = self.animate(|animation| animation.add_frame_showing(session, picture));
        let sounded = self.add_sound(|track| track.add_samples(session.samples()));
        animated.and(sounded)
    }

    /// Adds the rest of the notes that are sounding, without letting the program run on.
    pub fn let_notes_end(&mut self, session: &Session) -> Result<()> {
        self.add_sound(|track| track.let_notes_end(session))
    }

    /// Returns whether every output has failed, so that going on would save nothing.
    pub fn has_failed_wholly(&self) -> bool {
        !self.failures.is_empty() && self.failures.len() == self.outputs.paths().count()
    }

    fn animate(
        &mut self,
        add: impl FnOnce(&mut Animation<Spool>) -> Result<(), ExportError>,
    ) -> Result<()> {
        if let Some(animation) = &mut self.animation
            && let Err(error) = add(animation)
        {
            self.animation = None;
            return Err(self.note_failure(self.outputs.record.clone(), error));
        }
        Ok(())
    }

    fn add_sound(
        &mut self,
        add: impl FnOnce(&mut SoundTrack<Spool>) -> Result<(), ExportError>,
    ) -> Result<()> {
        if !self.is_sound_full
            && let Some(track) = &mut self.sound
            && let Err(error) = add(track)
        {
            self.is_sound_full = matches!(error, ExportError::SoundTooLong { .. });
            if !self.is_sound_full {
                self.sound = None;
            }
            return Err(self.note_failure(self.outputs.sound.clone(), error));
        }
        Ok(())
    }

    fn note_failure(&mut self, path: Option<PathBuf>, error: ExportError) -> Error {
        let failure = Error::new(error).context(path.unwrap_or_default().display().to_string());
        self.failures.push(format!("{failure:#}"));
        failure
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
        outcomes.extend(self.failures.into_iter().map(|text| Err(Error::msg(text))));
        outcomes.into_iter().collect()
    }
}
