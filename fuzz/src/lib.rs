//! What the fuzz targets do with their input.

#[cfg(feature = "sessions")]
pub mod sessions;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use retrologo_media::{
    Archive, Blank, Charset, FileName, Image, MAX_FILE_BYTES, TextLayout, read_text, read_unicode,
    to_unicode, unpack,
};

/// Bytes of a disk that a fuzzer should spend its time on: where they start, and how many.
pub type Window = (usize, usize);

/// A disk is mostly filler, so a target's input stands only for the sectors that describe it.
pub struct Disk {
    pub format: &'static str,
    pub windows: &'static [Window],
}

pub const ATARI_DISKS: &[Disk] = &[
    Disk {
        format: "atr",
        windows: &[(0, 16), (400, 1024), (16 + 359 * 128, 384)],
    },
    Disk {
        format: "xfd-130k",
        windows: &[(384, 512), (358 * 128, 512), (1023 * 128, 128)],
    },
    Disk {
        format: "atr-180k",
        windows: &[(0, 16), (400, 1024), (400 + 356 * 256, 512)],
    },
];
pub const PC_DISKS: &[Disk] = &[
    Disk {
        format: "pc-160k",
        windows: &[(0, 32), (512, 64), (1024, 64), (1536, 256), (3584, 256)],
    },
    Disk {
        format: "pc-360k",
        windows: &[(0, 32), (512, 64), (1536, 64), (2560, 256), (6144, 256)],
    },
];
pub const CPM_DISKS: &[Disk] = &[Disk {
    format: "cpm",
    windows: &[(0, 8), (0x8000, 512)],
}];
pub const THOMSON_DISKS: &[Disk] = &[
    Disk {
        format: "fd",
        windows: &[(0x14100, 512)],
    },
    Disk {
        format: "fd-160k",
        windows: &[(0x14100, 512)],
    },
];

/// A new image with a few files.
pub fn filled_image(format: &str) -> Vec<u8> {
    let mut image = Blank::named(format).expect("a known format").image();
    for (name, size_bytes) in [("A.LGO", 300), ("EMPTY", 0), ("B", 2100)] {
        let bytes: Vec<u8> = b"FD 10\r\n"
            .iter()
            .copied()
            .cycle()
            .take(size_bytes)
            .collect();
        image
            .write(&FileName::from_host(name), &bytes)
            .expect("room on a new image");
    }
    image.bytes().to_vec()
}

/// The input is the choice of a disk, how many 256ths to cut off its end, and its windows.
pub fn check_disk(disks: &[Disk], input: &[u8]) {
    let Some((&[choice, cut], mut patches)) = input.split_first_chunk() else {
        return;
    };
    let disk = &disks[usize::from(choice) % disks.len()];
    let mut bytes = IMAGES.with_borrow_mut(|images| {
        images
            .entry(disk.format)
            .or_insert_with(|| filled_image(disk.format))
            .clone()
    });
    for &(offset, length) in disk.windows {
        let (patch, rest) = patches.split_at(length.min(patches.len()));
        bytes[offset..][..patch.len()].copy_from_slice(patch);
        patches = rest;
    }
    bytes.truncate(bytes.len() - bytes.len() * usize::from(cut) / 256);
    check_image(&bytes);
}

thread_local! {
    static IMAGES: RefCell<BTreeMap<&'static str, Vec<u8>>> = Default::default();
}

/// Nothing panics, each file has its own path and name, a written file reads back, and no other readable file changes.
pub fn check_image(bytes: &[u8]) {
    let Ok(mut image) = Image::open(bytes) else {
        return;
    };
    let _ = (image.damage_report(), image.free_bytes());
    let names: Vec<FileName> = image.list().into_iter().map(|file| file.name).collect();
    let files = image.files();
    assert_eq!(BTreeSet::from_iter(&names).len(), files.len());
    let paths: BTreeSet<&str> = files.iter().map(|file| file.path.as_str()).collect();
    assert_eq!(paths.len(), files.len());
    for file in files.iter().take(8) {
        assert_eq!(image.name_at(&file.path).as_ref(), Some(&file.name));
        let contents = image.salvage(&file.name).expect("it is listed");
        assert_eq!(contents.bytes.len(), file.size_bytes);
    }
    let read = |name: &FileName| Some((name.clone(), image.read(name).ok()?));
    let mut expected: Vec<_> = names.iter().take(8).filter_map(read).collect();
    let (new_name, new_bytes) = (FileName::from_host("NEW"), vec![b'N'; 2500]);
    if !names.contains(&new_name)
        && image.write(&new_name, &new_bytes).is_ok()
        && image.kind().has_names()
    {
        expected.push((new_name, new_bytes));
    }
    for (name, bytes) in &expected {
        assert_eq!(image.read(name).as_ref(), Ok(bytes), "{name}");
    }
    if let Some(name) = names.first() {
        let _ = image.erase(name);
    }
}

/// Each way of looking into an archive ends without a panic, and within the limit on size.
pub fn check_archive(bytes: &[u8]) {
    check_image(bytes);
    if let Ok(Some(archive)) = Archive::of(bytes) {
        let _ = (archive.choice_notice(), archive.narrowed_to("README"));
    }
    if let Ok(unpacked) = unpack(bytes) {
        assert!(unpacked.len() <= MAX_FILE_BYTES);
    }
}

/// Nothing panics, and what has been read can be written in every layout and read again.
pub fn check_text(input: &[u8]) {
    let Some((&choice, bytes)) = input.split_first() else {
        return;
    };
    let charset = Charset::ALL[usize::from(choice) % Charset::ALL.len()];
    let _ = (read_unicode(bytes), to_unicode(bytes, charset));
    if let Ok(text) = read_text(bytes, charset) {
        for layout in [
            TextLayout::Atari,
            TextLayout::Dos,
            TextLayout::Records,
            TextLayout::Utf8,
        ] {
            let _ = read_text(&layout.write(&text.lines, charset), charset);
        }
    }
}
