//! Fills `corpus/` with valid inputs for each target.

#[path = "../../../crates/media/tests/images/builders.rs"]
mod builders;
#[cfg(feature = "sessions")]
mod sessions;

use std::error::Error;
use std::fs;
use std::path::Path;

use builders::{SpartaDisk, diskcomm_of, gzip, imd_of, pcjs_of, sap_of, zip};
use retrologo_fuzz::{ATARI_DISKS, CPM_DISKS, Disk, PC_DISKS, THOMSON_DISKS, filled_image};
use retrologo_media::{Charset, TextLayout};

type Outcome<T> = Result<T, Box<dyn Error>>;
/// The name of a target, and its seeds.
type Corpus = (&'static str, Vec<Vec<u8>>);

fn main() -> Outcome<()> {
    let corpora: Vec<Corpus> = vec![
        ("atari_disk", disk_seeds(ATARI_DISKS)),
        ("fat12", disk_seeds(PC_DISKS)),
        ("cpm", disk_seeds(CPM_DISKS)),
        ("thomson_disk", disk_seeds(THOMSON_DISKS)),
        ("atari_tape", vec![filled_image("cas")]),
        ("thomson_tape", vec![filled_image("k7")]),
        ("imd", imd_seeds()),
        ("sap", sap_seeds()),
        ("sparta", [128, 256, 512].map(sparta_seed).to_vec()),
        ("diskcomm", diskcomm_seeds()),
        ("pcjs", pcjs_seeds()),
        ("archive", archive_seeds()),
        ("text", text_seeds()),
    ];
    #[cfg(feature = "sessions")]
    let corpora = [corpora, sessions::corpora()?].concat();
    for (target, seeds) in corpora {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("corpus")
            .join(target);
        fs::create_dir_all(&folder)?;
        for (index, seed) in seeds.iter().enumerate() {
            fs::write(folder.join(format!("seed-{index}")), seed)?;
        }
    }
    Ok(())
}

fn disk_seeds(disks: &[Disk]) -> Vec<Vec<u8>> {
    let seed = |(disk, choice): (&Disk, u8)| {
        let image = filled_image(disk.format);
        let windows = disk
            .windows
            .iter()
            .flat_map(|&(offset, length)| &image[offset..][..length]);
        [choice, 0].iter().chain(windows).copied().collect()
    };
    disks.iter().zip(0..).map(seed).collect()
}

fn imd_seeds() -> Vec<Vec<u8>> {
    let inverted: Vec<u8> = filled_image("xfd").iter().map(|byte| !byte).collect();
    vec![
        imd_of(&filled_image("pc-160k"), 512, 8, 1),
        imd_of(&filled_image("pc-360k"), 512, 9, 2),
        imd_of(&filled_image("cpm")[..0x10000], 1024, 8, 2),
        imd_of(&filled_image("fd-160k"), 256, 16, 1),
        imd_of(&inverted, 128, 18, 1),
    ]
}

/// Each seed ends with track 20, which holds the directory.
fn sap_seeds() -> Vec<Vec<u8>> {
    let disk = &filled_image("fd")[..21 * 4096];
    [1, 3, 0x81].map(|flags| sap_of(disk, flags)).to_vec()
}

fn sparta_seed(sector_bytes: usize) -> Vec<u8> {
    let mut disk = SpartaDisk::new(sector_bytes);
    let inner = disk.file("A       LGO", b"FD 10");
    let with_hole = [vec![0; sector_bytes], vec![1]].concat();
    let entries = [
        disk.file("A       LGO", &with_hole),
        disk.folder("ANA", &[inner]),
    ];
    disk.finish(&entries)
}

fn diskcomm_seeds() -> Vec<Vec<u8>> {
    let formats = ["xfd", "xfd-180k", "xfd-130k"].into_iter().zip(0..);
    let seed = |(format, density)| diskcomm_of(&filled_image(format), density);
    formats.map(seed).collect()
}

/// Each seed ends with the tracks that hold files.
fn pcjs_seeds() -> Vec<Vec<u8>> {
    let disk = &filled_image("pc-160k")[..2 * 4096];
    vec![pcjs_of(disk, 8, false), pcjs_of(disk, 8, true)]
}

fn archive_seeds() -> Vec<Vec<u8>> {
    let tape = gzip(&filled_image("k7"));
    let workspaces = zip(&[("a.lgo", b"TO A\nEND\n"), ("b.lgo", b"TO B\x9BEND\x9B")]);
    let tapes = zip(&[
        ("README", b"A tape"),
        ("a.k7.gz", &tape),
        ("b.k7.gz", &tape),
    ]);
    vec![zip(&[("inner.zip", &workspaces)]), workspaces, tapes, tape]
}

fn text_seeds() -> Vec<Vec<u8>> {
    let text = "\u{FEFF}TO A :X\nPR [é ø ção]\nEND\n";
    let layouts = [
        TextLayout::Atari,
        TextLayout::Dos,
        TextLayout::Records,
        TextLayout::Thomson,
        TextLayout::Utf8,
    ];
    let written = layouts
        .into_iter()
        .zip(Charset::ALL)
        .map(|(layout, charset)| {
            layout.write(
                &text
                    .lines()
                    .map(|line| charset.encode(line))
                    .collect::<Vec<_>>(),
                charset,
            )
        });
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = written.chain([utf16]).zip(0..);
    files
        .map(|(file, choice)| [vec![choice], file].concat())
        .collect()
}
