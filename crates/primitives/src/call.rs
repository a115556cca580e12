//! What a primitive is given: its inputs, checked and converted, and the engine.

use std::ops::{Deref, DerefMut, RangeInclusive};

use retrologo_dialect::language::Fraction;
use retrologo_media::Drives;
use retrologo_number::Number;
use retrologo_vm::{Fault, List, Symbol, Value};

use crate::engine::Engine;

/// How a primitive has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// With a result, which for a command is nothing.
    Result(Value),
    /// It cannot go on yet, and is to be called again with the same inputs in a later frame.
    Wait,
    /// It has done a part of its work and left the rest in its last input, to be called again.
    Again,
    /// It has taken its inputs and passed control elsewhere.
    Moved,
}

impl Flow {
    /// How a command ends.
    pub const DONE: Self = Self::Result(Value::NOTHING);
}

/// The engine and the drives while they run, and the inputs of the primitive that is running.
pub struct Call<'a> {
    pub engine: &'a mut Engine,
    pub drives: &'a mut dyn Drives,
    pub(crate) input_count: usize,
}

impl Deref for Call<'_> {
    type Target = Engine;

    #[inline]
    fn deref(&self) -> &Engine {
        self.engine
    }
}

impl DerefMut for Call<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Engine {
        self.engine
    }
}

impl<'a> Call<'a> {
    pub fn new(engine: &'a mut Engine, drives: &'a mut dyn Drives) -> Self {
        Self {
            engine,
            drives,
            input_count: 0,
        }
    }

    #[inline]
    pub fn inputs(&self) -> &[Value] {
        self.vm.inputs(self.input_count)
    }

    /// An input, counting from 0. The primitive's signature says that it is there.
    #[inline]
    pub fn input(&self, index: usize) -> Value {
        debug_assert!(index < self.input_count);
        self.vm.input(self.input_count - index)
    }

    pub fn optional_input(&self, index: usize) -> Option<Value> {
        self.inputs().get(index).copied()
    }

    /// Converts the first inputs, and of several wrong ones complains of the one the dialect would.
    #[inline]
    pub fn each_input<T, const N: usize>(
        &self,
        convert: impl Fn(usize, Value) -> Result<T, Fault>,
    ) -> Result<[T; N], Fault> {
        let converted: [Result<T, Fault>; N] =
            std::array::from_fn(|index| convert(index, self.input(index)));
        let mut faults = converted.iter().filter_map(|input| input.as_ref().err());
        match if self.dialect.rules.checks_last_input_first {
            faults.next_back()
        } else {
            faults.next()
        } {
            Some(&fault) => Err(fault),
            None => Ok(converted
                .map(|input| input.unwrap_or_else(|_| unreachable!("no input was refused")))),
        }
    }

    /// Runs on the first input as a number. A whole one is built where it is used: copying a number
    /// that has only just been stored stalls the processor.
    #[inline(always)]
    pub fn with_number<T>(
        &mut self,
        run: impl FnOnce(&mut Self, &Number) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let input = self.input(0);
        let (whole, other);
        let number = if let Some(integer) = input.integer() {
            whole = Number::from(integer);
            &whole
        } else {
            other = self.number(input)?;
            &other
        };
        run(self, number)
    }

    pub fn numbers<const N: usize>(&self) -> Result<[Number; N], Fault> {
        self.each_input(|_, value| self.number(value))
    }

    /// The first inputs as whole numbers, each in its range.
    pub fn wholes<const N: usize>(
        &self,
        ranges: [RangeInclusive<i64>; N],
    ) -> Result<[i64; N], Fault> {
        self.each_input(|index, value| self.whole(value, ranges[index].clone()))
    }

    /// The name that messages give the running primitive.
    pub fn name(&self) -> Value {
        self.vm
            .symbols
            .name(self.vm.note_at(self.vm.position()).name)
    }

    /// Takes the inputs off the stack. The result is to come from what is started next.
    pub(crate) fn hand_over(&mut self) {
        let inputs = std::mem::take(&mut self.input_count);
        self.vm.defer_answer(inputs);
    }
}

/// Conversions of any value. A wrong one is the fault `bad-input`.
impl Engine {
    #[inline(always)]
    pub fn number(&self, value: Value) -> Result<Number, Fault> {
        self.vm.number(value).ok_or(Fault::bad_input(value))
    }

    pub fn list(&self, value: Value) -> Result<List, Fault> {
        value.list().ok_or(Fault::bad_input(value))
    }

    pub fn items(&self, value: Value) -> Result<Vec<Value>, Fault> {
        Ok(self.vm.heap.items(self.list(value)?).collect())
    }

    /// The characters of a word or a number.
    pub fn word(&self, value: Value) -> Result<Vec<u8>, Fault> {
        Ok(self.vm.text(value).ok_or(Fault::bad_input(value))?.to_vec())
    }

    pub fn truth(&self, value: Value) -> Result<bool, Fault> {
        self.vm.truth(value).ok_or(Fault::not_true_or_false(value))
    }

    /// The symbol that a word spells, made if need be.
    pub fn symbol(&mut self, value: Value) -> Result<Symbol, Fault> {
        let symbol = self.vm.symbol_of(value).ok_or(Fault::bad_input(value))?;
        self.vm.symbols.mark_seen(symbol);
        Ok(symbol)
    }

    /// The symbol that a word spells, if there is one.
    pub fn known_symbol(&self, value: Value) -> Result<Option<Symbol>, Fault> {
        Ok(self
            .vm
            .symbols
            .find(&self.vm.text(value).ok_or(Fault::bad_input(value))?))
    }

    /// A whole number in a range, with a fraction treated as the dialect treats it.
    #[inline]
    pub fn whole(&self, value: Value, range: RangeInclusive<i64>) -> Result<i64, Fault> {
        self.whole_by(self.dialect.rules.whole_inputs, value, range)
    }

    pub fn whole_by(
        &self,
        fraction: Fraction,
        value: Value,
        range: RangeInclusive<i64>,
    ) -> Result<i64, Fault> {
        let whole = value.integer().or_else(|| {
            let number = self
                .vm
                .number(value)
                .filter(|number| !number.is_negative() || *range.start() < 0)?;
            match fraction {
                Fraction::Rounded => number.rounded(),
                Fraction::Dropped => number.truncated(),
                Fraction::Refused => number.to_integer(),
            }
        });
        whole
            .filter(|whole| range.contains(whole))
            .ok_or(Fault::bad_input(value))
    }

    /// Whether a value is a word that spells an id of the dialect's table.
    pub fn spells(&self, id: &str, value: Value) -> bool {
        self.vm
            .heap
            .characters(value)
            .is_some_and(|text| self.dialect.spells(id, &text))
    }

    /// The word that the dialect's table has for an id.
    pub fn keyword(&mut self, id: &str) -> Value {
        self.vm.heap.word(&self.dialect.spelling(id))
    }

    pub fn integer_value(&mut self, integer: i64) -> Value {
        self.vm.heap.number(integer.into())
    }
}

/// Ways for an operation to end.
impl Call<'_> {
    pub fn give(&self, value: impl Into<Value>) -> Result<Flow, Fault> {
        Ok(Flow::Result(value.into()))
    }

    pub fn give_truth(&self, truth: bool) -> Result<Flow, Fault> {
        self.give(self.vm.truth_value(truth))
    }

    #[inline]
    pub fn give_number(&mut self, number: impl Into<Number>) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm.heap.number(number.into())))
    }

    pub fn give_word(&mut self, text: &[u8]) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm.heap.word(text)))
    }

    pub fn give_list(&mut self, items: &[Value]) -> Result<Flow, Fault> {
        Ok(Flow::Result(self.vm.heap.list(items).into()))
    }
}
