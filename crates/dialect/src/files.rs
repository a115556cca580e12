//! How the file primitives behave.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use retrologo_media::{Kind, TextLayout};
use serde::Deserialize;

/// Something other than a disk that a file name can stand for.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Device {
    Screen,
    Printer,
    Cassette,
    /// The system knows the name, but the machine has no such thing.
    Absent,
}

/// The table `[files]`.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct FileRules {
    /// The names of the drives. The first is current at power-on.
    pub drives: Vec<String>,
    /// The sorts of image that are this system's own.
    pub media: Vec<Kind>,
    /// The start of every file's name, if it is not empty. A drive's name may follow it, and a
    /// colon must.
    pub disk_prefix: String,
    /// The devices, by their names without a colon.
    pub devices: BTreeMap<String, Device>,
    /// Whether a name must start with a capital, and ends at a second point or at any other
    /// character that is no capital or digit.
    pub strict_names: bool,
    /// The extension that is added to the name of a workspace that has none.
    pub workspace_extension: String,
    /// The extension that is added to the name of a picture that has none.
    pub picture_extension: String,
    /// How text is written to a disk or tape image.
    pub image_layout: TextLayout,
    /// How text is written to a folder of the host.
    pub folder_layout: TextLayout,
    /// Whether saving refuses to replace a file.
    pub keeps_old_files: bool,
    /// Whether a file that is being loaded may load or save another.
    pub nested_loading: bool,
    /// Whether reading a line past the end of a file gives the empty word, not the empty list.
    pub line_past_end_is_word: bool,
    /// Whether reading characters gives a line end as one, and gives line ends past a file's end.
    pub characters_end_in_line_end: bool,
    /// Whether erasing adds the workspace's extension to a name that has none.
    pub erasing_adds_extension: bool,
    /// Whether erasing takes a name with `*` and `?`.
    pub erasing_takes_patterns: bool,
    /// Whether the drive that is made current must be written with its colon.
    pub drive_needs_colon: bool,
    pub most_open_files: Option<u32>,
    /// The folder under `roms/` whose files are found when the disk has none of that name.
    pub built_in_folder: Option<String>,
    /// The number of blocks that a catalogue takes a folder's disk to have.
    pub folder_blocks: usize,
    /// The size of each of those blocks.
    pub folder_block_bytes: NonZeroUsize,
}

impl Default for FileRules {
    fn default() -> Self {
        Self {
            drives: vec!["A".into(), "B".into()],
            media: Vec::new(),
            disk_prefix: String::new(),
            devices: BTreeMap::new(),
            strict_names: false,
            workspace_extension: String::new(),
            picture_extension: String::new(),
            image_layout: TextLayout::Dos,
            folder_layout: TextLayout::Utf8,
            keeps_old_files: false,
            nested_loading: true,
            line_past_end_is_word: false,
            characters_end_in_line_end: false,
            erasing_adds_extension: false,
            erasing_takes_patterns: false,
            drive_needs_colon: false,
            most_open_files: None,
            built_in_folder: None,
            folder_blocks: 0,
            folder_block_bytes: NonZeroUsize::MIN,
        }
    }
}

impl FileRules {
    /// Returns the number of a drive. Its name may be in either case, and the prefix and the colon
    /// may be left out.
    pub fn drive_named(&self, name: &str) -> Option<usize> {
        let name = name.strip_suffix(':').unwrap_or(name).to_uppercase();
        let bare = name.strip_prefix(&self.disk_prefix).unwrap_or(&name);
        if bare.is_empty() && !name.is_empty() {
            // The prefix alone names the first drive.
            return Some(0);
        }
        self.drives
            .iter()
            .position(|drive| drive.eq_ignore_ascii_case(bare))
    }
}
