//! Fills `corpus/` with valid inputs for each target.

use std::error::Error;
use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use retrologo_fuzz::sessions::{BUILT_IN, LOGOS, MIKROS};
use retrologo_fuzz::{ATARI_DISKS, CPM_DISKS, Disk, PC_DISKS, THOMSON_DISKS, filled_image};
use retrologo_media::{Charset, TextLayout};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

type Outcome<T> = Result<T, Box<dyn Error>>;

const MINI: &str = "DEF f(a, b) BEGIN (* c *) IF (not a < 1 && (b >= 2 || a = .5)) THEN BEGIN
  FILL REPEAT 3 BEGIN MOVE a * cos b ROTATE -120 END NOFILL CALL f(a / 2, tan b) END ELSE BEGIN END END
BEGIN COLOR (1, 2, 300) JUMP 90. CALL f(200, 3) END";

fn main() -> Outcome<()> {
    let corpora = [
        ("atari_disk", disk_seeds(ATARI_DISKS)),
        ("fat12", disk_seeds(PC_DISKS)),
        ("cpm", disk_seeds(CPM_DISKS)),
        ("thomson_disk", disk_seeds(THOMSON_DISKS)),
        ("atari_tape", vec![filled_image("cas")]),
        ("thomson_tape", vec![filled_image("k7")]),
        ("imd", vec![imd_seed()]),
        ("archive", archive_seeds()?),
        ("text", text_seeds()),
        ("logo", case_seeds(&LOGOS)?),
        ("mikro", case_seeds(&MIKROS)?),
        ("mini", vec![[b"\0\0", MINI.as_bytes()].concat()]),
        ("table", table_seeds()),
    ];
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

/// A 160K disk: 40 tracks of eight sectors of 512 bytes.
fn imd_seed() -> Vec<u8> {
    let mut file = b"IMD 1.18\x1A".to_vec();
    for (track, cylinder) in filled_image("pc-160k").chunks(8 * 512).zip(0..) {
        file.extend([5, cylinder, 0, 8, 2].into_iter().chain(1..=8));
        for sector in track.chunks(512) {
            match sector.iter().all(|&byte| byte == sector[0]) {
                true => file.extend([2, sector[0]]),
                false => file.extend([1].iter().chain(sector)),
            }
        }
    }
    file
}

fn archive_seeds() -> Outcome<Vec<Vec<u8>>> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::best());
    gzip.write_all(&filled_image("k7"))?;
    let gzip = gzip.finish()?;
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [("README", &b"A tape"[..]), ("tape.k7.gz", &gzip)] {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(bytes)?;
    }
    Ok(vec![zip.finish()?.into_inner(), gzip])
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

/// What each recorded case loads and types.
fn case_seeds(systems: &[&str]) -> Outcome<Vec<Vec<u8>>> {
    let mut seeds = Vec::new();
    for (system, choice) in systems.iter().zip(0..) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../tests/cases")
            .join(system);
        for entry in fs::read_dir(folder).into_iter().flatten() {
            for case in fs::read_to_string(entry?.path())
                .unwrap_or_default()
                .split("\n=== ")
                .skip(1)
            {
                let lines = |mark| {
                    case.lines()
                        .filter_map(|line| line.strip_prefix(mark))
                        .collect::<Vec<_>>()
                        .join("\n")
                };
                seeds.push(
                    [
                        &[choice, seeds.len() as u8 % 4][..],
                        lines("+| ").as_bytes(),
                        b"\0",
                        lines("? ").as_bytes(),
                    ]
                    .concat(),
                );
            }
        }
    }
    Ok(seeds)
}

/// Each section of each built-in table, as the whole of a user's table or machine.
fn table_seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for (folder, is_machine) in [
        ("dialects", 0),
        ("dialects/parts", 0),
        ("dialects/machines", 1),
    ] {
        for (_, bytes) in BUILT_IN.folder(folder) {
            for section in String::from_utf8_lossy(bytes)
                .split("\n\n")
                .filter(|section| section.len() < 2000)
            {
                seeds.extend(
                    (0..5).map(|choice| [&[choice, is_machine], section.as_bytes()].concat()),
                );
            }
        }
    }
    seeds
}
