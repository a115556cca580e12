//! The piece that every waveform is made of: a level that is held for a time.

/// A level from about −1 to 1, and the samples for which it lasts.
pub(super) type Hold = (f32, f64);

pub(super) fn level_of(high: bool) -> f32 {
    if high { 1.0 } else { -1.0 }
}
