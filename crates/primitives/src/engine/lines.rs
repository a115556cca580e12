//! Lines of Logo that come from a text: a file, the editor or the host.

use std::sync::Arc;

use retrologo_dialect::Cost;
use retrologo_media::{Drives, Notice, NumberedLines};
use retrologo_syntax::logo::read_line;
use retrologo_vm::{CallFrameKind, Fault, List, ListUse, Message, Value};

use super::{Call, Engine, Flow, Progress, Runtime, Task, Unwinding};
use crate::devices;

/// Each text that is open holds all its lines, so one that loads itself must be stopped.
const MOST_OPEN_TEXTS: usize = 32;
/// A file of the host with this number of errors is no program, and the rest of it is not tried.
const MOST_ERRORS: usize = 1000;

/// Where a text that is run line by line came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextOrigin {
    /// The host gave it, before or between typed lines. It takes no time and announces nothing.
    Host,
    File,
    Editor,
}

/// The task that runs the lines of a text as if they were typed.
#[derive(Clone, Debug)]
pub(crate) struct Lines {
    lines: Arc<NumberedLines>,
    /// The name of the host's file that they come from. Such a file goes on after an error.
    file: Option<Arc<str>>,
    errors: usize,
    next: usize,
    /// How many characters of the next line have been read one by one.
    taken: usize,
    origin: TextOrigin,
    /// The package that takes what the text defines, or nothing.
    package: Value,
    /// The value that `STARTUP` had before the text was read. If the text changes it, the new value
    /// is run. This is `None` once that has been checked, and for the editor's text.
    earlier_startup: Option<Value>,
}

/// The next line of a definition.
pub(crate) enum NextLine {
    Line(List),
    /// The user has not typed it yet.
    NotYet,
    EndOfText,
}

impl Lines {
    fn new(
        runtime: &Runtime,
        lines: Arc<NumberedLines>,
        origin: TextOrigin,
        package: Value,
    ) -> Self {
        let earlier_startup = match origin {
            TextOrigin::Editor => None,
            TextOrigin::Host | TextOrigin::File => Some(runtime.system_variable("startup")),
        };
        Self {
            lines,
            file: None,
            errors: 0,
            next: 0,
            taken: 0,
            origin,
            package,
            earlier_startup,
        }
    }

    pub(super) fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend([self.package, self.earlier_startup.unwrap_or_default()]);
    }

    fn take_line(&mut self) -> Option<Vec<u8>> {
        let taken = std::mem::take(&mut self.taken);
        let line = self
            .lines
            .get(self.next)
            .map(|line| line.codes[taken..].to_vec());
        self.next += 1;
        line
    }

    /// Takes the next character, which after the last of a line is `line_end`.
    fn take_character(&mut self, line_end: u8) -> u8 {
        let line = self.lines.get(self.next);
        if let Some(&code) = line.and_then(|line| line.codes.get(self.taken)) {
            self.taken += 1;
            return code;
        }
        self.take_line();
        line_end
    }

    /// Returns whether only empty lines are left, which a program does not take for its input.
    fn is_used_up(&self) -> bool {
        (self.next..self.lines.len())
            .filter_map(|index| self.lines.get(index))
            .all(|line| line.codes.is_empty())
    }

    /// Returns whether the lines are still being read. Afterwards their program may be running.
    fn is_reading(&self) -> bool {
        self.next <= self.lines.len()
    }

    /// Passes over the rest of a definition, whose lines must not be run as commands.
    fn skip_definition(&mut self, runtime: &Runtime) {
        while let Some(line) = self.lines.get(self.next.saturating_sub(1))
            && !runtime.is_end_word(first_word(line.codes))
            && self.next < self.lines.len()
        {
            self.next += 1;
        }
    }

    pub(super) fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        let runtime = call.runtime_mut();
        if let Some(line) = self.take_line() {
            let line = runtime.read_loaded(&line, self.origin)?;
            runtime.package_variable_of(line, self.package)?;
            return Ok(Progress::RunLine(line));
        }
        let startup = runtime.system_variable("startup");
        let earlier_startup = self.earlier_startup.take();
        let has_changed = earlier_startup.is_some_and(|earlier| earlier != startup);
        if has_changed && let Some(list) = startup.list() {
            return Ok(Progress::Run(list, ListUse::Command));
        }
        self.end(runtime);
        Ok(Progress::Done(Value::NOTHING))
    }

    pub(super) fn end(&self, runtime: &mut Runtime) {
        if self.origin == TextOrigin::Editor && runtime.dialect.editing.resets_graphics {
            devices::end_graphics(runtime);
        }
    }
}

fn first_word(line: &[u8]) -> &[u8] {
    let mut words = line.split(|&code| code == b' ');
    words.find(|word| !word.is_empty()).unwrap_or_default()
}

impl Runtime {
    /// Returns the list that a line spells, and charges for reading it.
    pub(crate) fn read(&mut self, line: &[u8]) -> Result<List, Fault> {
        self.charge(Cost::ReadCharacter, line.len());
        read_line(&mut self.vm, &self.vocabulary.lexicon, line, usize::MAX)
    }

    /// Returns the list that a typed line spells. Its lists may only nest as in the original.
    pub(crate) fn read_typed(&mut self, line: &[u8]) -> Result<List, Fault> {
        let deepest = self.period_limit(self.dialect.reading.deepest_list);
        read_line(&mut self.vm, &self.vocabulary.lexicon, line, deepest)
    }

    fn read_loaded(&mut self, line: &[u8], origin: TextOrigin) -> Result<List, Fault> {
        match origin {
            TextOrigin::Host => read_line(&mut self.vm, &self.vocabulary.lexicon, line, usize::MAX),
            TextOrigin::File => self.read(line),
            TextOrigin::Editor => {
                self.check_edited_line(line)?;
                self.read(line)
            }
        }
    }

    /// Refuses a word that is longer than a typed line, in a dialect that has a message for that.
    /// A line of shorter words passes, because the editor itself lists a long list on one line.
    fn check_edited_line(&self, line: &[u8]) -> Result<(), Fault> {
        let longest = self.period_limit(self.dialect.editing.longest_line);
        let mut words = line.split(|&code| code == b' ');
        let has_long_word = words.any(|word| word.len() > longest);
        if has_long_word && self.dialect.template(Message::LineTooLong).is_some() {
            return Err(Fault::new(Message::LineTooLong));
        }
        Ok(())
    }
}

impl Engine {
    /// Runs a workspace from the host before anything else goes on. If it has a `file`, each error
    /// is reported with that name and its line, and loading goes on.
    pub fn load_from_host(&mut self, lines: Arc<NumberedLines>, file: Option<Arc<str>>) {
        let lines = Lines::new(&self.runtime, lines, TextOrigin::Host, Value::NOTHING);
        self.interrupt(Task::Lines(Lines { file, ..lines }));
    }

    /// If a file of the host is being loaded inside a prompt, tells where in it an error with this
    /// text happened, and goes on after that. Returns whether it goes on.
    pub(super) fn go_on_loading(
        &mut self,
        prompt: usize,
        text: &[u8],
        drives: &mut dyn Drives,
    ) -> bool {
        let is_host_file = |task: &Task| matches!(task, Task::Lines(lines) if lines.file.is_some() && lines.is_reading());
        let Some(index) = self
            .tasks
            .iter()
            .rposition(is_host_file)
            .filter(|&it| it > prompt)
        else {
            return false;
        };
        let is_defining = matches!(self.tasks.get(index + 1), Some(Task::Define(_)));
        let Task::Lines(lines) = &mut self.tasks[index] else {
            return false;
        };
        let (Some(file), Some(line)) = (
            lines.file.clone(),
            lines.lines.get(lines.next.saturating_sub(1)),
        ) else {
            return false;
        };
        let dialect = &self.runtime.dialect;
        let message: String = text
            .iter()
            .map(|&code| dialect.charset.printed(code))
            .collect();
        let message: Vec<&str> = message.split_whitespace().collect();
        let notice = Notice::AtLine {
            line: line.number,
            notice: Box::new(Notice::verbatim(message.join(" "))),
        };
        drives.report(notice.about(&file));
        if is_defining || dialect.spells("to", first_word(line.codes)) {
            lines.skip_definition(&self.runtime);
        }
        lines.errors += 1;
        if lines.errors == MOST_ERRORS {
            drives.report(
                Notice::LoadingGivenUp {
                    errors: MOST_ERRORS,
                }
                .about(&file),
            );
            return false;
        }
        self.unwind_to_task(index, Unwinding::Failure);
        // What ran out of space is garbage now, and the next line must not be refused for it.
        let (vm, roots) = self.vm_and_roots();
        vm.settle_memory(&roots());
        true
    }

    /// Returns the text that lines are being read from and its index among the tasks, unless they
    /// come from the keyboard.
    fn open_text(&self) -> Option<(usize, &Lines)> {
        for (index, task) in self.tasks.iter().enumerate().rev() {
            match task {
                Task::Lines(lines) if lines.is_reading() => return Some((index, lines)),
                Task::Prompt(_) => return None,
                _ => {}
            }
        }
        None
    }

    /// Returns the open text and its index, if it stands in for the keyboard. One from the host
    /// does not, since the original had no such text.
    fn text_as_input(&mut self) -> Option<(usize, &mut Lines)> {
        if !self.dialect().rules.has_one_input_stream {
            return None;
        }
        let (index, _) = self.open_text()?;
        match &mut self.tasks[index] {
            Task::Lines(lines) if lines.origin != TextOrigin::Host => Some((index, lines)),
            _ => None,
        }
    }

    /// Ends the running line of a text that stands in for the keyboard, as `STOP` does outside any
    /// procedure. Returns false, and does nothing, if no such line is the innermost thing to end.
    pub(super) fn end_line_of_text(&mut self) -> bool {
        let Some((index, _)) = self.text_as_input() else {
            return false;
        };
        let mut tasks_inside = self.tasks.len() - 1 - index;
        for call_frame in self.runtime.vm.call_frames() {
            match call_frame.kind {
                CallFrameKind::Procedure => return false,
                CallFrameKind::List => {}
                _ if tasks_inside == 0 => break,
                _ => tasks_inside -= 1,
            }
        }
        self.unwind_to_task(index, Unwinding::Orderly);
        true
    }
}

impl Call<'_> {
    /// Returns where the running line came from, unless it was typed.
    pub fn text_origin(&self) -> Option<TextOrigin> {
        let (_, lines) = self.engine.open_text()?;
        Some(lines.origin)
    }

    /// Returns whether the running line was typed, and the next one will be.
    pub fn reads_keyboard(&self) -> bool {
        self.text_origin().is_none() && !self.prompt_reads_editor()
    }

    /// Takes a line of the text that stands in for the keyboard, if there is one.
    pub fn take_line_of_text(&mut self) -> Option<Vec<u8>> {
        let (_, lines) = self.engine.text_as_input()?;
        if lines.is_used_up() {
            return None;
        }
        lines.take_line()
    }

    /// Takes up to `count` characters of the text that stands in for the keyboard, if there is one.
    pub fn take_characters_of_text(&mut self, count: usize) -> Option<Vec<u8>> {
        let line_end = self.dialect().charset.line_end();
        let (_, lines) = self.engine.text_as_input()?;
        let mut text = Vec::new();
        while text.len() < count && !lines.is_used_up() {
            text.push(lines.take_character(line_end));
        }
        (!text.is_empty()).then_some(text)
    }

    /// Returns the package that takes what the running line defines, or nothing.
    pub fn text_package(&self) -> Value {
        match self.engine.open_text() {
            Some((_, lines)) => lines.package,
            None => Value::NOTHING,
        }
    }

    /// Ends a primitive by running some lines. A `package`, unless it is nothing, takes what they
    /// define.
    pub fn run_lines(
        &mut self,
        lines: Vec<Vec<u8>>,
        origin: TextOrigin,
        package: Value,
    ) -> Result<Flow, Fault> {
        let is_open_text = |task: &&Task| matches!(task, Task::Lines(lines) if lines.is_reading());
        if self.engine.tasks.iter().filter(is_open_text).count() >= MOST_OPEN_TEXTS {
            return Err(Fault::OUT_OF_SPACE);
        }
        let lines = Lines::new(self.runtime(), Arc::new(lines.into()), origin, package);
        self.begin_task(Task::Lines(lines))
    }

    /// Returns the next line from where the running one came from.
    pub fn next_line(&mut self, has_prompted: &mut bool) -> Result<NextLine, Fault> {
        let outlasts_text = self.engine.text_as_input().is_some();
        if let Some((index, _)) = self.engine.open_text()
            && let Task::Lines(lines) = &mut self.engine.tasks[index]
        {
            let Some(line) = lines.take_line() else {
                if outlasts_text {
                    return self.next_line(has_prompted);
                }
                return Ok(NextLine::EndOfText);
            };
            let line = self.engine.runtime.read_loaded(&line, lines.origin)?;
            return Ok(NextLine::Line(line));
        }
        let prompt = self.dialect().message(Message::DefinitionPrompt, &[]);
        match self.prompted_line(&prompt, has_prompted)? {
            Some(line) => Ok(NextLine::Line(self.runtime_mut().read_typed(&line)?)),
            None => Ok(NextLine::NotYet),
        }
    }
}
