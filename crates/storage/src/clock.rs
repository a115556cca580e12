//! The time, as a host hands it in.

use std::fmt::Debug;
use std::time::Duration;

/// The host's clocks.
pub trait Clock: Debug + Send + Sync {
    /// Returns the date, as the time since 1970. It jumps when somebody sets the clock.
    fn date(&self) -> Duration;

    /// Returns the time since some fixed moment. It never runs backwards.
    fn uptime(&self) -> Duration;
}
