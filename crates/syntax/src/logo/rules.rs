//! The ways in which the dialects of the Logo family differ in reading and parsing.

use std::collections::BTreeMap;

use serde::Deserialize;

/// The table `[reading]`: how a line is cut into words.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Reading {
    /// The characters that are words by themselves, besides the brackets.
    pub delimiters: String,
    /// The character that makes the next one ordinary.
    pub escape: Option<char>,
    pub delimiter_after_quote: AfterQuote,
    pub sign: Sign,
    /// Whether a `]` too many ends the line. Otherwise it is passed over.
    pub stray_bracket_ends_line: bool,
    /// Whether a number after `"` or `:` is tidied, so that `"007` is read as `"7`.
    pub quoted_numbers: bool,
    /// Whether `E+` and `E-` after digits stay in a word that is no number.
    pub exponent_signs_join: bool,
    /// How deep brackets may nest in period memory.
    pub deepest_list: Option<u32>,
    /// Whether reading a word makes it a name, with its room and its place in listings.
    pub makes_names: bool,
}

/// What a delimiter does directly after `"` or `:`.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum AfterQuote {
    /// It ends the word, which is then empty.
    #[default]
    Delimits,
    /// It is the word's first character.
    StartsWord,
    /// It is the whole word.
    IsWord,
}

/// Where a `-` is read as a sign, although it is a delimiter.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Sign {
    /// It is a sign directly before a number, if it follows a space, a `[` or nothing.
    #[default]
    BeforeNumber,
    /// It is a sign directly before anything but a `-`, unless it directly follows a word or a `)`.
    BeforeAnything,
}

/// The table `[parsing]`: how words are grouped into calls.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Parsing {
    /// How tightly each infix operator binds, from 1.
    pub precedence: BTreeMap<String, u8>,
    /// How tightly an operator holds what stands on its right, where that differs from `precedence`.
    /// The next operator takes that value only if its `precedence` is higher.
    pub right_precedence: BTreeMap<String, u8>,
    /// A leading minus takes the operators that bind tighter than this.
    pub negation_precedence: u8,
    /// An input of an operation or of a user's procedure takes those that bind tighter than this.
    pub input_precedence: u8,
    /// The operators that take their left side only if its value is a number.
    pub need_number_on_left: Vec<String>,
    /// Whether an operator with nothing on its left takes two inputs on its right. If so, only a
    /// sign negates.
    pub prefix_operators: bool,
    /// Whether an operator after a command is an error of that command. Otherwise it starts the
    /// next expression.
    pub operators_follow_commands: bool,
    /// Whether an operator with nothing on its left evaluates and checks its right side before it
    /// lacks an input.
    pub lone_operators_check_right: bool,
    /// Whether a quoted number gives the number, and not a word that reads as one.
    pub unquotes_numbers: bool,
    pub parentheses: Parentheses,
    /// Whether a primitive makes do with its least inputs where the line ends.
    pub fewer_inputs: bool,
    /// Whether an optional input is taken only if it is a list written out.
    pub optional_input_is_list: bool,
    /// Whether a list that is run as an input must be a single expression.
    pub input_list_is_one_expression: bool,
    /// Whether a conditional or a loop that stands as an input fails before it runs its list.
    pub control_never_outputs: bool,
    /// Whether calls inside lists and parentheses can be tail calls.
    pub tail_calls_in_lists: bool,
    /// Whether a call is a tail call if `STOP` is the next thing to run.
    pub tail_calls_before_stop: bool,
    /// Whether a list that is run once is put in front of the rest of the line, with no boundary.
    pub lists_join_line: bool,
    /// Whether a line or a procedure is parsed whole before it runs, so that what it defines
    /// meanwhile is taken to have no inputs.
    pub parses_ahead: bool,
    /// Whether messages give a primitive its first name, however it was typed.
    pub shows_first_names: bool,
    /// Whether an operation after `(` takes all that stands before the `)` as its inputs, and too
    /// much inside parentheses is evaluated before it is refused.
    pub parentheses_take_all: bool,
    /// Whether an infix operator takes a `)` directly after it as a word.
    pub operators_take_parenthesis: bool,
    /// Whether the input of `RUN` binds as that of an operation does.
    pub run_binds_as_operation: bool,
    /// Whether a primitive does without an optional input where `END` follows.
    pub end_is_no_optional_input: bool,
    /// Whether the later of a procedure's two inputs with one name gives the value.
    pub later_input_wins: bool,
    /// Whether parsing a procedure removes needless parentheses and supplies missing ones for good.
    /// A procedure is then also parsed when it is loaded.
    pub tidies_procedures: bool,
    /// Whether parsing a line makes every name that it calls, quotes or reads.
    pub makes_names: bool,
    /// Whether a message shows a final list that nothing takes without its `]`, except in a
    /// procedure's last line.
    pub stray_list_stays_open: bool,
}

impl Parsing {
    /// Returns how tightly an operator holds what stands on its right.
    pub fn right_precedence_of(&self, operator: &str) -> Option<u8> {
        let listed = self.right_precedence.get(operator);
        listed.or(self.precedence.get(operator)).copied()
    }
}

/// What parentheses around a call do.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Parentheses {
    /// They only group, and must hold a value.
    #[default]
    Group,
    /// Some primitives take more inputs, each as soon as it is evaluated.
    MoreInputsOneByOne,
    /// Some primitives take more or fewer inputs, all evaluated first.
    AnyInputs,
}
