//! Suggests what a misspelt name was meant to be.

/// Returns the candidate that is spelt most like a word.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let word: String = word.chars().take(LONGEST_COMPARED).collect();
    candidates.into_iter().min_by_key(|candidate| {
        let edits = strsim::osa_distance(&word.to_lowercase(), &candidate.to_lowercase());
        // Of candidates that are equally many edits away, the one that starts alike wins.
        let unlikeness = 1.0 - strsim::jaro_winkler(&word, candidate);
        (edits, (unlikeness * 1000.0) as u32)
    })
}

/// Says that a name of some kind is not valid, and which valid one is nearest.
pub(crate) fn unknown<'a>(
    kind: &str,
    name: &str,
    valid: impl IntoIterator<Item = &'a str>,
) -> String {
    match nearest(name, valid) {
        Some(nearest) => {
            format!("unknown {kind} `{name}`; the nearest valid {kind} is `{nearest}`")
        }
        None => format!("unknown {kind} `{name}`"),
    }
}
