//! The tables and ROM files that retrologo embeds.

pub use retrologo_assets::built_in;
