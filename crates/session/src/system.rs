//! A Logo on a machine, ready to be switched on.

use std::fmt;
use std::io;
use std::path::Path;
use std::sync::Arc;

use retrologo_assets::built_in;
use retrologo_dialect::{BuiltIn, Dialect, TableError};

use crate::session::{Options, Session, StartError, load_dialect};

/// A Logo on a machine, as its tables describe it. A clone is cheap, and any number of sessions
/// can be started from one.
#[derive(Clone)]
pub struct System {
    dialect: Arc<Dialect>,
    built_in: Arc<BuiltIn>,
}

/// Why a [`System`] cannot be read.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// No built-in system has this name.
    #[error("there is no system called {name}; the systems are {}", known.join(", "))]
    Unknown {
        /// The name that was asked for.
        name: String,
        /// The names of the built-in systems.
        known: Vec<String>,
    },
    /// A table cannot be read, or has a mistake.
    #[error(transparent)]
    Table(TableError),
}

impl SystemError {
    fn unknown(name: &str) -> Self {
        Self::Unknown {
            name: name.to_owned(),
            known: System::built_in_names(),
        }
    }
}

impl System {
    /// Returns the names of the built-in systems, in alphabetical order.
    pub fn built_in_names() -> Vec<String> {
        let files = built_in();
        files.systems().into_iter().map(str::to_owned).collect()
    }

    /// Reads a built-in system, such as `"atari-fr"`.
    ///
    /// # Errors
    ///
    /// Any other name gives an error whose message lists the built-in ones.
    pub fn built_in(name: &str) -> Result<Self, SystemError> {
        if !built_in().systems().contains(&name) {
            return Err(SystemError::unknown(name));
        }
        Self::load(name, &|_| Err(io::ErrorKind::NotFound.into()))
    }

    /// Reads a user's table by its path, or a built-in system by its name. The function `read`
    /// gives the bytes of the table and of each file that it names.
    ///
    /// ```
    /// use retrologo_session::System;
    ///
    /// let table = b"extends = 'atari-en'\ntitle = 'Our Logo'\nwords.forward = ['WALK']";
    /// let system = System::load("ours.toml", &|_path| Ok(table.to_vec()))?;
    /// assert_eq!(system.title(), "Our Logo");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A mistake in a table is reported with its file and line.
    pub fn load(
        path_or_name: &str,
        read: &dyn Fn(&Path) -> io::Result<Vec<u8>>,
    ) -> Result<Self, SystemError> {
        let built_in = built_in();
        match load_dialect(path_or_name, &built_in, read) {
            Ok(dialect) => Ok(Self { dialect, built_in }),
            Err(TableError::UnknownSystem { name, .. }) => Err(SystemError::unknown(&name)),
            Err(error) => Err(SystemError::Table(error)),
        }
    }

    /// Returns the built-in name, or the path of the user's table.
    pub fn name(&self) -> &str {
        &self.dialect.name
    }

    /// Returns what the system is called in a list or a window's title.
    pub fn title(&self) -> &str {
        &self.dialect.title
    }

    /// Returns the two-letter code of the language that the system's users read.
    pub fn language(&self) -> &str {
        &self.dialect.language
    }

    /// Returns the merged tables, which the functions that read and translate workspaces take.
    pub fn dialect(&self) -> &Arc<Dialect> {
        &self.dialect
    }
}

impl fmt::Debug for System {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The tables would fill many pages.
        formatter.debug_tuple("System").field(&self.name()).finish()
    }
}

impl Session {
    /// Switches a system on. It reaches its prompt in the first frames.
    ///
    /// # Errors
    ///
    /// A user's table may name a font or a picture that cannot be used.
    pub fn start(system: &System, options: Options) -> Result<Self, StartError> {
        Self::new(system.dialect.clone(), system.built_in.clone(), options)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_name_is_answered_with_all_the_known_ones() {
        let known = System::built_in_names().join(", ");
        assert!(known.contains("atari-en") && known.contains("thomson"));
        assert_eq!(
            System::built_in("apple").unwrap_err().to_string(),
            format!("there is no system called apple; the systems are {known}")
        );
    }
}
