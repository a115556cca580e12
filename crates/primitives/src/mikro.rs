//! The primitives that only Mikro-Logo has, and what its top level shares with them.

pub mod picture;
pub mod terminal;
mod trail;

use retrologo_dialect::Dialect;
use retrologo_hardware::peripherals::Peripherals;
use retrologo_vm::{Fault, Message};

use crate::call::{Call, Flow};
use crate::engine::Engine;
use crate::library::Primitive;

/// How deep calls may nest in any memory, so that endless recursion ends soon.
const DEEPEST_CALL: usize = 1_000_000;

pub(crate) const FAMILIES: &[&[Primitive]] =
    &[PRIMITIVES, picture::PRIMITIVES, terminal::PRIMITIVES];

const PRIMITIVES: &[Primitive] = &[
    Primitive::number("whole-power", 2, whole_power),
    Primitive::command("check-depth", 0, check_depth),
    Primitive::command("write-port", 2, write_port),
];

/// What these primitives remember besides the machine itself.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub peripherals: Peripherals,
    picture: picture::State,
    top_line: Vec<u8>,
}

impl State {
    pub(crate) fn new(dialect: &Dialect) -> Self {
        Self {
            peripherals: Peripherals::new(&dialect.peripherals.parallel_ports),
            ..Self::default()
        }
    }
}

/// Whether more may be done in this frame.
pub fn has_fuel(engine: &Engine) -> bool {
    engine.meter.fuel > 0
}

fn sixteen_bit_inputs<const N: usize>(call: &Call<'_>) -> Result<[i16; N], Fault> {
    Ok(call
        .wholes(std::array::from_fn(|_| i16::MIN.into()..=i16::MAX.into()))?
        .map(|whole| whole as i16))
}

fn whole_power(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [base, exponent] = sixteen_bit_inputs(call)?;
    let exponent = u32::try_from(exponent).map_err(|_| Fault::new(Message::NegativePower))?;
    call.give(i32::from(base.wrapping_pow(exponent)))
}

/// Runs first in a procedure. The typed line has a frame too.
fn check_depth(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let calls = call.vm.depth().saturating_sub(1);
    if calls
        > call
            .period_limit(call.dialect.statements.deepest_call)
            .min(DEEPEST_CALL)
    {
        return Err(Fault::new(Message::OutOfMemory));
    }
    Ok(Flow::DONE)
}

fn write_port(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [address, value] = sixteen_bit_inputs(call)?;
    let (address, value) = (address.cast_unsigned(), value as u8);
    if call.dialect.peripherals.sound_port == Some(address) {
        call.machine.sound_mut().write_register(0, value);
    }
    call.mikro.peripherals.write_port(address, value);
    Ok(Flow::DONE)
}
