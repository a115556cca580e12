//! How fast programs run.

use std::fmt;
use std::str::FromStr;

/// How fast programs run. Waits, moving turtles and sound keep the machine's time at every speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Speed {
    /// A multiple of the original's speed.
    Times(f64),
    /// As fast as the host can run them.
    Max,
}

impl Speed {
    /// The original's own speed.
    pub const PERIOD: Self = Self::Times(1.0);
    const MULTIPLES: std::ops::RangeInclusive<f64> = 0.01..=10_000.0;

    /// Returns the next of period, 2×, 10× and full speed. After full speed comes period again.
    #[must_use]
    pub fn next(self) -> Self {
        let Self::Times(multiple) = self else {
            return Self::PERIOD;
        };
        [1.0, 2.0, 10.0]
            .into_iter()
            .find(|&step| step > multiple)
            .map_or(Self::Max, Self::Times)
    }
}

impl Default for Speed {
    fn default() -> Self {
        Self::PERIOD
    }
}

impl FromStr for Speed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.to_lowercase();
        if text == "period" {
            return Ok(Self::PERIOD);
        }
        if text == "max" {
            return Ok(Self::Max);
        }
        if let Some(digits) = text.strip_suffix(['x', '×'])
            && let Ok(multiple) = digits.parse()
            && Self::MULTIPLES.contains(&multiple)
        {
            return Ok(Self::Times(multiple));
        }
        Err("a speed is period, max, or a multiple from 0.01x to 10000x".to_owned())
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::PERIOD => formatter.write_str("period"),
            Self::Times(multiple) => write!(formatter, "{multiple}x"),
            Self::Max => formatter.write_str("max"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_speed_key_goes_round_four_speeds() {
        let speeds = std::iter::successors(Some(Speed::PERIOD), |speed| Some(speed.next()));
        let names: Vec<String> = speeds.take(5).map(|speed| speed.to_string()).collect();
        assert_eq!(names, ["period", "2x", "10x", "max", "period"]);
    }

    #[test]
    fn only_a_sensible_multiple_is_a_speed() {
        let parsed = ["0.5x", "0x", "-2x", "NaNx", "infx", "2"].map(|text| text.parse().ok());
        assert_eq!(
            parsed,
            [Some(Speed::Times(0.5)), None, None, None, None, None]
        );
    }
}
