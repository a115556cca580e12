//! Writes the formats that retrologo only reads. The fuzz targets' seeds are made with these too.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_level(Some(1));
    for (name, bytes) in members {
        writer.start_file(*name, options).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub const IMD_HEADER: &[u8] = b"IMD 1.18\r\n\x1A";

/// Returns one track of an ImageDisk file. `named_cylinder` gives it a cylinder map.
pub fn imd_track(
    (position, side): (usize, usize),
    named_cylinder: Option<usize>,
    sector_bytes: usize,
    bytes: &[u8],
) -> Vec<u8> {
    let count = (bytes.len() / sector_bytes) as u8;
    let flags = if named_cylinder.is_some() { 0x80 } else { 0 };
    let size_code = (sector_bytes / 128).ilog2() as u8;
    let mut track = vec![5, position as u8, side as u8 | flags, count, size_code];
    track.extend(1..=count);
    if let Some(cylinder) = named_cylinder {
        track.extend(vec![cylinder as u8; usize::from(count)]);
    }
    for sector in bytes.chunks(sector_bytes) {
        if sector.iter().all(|&byte| byte == sector[0]) {
            track.extend([2, sector[0]]);
        } else {
            track.push(1);
            track.extend(sector);
        }
    }
    track
}

/// Dumps a plain image whose sides take turns.
pub fn imd_of(disk: &[u8], sector_bytes: usize, track_sectors: usize, sides: usize) -> Vec<u8> {
    let mut file = IMD_HEADER.to_vec();
    for (index, track) in disk.chunks(sector_bytes * track_sectors).enumerate() {
        let place = (index / sides, index % sides);
        file.extend(imd_track(place, None, sector_bytes, track));
    }
    file
}

/// Packs a Thomson disk whose sides follow one another. `flags` is the file's first byte.
pub fn sap_of(disk: &[u8], flags: u8) -> Vec<u8> {
    let sector_bytes = if flags & 1 == 0 { 128 } else { 256 };
    let side_tracks = if flags & 2 == 0 { 80 } else { 40 };
    let mut file = vec![flags];
    file.extend(b"SYSTEME D'ARCHIVAGE PUKALL");
    file.resize(66, b' ');
    for (index, sector) in disk.chunks(sector_bytes).enumerate() {
        let header = [0, 0, (index / 16 % side_tracks) as u8, index as u8 % 16 + 1];
        let mut sum: u16 = 0xFFFF;
        for byte in header.iter().chain(sector) {
            for half in [byte & 0xF, byte >> 4] {
                sum = (sum >> 4) ^ (((sum ^ u16::from(half)) & 0xF) * 0x1081);
            }
        }
        file.extend(header);
        file.extend(sector.iter().map(|byte| byte ^ 0xB3));
        file.extend(sum.to_be_bytes());
    }
    file
}

/// Writes a one-sided PC disk as PCjs does today, or as it used to.
pub fn pcjs_of(disk: &[u8], track_sectors: usize, is_older: bool) -> Vec<u8> {
    let mut cylinders = Vec::new();
    for track in disk.chunks(512 * track_sectors) {
        let mut sectors = Vec::new();
        for (sector, number) in track.chunks(512).zip(1..) {
            let (words, _) = sector.as_chunks::<4>();
            let mut words: Vec<i32> = words.iter().copied().map(i32::from_le_bytes).collect();
            while words.len() > 1 && words[words.len() - 2] == words[words.len() - 1] {
                words.pop();
            }
            if is_older {
                let last = words.pop().unwrap();
                sectors.push(format!(
                    r#"{{"sector":{number},"length":512,"data":{words:?},"pattern":{last}}}"#
                ));
            } else {
                sectors.push(format!(r#"{{"s":{number},"l":512,"d":{words:?}}}"#));
            }
        }
        cylinders.push(format!("[[{}]]", sectors.join(",")));
    }
    let array = format!("[{}]", cylinders.join(",\n"));
    if is_older {
        return array.into_bytes();
    }
    format!(r#"{{"imageInfo":{{"type":"CHS"}},"diskData":{array}}}"#).into_bytes()
}

/// Packs the sectors of an Atari disk in two passes, with the shortest record for each. `density`
/// is 0 for single, 1 for double and 2 for enhanced.
pub fn diskcomm_of(xfd: &[u8], density: u8) -> Vec<u8> {
    let sector_bytes = if density == 1 { 256 } else { 128 };
    let (boot, rest) = xfd.split_at(3 * 128);
    let mut sectors = Vec::new();
    for (sector, number) in boot
        .chunks(128)
        .chain(rest.chunks(sector_bytes))
        .zip(1u16..)
    {
        let mut sector = sector.to_vec();
        sector.resize(sector_bytes, 0);
        if sector.iter().any(|&byte| byte != 0) {
            sectors.push((number, sector));
        }
    }
    let mut file = Vec::new();
    let mut previous = vec![0; sector_bytes];
    let (first, second) = sectors.split_at(sectors.len() / 2);
    for (pass, flags) in [(first, 0x01), (second, 0x82)] {
        file.extend([0xFA, flags | density << 5]);
        file.extend(pass[0].0.to_le_bytes());
        for (index, (number, sector)) in pass.iter().enumerate() {
            let mut record = diskcomm_record(&previous, sector);
            match pass.get(index + 1) {
                Some((next, _)) if *next == number + 1 => record[0] |= 0x80,
                Some((next, _)) => record.extend(next.to_le_bytes()),
                None => record.extend([0x45, 0]),
            }
            file.extend(record);
            previous.clone_from(sector);
        }
        file.push(0x45);
    }
    file
}

fn diskcomm_record(previous: &[u8], sector: &[u8]) -> Vec<u8> {
    let differs = |&index: &usize| previous[index] != sector[index];
    let Some(first) = (0..sector.len()).find(differs) else {
        return vec![0x46];
    };
    let last = (0..sector.len()).rfind(differs).unwrap();
    let mut start = vec![0x41, last as u8];
    start.extend(sector[..=last].iter().rev());
    let mut records = vec![
        start,
        [&[0x44, first as u8], &sector[first..]].concat(),
        [&[0x47], sector].concat(),
    ];
    let run = sector.iter().take_while(|&&byte| byte == sector[0]).count();
    if run >= 124 && sector.len() == 128 {
        records.push([&[0x42, sector[0]], &sector[124..]].concat());
    }
    if run < sector.len() {
        let stretches = [0x43, 0, run as u8, sector[0], sector.len() as u8];
        records.push([&stretches, &sector[run..]].concat());
    }
    records.into_iter().min_by_key(Vec::len).unwrap()
}

/// A SpartaDOS disk that is being filled.
pub struct SpartaDisk {
    sector_bytes: usize,
    sectors: Vec<Vec<u8>>,
}

impl SpartaDisk {
    pub fn new(sector_bytes: usize) -> Self {
        let boot_bytes = if sector_bytes == 512 { 512 } else { 128 };
        Self {
            sector_bytes,
            sectors: vec![vec![0; boot_bytes]; 3],
        }
    }

    /// Stores a file and returns its directory entry. A sector of zeros becomes a hole.
    pub fn file(&mut self, padded_name: &str, bytes: &[u8]) -> Vec<u8> {
        sparta_entry(0x08, self.store(bytes), bytes.len(), padded_name)
    }

    /// Stores a folder of entries and returns its own entry.
    pub fn folder(&mut self, padded_name: &str, entries: &[Vec<u8>]) -> Vec<u8> {
        let own = sparta_entry(0x28, 0, 23 * (entries.len() + 1), padded_name);
        let first_map = self.store(&[own, entries.concat()].concat());
        sparta_entry(0x28, first_map, 23, padded_name)
    }

    /// Returns an ATR image that ends after the last sector in use.
    pub fn finish(mut self, entries: &[Vec<u8>]) -> Vec<u8> {
        let main = self.folder("MAIN", entries);
        let boot = &mut self.sectors[0];
        boot[0x07] = 0x80;
        boot[0x09..0x0B].copy_from_slice(&main[1..3]);
        boot[0x0B..0x0D].copy_from_slice(&720u16.to_le_bytes());
        boot[0x1F] = if self.sector_bytes == 512 {
            1
        } else {
            self.sector_bytes as u8
        };
        boot[0x20] = 0x20;
        let mut header = vec![0x96, 0x02, 0, 0];
        header.extend((self.sector_bytes as u16).to_le_bytes());
        header.resize(16, 0);
        [header, self.sectors.concat()].concat()
    }

    fn store(&mut self, bytes: &[u8]) -> u16 {
        let mut numbers = Vec::new();
        for chunk in bytes.chunks(self.sector_bytes) {
            let is_hole = chunk.iter().all(|&byte| byte == 0);
            numbers.push(if is_hole { 0 } else { self.add_sector(chunk) });
        }
        let mut next_map: u16 = 0;
        for numbers in numbers.chunks(self.sector_bytes / 2 - 2).rev() {
            let words = [next_map, 0].into_iter().chain(numbers.iter().copied());
            next_map = self.add_sector(&words.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        }
        next_map
    }

    fn add_sector(&mut self, bytes: &[u8]) -> u16 {
        let mut sector = bytes.to_vec();
        sector.resize(self.sector_bytes, 0);
        self.sectors.push(sector);
        self.sectors.len() as u16
    }
}

fn sparta_entry(flags: u8, first_map: u16, length: usize, padded_name: &str) -> Vec<u8> {
    let mut entry = vec![flags];
    entry.extend(first_map.to_le_bytes());
    entry.extend(&length.to_le_bytes()[..3]);
    entry.extend(format!("{padded_name:11}").bytes());
    entry.resize(23, 0);
    entry
}
