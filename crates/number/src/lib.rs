//! The number models of the emulated systems.
//!
//! Internal to retrologo. A [`Number`] is only a value. The [`Model`] decides how it is read,
//! printed and computed with, down to the last digit that the original machine gave.

mod arithmetic;
pub mod base100;
mod decimal;
mod effort;
mod floating;
mod functions;
mod long;
mod model;
mod number;
mod powers;
mod random;
mod read;
mod rounding;
mod seven_digits;
mod short;
mod sixteen_bits;
mod write;

pub use decimal::Decimal;
pub use effort::Effort;
pub use long::LongDecimal;
pub use model::Model;
pub use number::{Number, NumberError};
pub use random::Random;
pub use short::ShortArithmetic;
