//! What the UI has to tell, each for as long as it takes to read.

use std::collections::VecDeque;

const LEAST_FRAMES: usize = 240;
const FRAMES_PER_CHARACTER: usize = 3;
const LONGEST_CHARACTERS: usize = 400;
/// A program that gives a notice in every frame loses the oldest.
const MOST_WAITING: usize = 8;

#[derive(Debug, Default)]
pub struct Notices {
    waiting: VecDeque<String>,
    frames_shown: usize,
}

impl Notices {
    /// Adds a notice after those that are waiting.
    pub fn add(&mut self, text: &str) {
        let text: String = text.chars().take(LONGEST_CHARACTERS).collect();
        if !self.waiting.contains(&text) {
            self.waiting
                .drain(..self.waiting.len().saturating_sub(MOST_WAITING - 1));
            self.waiting.push_back(text);
        }
    }

    /// Shows the answer to what the user has just done, in place of the notice that is showing.
    pub fn answer(&mut self, text: &str) {
        if std::mem::take(&mut self.frames_shown) > 0 {
            self.waiting.pop_front();
        }
        self.waiting
            .push_front(text.chars().take(LONGEST_CHARACTERS).collect());
    }

    pub fn current(&self) -> Option<&str> {
        self.waiting.front().map(String::as_str)
    }

    /// Tells whether the notice that is showing has just come or gone.
    pub fn end_frame(&mut self) -> bool {
        let Some(text) = self.current() else {
            return false;
        };
        let is_read = self.frames_shown >= LEAST_FRAMES + FRAMES_PER_CHARACTER * text.len();
        self.frames_shown += 1;
        if is_read {
            self.waiting.pop_front();
            self.frames_shown = 0;
        }
        self.frames_shown <= 1
    }
}
