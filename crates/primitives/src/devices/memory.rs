//! The machine's memory, and machine code.

use std::ops::RangeInclusive;

use retrologo_dialect::Cost;
use retrologo_hardware::{Key, Machine, MachineCode};
use retrologo_media::Notice;
use retrologo_vm::{Fault, Value};

use super::{DeviceTask, give_integer};
use crate::engine::{Call, Flow, Keystroke, Progress};
use crate::library::Primitive;

const WORD: RangeInclusive<i64> = 0..=u16::MAX as i64;
const SEGMENT_BYTES: u32 = 16;
/// Machine code runs for this number of cycles before the engine looks at its fuel again.
const SLICE_CYCLES: u32 = 100;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::number(".examine", 1, |call| examine(call, flat_address(call)?)),
    Primitive::command(".deposit", 2, |call| {
        // The original refuses no number, and stores rubbish for one that is no word.
        let [address, byte] = call.each_input(|index, value| match index {
            0 => call.whole(value, WORD),
            _ => call
                .number(value)
                .map(|_| call.whole(value, WORD).unwrap_or(0)),
        })?;
        deposit(call, address as u32, byte)
    }),
    Primitive::command(".call", 1, |call| call_code(call, flat_address(call)?)),
    Primitive::number("examine-in-segment", 2, |call| {
        examine(call, segmented_address(call)?)
    }),
    Primitive::command("deposit-in-segment", 3, |call| {
        let address = segmented_address(call)?;
        let byte = call.whole(call.input(2), 0..=u8::MAX.into())?;
        deposit(call, address, byte)
    }),
    Primitive::command("call-in-segment", 2, |call| {
        call_code(call, segmented_address(call)?)
    }),
];

fn flat_address(call: &Call<'_>) -> Result<u32, Fault> {
    Ok(call.whole(call.input(0), WORD)? as u32)
}

/// Converts an input of sixteen bits, which may be written with a sign.
pub(crate) fn machine_word(call: &Call<'_>, value: Value) -> Result<u16, Fault> {
    Ok(call.whole(value, i16::MIN.into()..=u16::MAX.into())? as u16)
}

pub(crate) fn address_in_segment(segment: u16, offset: u16) -> u32 {
    u32::from(segment) * SEGMENT_BYTES + u32::from(offset)
}

fn segmented_address(call: &Call<'_>) -> Result<u32, Fault> {
    let [segment, offset] = call.each_input(|_, value| machine_word(call, value))?;
    Ok(address_in_segment(segment, offset))
}

/// Lets a program at the machine's memory, some of which is the keyboard's state.
fn with_memory<T>(call: &mut Call<'_>, act: impl FnOnce(&mut Machine) -> T) -> T {
    let unread = call.console().keys.front().map(|stroke| stroke.key);
    let capitals = call.console().capitals;
    call.machine_mut().show_keyboard(unread, capitals);
    let result = act(call.machine_mut());
    call.console_mut().capitals = call.machine().capitals_in_memory();
    if call.machine().is_key_deposited() {
        replace_unread_key(call);
    }
    result
}

fn replace_unread_key(call: &mut Call<'_>) {
    call.console_mut().keys.pop_front();
    let key = match call.machine().key_in_memory() {
        Some(Key::Char(letter)) if !call.console().capitals => {
            Key::Char(letter.to_ascii_lowercase())
        }
        Some(key) => key,
        None => return,
    };
    let stroke = Keystroke {
        key,
        extra: None,
        is_live: true,
    };
    call.console_mut().keys.push_front(stroke);
}

fn examine(call: &mut Call<'_>, address: u32) -> Result<Flow, Fault> {
    let byte = with_memory(call, |machine| machine.peek(address));
    give_integer(call, byte)
}

fn deposit(call: &mut Call<'_>, address: u32, value: i64) -> Result<Flow, Fault> {
    with_memory(call, |machine| machine.poke(address, value as u8));
    Ok(Flow::DONE)
}

fn call_code(call: &mut Call<'_>, address: u32) -> Result<Flow, Fault> {
    if let Ok(address) = address.try_into()
        && let Some(code) = call.machine_mut().call(address)
    {
        return DeviceTask::Code(code).begin(call);
    }
    call.drives.report(Notice::MachineCodeSkipped);
    Ok(Flow::DONE)
}

pub(super) fn resume_code(call: &mut Call<'_>, code: &mut MachineCode) -> Progress {
    call.charge_original(Cost::HundredCycles, 1);
    call.charge_host(SLICE_CYCLES as usize);
    let Some(rest) = with_memory(call, |machine| machine.run_code(code.clone(), SLICE_CYCLES))
    else {
        return Progress::Done(Value::NOTHING);
    };
    *code = rest;
    Progress::Again
}
