//! A run's sound as a WAV file.

use std::io::{self, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hound::{SampleFormat, WavSpec, WavWriter};
use retrologo_hardware::sound::SAMPLE_RATE;
use retrologo_session::Session;

use crate::ExportError;

/// The format counts its bytes in 32 bits, which limits its length.
const MOST_HOURS: u32 = 12;

/// A WAV file that is being written: one channel of 16-bit samples.
///
/// A session makes samples only after [`Session::set_sound`] has turned its sound on.
///
/// ```
/// use std::io::Cursor;
///
/// let mut track = retrologo_export::SoundTrack::new(Cursor::new(Vec::new()))?;
/// track.add_samples(&[1, -1])?;
/// let wav = track.finish()?.into_inner();
/// assert_eq!(&wav[..4], b"RIFF");
/// assert_eq!(&wav[44..], [1, 0, 255, 255]);
/// # Ok::<(), retrologo_export::ExportError>(())
/// ```
pub struct SoundTrack<W: Write + Seek> {
    encoder: WavWriter<SharedWriter<W>>,
    writer: Arc<Mutex<W>>,
}

impl<W: Write + Seek> SoundTrack<W> {
    /// Starts a file in an empty writer. A writer that is slow for small writes should be buffered.
    pub fn new(writer: W) -> Result<Self, ExportError> {
        let spec = WavSpec {
            channels: 1,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        let writer = Arc::new(Mutex::new(writer));
        let encoder =
            WavWriter::new(SharedWriter(writer.clone()), spec).map_err(ExportError::sound)?;
        Ok(Self { encoder, writer })
    }

    /// Adds samples, such as those that [`Session::samples`] returns after each frame.
    pub fn add_samples(&mut self, samples: &[i16]) -> Result<(), ExportError> {
        if self.encoder.len() >= MOST_HOURS * 3600 * SAMPLE_RATE {
            return Err(ExportError::SoundTooLong { hours: MOST_HOURS });
        }
        let count = samples.len().try_into().map_err(ExportError::sound)?;
        let mut batch = self.encoder.get_i16_writer(count);
        for &sample in samples {
            batch.write_sample(sample);
        }
        batch.flush().map_err(ExportError::sound)
    }

    /// Adds the rest of the notes that are sounding, without letting the program run on.
    pub fn let_notes_end(&mut self, session: &Session) -> Result<(), ExportError> {
        self.add_samples(&session.remaining_samples())
    }

    /// Completes the file, flushes the writer and returns it.
    pub fn finish(self) -> Result<W, ExportError> {
        self.encoder.finalize().map_err(ExportError::sound)?;
        let writer = Arc::into_inner(self.writer).expect("the encoder has dropped its share");
        Ok(writer.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

/// The encoder's share of the writer. The encoder never gives back a writer that it owns.
struct SharedWriter<W>(Arc<Mutex<W>>);

impl<W> SharedWriter<W> {
    fn lock(&self) -> MutexGuard<'_, W> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<W: Write> Write for SharedWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.lock().flush()
    }
}

impl<W: Seek> Seek for SharedWriter<W> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.lock().seek(position)
    }
}
