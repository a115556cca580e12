//! The machine's memory, and machine code.

use std::ops::RangeInclusive;

use retrologo_dialect::Cost;
use retrologo_hardware::MachineCode;
use retrologo_media::Notice;
use retrologo_vm::{Fault, Value};

use super::{DeviceTask, give_integer};
use crate::engine::{Call, Flow, Progress};
use crate::library::Primitive;

const WORD: RangeInclusive<i64> = 0..=u16::MAX as i64;
const SEGMENT_BYTES: u32 = 16;
/// Machine code runs for this number of cycles before the engine looks at its fuel again.
const SLICE_CYCLES: u32 = 100;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::number(".examine", 1, |call| examine(call, flat_address(call)?)),
    Primitive::command(".deposit", 2, |call| {
        let [address, byte] = call.wholes([WORD, WORD])?;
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

fn examine(call: &mut Call<'_>, address: u32) -> Result<Flow, Fault> {
    let byte = call.machine_mut().peek(address);
    give_integer(call, byte)
}

fn deposit(call: &mut Call<'_>, address: u32, value: i64) -> Result<Flow, Fault> {
    call.machine_mut().poke(address, value as u8);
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
    let Some(rest) = call.machine_mut().run_code(code.clone(), SLICE_CYCLES) else {
        return Progress::Done(Value::NOTHING);
    };
    *code = rest;
    Progress::Again
}
