//! What a machine's table says about its sound, and what follows from the choice of chip.

use std::num::NonZeroU32;

use super::voice::{Length, Note};
use super::{pokey, sn76489};

/// The Atari flips its console speaker every eight scan lines, sixteen times for a click.
const CLICK_HZ: f64 = 981.0;
const CLICK_SECONDS: f64 = 8.0 / CLICK_HZ;
const CLICKS_IN_A_BUZZ: f64 = 32.0;
const CLICK_VOLUME: u8 = 8;

/// The kind of sound hardware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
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
    #[default]
    None,
}

impl Chip {
    pub(super) fn click(self) -> Option<Note> {
        match self {
            Self::None | Self::Pulse => self.beep(),
            _ => Some(signal(CLICK_HZ, CLICK_SECONDS)),
        }
    }

    pub(super) fn beep(self) -> Option<Note> {
        match self {
            Self::Pokey => Some(signal(CLICK_HZ, CLICK_SECONDS * CLICKS_IN_A_BUZZ)),
            Self::Speaker => Some(signal(896.0, 0.5)),
            Self::Pulse => Some(Note::new(765.0, Length::Seconds(0.01))),
            Self::Sn76489 => Some(signal(880.0, 0.1)),
            Self::None => None,
        }
    }
}

fn signal(frequency_hz: f64, seconds: f64) -> Note {
    Note {
        volume: CLICK_VOLUME,
        ..Note::new(frequency_hz, Length::Seconds(seconds))
    }
}

/// The sound of a machine. The clock and the number of voices default to the chip's usual ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct SoundSpec {
    chip: Chip,
    /// In hertz.
    clock: Option<NonZeroU32>,
    voices: Option<u8>,
}

impl SoundSpec {
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// How many notes can sound at once.
    pub fn voices(&self) -> usize {
        let usual = match self.chip {
            Chip::Pokey => 2,
            Chip::Speaker | Chip::Pulse => 1,
            Chip::Sn76489 => 3,
            Chip::None => return 0,
        };
        self.voices.unwrap_or(usual).into()
    }

    pub(super) fn clock_hz(&self) -> f64 {
        let usual = match self.chip {
            Chip::Pokey => pokey::NOMINAL_CLOCK_HZ,
            Chip::Sn76489 => 2_000_000.0,
            _ => 1_193_182.0,
        };
        self.clock.map_or(usual, |clock| clock.get().into())
    }

    /// What is heard when a program asks for a frequency.
    pub(super) fn pitch_hz(&self, wanted_hz: f64) -> f64 {
        const TIMER_STEPS: f64 = 65_536.0;
        let divided = |hz: f64, steps: f64| hz / (hz / wanted_hz).round().clamp(1.0, steps);
        match self.chip {
            _ if wanted_hz <= 0.0 => 0.0,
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
