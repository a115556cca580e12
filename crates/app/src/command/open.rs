//! `retrologo SYSTEM [FILE]...` and `retrologo FILE`: a window, or else the terminal.

use std::io::{IsTerminal, stdin};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use retrologo_dialect::BuiltIn;

use crate::export::has_extension;
use crate::identify::{introduce, systems_for};
use crate::launch::{Launch, read_dialect};
use crate::report::{Status, ask, notice};
use crate::run;
use crate::window::{self, WindowError};

/// Opens a session. `first` is the first argument, which names a system or else a file.
pub(super) fn open_session(mut launch: Launch, first: Option<PathBuf>) -> Result<Status> {
    let mut candidates: Vec<String> = launch
        .built_in
        .systems()
        .into_iter()
        .map(str::to_owned)
        .collect();
    match first {
        Some(path) if names_file(&launch.built_in, &path) => {
            candidates = systems_for(&launch.built_in, &path)?;
            notice(format_args!(
                "{} is for {}",
                path.display(),
                candidates.join(" or ")
            ));
            if let [only] = &candidates[..] {
                launch.system = Some(only.clone());
            }
            launch.files.insert(0, path);
        }
        Some(system) => launch.system = Some(system.to_string_lossy().into_owned()),
        None => {}
    }
    match window::open(launch.clone()) {
        Err(WindowError::NoDisplay(cause)) => open_at_terminal(launch, &candidates, &cause),
        outcome => Ok(outcome.map(|()| Status::Success)?),
    }
}

/// Returns whether an argument names a file rather than a system.
///
/// A missing path that looks like a file's name is reported as a missing file, not as a system.
fn names_file(built_in: &BuiltIn, path: &Path) -> bool {
    let is_system = has_extension(path, "toml")
        || built_in
            .systems()
            .iter()
            .any(|&name| path.as_os_str() == name);
    !is_system && (path.exists() || path.extension().is_some() || path.components().count() > 1)
}

fn open_at_terminal(mut launch: Launch, candidates: &[String], cause: &str) -> Result<Status> {
    ensure!(!launch.kiosk, "--kiosk needs a display: {cause}");
    // A system that cannot be read is refused before a prompt is promised.
    if let Some(system) = &launch.system {
        read_dialect(&launch.built_in, system)?;
    }
    notice(format_args!(
        "there is no display ({cause}), so this session is at the terminal prompt"
    ));
    let system = match launch.system.take() {
        Some(system) => system,
        None => ask_for_system(&launch.built_in, candidates)?,
    };
    let dialect = read_dialect(&launch.built_in, &system)?;
    for path in &launch.files {
        notice(format_args!(
            "{} {}",
            path.display(),
            introduce(&dialect, path)?
        ));
    }
    run::run_at_terminal(&Launch {
        system: Some(system),
        ..launch
    })
}

fn ask_for_system(built_in: &BuiltIn, candidates: &[String]) -> Result<String> {
    ensure!(
        stdin().is_terminal(),
        "name the system first, one of: {}",
        candidates.join(", ")
    );
    let mut question = "which system?\n".to_owned();
    for (system, number) in candidates.iter().zip(1..) {
        question += &format!(
            "{number:>3}  {system:<12}{}\n",
            read_dialect(built_in, system)?.title
        );
    }
    question += "Its number or name:";
    while let Some(answer) = ask(&question) {
        for (system, number) in candidates.iter().zip(1_u32..) {
            if *system == answer || answer.parse() == Ok(number) {
                return Ok(system.clone());
            }
        }
    }
    bail!("no system was chosen")
}
