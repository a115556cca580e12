//! Variables.

use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, Intrinsic, Message, Value};

use crate::engine::{Call, Flow};
use crate::library::{MANY, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("make", 2, |call| set(call, call.input(0), call.input(1))).form(Form::Make),
    Primitive::command("name", 2, |call| set(call, call.input(1), call.input(0))),
    Primitive::command("local", 1, local)
        .taking(1, MANY)
        .quick(Intrinsic::Local),
    Primitive::operation("thing", 1, |call| {
        call.give(value_named(call)?.ok_or(Fault::no_value(call.input(0)))?)
    }),
    Primitive::operation("namep", 1, |call| {
        let symbol = call.tested_symbol(call.input(0))?;
        call.give_truth(symbol.is_some_and(|symbol| call.vm().symbols.value(symbol).is_some()))
    }),
];

fn set(call: &mut Call<'_>, name: Value, value: Value) -> Result<Flow, Fault> {
    let symbol = call.symbol(name)?;
    call.vm_mut().symbols.set_value(symbol, value);
    Ok(Flow::DONE)
}

fn value_named(call: &Call<'_>) -> Result<Option<Value>, Fault> {
    let symbol = call.known_symbol(call.input(0))?;
    Ok(symbol.and_then(|symbol| call.vm().symbols.value(symbol)))
}

fn local(call: &mut Call<'_>) -> Result<Flow, Fault> {
    if !call.is_in_procedure() {
        return Err(Fault::new(Message::OnlyInProcedure));
    }
    for index in 0..call.inputs().len() {
        let name = call.input(index);
        // The original leaves its own name out of this message.
        let symbol = call
            .symbol(name)
            .map_err(|fault| fault.with_name(Value::EMPTY_WORD))?;
        call.vm_mut().bind_local(symbol, Value::EMPTY_LIST);
    }
    Ok(Flow::DONE)
}
