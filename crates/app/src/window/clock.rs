//! Keeps a machine's frame rate by the host's clock, whatever the display does.

use std::time::{Duration, Instant};

/// After a longer stall, such as a suspended laptop, the lost time is not made up.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(250);

#[derive(Debug)]
pub struct Clock {
    next_frame: Instant,
}

impl Clock {
    pub fn new(now: Instant) -> Self {
        Self { next_frame: now }
    }

    pub fn next_frame(&self) -> Instant {
        self.next_frame
    }

    /// Returns whether a frame is due, and if so counts it as run.
    pub fn take_due_frame(&mut self, now: Instant, frame: Duration) -> bool {
        if now.saturating_duration_since(self.next_frame) > LONGEST_CATCH_UP {
            self.next_frame = now;
        }
        let is_due = self.next_frame <= now;
        if is_due {
            self.next_frame += frame;
        }
        is_due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIFTY_HERTZ: Duration = Duration::from_millis(20);

    fn frames_due(clock: &mut Clock, now: Instant) -> usize {
        std::iter::repeat_with(|| clock.take_due_frame(now, FIFTY_HERTZ))
            .take_while(|&is_due| is_due)
            .count()
    }

    #[test]
    fn a_machine_keeps_its_own_rate_on_any_display() {
        let frames_in_ten_seconds = |display_rate: u32| {
            let start = Instant::now();
            let mut clock = Clock::new(start + FIFTY_HERTZ);
            let refreshes = (1..=10 * display_rate)
                .map(|count| start + Duration::from_secs(count.into()) / display_rate);
            refreshes
                .map(|now| frames_due(&mut clock, now))
                .sum::<usize>()
        };
        assert_eq!([30, 60, 144, 5000].map(frames_in_ten_seconds), [500; 4]);
    }

    #[test]
    fn a_long_stall_is_not_made_up() {
        let start = Instant::now();
        assert_eq!(
            frames_due(&mut Clock::new(start), start + Duration::from_secs(3600)),
            1
        );
    }
}
