//! What things cost in the original's memory.

use std::num::NonZeroU8;

use serde::Deserialize;

/// The size of a workspace and the cost of what it holds, in nodes. An item of a list takes one
/// node.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct NodeCosts {
    /// The nodes that are free at power-on.
    pub nodes: u32,
    /// Space has run out when a collection leaves fewer than this.
    pub reserve: u16,
    /// The cost of a number.
    pub number: u8,
    /// The cost of a name, besides its characters.
    pub name: u8,
    pub characters_per_node: NonZeroU8,
    /// The cost of a procedure, besides its lines.
    pub procedure: u8,
    /// The cost of each line of a procedure, besides its items.
    #[serde(default = "one")]
    pub line: u8,
    /// The cost of a call in progress.
    pub call: u8,
    /// The cost of each input of a call in progress.
    pub input: u8,
    /// The further cost of an input that is a new number.
    #[serde(default)]
    pub number_input: u8,
    /// The further cost of a call that `OUTPUT` waits for.
    #[serde(default)]
    pub output: u8,
    /// The further cost of each pair of parentheses around a call.
    #[serde(default)]
    pub parentheses: u8,
    /// The further cost of a primitive that has more to do after its list, such as `ASK`.
    #[serde(default)]
    pub task: u8,
    /// The cost of each list that is being run.
    pub list: u8,
    /// The cost of each value that waits for an operation's other inputs.
    pub operand: u8,
    /// Whether a name takes room even when it stands for nothing.
    pub keeps_names: bool,
    /// Whether such a name takes room while a list or a variable holds its word.
    #[serde(default)]
    pub words_keep_names: bool,
}

fn one() -> u8 {
    1
}

impl NodeCosts {
    /// Room for big programs: 16 million nodes, which is 256 MB of list cells.
    pub const LARGE: Self = Self {
        nodes: 16_000_000,
        reserve: 1000,
        number: 0,
        name: 6,
        characters_per_node: NonZeroU8::new(16).unwrap(),
        procedure: 2,
        line: 1,
        call: 4,
        input: 1,
        number_input: 0,
        output: 0,
        parentheses: 0,
        task: 0,
        list: 2,
        operand: 1,
        keeps_names: true,
        words_keep_names: false,
    };
}
