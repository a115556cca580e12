//! What a primitive does with each input, which decides whether its words are translated.

/// What becomes of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Only truth words are translated.
    Data,
    /// Nothing is translated.
    Printed,
    /// It is run, or becomes part of a list that is.
    Code,
    /// It is a procedure's text: the names of the inputs, then lines of code.
    Definition,
    /// It names procedures.
    Procedures,
    /// It names a variable, a label or a shape.
    Name,
}

/// A place from which a value may come.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum ValueSource {
    Variable(String),
    Input { procedure: String, name: String },
    Output(String),
}

/// Returns the role of an input, counted from 0, of the library's primitive `id`. `result` is the
/// role of what that primitive outputs.
pub(crate) fn role_of_input(id: &str, index: u32, result: Role) -> Role {
    match (id, index) {
        ("run" | "each" | "iftrue" | "iffalse", _) => Role::Code,
        ("if" | "repeat" | "catch" | "ask" | "when", 1..) => Role::Code,
        ("define", 1) => Role::Definition,
        ("define" | "text" | "copydef" | "definedp" | "procedurep" | "primitivep", _)
        | ("erase" | "edit" | "po", _)
        | ("package" | "save-named", 1) => Role::Procedures,
        ("make" | "catch" | "throw" | "setshape", 0) | ("name", 1) => Role::Name,
        ("local" | "thing" | "namep" | "ern" | "label" | "go", _) => Role::Name,
        ("print" | "type" | "show", _) => Role::Printed,
        ("word", _) if result == Role::Printed => result,
        ("sentence" | "list" | "fput" | "lput", _) => result,
        ("count" | "emptyp", _) => Role::Data,
        // A part of a list is run, so the list holds code.
        (id, index) if result == Role::Code && takes_sequence(id, index) => result,
        _ => Role::Data,
    }
}

/// Returns whether an input is a word or a list far more often than a number.
pub(super) fn takes_sequence(id: &str, index: u32) -> bool {
    matches!(
        (id, index),
        (
            "first" | "last" | "butfirst" | "butlast" | "count" | "emptyp",
            0
        ) | ("item", 1)
    )
}

/// Returns the infix operator that does the same as a primitive with two inputs.
pub(super) fn operator_for(id: &str) -> Option<&'static str> {
    const OPERATORS: [(&str, &str); 7] = [
        ("sum", "+"),
        ("difference", "-"),
        ("product", "*"),
        ("quotient", "/"),
        ("equalp", "="),
        ("greaterp", ">"),
        ("lessp", "<"),
    ];
    OPERATORS
        .into_iter()
        .find(|&(name, operator)| id == name || id == operator)
        .map(|(_, operator)| operator)
}
