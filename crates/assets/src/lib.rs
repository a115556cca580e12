//! The tables and ROM files that retrologo embeds.

use std::sync::{Arc, LazyLock};

use include_dir::{Dir, DirEntry, include_dir};
use retrologo_dialect::BuiltIn;

static DIALECTS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../dialects");
static ROMS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../roms");

/// Returns the files that are part of the program: the systems' tables, fonts, help and demos.
pub fn built_in() -> Arc<BuiltIn> {
    static FILES: LazyLock<Arc<BuiltIn>> = LazyLock::new(|| {
        let mut files = Vec::new();
        add_files("dialects", &DIALECTS, &mut files);
        add_files("roms", &ROMS, &mut files);
        Arc::new(files.into_iter().collect())
    });
    FILES.clone()
}

/// Adds every file beneath a folder, named by its path from the top of the project.
fn add_files(root: &str, folder: &'static Dir<'_>, files: &mut Vec<(String, &'static [u8])>) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => add_files(root, inner, files),
            DirEntry::File(file) => {
                // A build on Windows embeds its paths with backslashes.
                let path = format!("{root}/{}", file.path().display()).replace('\\', "/");
                files.push((path, file.contents()));
            }
        }
    }
}
