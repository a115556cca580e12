//! A session in a window.

use crate::launch::Launch;

/// Why the window could not be used.
#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    #[error("{0}")]
    NoDisplay(String),
    #[error(transparent)]
    Other(#[from] anyhow::Error),
}

pub fn open(_launch: Launch) -> Result<(), WindowError> {
    Err(WindowError::NoDisplay("this build has no window".to_owned()))
}
