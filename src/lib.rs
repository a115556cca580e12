//! The tables and ROM files that retrologo embeds.

use std::sync::{Arc, LazyLock};

use include_dir::{Dir, DirEntry, include_dir};
use retrologo_dialect::BuiltIn;

static DIALECTS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/dialects");
static ROMS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/roms");

/// Everything under `dialects/` and `roms/`.
pub fn built_in() -> Arc<BuiltIn> {
    static FILES: LazyLock<Arc<BuiltIn>> = LazyLock::new(|| {
        Arc::new(
            [files("dialects", &DIALECTS), files("roms", &ROMS)]
                .concat()
                .into_iter()
                .collect(),
        )
    });
    FILES.clone()
}

fn files(root: &str, folder: &'static Dir<'_>) -> Vec<(String, &'static [u8])> {
    let of_entry = |entry: &'static DirEntry<'_>| match entry {
        DirEntry::Dir(folder) => files(root, folder),
        DirEntry::File(file) => {
            vec![(
                format!("{root}/{}", file.path().display()).replace('\\', "/"),
                file.contents(),
            )]
        }
    };
    folder.entries().iter().flat_map(of_entry).collect()
}
