//! A session without a window.

mod script;
mod transcript;

use std::path::Path;

use anyhow::Result;
use retrologo_session::Session;

use self::script::Script;
use self::transcript::Transcript;
use crate::export::Recorder;
use crate::launch::{Computer, Launch, SessionOptions};
use crate::report::Status;

/// Whoever sits at the keyboard of a session without a window.
pub trait Typist {
    /// Types on, now that the machine waits. Tells whether there was anything left to type.
    fn type_more(&mut self, computer: &mut Computer) -> Result<bool>;

    /// Is called before each frame in which the machine is busy.
    fn watch(&mut self, _computer: &mut Computer) -> Result<()> {
        Ok(())
    }

    /// Whether a person reads along, who would be disturbed by a progress bar.
    fn is_person(&self) -> bool {
        false
    }
}

/// Types a script, or else standard input, into the system of a launch.
pub fn run(launch: &Launch, script: Option<&Path>) -> Result<Status> {
    let mut computer = launch.switch_on()?;
    drive(&mut computer, &launch.options, &mut Script::open(script, launch.options.keys)?)
}

/// Runs a machine as fast as the host allows, prints what it prints, and saves the outputs.
pub fn drive(computer: &mut Computer, options: &SessionOptions, typist: &mut dyn Typist) -> Result<Status> {
    let mut recorder = Recorder::start(&options.outputs, &mut computer.session)?;
    let mut transcript = Transcript::new(options.frames, !typist.is_person());
    let outcome = run_frames(computer, options, typist, &mut recorder, &mut transcript);
    let switched_off = computer.switch_off();
    transcript.finish(computer)?;
    let is_cut_short = outcome?;
    if options.frames.is_none() {
        recorder.let_notes_end(&computer.session)?;
    }
    recorder.finish(&computer.session).and(switched_off)?;
    Ok(status(&computer.session, is_cut_short))
}

/// Tells whether the frames ran out before all the lines had ended.
fn run_frames(
    computer: &mut Computer,
    options: &SessionOptions,
    typist: &mut dyn Typist,
    recorder: &mut Recorder,
    transcript: &mut Transcript,
) -> Result<bool> {
    let mut is_over = false;
    for frame in 0.. {
        if !is_over && computer.session.wants_input() {
            transcript.flush(computer)?;
            is_over = computer.session.has_ended() || !typist.type_more(computer)?;
        } else if !is_over {
            typist.watch(computer)?;
        }
        let is_unheard = !transcript.is_read() && options.outputs.is_empty();
        if is_unheard || options.frames.map_or(is_over, |frames| frame == frames) {
            return Ok(!is_over && !is_unheard);
        }
        computer.run_frame();
        recorder.add_frame(&computer.session)?;
        transcript.follow(computer, frame)?;
    }
    Ok(false)
}

fn status(session: &Session, is_cut_short: bool) -> Status {
    match session.errors() {
        _ if is_cut_short => Status::CutShort,
        0 => Status::Success,
        _ => Status::LogoError,
    }
}
