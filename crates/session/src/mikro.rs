//! The top level of Mikro-Logo: a command line under the drawing, and a line for messages above it.

mod commands;
mod dialogue;
mod disk;
mod editor;
mod field;
mod history;
mod listing;
mod prompt;
mod report;
mod run;

use std::collections::{HashMap, VecDeque};

use retrologo_hardware::Key;
use retrologo_media::{Drives, Notice};
use retrologo_primitives::devices::is_escape;
use retrologo_primitives::{Engine, Keystroke, Runtime, primitive_id};
use retrologo_syntax::mikro::{Limits, Program, Words, read_procedures};
use retrologo_vm::CodePosition;
use retrologo_workspace::Purpose;

use self::dialogue::Dialogue;
use self::editor::Editor;
use self::field::Field;
use self::history::History;
use self::listing::{HelpPages, Listing};
use self::run::Run;
use crate::shell::{Activity, Recovered, Shell, Work};
use crate::submission::LoadError;
use crate::tidying::tidy_for;

/// Compiling a line takes the host about as long as this number of calls.
const UNITS_PER_COMPILED_LINE: usize = 50;

/// What has the keyboard.
#[derive(Clone, Debug, Default)]
enum Mode {
    #[default]
    Prompt,
    Running(Box<Run>),
    Asking(Dialogue),
    Editing(Editor),
    Listing(Listing),
    Help(HelpPages),
}

/// What a mode does with its turn.
enum Turn {
    /// It has ended, and this comes next.
    Over(Mode),
    /// It cannot go on yet.
    Waits(Activity),
}

const AWAITS_KEYBOARD: Turn = Turn::Waits(Activity::AwaitsKeyboard);

/// The state that lasts from one mode to the next.
#[derive(Clone, Debug)]
struct ShellState {
    program: Program,
    history: History,
    /// What is being typed on the command line.
    line: Field,
    last_statements: Vec<u8>,
    clears_before_lines: bool,
    has_chosen_printer: bool,
    /// Whether the procedures must be compiled again when nothing runs.
    is_stale: bool,
    /// Keys that pause, step or stop what is under way, in the order of pressing.
    controls: VecDeque<Keystroke>,
}

#[derive(Clone, Debug)]
struct MikroShell {
    state: ShellState,
    mode: Mode,
    /// Recovered text, which the editor opens on as soon as it can.
    recovered: Option<Vec<String>>,
}

pub(crate) fn start(engine: &mut Engine) -> Box<dyn Shell> {
    let rules = &engine.dialect().statements;
    let limits = Limits {
        numbers: engine.runtime().period_limit(rules.most_numbers),
        variables: engine.runtime().period_limit(rules.most_variables),
    };
    let state = ShellState {
        program: Program::new(Words::new(engine.dialect().clone()), limits, primitive_id),
        history: History::default(),
        line: Field::default(),
        last_statements: Vec::new(),
        clears_before_lines: false,
        has_chosen_printer: false,
        is_stale: false,
        controls: VecDeque::new(),
    };
    state.show_line(engine.runtime_mut());
    Box::new(MikroShell {
        state,
        mode: Mode::Prompt,
        recovered: None,
    })
}

impl ShellState {
    /// Compiles the procedures, and reports the first error.
    fn compile(&mut self, runtime: &mut Runtime) {
        self.is_stale = false;
        runtime.charge_host(self.program.counts().lines * UNITS_PER_COMPILED_LINE);
        if let Some(mistake) = self.program.compile(&mut runtime.vm) {
            report::error(runtime, &mistake);
        }
    }

    /// Stores the procedures in a file's lines. Returns a notice if there is other text among them.
    fn define(&mut self, lines: &[String]) -> Option<Notice> {
        let (procedures, skipped) = read_procedures(lines, self.program.words());
        self.program.define(procedures);
        self.is_stale = true;
        (skipped > 0).then_some(Notice::TextOutsideProcedures { lines: skipped })
    }
}

impl MikroShell {
    fn take_turn(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Turn {
        if self.state.is_stale && !matches!(self.mode, Mode::Running(_)) {
            self.state.compile(engine.runtime_mut());
        }
        if matches!(self.mode, Mode::Prompt) {
            // Each change compiles all procedures anew, and no run may come to free their old code.
            engine.settle_memory();
        }
        match &mut self.mode {
            Mode::Prompt => match self.recovered.take() {
                Some(lines) => {
                    Turn::Over(Mode::Editing(Editor::open(engine.runtime_mut(), &lines, 0)))
                }
                None => self.state.prompt(engine.runtime_mut(), drives),
            },
            Mode::Running(run) => run.resume(&mut self.state, engine, drives),
            Mode::Asking(dialogue) => {
                dialogue.resume(&mut self.state, engine.runtime_mut(), drives)
            }
            Mode::Editing(editor) => editor.resume(&mut self.state, engine.runtime_mut()),
            Mode::Listing(listing) => {
                listing.resume(&mut self.state.controls, engine.runtime_mut())
            }
            Mode::Help(pages) => pages.resume(engine.runtime_mut()),
        }
    }
}

impl Shell for MikroShell {
    fn boxed_clone(&self) -> Box<dyn Shell> {
        Box::new(self.clone())
    }

    fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Activity {
        while !engine.runtime().has_ended() {
            match self.take_turn(engine, drives) {
                Turn::Over(next) => {
                    self.mode = next;
                    self.state.controls.clear();
                }
                Turn::Waits(activity) => return activity,
            }
        }
        Activity::Ended
    }

    fn press(&mut self, engine: &mut Engine, stroke: Keystroke) {
        let is_escape = is_escape(engine.runtime(), stroke.key);
        let is_control = match &self.mode {
            Mode::Running(_) if engine.console().request.is_some() => false,
            Mode::Running(_) => is_escape || matches!(stroke.key, Key::Char(' ') | Key::Return),
            Mode::Listing(listing) => {
                is_escape
                    || stroke.key == Key::Char(' ')
                    || listing.is_paused()
                    || !self.state.controls.is_empty()
            }
            _ => false,
        };
        if is_control {
            self.state.controls.push_back(stroke);
        } else {
            engine.console_mut().keys.push_back(stroke);
        }
    }

    fn load(
        &mut self,
        engine: &mut Engine,
        _name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError> {
        let text = tidy_for(engine.runtime(), bytes, Purpose::Loading)?;
        let notice = self
            .state
            .define(&decode_lines(engine.runtime(), &text.lines.to_vecs()));
        Ok(text.notices.into_iter().chain(notice).collect())
    }

    fn work(&self, engine: &Engine) -> Work {
        let lines = self
            .state
            .program
            .procedures()
            .iter()
            .flat_map(|procedure| procedure.lines());
        let editor = match &self.mode {
            Mode::Editing(editor) => Some(editor.text(engine.runtime())),
            _ => self.recovered.clone(),
        };
        Work {
            workspace: lines.flat_map(|line| [line.as_str(), "\n"]).collect(),
            editor: editor.map(|lines| lines.join("\n").trim_end_matches('\n').to_owned()),
        }
    }

    fn restore(&mut self, _engine: &mut Engine, work: &Work) {
        let lines = |text: &str| text.lines().map(str::to_owned).collect::<Vec<_>>();
        self.state.define(&lines(&work.workspace));
        self.recovered = work.editor.as_deref().map(lines);
    }

    fn recover(&mut self, engine: &mut Engine, work: &Work) -> Recovered {
        let program = &self.state.program;
        let present: HashMap<&str, _> = program
            .procedures()
            .iter()
            .map(|procedure| (procedure.name(), procedure))
            .collect();
        let lines: Vec<String> = work.workspace.lines().map(str::to_owned).collect();
        let mut recovered = Recovered::default();
        let mut missing = Vec::new();
        for procedure in read_procedures(&lines, program.words()).0 {
            match present.get(procedure.name()) {
                Some(&kept) if *kept == procedure => {}
                Some(_) => recovered.gave_way.push(procedure.name().to_owned()),
                None => missing.extend_from_slice(procedure.lines()),
            }
        }
        let (workspace, editor) = (missing.join("\n"), work.editor.clone());
        self.restore(engine, &Work { workspace, editor });
        recovered
    }

    fn source_line(&self, engine: &Engine, position: CodePosition) -> String {
        self.state
            .program
            .step_at(engine.vm(), position)
            .map(|step| step.source.clone())
            .unwrap_or_default()
    }
}

fn decode_lines(runtime: &Runtime, lines: &[Vec<u8>]) -> Vec<String> {
    lines
        .iter()
        .map(|line| runtime.dialect.charset.decode(line))
        .collect()
}
