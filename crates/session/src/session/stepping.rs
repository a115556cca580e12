//! Running a program a step at a time, and looking into it.

use retrologo_dialect::nearest;
use retrologo_syntax::logo::Style;
use retrologo_vm::{CallFrameKind, Meaning, Symbol, Value};

use super::Session;
use crate::shell::Activity;

/// An inspection lists no more calls or variables than this, and no more of a value.
const MOST_SHOWN: usize = 64;
const LONGEST_VALUE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stepper {
    Off,
    /// Stop at the next step that has no more frames under it than this.
    Until(usize),
    Stopped,
}

/// How far to go on from a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// To the very next step, even inside a call.
    Into,
    /// To the next step that is not inside a call made from here.
    Over,
    /// Without stopping again.
    Run,
}

/// A running program, as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    /// The line that runs next. It is empty if nothing is running.
    pub line: String,
    /// The calls in progress with their inputs, the innermost first.
    pub calls: Vec<String>,
    /// The names and values of the innermost call's variables, then of the others that it sees.
    pub variables: Vec<(String, String)>,
}

impl Session {
    /// Starts stepping, or goes on from a step. Time stands still while the program is stopped.
    pub fn step(&mut self, stride: Stride) {
        self.stepper = match stride {
            Stride::Over if self.is_at_step() => Stepper::Until(self.engine.vm().depth()),
            Stride::Into | Stride::Over => Stepper::Until(usize::MAX),
            Stride::Run => Stepper::Off,
        };
        self.engine.set_stepping(stride != Stride::Run);
    }

    /// Whether the program has stopped before a step.
    pub fn is_at_step(&self) -> bool {
        self.stepper == Stepper::Stopped
    }

    /// Lets a stopped program hear the break key.
    pub(super) fn leave_step(&mut self) {
        if self.is_at_step() {
            self.step(Stride::Into);
        }
    }

    /// The program stands before a step. Tells whether it goes on.
    pub(super) fn passes_step(&mut self) -> bool {
        if matches!(self.stepper, Stepper::Until(depth) if self.engine.vm().depth() <= depth) {
            self.stepper = Stepper::Stopped;
        }
        !self.is_at_step()
    }

    fn shown(&self, value: Value) -> String {
        let text = self.engine.runtime().shown(value, Style::SHOW);
        text.into_iter()
            .take(LONGEST_VALUE)
            .map(|code| self.dialect().charset.printed(code))
            .collect()
    }

    fn name_of(&self, symbol: Symbol) -> String {
        self.shown(self.engine.vm().symbols.name(symbol))
    }

    pub fn inspect(&self) -> Inspection {
        let vm = self.engine.vm();
        let is_code = |kind| matches!(kind, CallFrameKind::Procedure | CallFrameKind::List);
        let running = vm
            .call_frames()
            .next()
            .filter(|frame| is_code(frame.kind) && self.activity != Activity::Ended);
        let locals: Vec<(usize, Symbol, Value)> =
            vm.locals().take(MOST_SHOWN * MOST_SHOWN).collect();
        let calls = (1..=vm.depth())
            .rev()
            .zip(vm.call_frames())
            .filter_map(|(depth, frame)| {
                let chunk = vm.chunk(frame.position.code);
                let value = |&parameter: &Symbol| {
                    locals
                        .iter()
                        .find(|&&(at, symbol, _)| (at, symbol) == (depth, parameter))
                };
                let inputs = chunk
                    .parameters
                    .iter()
                    .filter_map(value)
                    .map(|&(.., value)| self.shown(value));
                Some(
                    std::iter::once(self.name_of(chunk.procedure?))
                        .chain(inputs)
                        .collect::<Vec<_>>()
                        .join(" "),
                )
            });
        let globals = vm
            .symbols
            .newest_first()
            .into_iter()
            .filter(|&symbol| !vm.symbols.is_built_in(symbol));
        let mut seen = std::collections::HashSet::new();
        let variables = (locals.iter().map(|&(_, symbol, _)| symbol).chain(globals))
            .filter_map(|symbol| Some((self.name_of(symbol), vm.symbols.value(symbol)?)))
            .filter(|(name, _)| !name.is_empty() && seen.insert(name.clone()));
        Inspection {
            line: running
                .map(|frame| self.shell.source_line(&self.engine, frame.position))
                .unwrap_or_default(),
            calls: calls.take(MOST_SHOWN).collect(),
            variables: variables
                .take(MOST_SHOWN)
                .map(|(name, value)| (name, self.shown(value)))
                .collect(),
        }
    }

    /// After an error about an unknown word: that word, and the known one that was probably meant.
    pub fn suggestion(&self) -> Option<(String, String)> {
        let (dialect, symbols) = (self.dialect(), &self.engine.vm().symbols);
        let typed = dialect
            .charset
            .decode(self.engine.console().unknown_word.as_ref()?);
        let procedures = symbols
            .newest_first()
            .into_iter()
            .filter(|&symbol| matches!(symbols.meaning(symbol), Meaning::Procedure(_)));
        let own: Vec<String> = procedures.map(|symbol| self.name_of(symbol)).collect();
        let known = own
            .iter()
            .map(String::as_str)
            .chain(dialect.words.keys().flat_map(|id| dialect.spellings(id)));
        let meant = nearest(&typed, known.filter(|&word| word != typed))?;
        let mistakes = strsim::osa_distance(&typed.to_lowercase(), &meant.to_lowercase());
        (mistakes <= typed.chars().count().div_ceil(3).min(3))
            .then(|| (typed.clone(), meant.to_owned()))
    }
}
