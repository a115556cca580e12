//! Demos and help, without a toolkit.
