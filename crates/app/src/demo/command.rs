//! `retrologo demo`.

use std::io::Write;

use retrologo_dialect::BuiltIn;

use super::{Demo, FALLBACK_LANGUAGE};

#[derive(Debug, clap::Args)]
pub struct Arguments {}

/// Lists the demos.
pub fn run(_: &Arguments, built_in: &BuiltIn) -> anyhow::Result<()> {
    for demo in Demo::all(built_in)? {
        writeln!(std::io::stdout(), "{:20}{}", demo.name(), demo.title(FALLBACK_LANGUAGE))?;
    }
    Ok(())
}
