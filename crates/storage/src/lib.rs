//! The rules of drives, recovery and settings, for every host.
