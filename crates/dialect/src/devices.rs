//! How the turtle, screen, sound and controller primitives behave.

use serde::Deserialize;

/// The table `[devices]`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct DeviceRules {}
