//! Backups, and the writes that are lost or refused.

use std::sync::Arc;

use retrologo_media::{Blank, Drives, Image, Notice};
use retrologo_storage::{Cause, HostFolder, MemoryHost, Storage, ensure_no_image};

use crate::drives::{in_new_folder, name, old_disk};

#[test]
fn an_image_that_was_changed_elsewhere_is_backed_up_again_even_while_mounted() {
    let (folder, mut storage) = in_new_folder();
    folder.insert("d.atr", old_disk("OLD"));
    storage.mount_image(0, folder.file("d.atr")).unwrap();
    storage.write(0, &name("A"), b"new").unwrap();
    let mut edited = Image::open(&folder.get("d.atr").unwrap()).unwrap();
    edited.write(&name("OLD"), b"edited").unwrap();
    folder.insert("d.atr", edited.bytes());
    storage.erase(0, &name("OLD")).unwrap();
    storage.erase(0, &name("A")).unwrap();
    let backups = ["d.atr.bak", "d.atr.2.bak", "d.atr.3.bak"].map(|name| folder.get(name));
    assert_eq!(
        backups,
        [Some(old_disk("OLD")), Some(edited.bytes().to_vec()), None]
    );
}

#[test]
fn a_new_image_is_backed_up_only_once_another_program_has_written_to_it() {
    let (folder, mut storage) = in_new_folder();
    let mut image = Blank::named("atr").unwrap().image();
    folder.insert("d.atr", image.bytes());
    for file in ["A", "B"] {
        storage.mount_image(0, folder.file("d.atr")).unwrap();
        storage.write(0, &name(file), b"new").unwrap();
    }
    assert_eq!(folder.get("d.atr.bak"), None);
    image.write(&name("THEIRS"), b"theirs").unwrap();
    folder.insert("d.atr", image.bytes());
    storage.erase(0, &name("THEIRS")).unwrap();
    assert_eq!(folder.get("d.atr.bak").unwrap(), image.bytes());
}

#[test]
fn an_image_that_was_put_back_from_its_backup_gets_no_second_one() {
    let (folder, mut storage) = in_new_folder();
    for _ in 0..2 {
        folder.insert("d.atr", old_disk("OLD"));
        storage.mount_image(0, folder.file("d.atr")).unwrap();
        storage.erase(0, &name("OLD")).unwrap();
    }
    assert_eq!(folder.names(), [".d.atr.retrologo", "d.atr", "d.atr.bak"]);
}

#[test]
fn only_a_write_that_no_program_heard_fail_and_none_made_up_for_is_lost() {
    let host = MemoryHost::default();
    let mut storage = Storage::new(Arc::new(host.folder("home")));
    host.set_capacity(Some(2));
    storage.write(0, &name("HEARD"), b"long").unwrap_err();
    for file in ["LOST", "LATER"] {
        storage.write(0, &name(file), b"long").unwrap_err();
        storage.report(Notice::WriteNotTaken.about(file));
    }
    storage.write(0, &name("LATER"), b"ok").unwrap();
    let names = vec![Notice::verbatim("LOST")];
    assert_eq!(storage.take_loss(), Some(Notice::DataLost { names }));
}

#[test]
fn an_export_may_replace_anything_but_an_image() {
    let (folder, _) = in_new_folder();
    folder.insert("disk.txt", old_disk("OLD"));
    folder.insert("text.atr", "TO A\nEND\n");
    let refusal = ensure_no_image(&*folder.file("disk.txt")).unwrap_err();
    assert!(matches!(refusal.cause(), Cause::IsImage));
    ensure_no_image(&*folder.file("text.atr")).unwrap();
    ensure_no_image(&*folder.file("new.atr")).unwrap();
}
