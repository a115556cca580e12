//! A run's sound as a WAV file.

use std::fs::File;
use std::io::{BufWriter, Seek};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hound::{SampleFormat, WavSpec, WavWriter};
use retrologo_hardware::sound::SAMPLE_RATE;

use crate::storage::write_from;

/// The format counts its bytes in 32 bits.
const MOST_HOURS: u32 = 12;
const FAILURE: &str = "cannot record the sound";

/// Samples on their way to a file. They wait in a nameless one, so a long run needs no memory.
pub struct SoundTrack {
    writer: WavWriter<BufWriter<File>>,
    spool: File,
}

impl SoundTrack {
    pub fn new() -> Result<Self> {
        let spec = WavSpec {
            channels: 1,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        let spool = tempfile::tempfile().context(FAILURE)?;
        Ok(Self {
            writer: WavWriter::new(BufWriter::new(spool.try_clone()?), spec)?,
            spool,
        })
    }

    pub fn add(&mut self, samples: &[i16]) -> Result<()> {
        let has_room = self.writer.len() < MOST_HOURS * 3600 * SAMPLE_RATE;
        ensure!(
            has_room,
            "{FAILURE}: a WAV file holds at most {MOST_HOURS} hours"
        );
        let mut writer = self.writer.get_i16_writer(samples.len().try_into()?);
        samples
            .iter()
            .for_each(|&sample| writer.write_sample(sample));
        writer.flush().context(FAILURE)
    }

    pub fn save(mut self, path: &Path) -> Result<()> {
        self.writer.finalize().context(FAILURE)?;
        self.spool.rewind()?;
        Ok(write_from(path, self.spool)?)
    }
}
