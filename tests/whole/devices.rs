//! The primitives that drive the machines, beyond what the recorded cases show.

mod extremes;
mod games;
mod names;
mod screens;
mod sound;
mod timing;
