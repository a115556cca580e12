//! Command line, window, sound stream, host files and exporters.
