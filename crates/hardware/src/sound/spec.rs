//! What a machine's table says about its sound, and what follows from the choice of chip.

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::sync::LazyLock;

use serde::Deserialize;

use super::voice::{Length, Note};
use super::{pokey, sn76489};

/// The number of periods that a 16-bit timer can give.
const TIMER_STEPS: f64 = 65_536.0;

static CHIP_DEFAULTS: LazyLock<BTreeMap<Chip, ChipDefaults>> = LazyLock::new(|| {
    let text = include_str!("../../../../dialects/machines/defaults/sound.toml");
    toml::from_str(text).expect("the chips' defaults are a valid table")
});

/// The kind of sound hardware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Chip {
    /// Four channels, joined in pairs for notes.
    Pokey,
    /// A square wave from a 16-bit timer.
    Speaker,
    /// One bit that the processor flips.
    Pulse,
    /// Three square waves and noise.
    Sn76489,
    /// The machine has no sound.
    #[default]
    None,
}

/// A short sound that the machine makes by itself.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Signal {
    /// The frequency in hertz.
    frequency: f64,
    seconds: f64,
    /// The volume, from 0 to 15.
    volume: u8,
}

impl Signal {
    pub fn is_valid(self) -> bool {
        (1.0..=20_000.0).contains(&self.frequency)
            && (0.0..=10.0).contains(&self.seconds)
            && self.volume <= Note::FULL_VOLUME
    }

    pub fn note(self) -> Note {
        Note {
            volume: self.volume,
            ..Note::new(self.frequency, Length::Seconds(self.seconds))
        }
    }
}

/// The values of a [`SoundSpec`] that names nothing but its chip.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ChipDefaults {
    clock: Option<NonZeroU32>,
    voices: u8,
    click: Option<Signal>,
    beep: Option<Signal>,
}

/// The sound of a machine. `dialects/machines/defaults/sound.toml` has each chip's defaults.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct SoundSpec {
    chip: Chip,
    /// The chip's clock in hertz.
    clock: Option<NonZeroU32>,
    /// The number of notes that can sound at once.
    voices: Option<u8>,
    /// The sound of a key.
    click: Option<Signal>,
    /// The warning sound.
    beep: Option<Signal>,
}

impl SoundSpec {
    /// Returns the kind of sound hardware.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    fn defaults(&self) -> &'static ChipDefaults {
        &CHIP_DEFAULTS[&self.chip]
    }

    /// Returns the number of notes that can sound at once, which is 0 without a chip.
    pub fn voices(&self) -> usize {
        if self.chip == Chip::None {
            return 0;
        }
        self.voices.unwrap_or(self.defaults().voices).into()
    }

    pub(crate) fn click(&self) -> Option<Signal> {
        self.click.or(self.defaults().click)
    }

    pub(crate) fn beep(&self) -> Option<Signal> {
        self.beep.or(self.defaults().beep)
    }

    /// Returns the chip's clock, or 0 for a chip that needs none.
    pub(super) fn clock_hz(&self) -> f64 {
        let clock = self.clock.or(self.defaults().clock);
        clock.map_or(0.0, |clock| clock.get().into())
    }

    /// Returns the frequency that is heard when a program asks for `wanted_hz`.
    pub(super) fn pitch_hz(&self, wanted_hz: f64) -> f64 {
        if wanted_hz <= 0.0 {
            return 0.0;
        }
        let divided = |hz: f64, steps: f64| hz / (hz / wanted_hz).round().clamp(1.0, steps);
        match self.chip {
            Chip::Pokey => pokey::pitch_hz(self.clock_hz(), wanted_hz),
            Chip::Speaker => divided(self.clock_hz(), TIMER_STEPS),
            Chip::Sn76489 => divided(
                self.clock_hz() / sn76489::CYCLES_PER_STEP,
                sn76489::DIVIDER_STEPS.into(),
            ),
            Chip::Pulse | Chip::None => wanted_hz,
        }
    }
}
