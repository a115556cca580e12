//! Each model's answers, as text in and text out.

mod base_100;
mod every_model;
mod seven_digits;
mod sixteen_bits;
mod variable_precision;

use retrologo_number::{Model, Number, NumberError};

const OPERATORS: [&str; 8] = [
    "+",
    "-",
    "*",
    "/",
    "remainder",
    "quotient",
    "power",
    "arctan",
];
const FUNCTIONS: [&str; 9] = [
    "int", "round", "sqrt", "sin", "cos", "tan", "exp", "ln", "arctan",
];

fn operate(model: Model, name: &str, inputs: &[Number]) -> Result<Number, NumberError> {
    match (name, inputs) {
        ("read", [number]) => Ok(number.clone()),
        ("+", [left, right]) => model.add(left, right),
        ("-", [left, right]) => model.subtract(left, right),
        ("*", [left, right]) => model.multiply(left, right),
        ("/", [left, right]) => model.divide(left, right),
        ("remainder", [left, right]) => model.remainder(left, right),
        ("quotient", [left, right]) => model.whole_quotient(left, right),
        ("power", [left, right]) => model.power(left, right),
        ("arctan", [y, x @ ..]) => model.arctan(y, x.first()),
        ("int", [number]) => model.int(number),
        ("round", [number]) => model.round(number),
        ("sqrt", [number]) => model.sqrt(number),
        ("sin", [number]) => model.sin(number),
        ("cos", [number]) => model.cos(number),
        ("tan", [number]) => model.tan(number),
        ("exp", [number]) => model.exp(number),
        ("ln", [number]) => model.ln(number),
        ("pi", []) => model.pi(),
        _ => panic!("no operation {name} of {} inputs", inputs.len()),
    }
}

fn printed(model: Model, number: &Number) -> String {
    let mut out = Vec::new();
    model.write(number, &mut out);
    String::from_utf8(out).unwrap()
}

fn shown(model: Model, result: Result<Number, NumberError>) -> String {
    match result {
        Ok(number) => printed(model, &number),
        Err(error) => format!("{error:?}"),
    }
}

/// Returns the answer to an operation's name followed by its inputs, or "word" if an input is no
/// number.
fn answer(model: Model, question: &str) -> String {
    let mut words = question.split(' ');
    let name = words.next().unwrap();
    let inputs: Option<Vec<_>> = words.map(|word| model.read(word.as_bytes())).collect();
    match inputs {
        Some(inputs) => shown(model, operate(model, name, &inputs)),
        None => "word".into(),
    }
}

/// Checks questions and answers, written as `question = answer` between semicolons.
#[track_caller]
fn check(model: Model, table: &str) {
    let mut found = Vec::new();
    let mut expected = Vec::new();
    for row in table.split(';') {
        let (question, wanted) = row.trim().split_once(" = ").unwrap();
        found.push((question, answer(model, question)));
        expected.push((question, wanted.to_owned()));
    }
    assert_eq!(found, expected);
}
