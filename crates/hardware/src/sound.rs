//! Sound chips.
