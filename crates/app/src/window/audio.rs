//! Plays the machine's samples on the host's sound device, if there is one.

mod feed;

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

use self::feed::Feed;

pub const FULL_VOLUME: u8 = 10;
/// What is kept waiting beyond the device's own block, to bridge a late frame: 50 ms.
const RESERVE_SAMPLES: usize = SAMPLE_RATE as usize / 20;
const BLOCK_FRAMES: u32 = 1024;
/// The most by which the machine's clock gives way to the device's. Crystals differ far less.
const GREATEST_DRIFT: f64 = 0.003;
const WATCH_INTERVAL: Duration = Duration::from_millis(200);

/// What the window's thread and the device's tell each other.
#[derive(Debug, Default)]
struct Shared {
    volume: AtomicU8,
    /// How many samples should be waiting; 0 until a device with a clock of its own plays.
    wanted_samples: AtomicUsize,
    is_lost: AtomicBool,
    is_closed: AtomicBool,
}

pub struct Audio {
    samples: Producer<i16>,
    shared: Arc<Shared>,
    has_told_of_loss: bool,
}

impl Audio {
    /// The device lives on a thread that nobody waits for, so one that hangs holds up nothing.
    pub fn open() -> Self {
        let (audio, feed) = Self::with_feed();
        let shared = audio.shared.clone();
        thread::spawn(move || {
            // ALSA would write a page to standard error for each device that it cannot find.
            #[cfg(target_os = "linux")]
            let _chatter = alsa::Output::local_error_handler();
            let stream = play(feed, &shared);
            while stream.is_some()
                && !shared.is_lost.load(Relaxed)
                && !shared.is_closed.load(Relaxed)
            {
                thread::sleep(WATCH_INTERVAL);
            }
            shared.is_lost.store(true, Relaxed);
        });
        audio
    }

    fn with_feed() -> (Self, Feed) {
        let (samples, waiting) = RingBuffer::new(2 * SAMPLE_RATE as usize);
        let shared = Arc::<Shared>::default();
        (
            Self {
                samples,
                shared: shared.clone(),
                has_told_of_loss: false,
            },
            Feed::new(waiting, shared),
        )
    }

    fn waiting_samples(&self) -> usize {
        self.samples.buffer().capacity() - self.samples.slots()
    }

    /// Queues a frame's sound. A backlog is worked off by leaving out silence, which nobody hears.
    pub fn play(&mut self, samples: &[i16], volume: u8) {
        self.shared.volume.store(volume, Relaxed);
        let backlog = 2 * self
            .shared
            .wanted_samples
            .load(Relaxed)
            .max(RESERVE_SAMPLES);
        let is_spare =
            self.waiting_samples() > backlog && samples.iter().all(|&sample| sample == 0);
        if !is_spare && !self.shared.is_lost.load(Relaxed) {
            let _ = self.samples.push_partial_slice(samples);
        }
    }

    /// What to multiply a frame's length by, so that samples are made as fast as they are played.
    pub fn stretch(&self) -> f64 {
        let wanted = self.shared.wanted_samples.load(Relaxed) as f64;
        if wanted == 0.0 || self.shared.is_lost.load(Relaxed) {
            return 1.0;
        }
        1.0 + GREATEST_DRIFT
            * (4.0 * (self.waiting_samples() as f64 / wanted - 1.0)).clamp(-1.0, 1.0)
    }

    /// True once, when there turns out to be no device or it has gone.
    pub fn take_loss(&mut self) -> bool {
        self.shared.is_lost.load(Relaxed) && !std::mem::replace(&mut self.has_told_of_loss, true)
    }
}

impl Drop for Audio {
    fn drop(&mut self) {
        self.shared.is_closed.store(true, Relaxed);
    }
}

/// Tries the machine's own format first, and last whatever the device prefers.
fn play(feed: Feed, shared: &Arc<Shared>) -> Option<Stream> {
    let device = cpal::default_host().default_output_device()?;
    let preferred = device.default_output_config().ok()?;
    let own = StreamConfig {
        sample_rate: SAMPLE_RATE,
        buffer_size: BufferSize::Fixed(BLOCK_FRAMES),
        ..preferred.config()
    };
    let feed = Arc::new(Mutex::new(feed));
    let format = preferred.sample_format();
    let stream = [
        (own, SampleFormat::I16),
        (own, format),
        (preferred.config(), format),
    ]
    .into_iter()
    .find_map(|(config, format)| {
        let build = match format {
            SampleFormat::I16 => build::<i16>,
            SampleFormat::U16 => build::<u16>,
            SampleFormat::I32 => build::<i32>,
            SampleFormat::U8 => build::<u8>,
            _ => build::<f32>,
        };
        build(&device, config, feed.clone(), shared.clone())
    })?;
    stream.play().ok().map(|()| stream)
}

/// Only the one stream that is built ever locks the feed, so the lock never waits.
fn build<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    feed: Arc<Mutex<Feed>>,
    shared: Arc<Shared>,
) -> Option<Stream> {
    let fill = move |block: &mut [T], _: &_| {
        if let Ok(mut feed) = feed.lock() {
            feed.fill(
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
            shared.is_lost.store(true, Relaxed);
            // A broken device fails again at once, until the stream is dropped.
            thread::sleep(WATCH_INTERVAL);
        }
    };
    device.build_output_stream(config, fill, fail, None).ok()
}
