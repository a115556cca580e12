//! The machine's recent past, as snapshots that lie further apart the older they are.

use std::collections::VecDeque;

/// The buffer reaches back by this number of frames in which something happened, which is two
/// minutes at 60 Hz.
const REACH_FRAMES: u64 = 7200;
const BUDGET_BYTES: usize = 7 << 20;
/// This number of snapshots is kept even beyond the budget, so that the buffer keeps its reach.
const LEAST_SNAPSHOTS: usize = 3;
/// A machine larger than this is not copied at all.
const LARGEST_BYTES: usize = 64 << 20;
const LEAST_GAP_FRAMES: u64 = 4;
/// Large snapshots are taken less often, so that a frame copies no more than this on average.
const COPIED_BYTES_PER_FRAME: usize = 128 << 10;
/// The machine runs backwards twice as fast as it ran forwards.
const FRAMES_BACK_PER_FRAME: u64 = 2;

#[derive(Debug)]
struct Snapshot<T> {
    frame: u64,
    bytes: usize,
    state: T,
}

#[derive(Debug)]
pub struct RewindBuffer<T> {
    snapshots: VecDeque<Snapshot<T>>,
    frame: u64,
}

impl<T: Clone> RewindBuffer<T> {
    pub fn new() -> Self {
        Self {
            snapshots: VecDeque::new(),
            frame: 0,
        }
    }

    /// Counts a frame in which something happened, and takes a snapshot if one is due.
    ///
    /// `bytes` is roughly the size of a copy of `state`.
    pub fn add_frame(&mut self, state: &T, bytes: usize) {
        self.frame += 1;
        let gap = LEAST_GAP_FRAMES.max((bytes / COPIED_BYTES_PER_FRAME) as u64);
        let last = self.snapshots.back();
        let is_due = last.is_none_or(|last| last.frame + gap <= self.frame);
        if is_due && bytes <= LARGEST_BYTES {
            self.snapshots.push_back(Snapshot {
                frame: self.frame,
                bytes,
                state: state.clone(),
            });
            self.thin_out();
        }
    }

    /// Drops the snapshots that are too old, and then those that will be missed least.
    fn thin_out(&mut self) {
        while let Some(second) = self.snapshots.get(1)
            && second.frame + REACH_FRAMES < self.frame
        {
            self.snapshots.pop_front();
        }
        while self.snapshots.len() > LEAST_SNAPSHOTS && self.bytes() > BUDGET_BYTES {
            let frame_of = |index: usize| self.snapshots[index].frame;
            // A snapshot is worth the gap that its loss would leave, over the square root of its age.
            // The squares of these worths are compared, in fixed point.
            let worth = |&index: &usize| {
                let gap = frame_of(index + 1) - frame_of(index - 1);
                let age = self.frame - frame_of(index);
                (gap.pow(2) << 16) / age
            };
            let least_missed = (1..self.snapshots.len() - 1).min_by_key(worth).unwrap_or(0);
            self.snapshots.remove(least_missed);
        }
    }

    fn bytes(&self) -> usize {
        self.snapshots.iter().map(|snapshot| snapshot.bytes).sum()
    }

    /// Goes back by one frame of the user's time, and returns the state if that reaches a snapshot.
    pub fn go_back(&mut self) -> Option<T> {
        let start = self.snapshots.front()?.frame;
        let before = self.frame;
        self.frame = before.saturating_sub(FRAMES_BACK_PER_FRAME).max(start);
        let earlier = self
            .snapshots
            .partition_point(|snapshot| snapshot.frame < self.frame);
        self.snapshots.truncate(earlier + 1);
        let reached = self
            .snapshots
            .get(earlier)
            .filter(|snapshot| snapshot.frame <= before)?;
        let state = reached.state.clone();
        self.snapshots.truncate(earlier.max(1));
        Some(state)
    }

    pub fn states_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.snapshots
            .iter_mut()
            .map(|snapshot| &mut snapshot.state)
    }

    /// Forgets the newest snapshots, for as long as they meet a condition.
    pub fn forget_while(&mut self, is_unwanted: impl Fn(&T) -> bool) {
        let kept = self
            .snapshots
            .iter()
            .rposition(|snapshot| !is_unwanted(&snapshot.state));
        self.snapshots.truncate(kept.map_or(0, |index| index + 1));
    }

    /// Returns the share of the greatest reach that can still be rewound, from 0 to 1.
    pub fn share_left(&self) -> f64 {
        let frames = self
            .snapshots
            .front()
            .map_or(0, |first| self.frame - first.frame);
        (frames as f64 / REACH_FRAMES as f64).min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MINUTE: u64 = 3600;

    fn after_ten_minutes(bytes: usize) -> RewindBuffer<u64> {
        let mut buffer = RewindBuffer::new();
        for frame in 1..=10 * MINUTE {
            buffer.add_frame(&frame, bytes);
        }
        buffer
    }

    #[test]
    fn the_buffer_reaches_over_a_minute_in_bounded_memory_at_any_size() {
        for bytes in [100 << 10, 2 << 20, 40 << 20] {
            let mut buffer = after_ten_minutes(bytes);
            assert!(buffer.bytes() <= BUDGET_BYTES.max(LEAST_SNAPSHOTS * bytes));
            let seen: Vec<u64> = (0..10 * MINUTE).filter_map(|_| buffer.go_back()).collect();
            assert!(seen.is_sorted_by(|newer, older| newer >= older));
            assert!(
                seen.last().is_some_and(|&oldest| oldest < 9 * MINUTE),
                "{bytes}: {:?}",
                seen.last()
            );
        }
    }

    #[test]
    fn the_last_seconds_are_kept_closely() {
        let mut buffer = after_ten_minutes(100 << 10);
        let seen = (0..30).filter_map(|_| buffer.go_back()).count();
        assert!(seen >= 6, "only {seen} pictures of the last second");
    }
}
