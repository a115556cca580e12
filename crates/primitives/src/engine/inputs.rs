//! A primitive's inputs, checked and converted. A wrong one is the fault `bad-input`.

use std::ops::RangeInclusive;

use retrologo_dialect::language::Fraction;
use retrologo_media::Notice;
use retrologo_number::Number;
use retrologo_vm::{Fault, List, Symbol, Value};

use super::{Call, Runtime};

impl Call<'_> {
    #[inline]
    pub fn inputs(&self) -> &[Value] {
        self.vm().inputs(self.input_count)
    }

    /// Returns an input, counting from 0. The primitive's signature says that it is there.
    #[inline]
    pub fn input(&self, index: usize) -> Value {
        debug_assert!(index < self.input_count);
        self.vm().input(self.input_count - index)
    }

    pub fn optional_input(&self, index: usize) -> Option<Value> {
        self.inputs().get(index).copied()
    }

    /// Returns the name that messages give the running primitive.
    pub fn name(&self) -> Value {
        let vm = self.vm();
        vm.symbols.name(vm.note_at(vm.position()).name)
    }

    /// Of several wrong inputs, returns the one that the dialect complains of.
    #[inline]
    pub fn first_checked<T>(&self, mut wrong: impl DoubleEndedIterator<Item = T>) -> Option<T> {
        if self.dialect().rules.checks_last_input_first {
            wrong.next_back()
        } else {
            wrong.next()
        }
    }

    /// Converts the first `N` inputs. `convert` is given the index and the value of each.
    #[inline]
    pub fn each_input<T, const N: usize>(
        &self,
        convert: impl Fn(usize, Value) -> Result<T, Fault>,
    ) -> Result<[T; N], Fault> {
        let converted: [Result<T, Fault>; N] =
            std::array::from_fn(|index| convert(index, self.input(index)));
        let faults = converted.iter().filter_map(|input| input.as_ref().err());
        if let Some(&fault) = self.first_checked(faults) {
            return Err(fault);
        }
        Ok(converted.map(|input| input.unwrap_or_else(|_| unreachable!("no input was refused"))))
    }

    /// Calls `run` with the first input as a number. A whole number is built where it is used,
    /// because copying a number that has only just been stored stalls the processor.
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

    /// Returns the first `N` inputs as numbers.
    pub fn numbers<const N: usize>(&self) -> Result<[Number; N], Fault> {
        self.each_input(|_, value| self.number(value))
    }

    /// Returns the first `N` inputs as whole numbers, each in its range.
    pub fn wholes<const N: usize>(
        &self,
        ranges: [RangeInclusive<i64>; N],
    ) -> Result<[i64; N], Fault> {
        self.each_input(|index, value| self.whole(value, ranges[index].clone()))
    }

    /// Returns the first `N` inputs as signed numbers of sixteen bits.
    pub fn sixteen_bit_inputs<const N: usize>(&self) -> Result<[i16; N], Fault> {
        let ranges = std::array::from_fn(|_| i16::MIN.into()..=i16::MAX.into());
        Ok(self.wholes(ranges)?.map(|whole| whole as i16))
    }

    #[inline(always)]
    pub fn number(&self, value: Value) -> Result<Number, Fault> {
        self.vm().number(value).ok_or(Fault::bad_input(value))
    }

    /// Returns a whole number in a range. A fraction is treated as the dialect treats it.
    #[inline]
    pub fn whole(&self, value: Value, range: RangeInclusive<i64>) -> Result<i64, Fault> {
        self.whole_by(self.dialect().rules.whole_inputs, value, range)
    }

    /// Returns a whole number in a range. A fraction is treated as `fraction` says.
    pub fn whole_by(
        &self,
        fraction: Fraction,
        value: Value,
        range: RangeInclusive<i64>,
    ) -> Result<i64, Fault> {
        let whole = value.integer().or_else(|| {
            let number = self.vm().number(value)?;
            if number.is_negative() && *range.start() >= 0 {
                return None;
            }
            match fraction {
                Fraction::Rounded => number.rounded(),
                Fraction::Dropped => number.truncated(),
                Fraction::Refused => number.to_integer(),
            }
        });
        match whole {
            Some(whole) if range.contains(&whole) => Ok(whole),
            _ => Err(Fault::bad_input(value)),
        }
    }

    /// Refuses a number past the original's largest index, and tells the user how to lift the limit.
    pub fn check_index(&mut self, value: Value) -> Result<(), Fault> {
        let Some(largest) = self.dialect().rules.largest_index else {
            return Ok(());
        };
        let largest = self.runtime().period_limit(Some(largest)) as f64;
        let number = self.vm().number(value);
        if number.is_some_and(|number| number.to_f64().trunc() > largest) {
            self.drives.report(Notice::PeriodLimit);
            return Err(Fault::bad_input(value));
        }
        Ok(())
    }

    pub fn truth(&self, value: Value) -> Result<bool, Fault> {
        self.vm()
            .truth(value)
            .ok_or(Fault::not_true_or_false(value))
    }

    pub fn list(&self, value: Value) -> Result<List, Fault> {
        value.list().ok_or(Fault::bad_input(value))
    }

    /// Returns the items of a list.
    pub fn items(&self, value: Value) -> Result<Vec<Value>, Fault> {
        Ok(self.vm().heap.items(self.list(value)?).collect())
    }

    /// Returns the items of a list, or a word as the only item.
    pub fn one_or_more(&self, value: Value) -> Vec<Value> {
        match value.list() {
            Some(list) => self.vm().heap.items(list).collect(),
            None => vec![value],
        }
    }

    /// Returns the characters of a word or a number.
    pub fn word(&self, value: Value) -> Result<Vec<u8>, Fault> {
        self.runtime().word(value)
    }

    /// Returns the symbol that a word spells, and makes it if there is none.
    pub fn symbol(&mut self, value: Value) -> Result<Symbol, Fault> {
        self.runtime_mut().symbol(value)
    }

    /// Returns the symbol that a word spells, if there is one.
    pub fn known_symbol(&self, value: Value) -> Result<Option<Symbol>, Fault> {
        self.runtime().known_symbol(value)
    }

    /// Returns the symbol that a question is asked about. In some dialects a list just names none.
    pub fn tested_symbol(&self, value: Value) -> Result<Option<Symbol>, Fault> {
        if value.list().is_some() && self.dialect().rules.name_tests_take_lists {
            return Ok(None);
        }
        self.known_symbol(value)
    }

    pub fn integer_value(&mut self, integer: i64) -> Value {
        self.vm_mut().heap.number(integer.into())
    }
}

/// These conversions are also needed where no primitive is running, as for a listing.
impl Runtime {
    pub(crate) fn word(&self, value: Value) -> Result<Vec<u8>, Fault> {
        let text = self.vm.text(value).ok_or(Fault::bad_input(value))?;
        Ok(text.to_vec())
    }

    pub(crate) fn symbol(&mut self, value: Value) -> Result<Symbol, Fault> {
        let symbol = self.vm.symbol_of(value).ok_or(Fault::bad_input(value))?;
        self.vm.symbols.mark_seen(symbol);
        Ok(symbol)
    }

    pub(crate) fn known_symbol(&self, value: Value) -> Result<Option<Symbol>, Fault> {
        if !value.is_text() && !value.is_number() {
            return Err(Fault::bad_input(value));
        }
        Ok(self.vm.find_symbol(value))
    }

    /// Returns whether a value is a word that spells an id of the dialect's table.
    pub(crate) fn spells(&self, id: &str, value: Value) -> bool {
        let text = self.vm.heap.characters(value);
        text.is_some_and(|text| self.dialect.spells(id, &text))
    }

    /// Returns the word that the dialect's table has for an id.
    pub(crate) fn keyword(&mut self, id: &str) -> Value {
        self.vm.heap.word(&self.dialect.spelling(id))
    }
}
