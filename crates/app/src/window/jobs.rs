//! Files that are being written on other threads, so that the window goes on answering.

use std::thread::{self, JoinHandle};

use anyhow::{Result, anyhow};

#[derive(Debug, Default)]
pub struct Jobs {
    /// The threads, each of which returns the notice that says it is done.
    running: Vec<JoinHandle<Result<String>>>,
    frames: usize,
}

impl Jobs {
    pub fn start(&mut self, job: impl FnOnce() -> Result<String> + Send + 'static) {
        self.running.push(thread::spawn(job));
    }

    /// Returns the number of frames for which jobs have been running, if any is.
    pub fn busy_frames(&self) -> Option<usize> {
        if self.running.is_empty() {
            return None;
        }
        Some(self.frames)
    }

    /// Counts a frame, and returns the outcomes of the jobs that have ended.
    pub fn end_frame(&mut self) -> Vec<Result<String>> {
        self.frames = self.busy_frames().map_or(0, |frames| frames + 1);
        self.running
            .extract_if(.., |job| job.is_finished())
            .map(outcome)
            .collect()
    }

    pub fn wait(&mut self) -> Vec<Result<String>> {
        self.running.drain(..).map(outcome).collect()
    }
}

fn outcome(job: JoinHandle<Result<String>>) -> Result<String> {
    job.join()
        .unwrap_or_else(|_| Err(anyhow!("the file could not be made")))
}
