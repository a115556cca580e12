//! Passes on what a machine prints, with retrologo's notices and a progress bar.

use std::io::{IsTerminal, stderr};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};

use crate::launch::{Computer, SessionOptions};
use crate::report::{Delivery, notice, print_machine_text};

/// Output is gathered for this long, so that a busy program does not spend its time writing.
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);
/// The progress bar comes when nothing has been printed for this long.
const LONG_SILENCE: Duration = Duration::from_secs(1);

pub(super) struct Transcript {
    is_read: bool,
    /// Whether the text goes to standard error.
    is_aside: bool,
    flushed_at: Instant,
    /// When the last line was ended. It is `None` in the middle of a line, which the bar would wipe
    /// out.
    silent_since: Option<Instant>,
    may_show_progress: bool,
    total_frames: Option<u64>,
    bar: Option<ProgressBar>,
}

impl Transcript {
    pub fn new(options: &SessionOptions, wants_progress: bool) -> Self {
        let now = Instant::now();
        let may_show_progress = wants_progress && stderr().is_terminal();
        Self {
            is_read: true,
            is_aside: options.outputs.takes_standard_output(),
            flushed_at: now,
            silent_since: Some(now),
            may_show_progress,
            total_frames: options.frames,
            bar: None,
        }
    }

    /// Returns whether standard output is still open at its other end.
    pub fn is_read(&self) -> bool {
        self.is_read
    }

    /// Prints what has gathered, if that is due, and moves the progress bar.
    pub fn end_frame(&mut self, computer: &mut Computer, frame: u64) -> Result<()> {
        if self.flushed_at.elapsed() < FLUSH_INTERVAL {
            return Ok(());
        }
        self.flush(computer)?;
        if self.may_show_progress
            && self
                .silent_since
                .is_some_and(|since| since.elapsed() > LONG_SILENCE)
        {
            self.bar
                .get_or_insert_with(|| progress_bar(self.total_frames))
                .set_position(frame);
        }
        Ok(())
    }

    pub fn flush(&mut self, computer: &mut Computer) -> Result<()> {
        self.flushed_at = Instant::now();
        let output = computer.session.take_output();
        let notices = computer.storage.take_notices();
        if !output.is_empty() || !notices.is_empty() {
            self.hide_progress();
        }
        for text in notices {
            notice(text);
        }
        if !output.is_empty() && self.is_read {
            self.silent_since = output.ends_with('\n').then_some(self.flushed_at);
            self.is_read = print_machine_text(&output, self.is_aside)? == Delivery::Written;
        }
        Ok(())
    }

    pub fn finish(mut self, computer: &mut Computer) -> Result<()> {
        self.hide_progress();
        self.flush(computer)
    }

    fn hide_progress(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

fn progress_bar(total_frames: Option<u64>) -> ProgressBar {
    let (bar, template) = match total_frames {
        Some(total) => (
            ProgressBar::new(total),
            "{wide_bar} frame {human_pos} of {human_len}, {eta} left",
        ),
        None => (
            ProgressBar::new_spinner(),
            "{spinner} frame {human_pos}; Ctrl-C stops",
        ),
    };
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}
