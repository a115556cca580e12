//! Reads and validates the TOML tables.
