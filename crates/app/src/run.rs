//! A session without a window.

mod autosave;
mod line_source;
mod prompt;
mod script;
mod transcript;

use std::io::{IsTerminal, stdin};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;
use retrologo_session::{LoadEffect, Session};

use self::autosave::Autosave;
use self::line_source::{LineSource, Supply};
use self::prompt::Prompt;
use self::script::Script;
pub use self::script::read_standard_input;
use self::transcript::Transcript;
use crate::export::Recorder;
use crate::launch::{Computer, Launch, SessionOptions};
use crate::recovery::surviving_panic;
use crate::report::{Status, notice};
use crate::signals;

/// Open files are written this often by the host's clock, however fast the machine's time passes.
const FLUSH_INTERVAL: Duration = Duration::from_secs(1);

/// Carries out `retrologo run`, which types a script or else standard input. A script's work is not
/// kept for recovery.
pub fn run(launch: &Launch, script: Option<&Path>) -> Result<Status> {
    let options = &launch.options;
    if let Some(script) = script {
        options.outputs.check_spares(script)?;
    }
    let mut computer = launch.switch_on()?;
    let mut source = open_line_source(&computer.session, script, options)?;
    if source.is_person() || options.recover {
        return run_with_autosave(computer, options, source);
    }
    run_to_end(&mut computer, options, &mut *source)
}

/// Runs a session that would have had a window.
pub fn run_at_terminal(launch: &Launch) -> Result<Status> {
    let mut computer = launch.switch_on()?;
    let options = &launch.options;
    if !launch.files.is_empty() && computer.session.load_effect() == LoadEffect::RunsAfresh {
        return run_to_end(&mut computer, options, &mut Script::empty());
    }
    let source = open_line_source(&computer.session, None, options)?;
    run_with_autosave(computer, options, source)
}

fn open_line_source(
    session: &Session,
    script: Option<&Path>,
    options: &SessionOptions,
) -> Result<Box<dyn LineSource>> {
    if script.is_none() && stdin().is_terminal() {
        if session.has_prompt() {
            return Ok(Box::new(Prompt::open(options.keys)?));
        }
        if !options.loads.is_empty() {
            return Ok(Box::new(Script::empty()));
        }
        notice("type a whole program, and then Ctrl-D");
    }
    Ok(Box::new(Script::open(script, options.keys)?))
}

fn run_with_autosave(
    mut computer: Computer,
    options: &SessionOptions,
    source: Box<dyn LineSource>,
) -> Result<Status> {
    let autosave = Autosave::start(source, &mut computer.session, options);
    let save = |(computer, autosave): &mut (Computer, Autosave)| autosave.save(&computer.session);
    let mut state = (computer, autosave);
    let outcome = surviving_panic(
        &mut state,
        |(computer, autosave)| run_to_end(computer, options, autosave),
        save,
    );
    save(&mut state);
    outcome
}

/// Runs a machine as fast as the host allows, prints what it prints, and saves the outputs,
/// however the run ends.
fn run_to_end(
    computer: &mut Computer,
    options: &SessionOptions,
    source: &mut dyn LineSource,
) -> Result<Status> {
    let mut recorder = Recorder::start(&options.outputs, &mut computer.session)?;
    signals::catch(source.is_person());
    let mut transcript = Transcript::new(options, !source.is_person());
    let outcome = run_frames(computer, options, source, &mut recorder, &mut transcript);
    let switched_off = computer.switch_off();
    let printed = transcript.finish(computer);
    if options.frames.is_none() && matches!(outcome, Ok(Ending::Finished)) {
        // The recorder reports a failure again as it finishes.
        let _ = recorder.let_notes_end(&computer.session);
    }
    let saved = recorder.finish(&computer.session);
    match first_failure(outcome, [printed, switched_off, saved])? {
        Ending::Stopped => Ok(Status::Stopped),
        ending => Ok(Status::of_run(
            computer.session.errors(),
            ending == Ending::CutShort,
        )),
    }
}

/// Returns `outcome` unless something has failed. Failures after the first are told at once.
fn first_failure<T>(
    mut outcome: Result<T>,
    later: impl IntoIterator<Item = Result<()>>,
) -> Result<T> {
    for failure in later.into_iter().filter_map(Result::err) {
        if outcome.is_ok() {
            outcome = Err(failure);
        } else {
            notice(format_args!("{failure:#}"));
        }
    }
    outcome
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ending {
    /// All the lines have ended, or nobody reads what they print.
    Finished,
    /// The frames ran out first.
    CutShort,
    /// A signal asked the process to end.
    Stopped,
}

fn run_frames(
    computer: &mut Computer,
    options: &SessionOptions,
    source: &mut dyn LineSource,
    recorder: &mut Recorder,
    transcript: &mut Transcript,
) -> Result<Ending> {
    let mut is_over = false;
    let mut flushed_at = Instant::now();
    for frame in 0.. {
        if !is_over && computer.session.wants_input() {
            transcript.flush(computer)?;
            is_over =
                computer.session.has_ended() || source.type_more(computer)? == Supply::Exhausted;
        } else if !is_over {
            source.poll(computer)?;
        }
        if signals::is_stop_asked() {
            return Ok(Ending::Stopped);
        }
        let is_unheard = !transcript.is_read() && options.outputs.is_empty();
        if is_unheard || (is_over && options.frames.is_none()) {
            break;
        }
        if options.frames == Some(frame) {
            return Ok(if is_over {
                Ending::Finished
            } else {
                Ending::CutShort
            });
        }
        computer.run_frame();
        if flushed_at.elapsed() >= FLUSH_INTERVAL {
            computer.session.flush(&mut computer.storage);
            flushed_at = Instant::now();
        }
        // The recorder reports a failure again at the end, and its other outputs go on meanwhile.
        if recorder.add_frame(&computer.session).is_err() && recorder.has_failed_wholly() {
            break;
        }
        transcript.end_frame(computer, frame)?;
    }
    Ok(Ending::Finished)
}
