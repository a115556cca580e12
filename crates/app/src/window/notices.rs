//! What the UI has to tell, each for as long as it takes to read.

use std::collections::VecDeque;
use std::error::Error;

use retrologo_media::{DriveError, ImageError, Notice, TextError};
use retrologo_session::LoadError;
use retrologo_storage::StorageError;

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

/// Turns a failure into a notice, so that its cause can be translated. The context that was put
/// before the cause, which is mostly a file's name, stays as it is.
pub fn failure_notice(failure: &anyhow::Error) -> Notice {
    let mut notice = cause_notice(failure.root_cause());
    for context in failure.chain().rev().skip(1) {
        notice = notice.about(context);
    }
    notice
}

fn cause_notice(cause: &(dyn Error + 'static)) -> Notice {
    if let Some(notice) = cause.downcast_ref::<Notice>() {
        return notice.clone();
    }
    if let Some(error) = cause.downcast_ref::<StorageError>() {
        return error.into();
    }
    if let Some(error) = cause.downcast_ref::<LoadError>() {
        return error.into();
    }
    if let Some(error) = cause.downcast_ref::<DriveError>() {
        return error.clone().into();
    }
    if let Some(error) = cause.downcast_ref::<ImageError>() {
        return error.clone().into();
    }
    if let Some(&error) = cause.downcast_ref::<TextError>() {
        return error.into();
    }
    Notice::verbatim(cause)
}
