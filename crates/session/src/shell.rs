//! What stands between the keyboard and the engine. Each front end has its own.

use retrologo_media::{Drives, Notice};
use retrologo_primitives::{Engine, Keystroke};
use retrologo_vm::CodePosition;

use crate::submission::{LoadError, Submission, SubmitError, Submitted};
use crate::type_ahead::TypeAhead;

/// Why a shell has stopped running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    /// It would go on if it had fuel.
    Computing,
    /// It waits for time to pass.
    Sleeping,
    /// It waits for the keyboard, and has read all that was typed.
    AwaitsKeyboard,
    /// It stands before a step of the program.
    AtStep,
    /// The user has left it.
    Ended,
}

/// All that the user would lose if the machine were switched off, as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// A workspace that [`Session::load`](crate::Session::load) can read.
    pub workspace: String,
    /// The text in the editor, if that is open.
    pub editor: Option<String>,
}

/// What loading a file does to a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadEffect {
    /// Its definitions join those that are there, and wait for the user to call them.
    AddsToWorkspace,
    /// It replaces all that is there, and runs. So it can be loaded again whenever it changes.
    RunsAfresh,
}

/// A top level. The defaults suit one with a prompt, a workspace and editors of its own.
pub(crate) trait Shell: Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Shell>;

    /// Runs on the engine's fuel until it cannot go on.
    fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Activity;

    /// Takes a key. One that is not acted on at once goes to the console's queue.
    fn press(&mut self, engine: &mut Engine, stroke: Keystroke);

    /// Takes a workspace or a program from the host, and returns notices for the user.
    fn load(
        &mut self,
        engine: &mut Engine,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError>;

    fn load_effect(&self) -> LoadEffect {
        LoadEffect::AddsToWorkspace
    }

    /// Takes a text that the user wants to run.
    fn submit(
        &mut self,
        engine: &mut Engine,
        type_ahead: &mut TypeAhead,
        submission: Submission<'_>,
    ) -> Result<Submitted, SubmitError> {
        type_ahead.add(engine, submission)
    }

    fn has_prompt(&self) -> bool {
        true
    }

    fn has_workspace(&self) -> bool {
        true
    }

    /// Returns the program being written, if the machine's screen has no place for it.
    fn draft(&self) -> Option<&str> {
        None
    }

    fn draft_mut(&mut self) -> Option<&mut String> {
        None
    }

    /// Returns all that the user would lose if the machine were switched off.
    fn work(&self, engine: &Engine) -> Work;

    fn restore(&mut self, engine: &mut Engine, work: &Work);

    /// Returns the source of the line that an operation belongs to.
    fn source_line(&self, engine: &Engine, position: CodePosition) -> String;

    /// Returns whether the machine's own keys have frozen it, so that its time stands still.
    fn is_held(&self) -> bool {
        false
    }
}

impl Clone for Box<dyn Shell> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}
