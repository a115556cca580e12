//! Compiles procedures and lists when they are first run.
//!
//! How a line groups depends on how many inputs each procedure takes at the time, and in some
//! dialects on whether a value is a number. So the parser keeps its whole state in a [`Point`], and
//! can go on from one later: when a name that was undefined is reached, when a guard fails, or when
//! a definition changes under running code.

mod calls;
mod control;
mod parser;
mod state;

use std::collections::hash_map::Entry;
use std::sync::Arc;

use retrologo_vm::{CodeId, Fault, List, ListUse, Meaning, Op, Symbol, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use self::parser::Parser;
use self::state::{Block, ClosedSite, Point, Unit};
use super::grammar::Grammar;

/// The parser's state for each chunk, and what the chunks assume about procedures.
#[derive(Clone, Debug)]
pub struct Compiler {
    grammar: Arc<Grammar>,
    units: Vec<Unit>,
    /// How many inputs compiled code takes each procedure to have.
    assumed: FxHashMap<Symbol, u32>,
    /// The chunks that have gained sites since a definition last changed the parse.
    parsed: FxHashSet<CodeId>,
    /// How often a name has become, or has ceased to be, a primitive.
    primitive_changes: u64,
    /// Whether lists that are written out after `IF` and `REPEAT`, and `MAKE "NAME`, become jumps
    /// and stores. Without that, their primitives run.
    inlines: bool,
}

impl Compiler {
    pub fn new(grammar: Arc<Grammar>, inlines: bool) -> Self {
        Self {
            grammar,
            units: Vec::new(),
            assumed: FxHashMap::default(),
            parsed: FxHashSet::default(),
            primitive_changes: 0,
            inlines,
        }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn parser<'a>(&'a mut self, vm: &'a mut Vm, code: CodeId) -> Parser<'a> {
        self.parsed.insert(code);
        Parser::new(
            vm,
            code,
            &self.grammar,
            &mut self.units[code.index()],
            &mut self.assumed,
            self.inlines,
        )
    }

    fn new_chunk(&mut self, vm: &mut Vm, source: List) -> CodeId {
        let code = vm.add_chunk();
        if self.units.len() <= code.index() {
            self.units.resize_with(code.index() + 1, Unit::default);
        }
        self.units[code.index()].clear();
        vm.chunk_mut(code).source = source;
        code
    }

    /// The code of a list that is run by a primitive.
    pub fn list(&mut self, vm: &mut Vm, list: List, usage: ListUse) -> CodeId {
        vm.list_code(list, usage).unwrap_or_else(|| {
            let code = self.new_chunk(vm, list);
            self.parser(vm, code)
                .whole_list(list, Block::of_list(usage));
            vm.set_list_code(list, usage, code);
            code
        })
    }

    /// The code of a line that was typed or loaded.
    pub fn line(&mut self, vm: &mut Vm, line: List) -> CodeId {
        let code = self.new_chunk(vm, line);
        let is_fixed = self.grammar.rules.parses_ahead;
        self.parser(vm, code).whole_list(
            line,
            Block {
                is_fixed,
                ..Block::of_list(ListUse::Command)
            },
        );
        code
    }

    /// Gives a procedure its body.
    pub fn procedure(&mut self, vm: &mut Vm, name: Symbol) -> Result<(), Fault> {
        let undefined = Fault::undefined_procedure(vm.symbols.name(name));
        let procedure = vm.symbols.procedure(name).ok_or(undefined)?.clone();
        let code = self.new_chunk(vm, procedure.lines);
        let chunk = vm.chunk_mut(code);
        chunk.procedure = Some(name);
        chunk.parameters.extend(&procedure.parameters);
        self.parser(vm, code).body(procedure.lines);
        vm.cache_body(name, code);
        Ok(())
    }

    /// Compiles on from a point of the running chunk, and makes the operation that asked lead there.
    pub fn resume(&mut self, vm: &mut Vm, point: u32) -> Result<(), Fault> {
        let place = vm.position();
        if self.reopen(vm, place.code, point) {
            return Ok(());
        }
        let state: Point = self.units[place.code.index()].points[point as usize];
        let target = vm.chunk(place.code).end();
        let detour = match vm.op_at(place) {
            Op::Guard { expect, .. } => Op::JumpUnlessExpected { expect, target },
            _ => Op::Jump(target),
        };
        let mut parser = self.parser(vm, place.code);
        if let Op::Jump(_) = detour {
            parser.check_defined(state)?;
            parser.keep_site(place.pc, point);
        }
        parser.go_on(state);
        vm.chunk_mut(place.code).patch(place.pc, detour);
        self.units[place.code.index()].closed.remove(&point);
        vm.note_code_growth();
        Ok(())
    }

    /// Opens a closed site again if its parse still stands, so that a loop which defines and
    /// erases procedures does not add to its own code on each pass.
    fn reopen(&mut self, vm: &mut Vm, code: CodeId, point: u32) -> bool {
        let unit = &mut self.units[code.index()];
        let Entry::Occupied(closed) = unit.closed.entry(point) else {
            return false;
        };
        let callees = &unit.callees[closed.get().site.callees.clone()];
        let stands = closed.get().primitive_changes == self.primitive_changes
            && callees
                .iter()
                .all(|&(name, inputs)| inputs_of(vm.symbols.meaning(name)) == Some(inputs));
        if stands {
            let ClosedSite { site, op, .. } = closed.remove();
            vm.chunk_mut(code).patch(site.pc, op);
            self.assumed.extend(callees.iter().copied());
            self.parsed.insert(code);
            unit.sites.push(site);
        }
        stands
    }

    /// Changes what a name means, and makes sure that no code relies on the old meaning.
    pub fn set_meaning(&mut self, vm: &mut Vm, name: Symbol, meaning: Meaning) {
        let is_primitive = |meaning: &Meaning| matches!(meaning, Meaning::Primitive { .. });
        let changes_primitive = is_primitive(&meaning) || is_primitive(vm.symbols.meaning(name));
        let changes_inputs = self
            .assumed
            .get(&name)
            .is_some_and(|&inputs| inputs_of(&meaning) != Some(inputs));
        vm.symbols.set_meaning(name, meaning);
        if changes_primitive || changes_inputs {
            self.invalidate(vm);
        }
        self.primitive_changes += u64::from(changes_primitive);
    }

    /// Drops the code that is not running, and closes the sites of the rest.
    fn invalidate(&mut self, vm: &mut Vm) {
        vm.forget_code();
        self.assumed = FxHashMap::default();
        for code in std::mem::take(&mut self.parsed) {
            let (chunk, unit) = (vm.chunk_mut(code), &mut self.units[code.index()]);
            // Of two sites at one operation, the older must be met first.
            for site in unit.sites.drain(..).rev() {
                // A chunk that has been collected since is empty.
                let Some(&op) = chunk.ops().get(site.pc as usize) else {
                    break;
                };
                chunk.patch(site.pc, Op::Compile(site.point));
                unit.closed.insert(
                    site.point,
                    ClosedSite {
                        site,
                        op,
                        primitive_changes: self.primitive_changes,
                    },
                );
            }
        }
    }
}

fn inputs_of(meaning: &Meaning) -> Option<u32> {
    match meaning {
        Meaning::Procedure(procedure) => Some(procedure.parameters.len() as u32),
        _ => None,
    }
}
