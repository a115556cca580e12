//! `retrologo disk`, which looks into and changes disk and tape images.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use retrologo_media::{Blank, DriveError, FileName, Image, TextError, to_unicode};

use crate::report::{notice, print};
use crate::storage::{open_image, read_file, write_file};

/// What to do with an image.
#[derive(Debug, clap::Subcommand)]
pub enum DiskCommand {
    /// List the files in directory order: name, then size in bytes
    List {
        /// A disk or tape image, which may be packed as .gz, .zip or .imd
        image: PathBuf,
    },
    /// Write a file to standard output, as UTF-8 text
    Get {
        /// A disk or tape image, which may be packed as .gz, .zip or .imd
        image: PathBuf,
        /// The file's name on the image, in either case
        name: String,
        /// Give the file's bytes unchanged
        #[arg(long)]
        raw: bool,
    },
    /// Copy a file onto an image, turning text into the machine's own form
    Put {
        /// A disk or tape image
        image: PathBuf,
        /// The file to copy; it replaces one of the same name
        file: PathBuf,
        /// Its name on the image [default: its own, cut to 8 + 3 characters]
        #[arg(long)]
        name: Option<String>,
        /// Copy the file's bytes unchanged
        #[arg(long)]
        raw: bool,
    },
    /// Make an empty image
    New {
        /// The file to make; it must not exist yet
        image: PathBuf,
        /// The kind of disk or tape [default: told from the extension]
        #[arg(long, value_parser = format_parser(), ignore_case = true)]
        format: Option<Blank>,
    },
}

impl DiskCommand {
    /// Carries out the command. Any error means an unusable file, for exit status 2; what could
    /// be read of a damaged image has been written by then.
    pub fn run(&self) -> Result<()> {
        match self {
            Self::List { image } => list(image),
            Self::Get { image, name, raw } => get(image, name, *raw),
            Self::Put {
                image,
                file,
                name,
                raw,
            } => put(image, file, name.as_deref(), *raw),
            Self::New { image, format } => create(image, *format),
        }
    }
}

fn format_parser() -> impl TypedValueParser<Value = Blank> {
    let values = Blank::ALL.iter().map(|blank| {
        PossibleValue::new(blank.name())
            .aliases(blank.aliases())
            .help(blank.description())
    });
    PossibleValuesParser::new(values).try_map(|name| Blank::named(&name).ok_or("no such format"))
}

fn list(path: &Path) -> Result<()> {
    let (_, image) = open_image(path)?;
    let files = image.list();
    let lines = files
        .iter()
        .map(|file| format!("{}\t{}\n", file.name, file.size_bytes));
    print(lines.collect::<String>())?;
    let damage = image.damage_report();
    ensure!(
        damage.is_empty(),
        "{}: {}",
        path.display(),
        damage.join("\n")
    );
    Ok(())
}

fn get(path: &Path, name: &str, raw: bool) -> Result<()> {
    let (_, image) = open_image(path)?;
    let name = find(&image, name).with_context(|| format!("{}: {name}", path.display()))?;
    let contents = image.salvage(&name)?;
    if raw {
        print(&contents.bytes)?;
    } else {
        let text = to_unicode(&contents.bytes, image.kind().charset());
        print(text.map_err(|error| anyhow!("{name}: {error}; --raw gives its bytes"))?)?;
    }
    match contents.damage {
        Some(damage) => bail!("{name} is damaged, and only its start was read: {damage}"),
        None => Ok(()),
    }
}

/// Finds a file by name. The extension may be left out where only one file has the rest of the name.
fn find(image: &Image, name: &str) -> Result<FileName, DriveError> {
    let wanted = FileName::new(name)?;
    let names: Vec<FileName> = image.list().into_iter().map(|file| file.name).collect();
    if names.contains(&wanted) {
        return Ok(wanted);
    }
    let mut same_stem = names
        .iter()
        .filter(|name| name.with_extension("") == wanted);
    match (same_stem.next(), same_stem.next()) {
        (Some(only), None) => Ok(only.clone()),
        _ => Err(DriveError::NotFound),
    }
}

fn put(path: &Path, source: &Path, name: Option<&str>, raw: bool) -> Result<()> {
    let (mut file, image) = open_image(path)?;
    let host_name = source.file_name().unwrap_or_default().to_string_lossy();
    let name = match name {
        Some(name) => FileName::new(name).with_context(|| name.to_owned())?,
        None => FileName::from_host(&host_name),
    };
    let mut bytes = read_file(source)?;
    let mut notices = Vec::new();
    if !raw {
        match image.kind().import_text(&name, &bytes) {
            Ok((text, remarks)) => {
                bytes = text;
                notices = remarks;
            }
            // A file that is not text is stored as it is.
            Err(TextError::Binary) => {}
            Err(error) => return Err(error.into()),
        }
    }
    let outcome = file.change(|image| image.write(&name, &bytes));
    let backup = outcome.with_context(|| format!("cannot store {host_name} as {name}"))?;
    for text in notices {
        notice(text);
    }
    if image.kind().has_names() && !name.is_whole_of(&host_name) {
        notice(format_args!("{host_name} is stored as {name}"));
    }
    if let Some(backup) = backup {
        notice(backup);
    }
    Ok(())
}

fn create(path: &Path, format: Option<Blank>) -> Result<()> {
    let by_extension = || Blank::named(path.extension()?.to_str()?);
    let Some(blank) = format.or_else(by_extension) else {
        let names: Vec<&str> = Blank::ALL.iter().map(|blank| blank.name()).collect();
        bail!(
            "{}: choose a --format from {}",
            path.display(),
            names.join(", ")
        );
    };
    let is_taken = path.metadata().is_ok_and(|metadata| metadata.len() > 0);
    ensure!(
        !is_taken,
        "{}: it exists already, and is left as it is",
        path.display()
    );
    Ok(write_file(path, blank.image().bytes())?)
}
