//! PNG, SVG, GIF and WAV, into any writer.
