//! Truth values.

use retrologo_syntax::logo::{Form, Gives};
use retrologo_vm::{Fault, Intrinsic};

use crate::engine::{Call, Flow};
use crate::library::{MANY, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::operation("true", 0, |call| call.give_truth(true)),
    Primitive::operation("false", 0, |call| call.give_truth(false)),
    Primitive::new("and", 2, Gives::Logic, and)
        .taking(1, MANY)
        .form(Form::Fold)
        .quick(Intrinsic::And),
    Primitive::new("or", 2, Gives::Logic, or)
        .taking(1, MANY)
        .form(Form::Fold)
        .quick(Intrinsic::Or),
    Primitive::new("not", 1, Gives::Logic, |call| {
        call.give_truth(!call.truth(call.input(0))?)
    })
    .quick(Intrinsic::Not),
];

/// Returns the number of inputs that are true. Every one is checked, even when the answer is known.
fn count_true(call: &Call<'_>) -> Result<usize, Fault> {
    let truths = call.inputs().iter().map(|&input| call.truth(input));
    if let Some(fault) = call.first_checked(truths.clone().filter_map(Result::err)) {
        return Err(fault);
    }
    Ok(truths.filter(|&truth| truth == Ok(true)).count())
}

fn and(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.give_truth(count_true(call)? == call.inputs().len())
}

fn or(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.give_truth(count_true(call)? > 0)
}
