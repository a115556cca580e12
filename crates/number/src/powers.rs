//! Powers of ten, and counting digits, in machine words.

/// The most digits that a [`Decimal`](crate::Decimal) is sure to hold.
pub(crate) const SHORT_DIGITS: u32 = 18;

/// The largest power of ten that a double holds exactly.
pub(crate) const LAST_EXACT_POWER: u32 = 22;

pub(crate) const POWERS_OF_TEN: [u128; 39] = {
    let mut powers = [1; 39];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

const DOUBLE_POWERS_OF_TEN: [f64; LAST_EXACT_POWER as usize + 1] = {
    let mut powers = [1.0; LAST_EXACT_POWER as usize + 1];
    let mut index = 0;
    while index < powers.len() {
        powers[index] = POWERS_OF_TEN[index] as f64;
        index += 1;
    }
    powers
};

/// Returns ten to a power of at most 38.
#[inline]
pub(crate) const fn ten_to(power: u32) -> i128 {
    POWERS_OF_TEN[power as usize] as i128
}

/// Returns ten to a power of at most 18.
#[inline]
pub(crate) const fn short_ten_to(power: u32) -> i64 {
    debug_assert!(power <= SHORT_DIGITS);
    // The remainder changes nothing, but spares a check of the index.
    POWERS_OF_TEN[power as usize % 32] as i64
}

/// Returns the number of digits in `value`, which is 0 for zero.
#[inline]
pub(crate) const fn digits_in(value: i128) -> u32 {
    let size = value.unsigned_abs();
    let at_least = least_digits(u128::BITS - size.leading_zeros());
    at_least + (size >= POWERS_OF_TEN[at_least as usize]) as u32
}

/// Returns the fewest digits that a number of `bits` bits can have. It may have one more.
#[inline]
pub(crate) const fn least_digits(bits: u32) -> u32 {
    // 1233 / 4096 is just under the logarithm of two.
    (bits * 1233) >> 12
}

/// Multiplies `value` by ten to a power, with a single rounding where the power is small.
pub(crate) fn scaled(value: f64, power: i32) -> f64 {
    match DOUBLE_POWERS_OF_TEN.get(power.unsigned_abs() as usize) {
        Some(factor) if power < 0 => value / factor,
        Some(factor) => value * factor,
        None => {
            let step = LAST_EXACT_POWER as i32 * power.signum();
            scaled(scaled(value, step), power - step)
        }
    }
}
