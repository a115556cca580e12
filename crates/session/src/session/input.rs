//! Keys, controllers, scripts and pasted text.

use retrologo_dialect::keys::{Interrupt, Named};
use retrologo_hardware::{Control, ExtraKey, Key};
use retrologo_primitives::{Keystroke, devices};

use retrologo_media::CONTROL_Z;
use retrologo_workspace::{Purpose, tidy};

use super::Session;
use crate::script::{Cue, Event, ScriptError};
use crate::shell::Activity;
use crate::submission::{LoadError, Submission, SubmitError, Submitted, Typing};
use crate::tidying::{TidyScript, tidy_script};
use crate::type_ahead::{capital, missing_characters};

/// A key that is held down stops repeating when this number of its presses are unread.
const MOST_UNREAD_REPEATS: usize = 16;

impl Session {
    /// Presses a key, as a person at the keyboard does.
    pub fn press(&mut self, key: Key) {
        let console = self.engine.console();
        let key = match key {
            Key::Char(letter) if console.capitals => {
                Key::Char(capital(self.dialect().charset, letter))
            }
            key => key,
        };
        self.press_named(Named::Key(key));
    }

    /// Presses a key that only some machines have. The others take it as [`ExtraKey::plain`].
    pub fn press_extra(&mut self, key: ExtraKey) {
        self.press_named(Named::Extra(key));
    }

    /// Types the character that has a code on this machine, as Alt and the keypad do on a PC.
    pub fn press_code(&mut self, code: u8) {
        let charset = self.dialect().charset;
        let key = if code == charset.line_end() {
            Key::Return
        } else {
            Key::Char(charset.to_char(code))
        };
        self.press_named(Named::Key(key));
    }

    fn press_named(&mut self, key: Named) {
        let stroke = self.stroke_of(key, true);
        let unread = self.engine.console().keys.iter().rev();
        let repeats = unread.take_while(|unread| unread.key == stroke.key).count();
        if repeats >= MOST_UNREAD_REPEATS && self.activity != Activity::AwaitsKeyboard {
            return;
        }
        if self.is_break(stroke.named()) {
            self.type_ahead.pasted.clear();
            self.leave_step();
        }
        if self.dialect().editing.clicks {
            devices::click(self.engine.runtime_mut());
        }
        self.send_key(stroke);
    }

    fn stroke_of(&self, key: Named, is_live: bool) -> Keystroke {
        let extra = match key {
            Named::Extra(extra) if self.dialect().keys.knows(key) => Some(extra),
            _ => None,
        };
        Keystroke {
            key: key.plain(),
            extra,
            is_live,
        }
    }

    fn is_break(&self, key: Named) -> bool {
        key == Named::Key(Key::Break)
            || self.dialect().keys.always.get(&key) == Some(&Interrupt::Break)
    }

    fn send_scripted(&mut self, key: Named) {
        self.send_key(self.stroke_of(key, false));
    }

    fn send_key(&mut self, stroke: Keystroke) {
        self.has_new_input = true;
        self.engine.machine_mut().note_key(stroke.key);
        self.shell.press(&mut self.engine, stroke);
    }

    /// Moves a stick, a paddle, a button or the light pen.
    pub fn control(&mut self, control: Control) {
        self.engine.machine_mut().control(control);
    }

    /// Adds a line to be typed, as it is written, when the machine next waits for the keyboard.
    pub fn type_line(&mut self, line: &str) {
        self.type_ahead.script.add_line(line);
    }

    /// Adds a line as [`Session::type_line`] does, but the line may name keys, devices and waits in
    /// braces, such as `{ESC}`, `{STICK 0 UP}` and `{WAIT 50}`.
    pub fn type_keys(&mut self, line: &str) -> Result<(), ScriptError> {
        self.type_ahead.script.add_keys(line)
    }

    /// Types a text at the machine's pace, until the break key drops the rest. A text without any
    /// capital is typed as the keyboard would. Returns the characters that the machine lacks, which
    /// are typed as `?`.
    ///
    /// A listing is tidied first. [`Session::submit`] also tells what was tidied.
    pub fn paste(&mut self, text: &str) -> Vec<char> {
        self.type_ahead.paste(&self.engine, text).missing_characters
    }

    /// Types a text as [`Session::paste`] does, but tidies nothing.
    pub fn type_text(&mut self, text: &str) -> Vec<char> {
        self.type_ahead.type_text(&self.engine, text)
    }

    /// Returns a script's file, in any encoding, as it should be typed into this machine.
    #[doc(hidden)]
    pub fn tidy_script(&self, bytes: &[u8]) -> Result<TidyScript, LoadError> {
        tidy_script(self.engine.runtime(), bytes)
    }

    /// Returns the workspace as a file for the host, which loads again just as it is.
    pub fn workspace_file(&self) -> Vec<u8> {
        let mut bytes = self.work().workspace.into_bytes();
        let tidied = tidy(self.dialect(), &bytes, Purpose::Loading, &|_| false);
        // The end mark tells it from a person's listing, where it could be taken for one.
        if tidied.is_ok_and(|tidied| tidied.is_changed) {
            bytes.push(CONTROL_Z);
        }
        bytes
    }

    /// Gives the machine a text to run, in the way that suits it. A machine with a prompt types it,
    /// as `typing` says. One without runs it as a whole program, which its messages call `name`.
    pub fn submit(
        &mut self,
        name: &str,
        bytes: &[u8],
        typing: Typing,
    ) -> Result<Submitted, SubmitError> {
        self.has_new_input = true;
        let submission = Submission {
            name,
            bytes,
            typing,
        };
        self.shell
            .submit(&mut self.engine, &mut self.type_ahead, submission)
    }

    /// Returns whether the machine has a prompt, at which lines can be typed one at a time.
    pub fn has_prompt(&self) -> bool {
        self.shell.has_prompt()
    }

    /// Returns the program that is being written, for the host to show beside the picture. A machine
    /// that shows what is typed on its own screen has no draft.
    pub fn draft(&self) -> Option<&str> {
        self.shell.draft()
    }

    /// Returns the draft for editing. Nothing runs until the host submits it.
    pub fn draft_mut(&mut self) -> Option<&mut String> {
        self.shell.draft_mut()
    }

    /// Returns, once each, the characters of a text for which the machine has not even a
    /// look-alike.
    pub fn missing_characters(&self, text: &str) -> Vec<char> {
        missing_characters(self.dialect().charset, text)
    }

    /// Delivers the input that does not wait for the machine to want it.
    pub(super) fn deliver_due_input(&mut self) {
        while let Some(event) = self.type_ahead.take(Cue::Now) {
            self.deliver(event);
        }
    }

    /// Delivers input to a machine that waits for the keyboard. Returns `false` if there was none.
    pub(super) fn deliver_awaited_input(&mut self) -> bool {
        let Some(event) = self.type_ahead.take(Cue::KeyboardAwaited) else {
            return false;
        };
        self.deliver(event);
        self.deliver_due_input();
        true
    }

    fn deliver(&mut self, event: Event) {
        match event {
            Event::Text(text) => {
                for character in text.chars() {
                    self.send_scripted(Named::Key(Key::Char(character)));
                }
            }
            Event::Key(key) => self.send_scripted(Named::Key(key)),
            Event::ExtraKey(key) => self.send_scripted(Named::Extra(key)),
            Event::Control(control) => self.control(control),
            Event::Wait(_) => {}
        }
    }
}
