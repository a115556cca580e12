//! What stands between the keyboard and the engine. Each front end has its own.

use retrologo_media::{Drives, Notice, TextError};
use retrologo_primitives::{Engine, Keystroke};
use retrologo_vm::CodePosition;

use crate::session::Work;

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

/// Why a file cannot be loaded.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error("{0}")]
    Unusable(String),
}

impl From<&LoadError> for Notice {
    fn from(error: &LoadError) -> Self {
        match error {
            LoadError::Text(cause) => Self::from(*cause),
            LoadError::Unusable(cause) => Self::from_english(cause),
        }
    }
}

pub(crate) trait Shell: Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Shell>;

    /// Runs on the engine's fuel until it cannot go on.
    fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Activity;

    /// Takes a key. One that is not acted on at once goes to the console's queue.
    fn press(&mut self, engine: &mut Engine, stroke: Keystroke);

    /// Takes a workspace or a program from the host, and gives notices for the user.
    fn load(
        &mut self,
        engine: &mut Engine,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError>;

    /// All that the user would lose if the machine were switched off.
    fn work(&self, engine: &Engine) -> Work;

    fn restore(&mut self, engine: &mut Engine, work: &Work);

    /// The source of the line that an operation belongs to.
    fn source_line(&self, engine: &Engine, place: CodePosition) -> String;

    /// Whether the machine's own keys have frozen it, so that its time stands still.
    fn is_held(&self) -> bool {
        false
    }
}

impl Clone for Box<dyn Shell> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}
