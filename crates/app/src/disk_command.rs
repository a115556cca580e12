//! `retrologo disk`, which looks into and changes disk and tape images.

mod destination;
mod extract;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use retrologo_dialect::BuiltIn;
use retrologo_media::{
    Archive, Blank, DriveError, FileName, Image, ListedFile, TextError, to_unicode,
};

use crate::report::{notice, print};
use crate::storage::{open_image, read_file, write_file};

/// What to do with an image.
#[derive(Debug, clap::Subcommand)]
pub enum DiskCommand {
    /// List the files in directory order: name, then size in bytes
    List {
        /// A disk or tape image, which may be packed; A.zip/B.atr is one image in a zip
        image: PathBuf,
    },
    /// Write a file to standard output, as UTF-8 text
    Get {
        /// A disk or tape image, which may be packed; A.zip/B.atr is one image in a zip
        image: PathBuf,
        /// The file's name as `list` shows it, in either case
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
    /// Write out every file of some images, with workspaces as UTF-8, and a report
    Extract {
        /// Disk and tape images, or zips of them
        #[arg(required = true, value_name = "IMAGE")]
        images: Vec<PathBuf>,
        /// Where each image gets a folder of its own; nothing there is replaced
        #[arg(long, value_name = "FOLDER")]
        to: PathBuf,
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
    pub fn run(&self, built_in: &BuiltIn) -> Result<()> {
        match self {
            Self::List { image } => list(image),
            Self::Get { image, name, raw } => get(image, name, *raw),
            Self::Put {
                image,
                file,
                name,
                raw,
            } => put(image, file, name.as_deref(), *raw),
            Self::Extract { images, to } => extract::extract(built_in, images, to),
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

/// Opens an image to read it, and tells of the others in its zip.
fn read_image(path: &Path) -> Result<Image> {
    let bytes = read_file(path)?;
    let image = Image::open(&bytes).with_context(|| path.display().to_string())?;
    if let Some(choice) = Archive::of(&bytes)?.and_then(Archive::choice_notice) {
        notice(choice.about(path.display()));
    }
    Ok(image)
}

fn list(path: &Path) -> Result<()> {
    let image = read_image(path)?;
    let files = image.files();
    let lines = files
        .iter()
        .map(|file| format!("{}\t{}\n", file.path, file.size_bytes));
    print(lines.collect::<String>())?;
    for file in &files {
        if own_name(file) != file.name.to_string() {
            notice(format_args!("Logo knows {} as {}", file.path, file.name));
        }
    }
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
    let image = read_image(path)?;
    let file = find(&image, name).with_context(|| format!("{}: {name}", path.display()))?;
    let contents = image.salvage(&file.name)?;
    let name = file.path;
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

/// Returns a file's path without its folders.
fn own_name(file: &ListedFile) -> &str {
    file.path.rsplit('/').next().unwrap_or_default()
}

/// Finds a file by its path, or by the name that Logo knows it by. Folders and the extension may be
/// left out where only one file has the rest of the name.
fn find(image: &Image, wanted: &str) -> Result<ListedFile> {
    let mut files = image.files();
    let by_path = image.name_at(wanted);
    let names = [by_path, FileName::new(wanted).ok()];
    for name in names.iter().flatten() {
        if let Some(file) = files.iter().find(|file| file.name == *name) {
            return Ok(file.clone());
        }
    }
    let ending = format!("/{}", wanted.replace('\\', "/").to_uppercase());
    files.retain(|file| {
        let path = format!("/{}", file.path);
        let stem = path.strip_suffix(&format!(".{}", file.name.extension()));
        let is_cut_name = names[1].as_ref() == Some(&file.name.with_extension(""));
        path.ends_with(&ending) || stem.is_some_and(|stem| stem.ends_with(&ending)) || is_cut_name
    });
    match &files[..] {
        [] => Err(DriveError::NotFound.into()),
        [only] => Ok(only.clone()),
        several => {
            let paths: Vec<&str> = several.iter().map(|file| file.path.as_str()).collect();
            bail!("choose one of {}", paths.join(", "))
        }
    }
}

fn put(path: &Path, source: &Path, name: Option<&str>, raw: bool) -> Result<()> {
    let (mut file, image) = open_image(path)?;
    if let Some(reason) = image.protection() {
        bail!("{}: {reason}", path.display());
    }
    let host_name = source.file_name().unwrap_or_default().to_string_lossy();
    let is_name_chosen = name.is_some();
    let name = match name {
        Some(name) => FileName::new(name).with_context(|| name.to_owned())?,
        None => image.kind().name_for(&host_name),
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
        // Several long names can be cut to the same short one.
        let is_taken = image.name_at(&name.to_string()).is_some();
        if is_taken && !is_name_chosen {
            notice(format_args!(
                "{host_name} is stored as {name}, and replaces the file that had this name"
            ));
        } else {
            notice(format_args!("{host_name} is stored as {name}"));
        }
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
