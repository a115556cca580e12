//! Types a scene into a machine as a person would.

use std::collections::VecDeque;

use retrologo_hardware::Key;
use retrologo_session::Session;

const CHARACTERS_A_SECOND: f64 = 11.0;
/// A whole program has no prompt to wait for, and is read more as a page than letter by letter.
const PROGRAM_CHARACTERS_A_SECOND: f64 = 16.0;
const SECONDS_BEFORE_RETURN: f64 = 0.5;
const PROGRAM_NAME: &str = "demo";

#[derive(Clone, Debug)]
enum Action {
    AwaitKeyboard,
    Press(Key),
    Rest {
        frames: f64,
    },
    /// A key or a device in braces, which reaches even a running program.
    Named(String),
    /// Adds a character to the whole program that is being written.
    Write(char),
    RunProgram,
}

#[derive(Clone, Debug, Default)]
pub struct Typist {
    actions: VecDeque<Action>,
    frames_to_rest: f64,
    program: String,
}

impl Typist {
    /// Starts on a scene's text. A line in braces names keys, devices and waits, as with `--keys`.
    pub fn begin(&mut self, text: &str, session: &Session) {
        let frame_rate = session.dialect().machine.frame_rate;
        let rest = |seconds: f64| Action::Rest {
            frames: seconds * frame_rate,
        };
        if session.takes_whole_programs() && !text.is_empty() {
            self.program.clear();
            for character in text.chars() {
                self.actions.push_back(Action::Write(character));
                self.actions
                    .extend((character != ' ').then(|| rest(1.0 / PROGRAM_CHARACTERS_A_SECOND)));
            }
            self.actions
                .extend([rest(SECONDS_BEFORE_RETURN), Action::RunProgram]);
            return;
        }
        for line in text.lines() {
            if line.starts_with('{') {
                self.actions
                    .extend(line.split_inclusive('}').map(|name| named(name.trim())));
                continue;
            }
            self.actions.push_back(Action::AwaitKeyboard);
            for character in line.chars() {
                self.actions.extend([
                    Action::Press(Key::Char(character)),
                    rest(1.0 / CHARACTERS_A_SECOND),
                ]);
            }
            self.actions
                .extend([rest(SECONDS_BEFORE_RETURN), Action::Press(Key::Return)]);
        }
    }

    /// Does what is due in one frame.
    pub fn tick(&mut self, session: &mut Session) -> anyhow::Result<()> {
        self.frames_to_rest = (self.frames_to_rest - 1.0).max(0.0);
        while self.frames_to_rest < 1.0 {
            match self.actions.pop_front() {
                Some(Action::AwaitKeyboard) if !session.wants_input() => {
                    self.actions.push_front(Action::AwaitKeyboard);
                    break;
                }
                Some(Action::AwaitKeyboard) => {}
                Some(Action::Press(key)) => session.press(key),
                Some(Action::Rest { frames }) => self.frames_to_rest += frames,
                Some(Action::Named(name)) => session.type_keys(&format!("{{WAIT 0}}{name}"))?,
                Some(Action::Write(character)) => self.program.push(character),
                Some(Action::RunProgram) => {
                    drop(session.load(PROGRAM_NAME, self.program.as_bytes())?)
                }
                None => break,
            }
        }
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        self.actions.is_empty() && self.frames_to_rest < 1.0
    }

    /// As much of a whole program as has been written.
    pub fn program(&self) -> &str {
        &self.program
    }
}

/// Waits are kept here and not in the session, so that nothing is left to come when a person takes over.
fn named(name: &str) -> Action {
    let frames = name
        .strip_prefix("{WAIT ")
        .and_then(|rest| rest.strip_suffix('}')?.parse().ok());
    frames.map_or_else(
        || Action::Named(name.to_owned()),
        |frames| Action::Rest { frames },
    )
}
