//! The primitives that drive the machines, beyond what the recorded cases show.

mod extremes;
mod games;
mod logoworks;
mod names;
mod screens;
mod sound;
mod space;
mod timed_programs;
mod timing;
