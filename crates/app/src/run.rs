//! A session without a window.

mod keeper;
mod prompt;
mod script;
mod transcript;

use std::io::{IsTerminal, stdin};
use std::path::Path;

use anyhow::Result;
use retrologo_session::Session;

use self::keeper::Keeper;
use self::prompt::Prompt;
use self::script::Script;
pub use self::script::read_standard_input;
use self::transcript::Transcript;
use crate::export::Recorder;
use crate::launch::{Computer, Launch, SessionOptions};
use crate::recovery::surviving_panic;
use crate::report::{Status, notice};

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

/// `retrologo run`: types a script, or else standard input. A script's work is not kept for recovery.
pub fn run(launch: &Launch, script: Option<&Path>) -> Result<Status> {
    let (mut computer, options) = (launch.switch_on()?, &launch.options);
    let mut typist = typist(&computer.session, script, options)?;
    if typist.is_person() || options.recover {
        return drive_and_keep(computer, options, typist);
    }
    drive(&mut computer, options, &mut *typist)
}

/// A session that would have had a window.
pub fn sit(launch: &Launch) -> Result<Status> {
    let (mut computer, options) = (launch.switch_on()?, &launch.options);
    if computer.session.takes_whole_programs() && !launch.files.is_empty() {
        return drive(&mut computer, options, &mut Script::empty());
    }
    let typist = typist(&computer.session, None, options)?;
    drive_and_keep(computer, options, typist)
}

fn typist(
    session: &Session,
    script: Option<&Path>,
    options: &SessionOptions,
) -> Result<Box<dyn Typist>> {
    if script.is_none() && stdin().is_terminal() {
        if !session.takes_whole_programs() {
            return Ok(Box::new(Prompt::open(options.keys)?));
        } else if !options.loads.is_empty() {
            return Ok(Box::new(Script::empty()));
        }
        notice("type a whole program, and then Ctrl-D");
    }
    Ok(Box::new(Script::open(script, options.keys)?))
}

fn drive_and_keep(
    mut computer: Computer,
    options: &SessionOptions,
    typist: Box<dyn Typist>,
) -> Result<Status> {
    let keeper = Keeper::start(typist, &mut computer.session, options.recover);
    let save =
        |(computer, keeper): &mut (Computer, Keeper)| keeper.recovery.save(&computer.session);
    let mut state = (computer, keeper);
    let outcome = surviving_panic(
        &mut state,
        |(computer, keeper)| drive(computer, options, keeper),
        save,
    );
    save(&mut state);
    outcome
}

/// Runs a machine as fast as the host allows, prints what it prints, and saves the outputs.
pub fn drive(
    computer: &mut Computer,
    options: &SessionOptions,
    typist: &mut dyn Typist,
) -> Result<Status> {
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
    Ok(Status::of_run(computer.session.errors(), is_cut_short))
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
