//! Values, heap, symbols, bytecode and the interpreter loop.
