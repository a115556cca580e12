//! Tells a file's system from its content.

use retrologo_dialect::Dialect;
use retrologo_media::{
    DecodedText, Encoding, FileName, Image, ImageError, Kind, Notice, TextError, foreign_file,
    unpack,
};

use crate::introduction::{Introduction, load_line};
use crate::survey::survey;

/// This much of a text is enough to tell its system.
const MOST_BYTES_JUDGED: usize = 1 << 18;

/// A workspace, or the files of an image or a folder, whose system is not yet known.
#[derive(Clone, Debug)]
pub struct Content(Form);

#[derive(Clone, Debug)]
enum Form {
    Workspace(Vec<u8>),
    Volume {
        /// The kind of image. A folder has none.
        kind: Option<Kind>,
        files: Vec<(FileName, Vec<u8>)>,
    },
}

/// Why a file is of no use to any system.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ContentError {
    /// It is an image or an archive that cannot be opened.
    #[error(transparent)]
    Image(#[from] ImageError),
    /// It is no image, and cannot be read as text.
    #[error(transparent)]
    Text(#[from] TextError),
    /// It is a file of another kind, such as rich text or a picture, which the notice names.
    #[error(transparent)]
    Foreign(Notice),
}

impl Content {
    /// Reads a disk or tape image, or else a workspace. Either may be packed.
    pub fn of_file(bytes: &[u8]) -> Result<Self, ContentError> {
        if let Some(kind) = foreign_file(bytes) {
            return Err(ContentError::Foreign(kind));
        }
        match Image::open(bytes) {
            Ok(image) => Ok(Self(Form::Volume {
                kind: Some(image.kind()),
                files: files_of_image(&image),
            })),
            Err(ImageError::NotAnImage) => {
                let text = unpack(bytes)?.into_owned();
                if let Some(kind) = foreign_file(&text) {
                    return Err(ContentError::Foreign(kind));
                }
                DecodedText::read(&text, None)?;
                Ok(Self(Form::Workspace(text)))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Takes the names and the bytes of a folder's files.
    pub fn of_folder(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Self {
        let files = files
            .into_iter()
            .map(|(name, bytes)| (FileName::from_host(&name), bytes))
            .collect();
        Self(Form::Volume { kind: None, files })
    }

    /// Returns the names of the candidates that the content fits best, in their order. There are
    /// several if it fits them equally, and none if it fits none.
    pub fn systems<'a>(&self, candidates: impl IntoIterator<Item = &'a Dialect>) -> Vec<String> {
        let fits: Vec<(&Dialect, usize)> = candidates
            .into_iter()
            .filter_map(|dialect| Some((dialect, self.fit(dialect)?)))
            .collect();
        let best_fit = fits.iter().map(|&(_, fit)| fit).max().unwrap_or(0);
        let tied: Vec<&Dialect> = fits
            .into_iter()
            .filter(|&(_, fit)| fit == best_fit)
            .map(|(dialect, _)| dialect)
            .collect();
        let mut names = Vec::new();
        for dialect in &tied {
            // A dialect that only adds words to another is no likelier for a text that uses none.
            let adds_unused_words = best_fit > 0
                && !dialect.synonyms.is_empty()
                && tied.iter().any(|other| is_derived_from(dialect, other));
            if !adds_unused_words {
                names.push(dialect.name.clone());
            }
        }
        names
    }

    /// Lists what the content holds for a dialect, and the lines that start it.
    pub fn introduce(&self, dialect: &Dialect) -> Result<Introduction, TextError> {
        match &self.0 {
            Form::Workspace(bytes) => {
                let procedures = survey(dialect, bytes)?.procedures;
                Ok(Introduction::of_procedures(dialect, procedures))
            }
            Form::Volume { kind, files } => {
                let mut introduction = Introduction::default();
                for (name, bytes) in files {
                    introduction.contents.push(name.to_string());
                    if fit_of_text(dialect, bytes) > 0 {
                        introduction
                            .lines_to_type
                            .extend(load_line(dialect, *kind, name));
                    }
                }
                // On a tape without names, the same line loads every file.
                introduction.lines_to_type.dedup();
                Ok(introduction)
            }
        }
    }

    /// Returns how well the content fits a dialect, or `None` if it cannot be that dialect's.
    fn fit(&self, dialect: &Dialect) -> Option<usize> {
        let (kind, fit) = match &self.0 {
            Form::Workspace(bytes) => (None, fit_of_text(dialect, bytes)),
            Form::Volume { kind, files } => {
                let fits = files.iter().map(|(_, bytes)| fit_of_text(dialect, bytes));
                (*kind, fits.sum())
            }
        };
        let is_possible = match kind {
            Some(kind) => dialect.files.media.contains(&kind),
            None => fit > 0,
        };
        is_possible.then_some(fit)
    }
}

fn is_derived_from(dialect: &Dialect, other: &Dialect) -> bool {
    other.name != dialect.name && dialect.lineage.contains(&other.name)
}

/// Reads an image's files. On a damaged image many files can share their blocks, so no more is
/// read in all than the image holds.
fn files_of_image(image: &Image) -> Vec<(FileName, Vec<u8>)> {
    let mut room_bytes = image.bytes().len();
    let mut files = Vec::new();
    for entry in image.list() {
        let bytes = if entry.size_bytes <= room_bytes {
            image.read(&entry.name).unwrap_or_default()
        } else {
            Vec::new()
        };
        room_bytes = room_bytes.saturating_sub(bytes.len());
        files.push((entry.name, bytes));
    }
    files
}

/// Scores a text for a dialect. A text in the machine's own code wins a tie.
fn fit_of_text(dialect: &Dialect, bytes: &[u8]) -> usize {
    if foreign_file(bytes).is_some() {
        return 0;
    }
    let bytes = &bytes[..bytes.len().min(MOST_BYTES_JUDGED)];
    let fit = survey(dialect, bytes).map_or(0, |survey| survey.fit);
    if fit == 0 {
        return 0;
    }
    let own_code = Encoding::Machine(dialect.charset);
    let is_in_own_code =
        DecodedText::read(bytes, None).is_ok_and(|text| text.encoding() == own_code);
    fit * 2 + usize::from(is_in_own_code)
}
