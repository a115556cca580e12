//! Turns a merged table into a [`Dialect`].

use serde::de::DeserializeOwned;
use toml::Value;

use super::mikro_section::{self, MikroRules};
use crate::dialect::Dialect;
use crate::nearest::unknown;

/// A key or a value that does not fit its type.
pub(super) struct Misfit {
    /// The keys that lead to it. There are none if a key is missing at the top.
    pub path: Vec<String>,
    pub problem: String,
}

/// Decodes a table. Of several misfits, it reports the first in the order of the keys.
pub(super) fn decode_dialect(mut table: toml::Table) -> Result<Dialect, Misfit> {
    let section = match table.remove(mikro_section::KEY) {
        Some(section) => decode::<MikroRules>(section, &[mikro_section::KEY]),
        None => Ok(MikroRules::default()),
    };
    match (decode::<Dialect>(table.into(), &[]), section) {
        (Ok(mut dialect), Ok(section)) => {
            section.move_into(&mut dialect);
            Ok(dialect)
        }
        (Err(misfit), Ok(_)) | (Ok(_), Err(misfit)) => Err(misfit),
        (Err(elsewhere), Err(in_section)) => {
            // A missing key shows only when all the others have been read.
            let is_earlier = !elsewhere.path.is_empty() && elsewhere.path < in_section.path;
            Err(if is_earlier { elsewhere } else { in_section })
        }
    }
}

/// Decodes the value that the keys in `above` lead to.
fn decode<T: DeserializeOwned>(value: Value, above: &[&str]) -> Result<T, Misfit> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        let mut path: Vec<String> = above.iter().map(ToString::to_string).collect();
        path.extend(error.path().iter().map(ToString::to_string));
        let problem = explain(error.inner().message(), path.len());
        Misfit { path, problem }
    })
}

/// Rewords a message of serde's about a key at a depth. Serde lists every name that would have
/// done, but the nearest one helps more.
fn explain(message: &str, depth: usize) -> String {
    let mut names = message.split('`').skip(1).step_by(2);
    let name = names.next().unwrap_or_default();
    if message.starts_with("unknown variant") {
        return unknown("value", name, names);
    }
    if !message.starts_with("unknown field") {
        return message.replace("missing field", "missing key");
    }
    // Serde does not know the keys that are taken out of the table before it is decoded.
    let mut valid: Vec<&str> = names.collect();
    if depth == 1 {
        valid.push(mikro_section::KEY);
    }
    valid.push("extends");
    unknown("key", name, valid)
}
