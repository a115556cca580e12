//! The folder in which the desktop keeps its settings.

use std::path::{Path, PathBuf};

use retrologo_storage::{Settings, StorageError};

use crate::storage::{FolderStore, product_folders};

/// Returns the folder of the settings, if the user has a home.
pub fn usual_settings_folder() -> Option<PathBuf> {
    Some(product_folders()?.config_dir().to_owned())
}

/// Reads the settings in a folder. Without a folder, they are the defaults.
pub fn load_settings(folder: Option<&Path>) -> Settings {
    match folder {
        Some(folder) => Settings::load(&FolderStore::new(folder)),
        None => Settings::default(),
    }
}

/// Writes the settings into a folder, which is made if need be, and waits for the outcome.
pub fn save_settings(settings: &Settings, folder: &Path) -> Result<(), StorageError> {
    let store = FolderStore::new(folder);
    store.create()?;
    settings.save(&store).wait().unwrap_or(Ok(()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_come_back_from_a_folder_that_had_to_be_made() {
        let parent = tempfile::tempdir().unwrap();
        let folder = parent.path().join("new");
        let mut settings = Settings::default();
        settings.folder = Some("Élèves 4ème/Søren".into());
        save_settings(&settings, &folder).unwrap();
        assert!(folder.join("settings.toml").is_file());
        assert_eq!(load_settings(Some(&folder)), settings);
    }
}
