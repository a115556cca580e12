//! `retrologo disk extract`, which writes out the files of a whole collection and reports on it.

use std::fs::{self, File};
use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_media::{Archive, Image, ImageError, ListedFile, read_unicode, to_unicode};
use retrologo_workspace::Content;

use super::destination::{Destination, create_file};
use crate::launch::read_dialect;
use crate::report::{notice, print};
use crate::storage::read_file;

const REPORT_NAME: &str = "report.txt";
const PROGRESS_TEMPLATE: &str = "{bar:30} {pos}/{len} {wide_msg}";

/// Writes each image's files into a new folder in `to`. It fails at the end if anything could not
/// be read, and at once if the report cannot be written.
pub(super) fn extract(built_in: &BuiltIn, images: &[PathBuf], to: &Path) -> Result<()> {
    let systems = built_in.systems().into_iter();
    let dialects = systems.map(|system| read_dialect(built_in, system));
    let dialects = dialects.collect::<Result<_>>()?;
    fs::create_dir_all(to).with_context(|| to.display().to_string())?;
    let (report_path, mut report) = create_file(to, REPORT_NAME)?;
    let progress = ProgressBar::new(images.len() as u64);
    progress.set_style(ProgressStyle::with_template(PROGRESS_TEMPLATE)?);
    let mut extraction = Extraction {
        dialects,
        lines: Vec::new(),
        has_loss: false,
    };
    let mut faulty = 0;
    for (path, number) in images.iter().zip(1..) {
        progress.set_message(path.display().to_string());
        extraction.has_loss = false;
        extraction.lines = vec![format!("[{number}/{}] {}", images.len(), path.display())];
        if let Err(error) = extraction.extract_input(path, to) {
            extraction.note_loss("not extracted", format_args!("{error:#}"));
        }
        faulty += usize::from(extraction.has_loss);
        progress
            .suspend(|| publish(&extraction.lines, &mut report))
            .with_context(|| report_path.display().to_string())?;
        progress.inc(1);
    }
    progress.finish_and_clear();
    let report_path = report_path.display();
    ensure!(
        faulty == 0,
        "{faulty} of {} could not be extracted whole; {report_path} says why",
        images.len()
    );
    print(format!("The report is in {report_path}\n"))?;
    Ok(())
}

/// Adds one input's lines to the report, and shows them.
fn publish(lines: &[String], report: &mut File) -> Result<()> {
    let lines = lines.iter().map(|line| line.replace(char::is_control, "?"));
    let text = lines.map(|line| line + "\n").collect::<String>() + "\n";
    report.write_all(text.as_bytes())?;
    if let Err(error) = print(text) {
        notice(format_args!("{error:#}"));
    }
    Ok(())
}

struct Extraction {
    dialects: Vec<Arc<Dialect>>,
    /// The report of the present input.
    lines: Vec<String>,
    /// Whether any of the present input is damaged or was not written.
    has_loss: bool,
}

impl Extraction {
    fn extract_input(&mut self, path: &Path, to: &Path) -> Result<()> {
        let bytes = read_file(path).map_err(|error| anyhow!("{}", error.cause()))?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = without_extension(&file_name);
        match Archive::of(&bytes)? {
            Some(archive) if archive.has_names() => {
                self.extract_zip(archive, Destination::create(to, name)?);
                Ok(())
            }
            _ => self.extract_image(&Image::open(&bytes)?, &bytes, to, name),
        }
    }

    /// Gives each image in a zip a folder of its own, and writes the other files beside them.
    fn extract_zip(&mut self, archive: Archive<'_>, mut destination: Destination) {
        self.note("format", "zip");
        self.note("folder", destination.root().display());
        archive.walk(|name, bytes| {
            self.lines.push(format!("  - {name}"));
            let bytes = bytes.map_err(anyhow::Error::from);
            let outcome =
                bytes.and_then(|bytes| self.extract_member(name, &bytes, &mut destination));
            if let Err(error) = outcome {
                self.note_loss("not extracted", format_args!("{error:#}"));
            }
            ControlFlow::Continue(())
        });
    }

    fn extract_member(
        &mut self,
        path: &str,
        bytes: &[u8],
        destination: &mut Destination,
    ) -> Result<()> {
        match Image::open(bytes) {
            Ok(image) => {
                let (parent, name) = destination.make_folders(path)?;
                self.extract_image(&image, bytes, &parent, without_extension(name))
            }
            Err(ImageError::NotAnImage) => {
                let path = path.strip_suffix(".gz").unwrap_or(path);
                let systems = self.systems_of(bytes);
                let Some(dialect) = self.dialect_among(&systems) else {
                    self.note("format", "another file, written unchanged");
                    return destination.write(path, bytes);
                };
                destination.write(path, to_unicode(bytes, dialect.charset)?.as_bytes())?;
                self.note("format", "a workspace, written as UTF-8");
                self.note("Logo", systems.join(" or "));
                Ok(())
            }
            // Another tool may convert it, so it is unpacked all the same.
            Err(error) => {
                destination.write(path, bytes)?;
                Err(error.into())
            }
        }
    }

    fn extract_image(&mut self, image: &Image, bytes: &[u8], to: &Path, name: &str) -> Result<()> {
        let mut format = format!("{}, {}", image.kind(), image.file_system());
        if let Some(container) = image.container() {
            format += &format!(", packed as {container}");
        }
        self.note("format", format);
        let mut destination = Destination::create(to, name)?;
        self.note("folder", destination.root().display());
        let systems = self.systems_of(bytes);
        let files = image.files();
        let mut workspaces = Vec::new();
        for file in &files {
            match self.extract_file(image, file, &systems, &mut destination) {
                Ok(true) => workspaces.push(file.path.as_str()),
                Ok(false) => {}
                Err(error) => self.note_loss("not written", format_args!("{error:#}")),
            }
        }
        self.note("files", files.len());
        if workspaces.is_empty() {
            self.note("Logo", "none was found");
        } else {
            self.note("Logo", systems.join(" or "));
            self.note("workspaces", workspaces.join(" "));
        }
        for damage in image.damage_report() {
            self.note_loss("damage", damage);
        }
        Ok(())
    }

    /// Writes as much of a file as can be read, and returns whether it is a workspace.
    fn extract_file(
        &self,
        image: &Image,
        file: &ListedFile,
        systems: &[String],
        destination: &mut Destination,
    ) -> Result<bool> {
        let bytes = image.salvage(&file.name)?.bytes;
        if let Some(dialect) = self.dialect_among(systems)
            && self.is_workspace(file, &bytes, dialect)
            && let Ok(text) = to_unicode(&bytes, dialect.charset)
        {
            destination.write(&file.path, text.as_bytes())?;
            return Ok(true);
        }
        destination.write(&file.path, &bytes)?;
        Ok(false)
    }

    fn is_workspace(&self, file: &ListedFile, bytes: &[u8], dialect: &Dialect) -> bool {
        if read_unicode(bytes).is_err() {
            return false;
        }
        let usual_extension = &dialect.files.workspace_extension;
        if !usual_extension.is_empty()
            && file.name.extension().eq_ignore_ascii_case(usual_extension)
        {
            return true;
        }
        !self.systems_of(bytes).is_empty()
    }

    /// Returns the systems that an image or a workspace fits best. There may be none.
    fn systems_of(&self, bytes: &[u8]) -> Vec<String> {
        let dialects = self.dialects.iter().map(Arc::as_ref);
        Content::of_file(bytes).map_or(Vec::new(), |content| content.systems(dialects))
    }

    fn dialect_among(&self, systems: &[String]) -> Option<&Dialect> {
        let mut dialects = self.dialects.iter().map(Arc::as_ref);
        dialects.find(|dialect| systems.contains(&dialect.name))
    }

    fn note(&mut self, label: &str, text: impl std::fmt::Display) {
        self.lines.push(format!("    {label}: {text}"));
    }

    fn note_loss(&mut self, label: &str, text: impl std::fmt::Display) {
        self.has_loss = true;
        self.note(label, text);
    }
}

/// Returns `attic` for `attic.atr` and for `attic.atr.gz`.
fn without_extension(name: &str) -> &str {
    let name = name.strip_suffix(".gz").unwrap_or(name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
