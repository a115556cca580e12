//! The number models of the emulated systems.
