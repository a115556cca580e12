//! The ways in which the dialects of the Logo family differ as languages.

use std::collections::BTreeMap;

use serde::Deserialize;

/// The table `[reading]`: how a line is cut into words.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Reading {
    /// Characters that are words by themselves, besides the brackets.
    pub delimiters: String,
    /// Makes the next character ordinary.
    pub escape: Option<char>,
    pub delimiter_after_quote: AfterQuote,
    pub sign: Sign,
    /// Whether a `]` too many ends the line. Otherwise it is passed over.
    pub stray_bracket_ends_line: bool,
    /// Whether `"007` is the number 7.
    pub quoted_numbers: bool,
    /// How deep brackets may nest in period memory.
    pub deepest_list: Option<u32>,
    /// Whether reading a word makes it a name, with its room and its place in listings.
    pub makes_names: bool,
}

/// What a delimiter does directly after `"` or `:`.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum AfterQuote {
    #[default]
    Delimits,
    StartsWord,
    IsWord,
}

/// Where a `-` that is a delimiter is a sign instead.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Sign {
    /// Directly before a number, and after a space, a `[` or nothing.
    #[default]
    BeforeNumber,
    /// Directly before anything, unless directly after a word or a `)`.
    BeforeAnything,
}

/// The table `[parsing]`: how words are grouped into calls.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Parsing {
    /// How tightly each infix operator binds, from 1.
    pub precedence: BTreeMap<String, u8>,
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
    /// Whether a line or a procedure is parsed whole before it runs, so that what it defines
    /// meanwhile is taken to have no inputs.
    pub parses_ahead: bool,
    /// Whether messages give a primitive its first name, however it was typed.
    pub shows_first_names: bool,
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

/// The table `[rules]`: how the primitives of the language behave.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Rules {
    /// What a fraction becomes where a whole number is wanted.
    pub whole_inputs: Fraction,
    /// What a fraction becomes as the count of a loop.
    pub counts: Fraction,
    pub most_repeats: Option<u32>,
    pub longest_wait: u32,
    /// How many units of `WAIT` make a second. Without it, a unit is a frame.
    pub waits_per_second: Option<f64>,
    /// Whether a message about two wrong inputs names the last.
    pub checks_last_input_first: bool,
    /// Whether words that read as numbers are equal only if they are spelt alike.
    pub equality_is_textual: bool,
    /// Whether equal lists may differ in the `"` and `:` of their items, unless a first item has one.
    pub equality_ignores_marks: bool,
    /// Whether `COUNT` and `ITEM` take words.
    pub counts_characters: bool,
    /// Whether `MEMBERP` looks for a word's first character in another word.
    pub finds_characters: bool,
    /// `WORD` cuts its result to this in period memory.
    pub longest_word: Option<u32>,
    /// Whether `CHAR` takes its input modulo 256, and code 0 stands for the empty word.
    pub character_codes_wrap: bool,
    /// Whether a title's inputs must be written with `:`.
    pub inputs_need_colons: bool,
    /// Whether a title's name may be quoted.
    pub title_may_be_quoted: bool,
    /// Whether a message about a wrong title shows all of it, as a list.
    pub blames_whole_title: bool,
    /// Whether the word that ends a definition must be alone on its line.
    pub end_stands_alone: bool,
    /// Whether loading a file announces each definition.
    pub loading_announces: bool,
    /// Whether the primitives that take a name also take a list of names.
    pub takes_name_lists: bool,
    /// Whether erasing a variable that has no value is an error.
    pub erasing_needs_value: bool,
    /// Whether a tail call that fails to output is reported as its caller's failure.
    pub tail_output_blames_caller: bool,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Fraction {
    #[default]
    Rounded,
    Dropped,
    Refused,
}

/// The table `[listing]`: how the workspace is printed and saved.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Listing {
    /// Whether a procedure that is printed by its name is followed by an empty line.
    pub gap_after_named_procedure: bool,
    pub gap_after_variable: bool,
    /// Whether one more empty line stands between all the procedures and all the variables.
    pub gap_before_variables: bool,
    /// Whether a variable's number is written after a `"`.
    pub quotes_numbers: bool,
    /// Whether listings on the screen have the escapes that files have.
    pub escapes_on_screen: bool,
    /// Whether a saved title without inputs ends in a space.
    pub space_after_bare_title: bool,
    /// Whether parentheses lose their inner spaces once a procedure has run.
    pub tightens_parentheses: bool,
    /// Whether variables that are named like primitives come first.
    pub primitive_names_first: bool,
}
