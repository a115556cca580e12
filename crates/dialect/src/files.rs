//! How the file primitives behave.

use serde::Deserialize;

/// The table `[files]`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct FileRules {}
