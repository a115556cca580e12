//! Why a system's tables could not be loaded.

/// The reason why a system could not be loaded. It displays as a message for the user, in English.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableError {
    /// The name is neither a built-in system's nor the path of a table.
    #[error("there is no system called {name}; the nearest is {nearest}")]
    UnknownSystem {
        /// The name that was asked for.
        name: String,
        /// The built-in system that is spelt most like it. It is empty if there are no systems.
        nearest: String,
    },
    /// A table's file is missing, cannot be read, or is not text.
    #[error("cannot read {file}: {cause}")]
    Unreadable {
        /// The file's path.
        file: String,
        /// What went wrong, mostly in the host's own words.
        cause: String,
    },
    /// A table is not valid TOML, or has a key or a value that makes no sense.
    #[error("{file}, line {line}: {problem}")]
    Mistake {
        /// The path of the file with the mistake, which may be one that the system's table extends.
        file: String,
        /// The line of the mistake, counting from 1.
        line: usize,
        /// What is wrong. For a misspelt name, it also gives the nearest valid one.
        problem: String,
    },
}
