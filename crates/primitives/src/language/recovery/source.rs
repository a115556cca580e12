//! Writes the whole workspace as lines that bring it back.

use std::collections::BTreeMap;

use retrologo_syntax::logo::Style;
use retrologo_vm::{Fault, Meaning, Procedure, Symbol, Value};

use super::power_on::primitive_of;
use super::size::Allowance;
use crate::devices;
use crate::engine::{Engine, Runtime};
use crate::language::listing::{Listing, ListingPurpose};

/// Something that the user has given a name.
#[derive(Clone, Copy)]
enum Part {
    Procedure,
    Variable(Value),
    Property { name: Value, value: Value },
}

/// The parts of a workspace, in the order in which they are written.
#[derive(Default)]
struct Contents {
    /// The system's own variables. They come first, because they decide what may be defined.
    switches: Vec<(Symbol, Part)>,
    parts: Vec<(Symbol, Part)>,
    omitted: Vec<Symbol>,
    most_digits: usize,
}

/// Returns a Logo's workspace as lines that bring it back: buried things too, the globals that
/// running calls hide, and a definition that is still being typed.
///
/// The oldest name comes first, so that loading keeps the order. What [`omitted_names`] names is
/// left out.
pub fn workspace_source(engine: &Engine) -> Vec<Vec<u8>> {
    let actual = engine.runtime();
    let contents = Contents::of(actual);
    let widened = with_all_digits(actual, contents.most_digits);
    let runtime = widened.as_ref().unwrap_or(actual);
    let mut lines = Vec::new();
    // Numbers are read at the precision in force, so it must come back before they do.
    if *runtime.vm.numbers() != runtime.dialect.numbers {
        lines.push(precision_line(runtime));
    }
    for &(symbol, part) in &contents.switches {
        lines.extend(part_lines(runtime, symbol, part));
    }
    lines.extend(primitive_lines(runtime));
    for &(symbol, part) in &contents.parts {
        lines.extend(part_lines(runtime, symbol, part));
    }
    lines.extend(devices::recovery_lines(runtime));
    if let Some(definition) = engine.open_definition() {
        lines.extend(listed(runtime, |listing| {
            listing.title(definition.name, &definition.procedure)?;
            for &line in &definition.lines {
                listing.list_line(line, false)?;
            }
            listing.end();
            Ok(())
        }));
    }
    if widened.is_some() {
        lines.push(precision_line(actual));
    }
    lines
}

/// Returns the names whose values share so many parts that they cannot be written out.
pub fn omitted_names(engine: &Engine) -> Vec<Vec<u8>> {
    let runtime = engine.runtime();
    let mut omitted = Contents::of(runtime).omitted;
    omitted.dedup();
    let name = |symbol| runtime.word(runtime.vm.symbols.name(symbol)).ok();
    omitted.into_iter().filter_map(name).collect()
}

/// Returns the value that a name has outside all running calls, whose locals hide those in `hidden`.
pub(super) fn global_value(
    runtime: &Runtime,
    hidden: &BTreeMap<Symbol, Value>,
    symbol: Symbol,
) -> Option<Value> {
    let value = hidden
        .get(&symbol)
        .copied()
        .or(runtime.vm.symbols.value(symbol));
    value.filter(|value| !value.is_nothing())
}

impl Contents {
    fn of(runtime: &Runtime) -> Self {
        let symbols = &runtime.vm.symbols;
        let hidden = runtime.vm.shadowed_globals();
        // Procedures have an allowance of their own, so that no variable can crowd them out.
        let mut for_procedures = Allowance::new(&runtime.vm);
        let mut for_values = Allowance::new(&runtime.vm);
        let mut contents = Self::default();
        for symbol in symbols.newest_first().into_iter().rev() {
            let initial = runtime.language.power_on.of(symbol);
            if let Some(procedure) = symbols.procedure(symbol) {
                let fits = for_procedures.take(procedure.lines.into());
                contents.add(symbol, Part::Procedure, fits);
            }
            if let Some(value) = global_value(runtime, &hidden, symbol)
                && initial.value != Some(value)
            {
                let fits = for_values.take(value);
                if fits && initial.value.is_some() {
                    contents.switches.push((symbol, Part::Variable(value)));
                } else {
                    contents.add(symbol, Part::Variable(value), fits);
                }
            }
            if !initial.has_same_properties(runtime, symbol) {
                let properties: Vec<(Value, Value)> = runtime.properties(symbol).collect();
                for &(name, value) in properties.iter().rev() {
                    contents.add(
                        symbol,
                        Part::Property { name, value },
                        for_values.take(value),
                    );
                }
            }
        }
        contents.most_digits = for_procedures.most_digits.max(for_values.most_digits);
        contents
    }

    fn add(&mut self, symbol: Symbol, part: Part, fits: bool) {
        if fits {
            self.parts.push((symbol, part));
        } else {
            self.omitted.push(symbol);
        }
    }
}

/// Returns a copy of the runtime that prints this number of digits, if the runtime itself would
/// round them away. A number keeps its digits when the precision is lowered.
fn with_all_digits(runtime: &Runtime, digits: usize) -> Option<Runtime> {
    let mut numbers = *runtime.vm.numbers();
    if digits <= numbers.precision() as usize || !has_word(runtime, "setprecision") {
        return None;
    }
    numbers.set_precision(digits.try_into().ok()?).ok()?;
    let mut widened = runtime.clone();
    widened.vm.set_numbers(numbers);
    Some(widened)
}

fn has_word(runtime: &Runtime, id: &str) -> bool {
    runtime.dialect.spellings(id).next().is_some()
}

fn precision_line(runtime: &Runtime) -> Vec<u8> {
    let mut line = runtime.dialect.spelling("setprecision");
    line.extend(format!(" {}", runtime.vm.numbers().precision()).bytes());
    line
}

/// Returns the lines that copy primitives, and then those that erase them.
fn primitive_lines(runtime: &Runtime) -> Vec<Vec<u8>> {
    let symbols = &runtime.vm.symbols;
    let power_on = &runtime.language.power_on;
    let mut lines = Vec::new();
    for symbol in symbols.newest_first().into_iter().rev() {
        if let Some(id) = primitive_of(symbols.meaning(symbol))
            && power_on.of(symbol).primitive != Some(id)
            && let Some((original, _)) = power_on.primitives().find(|&(_, known)| known == id)
        {
            lines.push(command(runtime, "copydef", &[symbol, original]));
        }
    }
    for (symbol, _) in power_on.primitives() {
        if matches!(symbols.meaning(symbol), Meaning::Undefined) {
            lines.push(command(runtime, "erase", &[symbol]));
        }
    }
    lines
}

/// Returns a primitive's word, followed by quoted names.
fn command(runtime: &Runtime, id: &str, names: &[Symbol]) -> Vec<u8> {
    let mut line = runtime.dialect.spelling(id);
    for &name in names {
        let name = runtime
            .word(runtime.vm.symbols.name(name))
            .unwrap_or_default();
        line.extend(b" \"");
        line.extend(runtime.lexicon().escaped(&name));
    }
    line
}

fn part_lines(runtime: &Runtime, symbol: Symbol, part: Part) -> Vec<Vec<u8>> {
    match part {
        Part::Procedure => match runtime.vm.symbols.procedure(symbol) {
            Some(procedure) if needs_define(runtime, symbol, procedure) => {
                define_line(runtime, symbol, procedure)
                    .into_iter()
                    .collect()
            }
            _ => listed(runtime, |listing| listing.procedure(symbol, true)),
        },
        Part::Variable(value) => listed(runtime, |listing| listing.variable(symbol, value)),
        Part::Property { name, value } => {
            listed(runtime, |listing| listing.property(symbol, name, value))
        }
    }
}

/// Returns whether a procedure could only have been made from a list, and cannot be typed.
fn needs_define(runtime: &Runtime, symbol: Symbol, procedure: &Procedure) -> bool {
    if !has_word(runtime, "define") {
        return false;
    }
    let vm = &runtime.vm;
    let name = runtime.word(vm.symbols.name(symbol)).unwrap_or_default();
    let has_odd_name =
        matches!(name.first(), None | Some(b'"' | b':')) || vm.numbers().read(&name).is_some();
    let is_odd_line = |line: Value| {
        let Some((first, _)) = line.list().and_then(|line| vm.heap.split(line)) else {
            return true;
        };
        vm.heap
            .characters(first)
            .is_some_and(|word| runtime.is_end_word(&word))
    };
    has_odd_name || vm.heap.items(procedure.lines).any(is_odd_line)
}

fn define_line(runtime: &Runtime, symbol: Symbol, procedure: &Procedure) -> Result<Vec<u8>, Fault> {
    let style = Style {
        escapes: Some(runtime.lexicon()),
        ..Style::PRINT
    };
    let mut inputs = Vec::new();
    for &parameter in &procedure.parameters {
        inputs.push(runtime.text_of(runtime.vm.symbols.name(parameter), style)?);
    }
    let mut line = command(runtime, "define", &[symbol]);
    line.extend(b" [[");
    line.extend(inputs.join(&b' '));
    line.extend(b"] ");
    line.extend(runtime.text_of(procedure.lines.into(), style)?);
    line.push(b']');
    Ok(line)
}

/// Returns the lines that `list` writes, or none if it fails.
fn listed(
    runtime: &Runtime,
    list: impl FnOnce(&mut Listing<'_>) -> Result<(), Fault>,
) -> Vec<Vec<u8>> {
    let mut listing = Listing::new(runtime, ListingPurpose::Recovery);
    match list(&mut listing) {
        Ok(()) => listing.lines(),
        Err(_) => Vec::new(),
    }
}
