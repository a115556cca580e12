//! Where lines of Logo come from: the prompt, a file, the editor.

use std::sync::Arc;

use retrologo_dialect::{Cost, Dialect};
use retrologo_syntax::logo::read_line;
use retrologo_vm::{Fault, List, ListUse, Message, Value};

use super::{Engine, Progress, Task};
use crate::call::{Call, Flow};
use crate::{devices, files};

/// Only a dialect that has this message refuses a word from its editor that is longer than a typed
/// line. A line of shorter words passes, because the editor itself lists a long list on one line.
const LINE_TOO_LONG: Message = Message::LineTooLong;

/// Reads and runs lines from the keyboard.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prompt {
    pub pause: Option<Pause>,
    has_prompted: bool,
}

/// What `CO` does to a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// The program goes on.
    Resumes,
    /// The program goes on if it is given the value that it failed to get.
    NeedsValue,
    /// The program has failed for good.
    Ends,
}

impl Prompt {
    pub fn paused(pause: Pause) -> Self {
        Self {
            pause: Some(pause),
            has_prompted: false,
        }
    }

    /// Makes it prompt afresh.
    pub fn reset(&mut self) {
        self.has_prompted = false;
    }

    pub fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        let prompt = if self.pause.is_some() {
            Message::PausePrompt
        } else {
            Message::Prompt
        };
        let Some(line) = call.prompted_line(prompt, &mut self.has_prompted)? else {
            return Ok(Progress::Wait);
        };
        call.console.unknown_word = None;
        call.vm.grant_grace();
        Ok(Progress::RunLine(call.read_typed(&line)?))
    }
}

/// Where a text that is run line by line came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The host, before or between typed lines. It takes no time and announces nothing.
    Host,
    File,
    Editor,
}

/// Runs the lines of a text as if they were typed.
#[derive(Clone, Debug)]
pub(crate) struct Lines {
    lines: Arc<[Vec<u8>]>,
    next: usize,
    pub source: Source,
    /// The package that what is defined goes into, or nothing.
    pub package: Value,
    /// What the variable that starts a loaded program held before, until that has been looked at.
    earlier_startup: Option<Value>,
}

impl Lines {
    fn new(engine: &Engine, lines: Vec<Vec<u8>>, source: Source, package: Value) -> Self {
        let earlier_startup = (source != Source::Editor).then(|| engine.system_variable("startup"));
        Self {
            lines: lines.into(),
            next: 0,
            source,
            package,
            earlier_startup,
        }
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend([self.package, self.earlier_startup.unwrap_or_default()]);
    }

    fn take_line(&mut self) -> Option<Vec<u8>> {
        self.next += 1;
        self.lines.get(self.next - 1).cloned()
    }

    /// Whether its lines are still being read, and not the program that they started.
    fn is_reading(&self) -> bool {
        self.next <= self.lines.len()
    }

    pub fn resume(&mut self, call: &mut Call<'_>) -> Result<Progress, Fault> {
        if let Some(line) = self.take_line() {
            let line = call.read_loaded(&line, self.source)?;
            call.package_variable_of(line, self.package)?;
            return Ok(Progress::RunLine(line));
        }
        let startup = call.system_variable("startup");
        if let Some(list) = self
            .earlier_startup
            .take()
            .filter(|&earlier| earlier != startup)
            .and(startup.list())
        {
            return Ok(Progress::Run(list, ListUse::Command));
        }
        self.end(call);
        Ok(Progress::Done(Value::NOTHING))
    }

    pub fn end(&self, engine: &mut Engine) {
        if self.source == Source::Editor && engine.dialect.editing.resets_graphics {
            devices::end_graphics(engine);
        }
    }
}

impl Engine {
    /// Starts the top level of a Logo.
    pub fn start_prompt(&mut self) {
        self.interrupt(Task::Prompt(Prompt::default()));
    }

    pub fn show_banner(&mut self) {
        self.show_only(&self.dialect.message(Message::Banner, &[]));
    }

    /// Runs a workspace from the host before anything else goes on.
    pub fn load_from_host(&mut self, lines: Vec<Vec<u8>>) {
        let lines = Lines::new(self, lines, Source::Host, Value::NOTHING);
        self.interrupt(Task::Lines(lines));
    }

    /// Whether the user is at a prompt with nothing running above it.
    pub fn is_at_prompt(&self) -> bool {
        matches!(self.tasks.last(), Some(Task::Prompt(_)))
            && self.frames_since_prompt().next().is_none()
    }

    /// The text that lines are being read from, unless that is the keyboard.
    pub(crate) fn open_lines(&self) -> Option<&Lines> {
        self.open_lines_index()
            .and_then(|index| match &self.tasks[index] {
                Task::Lines(lines) => Some(lines),
                _ => None,
            })
    }

    fn open_lines_index(&self) -> Option<usize> {
        let is_source = |task: &Task| match task {
            Task::Lines(lines) => lines.is_reading(),
            task => matches!(task, Task::Prompt(_)),
        };
        self.tasks
            .iter()
            .rposition(is_source)
            .filter(|&index| matches!(self.tasks[index], Task::Lines(_)))
    }

    /// Whether a file is being loaded.
    pub fn is_loading(&self) -> bool {
        self.open_lines()
            .is_some_and(|lines| lines.source == Source::File)
    }

    /// The list that a line of text spells.
    pub fn read(&mut self, line: &[u8]) -> Result<List, Fault> {
        self.charge(Cost::ReadCharacter, line.len());
        read_line(&mut self.vm, &self.vocabulary.lexicon, line, usize::MAX)
    }

    pub(crate) fn read_typed(&mut self, line: &[u8]) -> Result<List, Fault> {
        let deepest = self.period_limit(self.dialect.reading.deepest_list);
        read_line(&mut self.vm, &self.vocabulary.lexicon, line, deepest)
    }

    fn read_loaded(&mut self, line: &[u8], source: Source) -> Result<List, Fault> {
        let longest = self.period_limit(self.dialect.editing.longest_line);
        let is_too_long = line
            .split(|&code| code == b' ')
            .any(|word| word.len() > longest);
        if source == Source::Editor && is_too_long && self.dialect.template(LINE_TOO_LONG).is_some()
        {
            return Err(Fault::new(LINE_TOO_LONG));
        }
        if source != Source::Host {
            return self.read(line);
        }
        read_line(&mut self.vm, &self.vocabulary.lexicon, line, usize::MAX)
    }
}

/// A line of a definition.
pub(crate) enum NextLine {
    Line(List),
    NotYet,
    EndOfText,
}

impl Call<'_> {
    /// Ends a primitive by running some lines. A `package`, unless it is nothing, takes what they
    /// define.
    pub fn run_lines(
        &mut self,
        lines: Vec<Vec<u8>>,
        source: Source,
        package: Value,
    ) -> Result<Flow, Fault> {
        // Each text that is open holds all its lines, so one that loads itself must be stopped.
        const MOST_OPEN_TEXTS: usize = 32;
        if self
            .tasks
            .iter()
            .filter(|task| matches!(task, Task::Lines(lines) if lines.is_reading()))
            .count()
            >= MOST_OPEN_TEXTS
        {
            return Err(Fault::OUT_OF_SPACE);
        }
        self.begin(Task::Lines(Lines::new(self, lines, source, package)))
    }

    fn prompted_line(
        &mut self,
        prompt: Message,
        has_prompted: &mut bool,
    ) -> Result<Option<Vec<u8>>, Fault> {
        if !std::mem::replace(has_prompted, true) {
            let prompt = self.dialect.message(prompt, &[]);
            self.show_only(&prompt);
            files::copy_screen(self, &prompt)?;
        }
        let line = self.typed_line();
        *has_prompted = matches!(line, Ok(None));
        line
    }

    /// The next line from where the running one came from.
    pub(crate) fn next_line(&mut self, has_prompted: &mut bool) -> Result<NextLine, Fault> {
        let Some(Task::Lines(lines)) = self
            .open_lines_index()
            .map(|index| &mut self.engine.tasks[index])
        else {
            return match self.prompted_line(Message::DefinitionPrompt, has_prompted)? {
                Some(line) => self.read_typed(&line).map(NextLine::Line),
                None => Ok(NextLine::NotYet),
            };
        };
        let source = lines.source;
        match lines.take_line() {
            Some(line) => self.read_loaded(&line, source).map(NextLine::Line),
            None => Ok(NextLine::EndOfText),
        }
    }

    /// Ends the innermost pause, as `CO` does.
    pub(crate) fn continue_after_pause(&mut self, result: Value) -> Result<(), Fault> {
        let index = self.prompt_index();
        let Some((
            index,
            Task::Prompt(Prompt {
                pause: Some(pause), ..
            }),
        )) = index.map(|index| (index, &self.tasks[index]))
        else {
            return Err(Fault::new(Message::AtTopLevel));
        };
        if *pause == Pause::Resumes || *pause == Pause::NeedsValue && !result.is_nothing() {
            self.end_task(index, result, false);
        } else {
            self.unwind_to_task(0, false);
        }
        Ok(())
    }
}

/// Turns a workspace to capitals if it was written with small letters throughout, and tells if so.
///
/// The words that define things decide; in a text without any, the words that start its lines.
pub fn fold_lower_case(dialect: &Dialect, lines: &mut [Vec<u8>]) -> bool {
    let charset = dialect.charset;
    let capital = |code: u8| {
        let mut capitals = charset.to_char(code).to_uppercase();
        capitals
            .next()
            .filter(|_| capitals.len() == 0)
            .and_then(|capital| charset.from_char(capital))
            .unwrap_or(code)
    };
    let verdict = |ids: &[&str]| {
        let known: Vec<Vec<u8>> = ids
            .iter()
            .flat_map(|id| dialect.spellings(id))
            .map(|word| charset.encode(word))
            .collect();
        let first_words = lines.iter().filter_map(|line| {
            line.split(|&code| code == b' ')
                .find(|word| !word.is_empty())
        });
        let is_small = first_words.filter_map(|word| {
            let folded: Vec<u8> = word.iter().copied().map(capital).collect();
            known.contains(&folded).then(|| folded != word)
        });
        is_small.reduce(|all, this| all && this)
    };
    let every_id: Vec<&str> = dialect.words.keys().map(String::as_str).collect();
    let folds = verdict(&["to", "end", "make"])
        .or_else(|| verdict(&every_id))
        .unwrap_or(false);
    if folds {
        lines
            .iter_mut()
            .flatten()
            .for_each(|code| *code = capital(*code));
    }
    folds
}
