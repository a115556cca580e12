//! Single keys, read as numbers.

use retrologo_dialect::keys::{Interrupt, Named};
use retrologo_hardware::Key;
use retrologo_vm::Fault;

use crate::engine::{Call, ConsoleRequest, Flow, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::number("read-key", 0, read_key),
    Primitive::number("poll-key", 0, poll_key),
];

/// Returns whether a key stops a run or cancels what is being typed.
pub fn is_escape(runtime: &Runtime, key: Key) -> bool {
    runtime.dialect.keys.always.get(&Named::Key(key)) == Some(&Interrupt::Break)
}

/// Takes keys until one has a code and is wanted. An escape is left for the top level.
fn next_code(runtime: &mut Runtime, is_wanted: fn(Key) -> bool) -> Option<u8> {
    loop {
        let key = runtime.console.keys.front()?.key;
        if is_escape(runtime, key) {
            return None;
        }
        runtime.console.keys.pop_front();
        if is_wanted(key)
            && let Some(&code) = runtime.codes_of(key).first()
        {
            return Some(code);
        }
    }
}

fn read_key(call: &mut Call<'_>) -> Result<Flow, Fault> {
    match next_code(call.runtime_mut(), |_| true) {
        Some(code) => call.give(i32::from(code)),
        None => call.ask(ConsoleRequest::Key),
    }
}

/// Outputs 0 if no key waits. It passes over the keys that pause a run and let it go on.
fn poll_key(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let is_wanted = |key| !matches!(key, Key::Char(' ') | Key::Return);
    let code = next_code(call.runtime_mut(), is_wanted);
    call.give(i32::from(code.unwrap_or(0)))
}
