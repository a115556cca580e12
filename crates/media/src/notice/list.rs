//! The list of notices.
//!
//! A new notice is one variant here and one line in each table under `roms/interface/notices/`.

use super::field::Field;

/// Declares [`Notice`], and the methods that take a variant apart and put one together by name.
macro_rules! notices {
    ($($(#[$doc:meta])* $variant:ident $({ $($field:ident: $type:ty),* })?,)*) => {
        /// Something that retrologo tells the user, for which the machine has no words of its own.
        ///
        /// It holds facts. `Display` puts them into English, and [`Notice::in_language`] into the
        /// user's language. Some variants are phrases that only appear inside another notice.
        ///
        /// ```
        /// use retrologo_media::Notice;
        ///
        /// let notice = Notice::EmptyFile.about("CARRE");
        /// assert_eq!(notice.to_string(), "CARRE: it is empty");
        /// assert_eq!(notice.in_language("fr"), "CARRE : il est vide");
        /// ```
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Notice {
            $($(#[$doc])* $variant $({$(
                #[doc = concat!("The `", stringify!($field), "` that the text names.")]
                $field: $type,
            )*})?,)*
        }

        impl Notice {
            /// The key and the names of the fields of every variant.
            #[cfg(test)]
            pub(super) const VARIANTS: &[(&str, &[&str])] =
                &[$((stringify!($variant), &[$($(stringify!($field)),*)?]),)*];

            /// Returns its key in the tables, and its fields with their names.
            pub(super) fn key_and_fields(&self) -> (&'static str, Vec<(&'static str, &dyn Field)>) {
                match self {
                    $(Self::$variant $({ $($field),* })? => (
                        stringify!($variant),
                        vec![$($((stringify!($field), $field as &dyn Field)),*)?],
                    ),)*
                }
            }

            /// Makes the variant that has this key, reading its field from English if it has one.
            pub(super) fn from_key(key: &str, field_text: &str) -> Option<Self> {
                match key {
                    $(stringify!($variant) => Some(Self::$variant $({
                        $($field: <$type as Field>::from_english(field_text)?),*
                    })?),)*
                    _ => None,
                }
            }
        }
    };
}

notices! {
    // Joining and quoting

    /// A notice about a file, a disk or a script that has a name.
    About { subject: String, notice: Box<Notice> },
    /// Words that are not retrologo's own, such as the host's reason for a failure.
    Verbatim { text: String },

    // Reading text

    /// A file is past the limit on its size.
    TooLarge { limit_mib: usize },
    /// A file holds binary data where text was expected.
    NotText,
    /// A workspace has no lines.
    EmptyFile,
    /// A workspace in small letters was read as capitals.
    ReadAsCapitals,
    /// This number of lines belonged to no procedure, and were skipped.
    TextOutsideProcedures { lines: usize },
    /// The encoding of a text had to be guessed.
    GuessedEncoding { encoding: Box<Notice> },
    /// A script has characters that the machine lacks.
    MissingCharacters { characters: String },
    /// A file has characters that the machine lacks, and this is what became of them.
    ReplacedCharacters { replacements: Vec<Notice> },
    /// A character gave way to the nearest that the machine has.
    CharacterReplaced { character: String, substitute: String },
    /// An invisible character was dropped.
    CharacterLeftOut { character: String },
    /// The end of a list that is too long to show whole.
    AndMore { count: usize },

    // Listings

    /// A file is of a kind that holds no plain listing.
    NotLogo { kind: Box<Notice> },
    /// The name of a kind of file.
    RichText,
    /// The name of a kind of file.
    OfficeDocument,
    /// The name of a kind of file.
    PdfFile,
    /// The name of a kind of file.
    WebPage,
    /// The name of a kind of file.
    XmlFile,
    /// The name of a kind of file.
    PictureFile { format: String },
    /// The name of a kind of file.
    SoundOrFilm,
    /// The name of a kind of file.
    HostProgram,
    /// The name of a kind of file.
    PythonProgram,
    /// A listing was tidied in these ways as it was read.
    Tidied { changes: Vec<Notice> },
    /// A kind of tidying, and the first line that had it.
    MarkupDropped { line: usize },
    /// A kind of tidying, and the first line that had it.
    LineNumbersDropped { line: usize },
    /// A kind of tidying, and the first line that had it.
    PromptsDropped { line: usize },
    /// A kind of tidying, and the first line that had it.
    OtherTextDropped { line: usize },
    /// A kind of tidying, and the first line that had it.
    CommentsDropped { line: usize },
    /// A kind of tidying, and the first line that had it.
    LinesJoined { line: usize },
    /// A kind of tidying, and the first line that had it.
    DefinitionsSplit { line: usize },
    /// A kind of tidying, and the first line that had it.
    CodeInCapitals { line: usize },
    /// A notice about a line of a file, counted from 1.
    AtLine { line: usize, notice: Box<Notice> },
    /// A listing calls a word that this Logo lacks, and has another way to write.
    LaterWord { word: String, instead: String },
    /// A listing calls a word that this Logo has nothing like.
    LaterWordAlone { word: String },
    /// A file has had so many errors that the rest was not read.
    LoadingGivenUp { errors: usize },

    // Names of encodings

    /// The name of UTF-8 with a few bytes of another encoding.
    MixedUtf8,
    /// The name of a DOS code page.
    CodePage { number: usize },
    /// The name of the PICCOLINE's encoding.
    DanishCode,
    /// The name of the Thomson's encoding.
    ThomsonCode,

    // Drives

    /// A drive is empty.
    NoDisk,
    /// A disk has no file of the name that was asked for.
    NoSuchFile,
    /// A disk has no room for a file.
    DiskFull,
    /// A file is locked, or its disk is protected.
    FileOrDiskReadOnly,
    /// A name does not fit a disk's directory.
    BadFileName,
    /// A drive refused what had been written to an open file.
    WriteNotTaken,
    /// The cassette refused an open file when the machine was switched off.
    CassetteFileNotTaken,

    // Damage

    /// A file on an image cannot be read to its end.
    DamagedFile { file: String, cause: Box<Notice> },
    /// The directory of an image cannot be read to its end.
    DamagedDirectory { cause: Box<Notice> },
    /// A part of an image that belongs to no file cannot be read.
    DamagedDisk { cause: Box<Notice> },
    /// An image ends too early.
    ImageCutShort,
    /// The tool that made an image could not read a sector.
    BadSector,
    /// A chain of blocks runs into itself.
    ChainLoops { block: usize },
    /// A chain of blocks leaves the room for files.
    ChainLeaves { block: usize },
    /// A chain of blocks runs into another file.
    ChainStrays { block: usize },
    /// A part of a file is not on its image.
    PartMissing,
    /// A block differs from its checksum.
    BadChecksum,
    /// The bytes of a file or a directory break their format's rules.
    Garbled,

    // Images

    /// Some bytes are no image of a known format.
    NotAnImage,
    /// A packed file unpacks past the limit on its size.
    TooLargeUnpacked { limit_mib: usize },
    /// An image is of a known format that cannot be read.
    UnsupportedImage { format: Box<Notice> },
    /// The name of a format that cannot be read.
    To7Tape,
    /// The name of a format that cannot be read.
    AtariDiskWithoutDos,
    /// The name of an archive with too many archives inside one another.
    PackedTooOften,
    /// The packing of an image, such as gzip, is damaged.
    DamagedContainer { container: String, cause: Box<Notice> },
    /// A dump of a disk has no tracks.
    NoTracks,
    /// A change was refused, because it would hide the image's format.
    WouldNotReopen { kind: Box<Notice> },
    /// An image is of a known format that another tool must convert.
    ForeignImage { format: Box<Notice>, advice: Box<Notice> },
    /// The name of a format that cannot be read.
    FluxRecording { name: String },
    /// The name of a format that cannot be read.
    OtherImage { name: String },
    /// The name of a format that cannot be read.
    OtherMachinesDisk { name: String },
    /// The name of a format that cannot be read.
    OtherMachinesTape { name: String },
    /// The name of a format that cannot be read.
    OtherArchive { name: String },
    /// The name of a format that cannot be read.
    LockedArchive,
    /// The name of a format that cannot be read.
    UnknownDisk,
    /// The name of a format that cannot be read.
    UnknownDump { container: String },
    /// The name of a format that cannot be read.
    SoundRecording,
    /// The name of a format that cannot be read.
    AtariBootDisk,
    /// The name of a format that cannot be read.
    AtariProgram,
    /// The name of a format that cannot be read.
    AtariCartridge,
    /// The name of a format that cannot be read.
    LaterPart,
    /// The way to get at what such a format holds.
    ConvertFirst { tool: String },
    /// The way to get at what such a format holds.
    CopyFilesOut { tool: String },
    /// The way to get at what such a format holds.
    UseItsOwnTools,
    /// The way to get at what such a format holds.
    UnpackFirst,
    /// The way to get at what such a format holds.
    JoinParts,
    /// The way to get at what such a format holds.
    NeedsEmulator,
    /// A zip holds several images, and the first has been taken.
    SeveralImages { chosen: String, others: String, example: String },
    /// A zip has no file of the name that follows it in a path, or has several.
    NoSuchMember { name: String },
    /// The header of an image protects it against writing.
    WriteProtected,
    /// An image has a file system that is only read.
    FileSystemReadOnly { name: String },
    /// A plain image does not hold its sectors as its file system has them.
    RawDumpReadOnly,

    // Kinds of images

    /// The name of a kind of image.
    AtariDisk,
    /// The name of a kind of image.
    AtariTape,
    /// The name of a kind of image.
    PcDisk,
    /// The name of a kind of image.
    PiccolineDisk,
    /// The name of a kind of image.
    PartnerDisk,
    /// The name of a kind of image.
    ThomsonDisk,
    /// The name of a kind of image.
    ThomsonTape,

    // The machines

    /// A program called machine code for a processor that is not emulated.
    MachineCodeSkipped,
    /// A program or its user has met a limit of the original, which large memory does not have.
    PeriodLimit,
    /// An error came from a word that the dialect's own language has taken from another primitive.
    WordTakenOver { word: String, other: String },
    /// A file is no whole copy of a stretch of memory.
    NotAMemoryFile,
    /// A file is no picture of the machine's.
    NotAPicture,
    /// A picture's file has too few bytes.
    PictureCutShort { found: usize, expected: usize },
    /// The sheet of a plotter or a floor turtle takes no more lines.
    SheetFull,

    // The host's files

    /// The sheet of a plotter or a floor turtle has been saved.
    SheetSaved { path: String },
    /// The spare tape has been put in the cassette recorder.
    TapeInRecorder { path: String },
    /// An image was copied before it was changed.
    BackupKept { path: String },
    /// Printed text goes to this file.
    PrinterPaper { path: String },
    /// A printed picture has gone to this file.
    PicturePrinted { path: String },
    /// A file of the host may not be changed.
    ReadOnly,
    /// An image cannot be changed inside its packing.
    PackedImageReadOnly { container: String },
    /// A name leads to a link, a device or something else that is no plain file.
    OutsideFolder,
    /// The machine may not erase a file that it knows by a shortened name.
    LongName,
    /// The user's work cannot be written to its recovery file.
    RecoveryFailed { cause: Box<Notice> },
    /// An image is of a kind that the machine does not take.
    ForeignDisk { kind: Box<Notice> },
    /// There are more disks than the machine has drives.
    NoFreeDrive { drives: usize },
    /// Another session does not let go of an image.
    ImageBusy,
    /// An export was aimed at a disk or tape image.
    WouldReplaceImage,
    /// Another program rewrote a file that the machine had open.
    OpenFileChanged { copy: String },
    /// The machine was switched off before these files could be written.
    DataLost { names: Vec<Notice> },
    /// Some of the recovered work has no room.
    RecoveryDidNotFit { names: Vec<Notice> },
    /// Some of the recovered work differs from what the machine already holds.
    RecoveryGaveWay { names: Vec<Notice> },
    /// A recovery file has lines that are no part of a workspace.
    RecoveryRanNothing { lines: Vec<Notice> },
    /// Some values were too long to be written for recovery.
    RecoveryOmitted { names: Vec<Notice> },
    /// Not all of the recovered work is back.
    RecoveryStaysOnOffer { path: String },
    /// Recovery has switched to the large memory.
    RecoveryEnlargedMemory,
    /// A recovery file has lost its end.
    RecoveryCutShort,
    /// A recovery file cannot be offered.
    RecoveryUnreadable { cause: Box<Notice> },
}
