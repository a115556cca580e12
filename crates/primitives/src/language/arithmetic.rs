//! Arithmetic, in whatever number model the dialect has.

use std::cmp::Ordering;

use retrologo_dialect::language::Fraction;
use retrologo_number::{Model, Number, NumberError};
use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, Intrinsic, Message, Value};

use crate::engine::{Call, Flow, Runtime};
use crate::library::{MANY, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::number("+", 2, sum).quick(Intrinsic::Add),
    Primitive::number("-", 2, difference).quick(Intrinsic::Subtract),
    Primitive::number("*", 2, product).quick(Intrinsic::Multiply),
    Primitive::number("/", 2, quotient).quick(Intrinsic::Divide),
    Primitive::operation("<", 2, less).quick(Intrinsic::Less),
    Primitive::operation(">", 2, greater).quick(Intrinsic::Greater),
    Primitive::number("negate", 1, negate).quick(Intrinsic::Negate),
    Primitive::number("sum", 2, sum)
        .taking(1, MANY)
        .form(Form::Fold)
        .quick(Intrinsic::Add),
    Primitive::number("difference", 2, difference).quick(Intrinsic::Subtract),
    Primitive::number("product", 2, product)
        .taking(1, MANY)
        .form(Form::Fold)
        .quick(Intrinsic::Multiply),
    Primitive::number("quotient", 2, quotient).quick(Intrinsic::Divide),
    Primitive::number("intquotient", 2, |call| binary(call, Model::whole_quotient)),
    Primitive::number("remainder", 2, |call| binary(call, Model::remainder))
        .quick(Intrinsic::Remainder),
    Primitive::operation("lessp", 2, less).quick(Intrinsic::Less),
    Primitive::operation("greaterp", 2, greater).quick(Intrinsic::Greater),
    Primitive::number("int", 1, |call| unary(call, Model::int)).quick(Intrinsic::Int),
    Primitive::number("round", 1, |call| unary(call, Model::round)),
    Primitive::number("sqrt", 1, |call| series(call, Model::sqrt)),
    Primitive::number("sin", 1, |call| series(call, Model::sin)),
    Primitive::number("cos", 1, |call| series(call, Model::cos)),
    Primitive::number("tan", 1, |call| series(call, Model::tan)),
    Primitive::number("exp", 1, |call| series(call, Model::exp)),
    Primitive::number("ln", 1, |call| series(call, Model::ln)),
    Primitive::number("power", 2, power),
    Primitive::number("whole-power", 2, whole_power),
    Primitive::number("arctan", 2, arctan).taking(1, 2),
    Primitive::number("pi", 0, |call| give_series(call, call.vm().numbers().pi())),
    Primitive::number("random", 1, random),
    Primitive::command("rerandom", 0, rerandom),
    Primitive::number("precision", 0, |call| {
        call.give_number(i64::from(call.vm().numbers().precision()))
    }),
    Primitive::command("setprecision", 1, set_precision),
    Primitive::operation("form", 3, form).taking(2, 3),
    Primitive::operation("eform", 2, eform),
];

type NumberResult = Result<Number, NumberError>;

/// Up to this precision, arithmetic takes the host no time worth counting.
const SHORT_PRECISION: usize = 18;
/// The number of multiplications that a function such as the sine is worth.
const SERIES_TERMS: usize = 64;

fn number_fault(call: &Call<'_>, error: NumberError) -> Fault {
    match error {
        NumberError::TooBig => Fault::new(Message::NumberTooBig),
        NumberError::DivisionByZero => Fault::new(Message::DivideByZero).with_value(0.into()),
        NumberError::Domain { input } => {
            Fault::bad_input(call.optional_input(input).unwrap_or(Value::EMPTY_LIST))
        }
        NumberError::PrecisionTooHigh => Fault::new(Message::BadPrecision)
            .with_value((call.vm().numbers().precision() as i32).into()),
    }
}

/// Takes fuel for long numbers, so that no precision keeps the break key waiting.
#[inline]
fn charge_digits(call: &mut Call<'_>, multiplications: usize) {
    let extra_digits = (call.vm().numbers().precision() as usize).saturating_sub(SHORT_PRECISION);
    if extra_digits > 0 {
        call.charge_host(extra_digits * multiplications);
    }
}

/// Outputs the result of arithmetic, or fails with its error.
#[inline]
fn give_outcome(call: &mut Call<'_>, outcome: NumberResult) -> Result<Flow, Fault> {
    charge_digits(call, 1);
    let number = outcome.map_err(|error| number_fault(call, error))?;
    call.give_number(number)
}

/// Outputs the result of a function that is worked out as a series, which takes longer.
fn give_series(call: &mut Call<'_>, outcome: NumberResult) -> Result<Flow, Fault> {
    call.charge_host(SERIES_TERMS / 8);
    charge_digits(call, SERIES_TERMS);
    give_outcome(call, outcome)
}

fn unary(
    call: &mut Call<'_>,
    operation: fn(&Model, &Number) -> NumberResult,
) -> Result<Flow, Fault> {
    call.with_number(|call, number| give_outcome(call, operation(call.vm().numbers(), number)))
}

fn series(
    call: &mut Call<'_>,
    operation: fn(&Model, &Number) -> NumberResult,
) -> Result<Flow, Fault> {
    call.with_number(|call, number| give_series(call, operation(call.vm().numbers(), number)))
}

fn binary(
    call: &mut Call<'_>,
    operation: fn(&Model, &Number, &Number) -> NumberResult,
) -> Result<Flow, Fault> {
    let [left, right] = call.numbers()?;
    give_outcome(call, operation(call.vm().numbers(), &left, &right))
}

/// Applies an operation to any number of inputs, beginning with `start`.
fn fold(
    call: &mut Call<'_>,
    start: i64,
    operation: fn(&Model, &Number, &Number) -> NumberResult,
) -> Result<Flow, Fault> {
    if call.inputs().len() == 2 {
        return binary(call, operation);
    }
    let mut total = Number::from(start);
    for &input in call.inputs() {
        total = operation(call.vm().numbers(), &total, &call.number(input)?)
            .map_err(|error| number_fault(call, error))?;
    }
    give_outcome(call, Ok(total))
}

fn sum(call: &mut Call<'_>) -> Result<Flow, Fault> {
    fold(call, 0, Model::add)
}

fn difference(call: &mut Call<'_>) -> Result<Flow, Fault> {
    binary(call, Model::subtract)
}

fn product(call: &mut Call<'_>) -> Result<Flow, Fault> {
    fold(call, 1, Model::multiply)
}

fn quotient(call: &mut Call<'_>) -> Result<Flow, Fault> {
    binary(call, Model::divide)
}

fn negate(call: &mut Call<'_>) -> Result<Flow, Fault> {
    unary(call, |model, number| model.subtract(&0.into(), number))
}

fn is_ordered(call: &mut Call<'_>, order: Ordering) -> Result<Flow, Fault> {
    let [left, right] = call.numbers()?;
    call.give_truth(call.vm().numbers().compare(&left, &right) == Some(order))
}

fn less(call: &mut Call<'_>) -> Result<Flow, Fault> {
    is_ordered(call, Ordering::Less)
}

fn greater(call: &mut Call<'_>) -> Result<Flow, Fault> {
    is_ordered(call, Ordering::Greater)
}

/// Outputs the result of a function whose inputs are wrong only together, and are shown together.
fn give_joint(call: &mut Call<'_>, outcome: NumberResult) -> Result<Flow, Fault> {
    if let Err(NumberError::Domain { .. }) = outcome {
        let inputs = call.inputs().to_vec();
        return Err(Fault::bad_input(call.vm_mut().heap.list(&inputs).into()));
    }
    give_series(call, outcome)
}

fn power(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [base, exponent] = call.numbers()?;
    give_joint(call, call.vm().numbers().power(&base, &exponent))
}

fn arctan(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let y = call.number(call.input(0))?;
    let x = call.optional_input(1).map(|x| call.number(x)).transpose()?;
    give_joint(call, call.vm().numbers().arctan(&y, x.as_ref()))
}

fn random(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.check_index(call.input(0))?;
    let limit = call.number(call.input(0));
    let Runtime { vm, language, .. } = call.runtime_mut();
    if limit.is_err() {
        language.random.note_refusal();
    }
    let outcome = language.random.below(vm.numbers(), &limit?);
    give_outcome(call, outcome)
}

fn rerandom(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().language.random.reset();
    Ok(Flow::DONE)
}

/// Outputs a power in numbers of sixteen bits, which wrap round.
fn whole_power(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [base, exponent] = call.sixteen_bit_inputs()?;
    let exponent = u32::try_from(exponent).map_err(|_| Fault::new(Message::NegativePower))?;
    call.give(i32::from(base.wrapping_pow(exponent)))
}

fn set_precision(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let digits = call.whole_by(Fraction::Rounded, call.input(0), 0..=i64::MAX)?;
    let mut model = *call.vm().numbers();
    model
        .set_precision(digits)
        .map_err(|error| number_fault(call, error))?;
    call.vm_mut().set_numbers(model);
    Ok(Flow::DONE)
}

fn field_width(call: &Call<'_>, value: Value) -> Result<usize, Fault> {
    Ok(call.whole_by(Fraction::Rounded, value, 0..=i64::from(u16::MAX))? as usize)
}

fn form(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let number = call.number(call.input(0))?;
    let before = field_width(call, call.input(1))?;
    let after = call
        .optional_input(2)
        .map(|after| field_width(call, after))
        .transpose()?;
    let text = call
        .vm()
        .numbers()
        .form(&number, before, after)
        .map_err(|error| number_fault(call, error))?;
    call.give_word(&text)
}

fn eform(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let number = call.number(call.input(0))?;
    let text = call
        .vm()
        .numbers()
        .eform(&number, field_width(call, call.input(1))?)
        .map_err(|error| number_fault(call, error))?;
    call.give_word(&text)
}
