//! A switched-on machine, one frame at a time.
