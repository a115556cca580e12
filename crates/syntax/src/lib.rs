//! Source to bytecode: the Logo, Mikro-Logo and mini-Logo front ends.
