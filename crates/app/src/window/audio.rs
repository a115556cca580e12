//! Plays the machine's samples on the host's sound device, if there is one.

mod resampler;

use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig,
};
use retrologo_hardware::sound::SAMPLE_RATE;
use rtrb::{Producer, RingBuffer};

use self::resampler::Resampler;

/// The queue keeps 50 ms of sound beyond the device's own block, to bridge a late frame.
const RESERVE_SAMPLES: usize = SAMPLE_RATE as usize / 20;
const BLOCK_SAMPLES: u32 = 1024;
/// The greatest share by which the machine's clock gives way to the device's. Crystals differ far less.
const GREATEST_DRIFT: f64 = 0.003;
const WATCH_INTERVAL: Duration = Duration::from_millis(200);
/// While there is no device, one is looked for this often.
const RETRY_INTERVAL: Duration = Duration::from_secs(1);

/// The state that the window's thread shares with the device's.
#[derive(Debug, Default)]
struct Shared {
    volume: AtomicU8,
    /// The number of samples that should be waiting. It is 0 until a device with a clock of its own plays.
    wanted_samples: AtomicUsize,
    /// Whether the present stream has met an error that it cannot go on from.
    has_failed: AtomicBool,
    /// Whether there is no device to play on, for now.
    is_lost: AtomicBool,
    is_closed: AtomicBool,
}

pub struct Audio {
    samples: Producer<i16>,
    shared: Arc<Shared>,
    has_reported_loss: bool,
}

impl Audio {
    /// Opens the default device, and opens it again whenever it has gone or has only just come.
    ///
    /// It lives on a thread that nobody waits for, so one that hangs holds up nothing.
    pub fn open() -> Self {
        let (audio, resampler) = Self::with_resampler();
        let shared = audio.shared.clone();
        thread::spawn(move || {
            let resampler = Arc::new(Mutex::new(resampler));
            while !shared.is_closed.load(Relaxed) {
                play_on_default_device(&resampler, &shared);
                thread::sleep(RETRY_INTERVAL);
            }
        });
        audio
    }

    fn with_resampler() -> (Self, Resampler) {
        let (samples, waiting) = RingBuffer::new(2 * SAMPLE_RATE as usize);
        let shared = Arc::<Shared>::default();
        let resampler = Resampler::new(waiting, shared.clone());
        let audio = Self {
            samples,
            shared,
            has_reported_loss: false,
        };
        (audio, resampler)
    }

    fn waiting_samples(&self) -> usize {
        self.samples.buffer().capacity() - self.samples.slots()
    }

    /// Queues a frame's sound. A backlog is worked off by leaving out silence, which nobody hears.
    pub fn play(&mut self, samples: &[i16], volume: u8) {
        self.shared.volume.store(volume, Relaxed);
        let wanted = self.shared.wanted_samples.load(Relaxed);
        let backlog = 2 * wanted.max(RESERVE_SAMPLES);
        let is_spare =
            self.waiting_samples() > backlog && samples.iter().all(|&sample| sample == 0);
        if !is_spare && !self.shared.is_lost.load(Relaxed) {
            let _ = self.samples.push_partial_slice(samples);
        }
    }

    /// Returns the factor for a frame's length, so that samples are made as fast as they are played.
    pub fn frame_stretch(&self) -> f64 {
        let wanted = self.shared.wanted_samples.load(Relaxed) as f64;
        if wanted == 0.0 || self.shared.is_lost.load(Relaxed) {
            return 1.0;
        }
        let surplus = self.waiting_samples() as f64 / wanted - 1.0;
        1.0 + GREATEST_DRIFT * (4.0 * surplus).clamp(-1.0, 1.0)
    }

    /// Returns true once, when there turns out to be no device or it has gone.
    pub fn take_loss_report(&mut self) -> bool {
        if self.has_reported_loss {
            return false;
        }
        self.has_reported_loss = self.shared.is_lost.load(Relaxed);
        self.has_reported_loss
    }
}

impl Drop for Audio {
    fn drop(&mut self) {
        self.shared.is_closed.store(true, Relaxed);
    }
}

/// Plays until the device fails or the window closes. Without a device, it returns at once.
fn play_on_default_device(resampler: &Arc<Mutex<Resampler>>, shared: &Arc<Shared>) {
    // ALSA would write a page to standard error for each device that it cannot find.
    #[cfg(target_os = "linux")]
    let _chatter = alsa::Output::local_error_handler();
    if let Ok(mut resampler) = resampler.lock() {
        resampler.start_afresh();
    }
    shared.has_failed.store(false, Relaxed);
    let stream = open_stream(resampler, shared);
    shared.is_lost.store(stream.is_none(), Relaxed);
    while stream.is_some() && !shared.has_failed.load(Relaxed) && !shared.is_closed.load(Relaxed) {
        thread::sleep(WATCH_INTERVAL);
    }
    shared.is_lost.store(true, Relaxed);
}

/// Keeps ALSA, on the device's own thread, from writing to standard error at each try that fails.
fn silence_library() {
    #[cfg(target_os = "linux")]
    {
        thread_local!(static CHATTER: Option<std::rc::Rc<std::cell::RefCell<alsa::Output>>> = alsa::Output::local_error_handler().ok());
        CHATTER.with(|_| {});
    }
}

/// Starts playing. It tries the machine's own format first, and last whatever the device prefers.
fn open_stream(resampler: &Arc<Mutex<Resampler>>, shared: &Arc<Shared>) -> Option<Stream> {
    let device = cpal::default_host().default_output_device()?;
    let preferred = device.default_output_config().ok()?;
    let own = StreamConfig {
        sample_rate: SAMPLE_RATE,
        buffer_size: BufferSize::Fixed(BLOCK_SAMPLES),
        ..preferred.config()
    };
    let format = preferred.sample_format();
    let choices = [
        (own, SampleFormat::I16),
        (own, format),
        (preferred.config(), format),
    ];
    for (config, format) in choices {
        let build = match format {
            SampleFormat::I16 => build_stream::<i16>,
            SampleFormat::U16 => build_stream::<u16>,
            SampleFormat::I32 => build_stream::<i32>,
            SampleFormat::U8 => build_stream::<u8>,
            _ => build_stream::<f32>,
        };
        if let Some(stream) = build(&device, config, resampler.clone(), shared.clone()) {
            stream.play().ok()?;
            return Some(stream);
        }
    }
    None
}

/// Builds a stream whose samples are of type `T`.
///
/// Only the one stream that is built ever locks the feed, so the lock never waits.
fn build_stream<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    resampler: Arc<Mutex<Resampler>>,
    shared: Arc<Shared>,
) -> Option<Stream> {
    let fill = move |block: &mut [T], _: &_| {
        silence_library();
        if let Ok(mut resampler) = resampler.lock() {
            resampler.fill(
                block,
                config.channels.into(),
                config.sample_rate,
                std::time::Instant::now(),
            );
        }
    };
    let fail = move |error: cpal::Error| {
        if !matches!(
            error.kind(),
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied
        ) {
            shared.has_failed.store(true, Relaxed);
            // A broken device fails again at once, until the stream is dropped.
            thread::sleep(WATCH_INTERVAL);
        }
    };
    device.build_output_stream(config, fill, fail, None).ok()
}
