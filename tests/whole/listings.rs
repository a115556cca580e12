//! Listings as people write and copy them.

mod files;
mod saved;
mod tidying;
mod variants;

use retrologo_session::workspace::{Purpose, tidy};

use crate::support::dialect;

/// Returns a text as a system reads it for a purpose, and the notices.
fn read_for(purpose: Purpose, system: &str, text: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let dialect = dialect(system);
    let tidied = tidy(&dialect, text.as_ref(), purpose, &|_| false).unwrap();
    let lines: Vec<String> = tidied
        .lines
        .iter()
        .map(|line| dialect.charset.decode(line.codes).trim().to_owned())
        .filter(|line| !line.is_empty())
        .collect();
    let notices = tidied.notices.iter().map(ToString::to_string).collect();
    (lines.join("\n"), notices)
}
