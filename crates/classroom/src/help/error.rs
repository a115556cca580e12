//! The reasons for which a dialect has no help.

use retrologo_dialect::TableError;

/// The reason for which the help of a dialect cannot be put together.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HelpError {
    #[error("there is no help for {system}, which extends no built-in system")]
    NoHelp { system: String },
    #[error("the help has no title for {family}")]
    NoTitle { family: String },
    #[error("the help has no text for {word}")]
    NoText { word: String },
    #[error("roms/{file} is damaged")]
    Malformed {
        file: String,
        #[source]
        cause: Box<toml::de::Error>,
    },
    #[error(transparent)]
    Table(#[from] TableError),
}
