//! A command, and the questions that it asks before it does anything.
//!
//! A command is written as if all its answers were there. When it needs one more it halts, and it
//! is run again from its start once that is typed. So it changes nothing before its last question.

use retrologo_hardware::Key;
use retrologo_media::Drives;
use retrologo_primitives::Runtime;
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::devices::panel::message;
use retrologo_syntax::mikro::{Command, Mistake};
use retrologo_vm::Message;

use super::field::{Entry, Field};
use super::{AWAITS_KEYBOARD, Mode, ShellState, Turn, report};

/// What the top line shows, and what it takes for an answer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Question {
    /// One of the original's messages, which belongs in the transcript.
    pub notice: Option<Message>,
    pub prompt: Option<Message>,
    pub takes_one_key: bool,
}

impl Question {
    pub const fn line(prompt: Message) -> Self {
        Self {
            notice: None,
            prompt: Some(prompt),
            takes_one_key: false,
        }
    }

    pub const fn key(prompt: Message) -> Self {
        Self {
            takes_one_key: true,
            ..Self::line(prompt)
        }
    }

    pub const fn yes_or_no(notice: Message) -> Self {
        Self {
            notice: Some(notice),
            prompt: None,
            takes_one_key: true,
        }
    }
}

/// Why a command has not run to its end.
pub(super) enum Halt {
    Ask(Question),
    /// It asks again, and offers the wrong answer to be mended.
    AskToMend(Question, String),
    Error(Mistake),
    Cancelled,
}

impl From<Mistake> for Halt {
    fn from(mistake: Mistake) -> Self {
        Self::Error(mistake)
    }
}

/// A command with the inputs and answers that it has so far, in small letters.
#[derive(Clone, Debug)]
pub(super) struct PendingCommand {
    command: Command,
    answers: Vec<String>,
}

impl PendingCommand {
    /// Surplus inputs are dropped, so that they answer no question.
    pub fn new(command: Command, inputs: &str) -> Self {
        let count = match command {
            Command::Save | Command::Append => 2,
            Command::Edit
            | Command::FromHistory
            | Command::List
            | Command::PrintList
            | Command::Forget => 1,
            Command::Directory | Command::PrintDirectory | Command::Load | Command::EraseFile => 1,
            _ => 0,
        };
        let mut answers: Vec<String> = inputs
            .split_whitespace()
            .take(count)
            .map(str::to_lowercase)
            .collect();
        if matches!(command, Command::Directory | Command::PrintDirectory) {
            // The drive may be left out, and is not asked for.
            answers.resize(count, String::new());
        }
        Self { command, answers }
    }

    pub fn carry_out(
        mut self,
        state: &mut ShellState,
        runtime: &mut Runtime,
        drives: &mut dyn Drives,
    ) -> Mode {
        let mut attempt = Attempt {
            state,
            runtime,
            drives,
            answers: &mut self.answers,
            taken: 0,
        };
        match attempt.run(self.command) {
            Ok(mode) => return mode,
            Err(Halt::Ask(question)) => {
                return Mode::Asking(Dialogue::open(runtime, self, question));
            }
            Err(Halt::AskToMend(question, answer)) => {
                let mut dialogue = Dialogue::open(runtime, self, question);
                dialogue.field = Field::new(runtime.dialect.charset.encode(&answer));
                dialogue.is_offering = true;
                return Mode::Asking(dialogue);
            }
            Err(Halt::Error(mistake)) => report::error(runtime, &mistake),
            Err(Halt::Cancelled) => {}
        }
        Mode::Prompt
    }
}

/// One try at a command.
pub(super) struct Attempt<'a> {
    pub state: &'a mut ShellState,
    pub runtime: &'a mut Runtime,
    pub drives: &'a mut dyn Drives,
    answers: &'a mut Vec<String>,
    taken: usize,
}

impl Attempt<'_> {
    /// Returns the next answer, which may be empty.
    pub fn answer(&mut self, question: Question) -> Result<String, Halt> {
        self.taken += 1;
        self.answers
            .get(self.taken - 1)
            .cloned()
            .ok_or(Halt::Ask(question))
    }

    /// Returns the next input. An empty one cancels the command.
    pub fn input(&mut self, question: Question) -> Result<String, Halt> {
        let input = self.answer(question)?;
        if input.is_empty() {
            return Err(Halt::Cancelled);
        }
        Ok(input)
    }

    pub fn last_answer(&self) -> &str {
        self.answers[..self.taken].last().map_or("", String::as_str)
    }

    /// Drops the last answer, and asks for another. If a notice says what is wrong with the answer,
    /// that is left on the command line to be mended.
    pub fn ask_again(&mut self, question: Question) -> Halt {
        let wrong = self.last_answer().to_owned();
        self.answers.truncate(self.taken - 1);
        match question.notice {
            Some(_) => Halt::AskToMend(question, wrong),
            None => Halt::Ask(question),
        }
    }

    /// Cancels the command unless the answer is yes.
    pub fn confirm(&mut self, notice: Message) -> Result<(), Halt> {
        let answer = self.answer(Question::yes_or_no(notice))?;
        if !self.state.program.words().spells("yes", &answer) {
            return Err(Halt::Cancelled);
        }
        Ok(())
    }
}

/// A command that waits for an answer.
#[derive(Clone, Debug)]
pub(super) struct Dialogue {
    pending: PendingCommand,
    takes_one_key: bool,
    field: Field,
    /// Whether the field holds an earlier answer that no key has touched yet.
    is_offering: bool,
}

impl Dialogue {
    fn open(runtime: &mut Runtime, pending: PendingCommand, question: Question) -> Self {
        let mut texts = Vec::new();
        if let Some(notice) = question.notice {
            let text = message(runtime, notice, &[]);
            runtime.console.transcribe_line(&text);
            texts.push(text);
        }
        if let Some(prompt) = question.prompt {
            texts.push(message(runtime, prompt, &[]));
        }
        report::show(runtime, &texts);
        Self {
            pending,
            takes_one_key: question.takes_one_key,
            field: Field::default(),
            is_offering: false,
        }
    }

    pub fn resume(
        &mut self,
        state: &mut ShellState,
        runtime: &mut Runtime,
        drives: &mut dyn Drives,
    ) -> Turn {
        if let Some(first) = runtime.console.keys.front()
            && std::mem::take(&mut self.is_offering)
            && !first.is_live
            && matches!(first.key, Key::Char(_) | Key::Return)
        {
            // A script cannot see what is offered, so its line is the whole answer.
            self.field = Field::default();
        }
        let entry = if self.takes_one_key {
            take_one_key(runtime)
        } else {
            self.field.take_keys(runtime)
        };
        self.field.show_below(runtime, &[]);
        let Some(entry) = entry else {
            return AWAITS_KEYBOARD;
        };
        report::show(runtime, &[]);
        runtime.machine.show_cursor(false);
        let Entry::Line(codes) = entry else {
            return Turn::Over(Mode::Prompt);
        };
        let answer = runtime.dialect.charset.decode(&codes).to_lowercase();
        let mut pending = self.pending.clone();
        let first_word = answer.split_whitespace().next().unwrap_or_default();
        pending.answers.push(first_word.to_owned());
        Turn::Over(pending.carry_out(state, runtime, drives))
    }
}

fn take_one_key(runtime: &mut Runtime) -> Option<Entry> {
    let stroke = runtime.console.keys.pop_front()?;
    // A script ends every line with Return, and that is no answer to the next question.
    if let Some(next) = runtime.console.keys.front()
        && !next.is_live
        && next.key == Key::Return
    {
        runtime.console.keys.pop_front();
    }
    Some(if is_escape(runtime, stroke.key) {
        Entry::Escape
    } else {
        Entry::Line(runtime.codes_of(stroke.key))
    })
}
