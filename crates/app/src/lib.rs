//! Command line, window, sound stream, host files and exporters.

pub mod disk_command;
pub mod storage;
