//! Types a scene into a machine as a person would.

use std::collections::VecDeque;

use retrologo_hardware::Key;
use retrologo_session::Session;

const CHARACTERS_PER_SECOND: f64 = 11.0;
/// A whole program has no prompt to wait for, and is read more as a page than letter by letter.
const PROGRAM_CHARACTERS_PER_SECOND: f64 = 16.0;
const SECONDS_BEFORE_RETURN: f64 = 0.5;
const PROGRAM_NAME: &str = "demo";

/// One thing that the typist does.
#[derive(Clone, Debug)]
enum Step {
    AwaitKeyboard,
    Press(Key),
    Rest {
        frames: f64,
    },
    /// A key or a device in braces, which reaches even a running program.
    Named(String),
    /// Adds a character to the machine's draft.
    Write(char),
    RunProgram,
}

/// The machine has refused a step. A demo only counts this, and plays on.
pub struct Refused;

#[derive(Clone, Debug, Default)]
pub struct DemoTypist {
    steps: VecDeque<Step>,
    frames_to_rest: f64,
}

impl DemoTypist {
    /// Starts on a scene's text. A line in braces names keys, devices and waits, as with `--keys`.
    pub fn begin(&mut self, text: &str, session: &mut Session) {
        let frame_rate = session.frame_rate();
        if !text.is_empty()
            && let Some(draft) = session.draft_mut()
        {
            draft.clear();
            self.plan_program(text, frame_rate);
            return;
        }
        for line in text.lines() {
            self.plan_line(line, frame_rate);
        }
    }

    fn plan_program(&mut self, text: &str, frame_rate: f64) {
        for character in text.chars() {
            self.steps.push_back(Step::Write(character));
            if character != ' ' {
                self.plan_rest(1.0 / PROGRAM_CHARACTERS_PER_SECOND, frame_rate);
            }
        }
        self.plan_rest(SECONDS_BEFORE_RETURN, frame_rate);
        self.steps.push_back(Step::RunProgram);
    }

    fn plan_line(&mut self, line: &str, frame_rate: f64) {
        if line.starts_with('{') {
            for name in line.split_inclusive('}') {
                self.steps.push_back(named_step(name.trim()));
            }
            return;
        }
        self.steps.push_back(Step::AwaitKeyboard);
        for character in line.chars() {
            self.steps.push_back(Step::Press(Key::Char(character)));
            self.plan_rest(1.0 / CHARACTERS_PER_SECOND, frame_rate);
        }
        self.plan_rest(SECONDS_BEFORE_RETURN, frame_rate);
        self.steps.push_back(Step::Press(Key::Return));
    }

    fn plan_rest(&mut self, seconds: f64, frame_rate: f64) {
        let frames = seconds * frame_rate;
        self.steps.push_back(Step::Rest { frames });
    }

    /// Takes the steps that are due in one frame, and stops at one that the machine refuses.
    pub fn run_frame(&mut self, session: &mut Session) -> Result<(), Refused> {
        self.frames_to_rest = (self.frames_to_rest - 1.0).max(0.0);
        while self.frames_to_rest < 1.0
            && let Some(step) = self.steps.pop_front()
        {
            match step {
                Step::AwaitKeyboard => {
                    if !session.wants_input() {
                        self.steps.push_front(Step::AwaitKeyboard);
                        break;
                    }
                }
                Step::Press(key) => session.press(key),
                Step::Rest { frames } => self.frames_to_rest += frames,
                Step::Named(name) => {
                    let keys = format!("{{WAIT 0}}{name}");
                    session.type_keys(&keys).map_err(|_| Refused)?;
                }
                Step::Write(character) => {
                    if let Some(draft) = session.draft_mut() {
                        draft.push(character);
                    }
                }
                Step::RunProgram => {
                    let draft = session.draft().unwrap_or_default().to_owned();
                    session
                        .load(PROGRAM_NAME, draft.as_bytes())
                        .map_err(|_| Refused)?;
                }
            }
        }
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        self.steps.is_empty() && self.frames_to_rest < 1.0
    }
}

/// Returns the step for a name in braces.
///
/// Waits are kept here and not in the session, so that none is pending when a person takes over.
fn named_step(name: &str) -> Step {
    if let Some(rest) = name.strip_prefix("{WAIT ")
        && let Some(number) = rest.strip_suffix('}')
        && let Ok(frames) = number.parse()
    {
        return Step::Rest { frames };
    }
    Step::Named(name.to_owned())
}
