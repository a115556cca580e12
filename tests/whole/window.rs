//! The window: its frame without a display, and the real thing under Xvfb.

mod classroom;
mod controllers;
mod files;
mod look;
#[cfg(target_os = "linux")]
mod real;
mod rewind;
mod safety;
mod texts;
mod typing;
mod user;
#[cfg(target_os = "linux")]
mod xvfb;
