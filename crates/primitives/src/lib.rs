//! The library of primitives.
