//! Character sets, workspace files, disk and tape images.
