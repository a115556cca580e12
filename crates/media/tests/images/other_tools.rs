//! mtools and cpmtools read what is written here, and the other way round.

use std::fs;
use std::process::Command;

use retrologo_media::Image;
use tempfile::TempDir;

use crate::{contents, image_with, name, pattern};

const SIZES: [usize; 4] = [0, 1, 16_384, 40_001];

/// Makes a folder that holds an image as `disk` and 20,000 bytes as `host`.
fn folder_with(image: &Image) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("disk"), image.bytes()).unwrap();
    fs::write(folder.path().join("host"), pattern(20_000)).unwrap();
    folder
}

fn run(folder: &TempDir, command_line: &str) {
    let mut words = command_line.split(' ');
    let output = Command::new(words.next().unwrap())
        .args(words)
        .current_dir(folder)
        .output();
    let output = output.expect("mtools and cpmtools should be installed");
    assert!(output.status.success(), "{command_line}: {output:?}");
}

fn read(folder: &TempDir, file: &str) -> Vec<u8> {
    fs::read(folder.path().join(file)).unwrap()
}

#[test]
fn mtools_agrees_on_every_pc_format() {
    for format in ["pc-160k", "pc-180k", "pc-320k", "pc-360k"] {
        let folder = folder_with(&image_with(format, &SIZES));
        run(&folder, "mcopy -i disk host ::HOST");
        run(&folder, "mcopy -i disk ::F* .");
        assert_eq!(
            ["F0.DAT", "F1.DAT", "F2.DAT", "F3.DAT"].map(|file| read(&folder, file)),
            SIZES.map(pattern)
        );
        let image = Image::open(&read(&folder, "disk")).unwrap();
        assert_eq!(image.read(&name("HOST")), Ok(pattern(20_000)));
    }
}

#[test]
fn files_in_folders_and_with_long_names_are_read_from_a_later_disk() {
    let folder = folder_with(&image_with("pc-160k", &[]));
    run(&folder, "mformat -C -f 720 -v LABEL -i later ::");
    run(&folder, "mmd -i later ::LOGO");
    run(&folder, "mcopy -i later host ::LOGO/my-workspace.lf");
    let image = Image::open(&read(&folder, "later")).unwrap();
    assert_eq!(
        (image.list()[0].name.clone(), contents(&image)),
        (name("MY-WOR~1.LF"), vec![pattern(20_000)])
    );
}

#[test]
fn cpmtools_agrees_on_the_piccoline_format() {
    let folder = folder_with(&image_with("cpm", &SIZES));
    run(&folder, "fsck.cpm -n -f rc75x disk");
    run(&folder, "cpmcp -f rc75x disk host 0:host");
    run(&folder, "cpmcp -f rc75x disk 0:f*.dat .");
    assert_eq!(
        ["f0.dat", "f1.dat", "f2.dat", "f3.dat"].map(|file| read(&folder, file)),
        SIZES.map(pattern)
    );
    let image = Image::open(&read(&folder, "disk")).unwrap();
    assert_eq!(image.read(&name("HOST")), Ok(pattern(20_000)));
}
