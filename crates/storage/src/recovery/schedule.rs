//! How often a session's work is looked at, to see whether it needs saving.

use std::time::Duration;

/// The least time between two looks while the machine waits for the user.
const IDLE_INTERVAL: Duration = Duration::from_millis(300);
/// A program that keeps changing its variables is written out less often.
const BUSY_INTERVAL: Duration = Duration::from_secs(3);
/// Listing a large workspace takes time, so the rest after a look is this many times as long.
const REST_FACTOR: u32 = 20;

/// When the last look began and how long it took. Times are uptimes of the host's clock.
#[derive(Debug)]
pub(super) struct LastLook {
    pub began_at: Duration,
    pub took: Duration,
}

impl LastLook {
    pub fn is_next_due(&self, now: Duration, is_idle: bool) -> bool {
        let interval = if is_idle {
            IDLE_INTERVAL
        } else {
            BUSY_INTERVAL
        };
        now.saturating_sub(self.began_at) >= interval.max(self.took * REST_FACTOR)
    }
}
