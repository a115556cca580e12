//! The ways in which the dialects of the Logo family differ as languages. Those of reading and
//! parsing are defined with the front end.

pub use retrologo_syntax::logo::{AfterQuote, Parentheses, Parsing, Reading, Sign};
use serde::Deserialize;

/// The table `[rules]`: how the primitives of the language behave.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Rules {
    /// What a fraction becomes where a whole number is wanted.
    pub whole_inputs: Fraction,
    /// What a fraction becomes as the count of a loop.
    pub counts: Fraction,
    /// The largest count that a loop accepts.
    pub most_repeats: Option<u32>,
    /// The largest index that `ITEM` accepts in period memory, and the largest input of `RANDOM`.
    pub largest_index: Option<u32>,
    /// Whether `ITEM` refuses the empty list before it looks at the index.
    pub item_refuses_empty: bool,
    /// Whether asking if a list is a name, a procedure or a primitive gives false and no error.
    pub name_tests_take_lists: bool,
    /// The largest input that `WAIT` accepts.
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
    /// The length that `WORD` cuts its result to in period memory.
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
    /// Whether that word may be quoted.
    pub end_may_be_quoted: bool,
    /// Whether a title in a file or in the editor erases the old procedure before anything else.
    pub title_erases_first: bool,
    /// Whether the prompt, definitions and the primitives that read all take from one stream, which
    /// a file or the editor's text only stands in for until it ends.
    pub has_one_input_stream: bool,
    /// Whether prompts and the echo of typed lines go wherever the program sends its output.
    pub prompt_follows_output: bool,
    /// The procedure by which a built-in program returns to the prompt. Going to the top level says
    /// nothing there. While it is defined, a failure brings the cursor back from the drawing.
    pub quiet_exit: Option<String>,
    /// Whether loading a file announces each definition.
    pub loading_announces: bool,
    /// Whether the primitives that take a name also take a list of names.
    pub takes_name_lists: bool,
    /// Whether erasing a variable that has no value is an error.
    pub erasing_needs_value: bool,
    /// Whether `ERALL` starts a new table of names. Text that has been read already keeps the old
    /// names and their procedures, which nothing that is read later can reach.
    pub erasing_all_renews_names: bool,
    /// Whether a tail call that fails to output is reported as its caller's failure.
    pub tail_output_blames_caller: bool,
    /// Whether `IF` accepts anything in place of the list that it does not choose.
    pub checks_chosen_list_only: bool,
    /// Whether a loop never ends if its count is above 0 and is rounded to 0.
    pub small_counts_never_end: bool,
    /// Whether a title's name and inputs may each be bare or start with `"` or `:`.
    pub title_marks_are_optional: bool,
    /// Whether a title's name is checked before its inputs, and a number or a list in its place is
    /// said to be defined already.
    pub checks_title_name_first: bool,
    /// Whether `COPYDEF`, `DEFINE` and `EDIT` refuse a number as a name.
    pub numbers_name_no_procedures: bool,
    /// Whether `EDIT` refuses the empty list.
    pub editing_needs_a_name: bool,
    /// Whether a list of procedures is blamed whole for a name that starts with `"` or `:`.
    pub marked_name_blames_list: bool,
}

/// What becomes of a fraction where a whole number is wanted.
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
    /// Whether each variable is followed by an empty line.
    pub gap_after_variable: bool,
    /// Whether one more empty line stands between all the procedures and all the variables.
    pub gap_before_variables: bool,
    /// Whether a variable's number is written after a `"`.
    pub quotes_numbers: bool,
    /// Whether listings on the screen have the escapes that files have.
    pub escapes_on_screen: bool,
    /// Whether error messages have them too.
    pub escapes_in_messages: bool,
    /// Whether the whole workspace is printed name by name, each with its procedure and its value.
    pub mixes_variables_in: bool,
    /// Whether a saved title without inputs ends in a space.
    pub space_after_bare_title: bool,
    /// Whether parentheses lose their inner spaces once a procedure has run.
    pub tightens_parentheses: bool,
    /// Whether variables that are named like primitives come first.
    pub primitive_names_first: bool,
    /// Whether the names of primitives come last, as the oldest.
    pub primitive_names_last: bool,
}
