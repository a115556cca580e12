//! The reasons for which a demo cannot be played.

use retrologo_dialect::TableError;
use retrologo_hardware::FontError;
use retrologo_session::{LoadError, StartError};

/// The reason for which a demo cannot be read or started.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DemoError {
    #[error("the demo {name} is damaged")]
    Malformed {
        name: String,
        #[source]
        cause: Box<toml::de::Error>,
    },
    #[error("the demo {name} is damaged: it needs a system and a scene")]
    Empty { name: String },
    #[error("roms/{file} is missing")]
    MissingFont { file: &'static str },
    #[error(transparent)]
    Font(#[from] FontError),
    #[error(transparent)]
    Table(#[from] TableError),
    #[error(transparent)]
    Start(#[from] StartError),
    /// A workspace that the host gave cannot be loaded.
    #[error("{name}")]
    Workspace {
        name: String,
        #[source]
        cause: LoadError,
    },
}
