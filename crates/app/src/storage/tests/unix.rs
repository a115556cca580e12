//! What a save keeps of a file besides its bytes, and what it leaves behind.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use retrologo_media::Drives;
use retrologo_storage::Cause;

use super::{host_names, in_new_folder, name, old_disk};
use crate::storage::lock::lock_briefly;
use crate::storage::{create_private_folder, mount, write_file};

#[test]
fn every_name_of_a_file_sees_a_save() {
    let (folder, _) = in_new_folder();
    let [first, second] = ["first", "second"].map(|name| folder.path().join(name));
    fs::write(&first, "old").unwrap();
    fs::hard_link(&first, &second).unwrap();
    for text in ["a longer text", "short"] {
        write_file(&first, text.as_bytes()).unwrap();
        assert_eq!(fs::read_to_string(&second).unwrap(), text);
    }
    assert_eq!(host_names(folder.path()), ["first", "second"]);
}

#[test]
fn a_link_to_a_file_that_does_not_exist_yet_is_followed() {
    let (folder, _) = in_new_folder();
    symlink("target", folder.path().join("link")).unwrap();
    write_file(&folder.path().join("link"), b"new").unwrap();
    assert_eq!(fs::read(folder.path().join("target")).unwrap(), b"new");
}

#[test]
fn a_backup_lies_beside_the_image_itself_and_has_its_owner_and_permissions() {
    let (folder, mut storage) = in_new_folder();
    let attic = tempfile::tempdir().unwrap();
    let image = attic.path().join("d.atr");
    fs::write(&image, old_disk("OLD")).unwrap();
    fs::set_permissions(&image, Permissions::from_mode(0o600)).unwrap();
    // Only the superuser can give a file away. For anybody else it stays their own.
    let _ = chown(&image, Some(1234), None);
    let owner = image.metadata().unwrap().uid();
    symlink(&image, folder.path().join("link.atr")).unwrap();
    mount(&mut storage, 0, &folder.path().join("link.atr")).unwrap();
    storage.erase(0, &name("OLD")).unwrap();
    for file in ["d.atr", "d.atr.bak"] {
        let metadata = attic.path().join(file).metadata().unwrap();
        assert_eq!((metadata.uid(), metadata.mode() & 0o777), (owner, 0o600));
    }
    assert_eq!(host_names(folder.path()), ["link.atr"]);
}

#[test]
fn a_save_removes_the_drafts_of_killed_processes_and_not_of_living_ones() {
    let (folder, _) = in_new_folder();
    fs::write(folder.path().join(".retrologo-killed"), "").unwrap();
    let living = File::create(folder.path().join(".retrologo-living")).unwrap();
    living.lock().unwrap();
    write_file(&folder.path().join("A"), b"new").unwrap();
    assert_eq!(host_names(folder.path()), [".retrologo-living", "A"]);
}

#[test]
fn a_lock_that_is_never_released_is_given_up_on() {
    let (folder, _) = in_new_folder();
    let path = folder.path().join(".d.atr.lock");
    let held = lock_briefly(&path).unwrap();
    assert!(matches!(lock_briefly(&path), Err(Cause::Busy)));
    drop(held);
    assert_eq!(host_names(folder.path()), [""; 0]);
}

#[test]
fn the_programs_own_folders_are_private() {
    let (folder, _) = in_new_folder();
    create_private_folder(&folder.path().join("state/retrologo")).unwrap();
    let mode = |name| folder.path().join(name).metadata().unwrap().mode() & 0o777;
    assert_eq!(["state", "state/retrologo"].map(mode), [0o700; 2]);
}
