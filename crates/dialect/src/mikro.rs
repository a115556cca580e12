//! The limits and layout of Mikro-Logo.

use serde::Deserialize;

/// The table `[mikro]`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct MikroRules {}
