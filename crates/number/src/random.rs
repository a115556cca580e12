//! Each system's random numbers, which start from the same state at every switch-on.

use dashu_int::IBig;

use crate::base100::Base100;
use crate::decimal::Decimal;
use crate::long::LongDecimal;
use crate::model::Model;
use crate::number::{FIRST_INPUT_REFUSED, Number, Outcome};
use crate::powers::SHORT_DIGITS;

const BASE_100_SEED: Base100 = Base100::new(13, 0);
const BASE_100_MULTIPLIER: Base100 = Base100::new(5_322_072_173, 0);
const BASE_100_MODULUS: Base100 = Base100::new(1, 8);
const BASE_100_LIMIT: Base100 = Base100::new(10_000, 0);

const WORD_SEED: u16 = 4495;
const WORD_MULTIPLIER: u16 = 1293;
const WORD_INCREMENT: u16 = 1547;
const DECIMALS_PER_WORD: u32 = 4;
const WORD_DECIMALS_LIMIT: u16 = 10_u16.pow(DECIMALS_PER_WORD);

/// A generator of random numbers.
#[derive(Clone, Debug)]
pub struct Random {
    model: Model,
    state: State,
}

#[derive(Clone, Debug)]
enum State {
    /// A fraction whose digits are multiplied in base 100.
    Fraction(Base100),
    /// A linear congruence of 16 bits, which gives four decimals a step.
    Word(u16),
    /// SplitMix64, for the systems whose own sequence is not known.
    Mixed(u64),
}

impl Random {
    pub fn new(model: Model) -> Self {
        let state = match model {
            Model::Base100 => State::Fraction(BASE_100_SEED),
            Model::VariablePrecision { .. } => State::Word(WORD_SEED),
            _ => State::Mixed(0),
        };
        Self { model, state }
    }

    /// Starts the sequence again.
    pub fn reset(&mut self) {
        *self = Self::new(self.model);
    }

    /// Notes a call whose input was no number. The base-100 generator steps before it checks its input.
    pub fn note_refusal(&mut self) {
        if let State::Fraction(fraction) = &mut self.state {
            next_fraction(fraction);
        }
    }

    /// Returns a whole number from 0 up to, but not including, `limit`.
    pub fn below(&mut self, model: &Model, limit: &Number) -> Outcome {
        match &mut self.state {
            State::Fraction(fraction) => {
                let fraction = next_fraction(fraction);
                let limit = Base100::from(limit);
                if !(Base100::ZERO..BASE_100_LIMIT).contains(&limit) {
                    return Err(FIRST_INPUT_REFUSED);
                }
                Ok((fraction * limit).truncated().into())
            }
            State::Word(_) if limit.is_negative() => Err(FIRST_INPUT_REFUSED),
            State::Word(word) => {
                let fraction = next_decimals(word, model.precision() / DECIMALS_PER_WORD);
                model.int(&model.multiply(limit, &fraction)?)
            }
            State::Mixed(counter) => {
                let count = limit.truncated().filter(|&count| count > 0);
                let count = count.ok_or(FIRST_INPUT_REFUSED)?;
                let choice = (i128::from(next_mixed(counter)) * i128::from(count)) >> u64::BITS;
                // Dropping the digits that do not fit keeps rounding from reaching the limit.
                let excess = Decimal::new(choice as i64, 0)
                    .digits()
                    .saturating_sub(model.precision());
                let kept = choice as i64 / 10_i64.pow(excess);
                Ok(model.from_decimal(Decimal::new(kept, excess as i32)))
            }
        }
    }
}

fn next_fraction(fraction: &mut Base100) -> Base100 {
    let digits = (*fraction * BASE_100_MULTIPLIER)
        .modulo(BASE_100_MODULUS)
        .unwrap_or_default();
    *fraction = digits.digits_as_fraction();
    *fraction
}

/// Returns a fraction that takes four decimals from each of `steps` steps.
fn next_decimals(word: &mut u16, steps: u32) -> Number {
    let decimals = steps * DECIMALS_PER_WORD;
    let base = i64::from(WORD_DECIMALS_LIMIT);
    if decimals <= SHORT_DIGITS {
        let mut digits = 0;
        for _ in 0..steps {
            digits = digits * base + next_four_decimals(word);
        }
        Number::Decimal(Decimal::new(digits, -(decimals as i32)))
    } else {
        let mut digits = IBig::ZERO;
        for _ in 0..steps {
            digits = digits * base + next_four_decimals(word);
        }
        LongDecimal::new(digits, -(decimals as i32)).into()
    }
}

fn next_four_decimals(word: &mut u16) -> i64 {
    *word = word
        .wrapping_mul(WORD_MULTIPLIER)
        .wrapping_add(WORD_INCREMENT);
    i64::from(*word % WORD_DECIMALS_LIMIT)
}

fn next_mixed(counter: &mut u64) -> u64 {
    *counter = counter.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*counter ^ (*counter >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
