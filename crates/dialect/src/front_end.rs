//! The kinds of syntax that a system can have.

use serde::Deserialize;

/// The syntax that a system's programs are written in.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum FrontEnd {
    /// Words, lists and procedures with prefix inputs.
    Logo,
    /// Statements on 16-bit integers, one to a line.
    Mikro,
    /// Blocks between `BEGIN` and `END`, in a whole file.
    Mini,
}

impl FrontEnd {
    /// Whether `[words]` names primitives that are called with inputs. Otherwise it spells the
    /// keywords of a fixed grammar.
    pub fn calls_words(self) -> bool {
        self == Self::Logo
    }
}
