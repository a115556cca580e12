//! What stands between the keyboard and the engine. Each front end has its own.

use std::hash::{DefaultHasher, Hash, Hasher};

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

/// What came of bringing earlier work back.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered {
    /// The names of the items that had no room.
    pub did_not_fit: Vec<String>,
    /// The source of those items, as a workspace.
    pub left_out: String,
    /// The names under which the machine already had something else, which it has kept.
    pub gave_way: Vec<String>,
    /// The lines that are no part of a workspace.
    pub not_run: Vec<String>,
    /// If the machine was given the large memory, the names that are known to have needed it.
    pub enlarged_for: Option<Vec<String>>,
}

impl Recovered {
    /// Returns whether all of the work is back.
    pub fn is_whole(&self) -> bool {
        self.did_not_fit.is_empty() && self.gave_way.is_empty() && self.not_run.is_empty()
    }
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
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

    /// Restores work, but runs nothing and replaces nothing that is there.
    fn recover(&mut self, _engine: &mut Engine, _work: &Work) -> Recovered {
        Recovered::default()
    }

    /// Returns a number that changes when the work does.
    fn stamp(&self, engine: &Engine) -> u64 {
        let Work { workspace, editor } = self.work(engine);
        hash_of((workspace, editor))
    }

    /// Returns the names that the work leaves out.
    fn omitted_names(&self, _engine: &Engine) -> Vec<String> {
        Vec::new()
    }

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
