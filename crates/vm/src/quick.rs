//! The loop that runs at full speed.
//!
//! A chunk that has run for a while is translated into fused operations, each of which stands for
//! a short run of plain ones. A fused operation either does all of that run or does nothing, and
//! then [`Vm::step`] goes through the run's plain operations. So faults, unusual inputs and
//! everything rare are written once, and the two ways of running cannot disagree about them.

mod arithmetic;
mod ops;
mod run;
mod translate;
mod words;

pub(crate) use self::arithmetic::Arithmetic;
pub(crate) use self::ops::QuickCode;
use crate::code::Op;
use crate::step::Exit;
use crate::value::Value;
use crate::vm::Vm;

/// The limits of a dialect that the quick loop must keep. Past them, it leaves an operation to its
/// primitive, which applies the dialect's rule.
#[derive(Clone, Copy, Debug)]
pub struct QuickLimits {
    /// The length of the longest word that joining two words may make.
    pub longest_word: usize,
    /// The largest count that a loop takes as it is.
    pub most_repeats: u32,
}

impl QuickLimits {
    /// Whether a value is a whole number from 0 to the limit. One comparison checks both.
    #[inline(always)]
    fn allows_repeats(&self, count: Value) -> bool {
        count.raw() as u64 <= u64::from(self.most_repeats)
    }
}

impl Vm {
    /// Runs until the owner is needed. Each call and each pass of a loop takes a unit of fuel.
    #[inline]
    pub fn run(&mut self, fuel: &mut i64) -> Exit {
        self.reach_next_command()
            .unwrap_or_else(|| self.run_fused(fuel))
    }

    /// Goes from the end of one command straight to the primitive of the next, if that has no input
    /// or one constant or variable. The next command may be in the next pass of a loop.
    ///
    /// Drawing is mostly such commands, and starting the quick loop for each would cost more than
    /// they do.
    #[inline(always)]
    fn reach_next_command(&mut self) -> Option<Exit> {
        let ops = &self.store.chunks[self.position.code.index()].ops[..];
        let (start, passes_left) = match *ops.get(self.position.pc as usize..)? {
            [Op::Pop, Op::Again(start), ..] => {
                let passes = self.input(2).integer().filter(|&passes| passes > 0)?;
                (start, Some(passes - 1))
            }
            [Op::Pop, ..] => (self.position.pc + 1, None),
            _ => return None,
        };
        let (input, id) = match *ops.get(start as usize..)? {
            [
                Op::Constant(value),
                Op::Primitive { id, inputs: 1 },
                Op::Pop,
                ..,
            ] => (Some(value), id),
            [Op::Load(name), Op::Primitive { id, inputs: 1 }, Op::Pop, ..] => {
                (Some(self.symbols.value(name)?), id)
            }
            [Op::Primitive { id, inputs: 0 }, Op::Pop, ..] => (None, id),
            _ => return None,
        };
        if self.memory_is_due() {
            return None;
        }
        if let Some(passes) = passes_left {
            self.stack[self.height - 2] = Value::from_small(passes);
        }
        match input {
            Some(value) => self.stack[self.height - 1] = value,
            None => self.height -= 1,
        }
        let inputs = u32::from(input.is_some());
        self.position.pc = start + inputs;
        Some(Exit::Primitive { id, inputs })
    }

    #[inline(always)]
    fn run_fused(&mut self, fuel: &mut i64) -> Exit {
        loop {
            let chunk = &mut self.store.chunks[self.position.code.index()];
            if let Some(entry) = chunk.quick.entry(self.position.pc) {
                if !self.memory_is_due()
                    && let Some((id, inputs)) = self.run_quick(entry, fuel)
                {
                    return Exit::Primitive { id, inputs };
                }
            } else if chunk.quick.ops.is_empty() {
                // Translating costs about as much as running once, so code that runs once is left.
                chunk.heat += 1;
                if chunk.heat > chunk.ops.len() {
                    self.translate_running_chunk();
                    continue;
                }
            }
            if *fuel <= 0 {
                return Exit::Fuel;
            }
            *fuel -= 1;
            if let Err(exit) = self.step() {
                return exit;
            }
        }
    }
}
