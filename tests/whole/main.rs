//! Tests of the whole program. They are one binary, so that it is linked once.

mod cases;
mod support;
