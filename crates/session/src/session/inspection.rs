//! Looking into a running program, and at its last error.

use std::collections::HashSet;

use retrologo_dialect::nearest;
use retrologo_syntax::logo::Style;
use retrologo_vm::{CallFrameKind, Meaning, Symbol, Value};

use super::Session;

/// An inspection lists at most this number of calls, and of variables.
const MOST_SHOWN: usize = 64;
/// It shows at most this number of characters of a value.
const LONGEST_VALUE: usize = 200;

/// A local variable: the depth of its call, its name and its value.
type Local = (usize, Symbol, Value);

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

    /// Returns the line, the calls and the variables of the program, running or stopped.
    pub fn inspect(&self) -> Inspection {
        let vm = self.engine.vm();
        let is_code = |kind| matches!(kind, CallFrameKind::Procedure | CallFrameKind::List);
        let running = vm
            .call_frames()
            .next()
            .filter(|frame| is_code(frame.kind) && !self.has_ended());
        let locals: Vec<Local> = vm.locals().take(MOST_SHOWN * MOST_SHOWN).collect();
        let line = match running {
            Some(frame) => self.shell.source_line(&self.engine, frame.position),
            None => String::new(),
        };
        Inspection {
            line,
            calls: self.calls(&locals),
            variables: self.variables(&locals),
        }
    }

    fn calls(&self, locals: &[Local]) -> Vec<String> {
        let vm = self.engine.vm();
        let mut calls = Vec::new();
        for (depth, frame) in (1..=vm.depth()).rev().zip(vm.call_frames()) {
            let chunk = vm.chunk(frame.position.code);
            let Some(procedure) = chunk.procedure else {
                continue;
            };
            let mut words = vec![self.name_of(procedure)];
            for &parameter in chunk.parameters.iter() {
                let is_input = |&&(at, symbol, _): &&Local| at == depth && symbol == parameter;
                if let Some(&(_, _, value)) = locals.iter().find(is_input) {
                    words.push(self.shown(value));
                }
            }
            calls.push(words.join(" "));
            if calls.len() == MOST_SHOWN {
                break;
            }
        }
        calls
    }

    fn variables(&self, locals: &[Local]) -> Vec<(String, String)> {
        let symbols = &self.engine.vm().symbols;
        let globals = symbols
            .newest_first()
            .into_iter()
            .filter(|&symbol| !symbols.is_built_in(symbol));
        let mut seen = HashSet::new();
        let mut variables = Vec::new();
        for symbol in locals.iter().map(|&(_, symbol, _)| symbol).chain(globals) {
            let Some(value) = symbols.value(symbol) else {
                continue;
            };
            let name = self.name_of(symbol);
            if name.is_empty() || seen.contains(&name) {
                continue;
            }
            seen.insert(name.clone());
            variables.push((name, self.shown(value)));
            if variables.len() == MOST_SHOWN {
                break;
            }
        }
        variables
    }

    /// After an error about an unknown word, returns that word and the known one that was probably
    /// meant.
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
        let most_mistakes = typed.chars().count().div_ceil(3).min(3);
        if mistakes > most_mistakes {
            return None;
        }
        Some((typed, meant.to_owned()))
    }
}
