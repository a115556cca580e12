//! Compiles procedures and lists when they are first run.
//!
//! How a line groups depends on how many inputs each procedure takes at the time, and in some
//! dialects on whether a value is a number. So the parser keeps its whole state in a
//! [`ResumePoint`], and can go on from one later: when a name that was undefined is reached, when a
//! guard fails, or when a definition changes under running code.

mod calls;
mod context;
mod control;
mod joining;
mod operands;
mod operators;
mod parser;
mod redefinition;
mod state;
mod statements;

use std::sync::Arc;

use retrologo_vm::{CodeId, Fault, List, ListUse, Op, Symbol, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use self::parser::Parser;
use self::state::{Block, ChunkState, ResumePoint};
use super::grammar::Grammar;

/// The parser's state for each chunk, and what the chunks assume about procedures.
#[derive(Clone, Debug)]
pub struct Compiler {
    grammar: Arc<Grammar>,
    states: Vec<ChunkState>,
    /// The number of inputs that compiled code assumes each procedure to have.
    assumed: FxHashMap<Symbol, u32>,
    /// The chunks that have gained sites since a definition last changed the parse.
    parsed: FxHashSet<CodeId>,
    /// How often a name has become, or has ceased to be, a primitive.
    primitive_changes: u64,
    /// Whether lists that are written out after `IF` and `REPEAT`, and `MAKE "NAME`, become jumps
    /// and stores. Without that, their primitives run.
    inlines_lists: bool,
}

impl Compiler {
    pub fn new(grammar: Arc<Grammar>, inlines_lists: bool) -> Self {
        Self {
            grammar,
            states: Vec::new(),
            assumed: FxHashMap::default(),
            parsed: FxHashSet::default(),
            primitive_changes: 0,
            inlines_lists,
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
            &mut self.states[code.index()],
            &mut self.assumed,
            self.inlines_lists,
        )
    }

    fn new_chunk(&mut self, vm: &mut Vm, source: List) -> CodeId {
        let code = vm.add_chunk();
        if self.states.len() <= code.index() {
            self.states
                .resize_with(code.index() + 1, ChunkState::default);
        }
        self.states[code.index()].clear();
        vm.chunk_mut(code).source = source;
        code
    }

    /// Returns the code of a list that is run by a primitive, and compiles it if there is none.
    pub fn list(&mut self, vm: &mut Vm, list: List, usage: ListUse) -> CodeId {
        if let Some(code) = vm.list_code(list, usage) {
            return code;
        }
        let code = self.new_chunk(vm, list);
        self.parser(vm, code)
            .compile_list(list, Block::of_list(usage));
        vm.set_list_code(list, usage, code);
        code
    }

    /// Compiles a line that was typed or loaded.
    pub fn line(&mut self, vm: &mut Vm, line: List) -> CodeId {
        self.grammar.make_names(vm, line);
        let code = self.new_chunk(vm, line);
        let block = Block {
            is_fixed: self.grammar.rules.parses_ahead,
            ..Block::of_list(ListUse::Command)
        };
        self.parser(vm, code).compile_list(line, block);
        code
    }

    /// Compiles a procedure's body.
    pub fn procedure(&mut self, vm: &mut Vm, name: Symbol) -> Result<(), Fault> {
        self.grammar.parse_procedure(vm, name);
        let undefined = Fault::undefined_procedure(vm.symbols.name(name));
        let procedure = vm.symbols.procedure(name).ok_or(undefined)?.clone();
        let code = self.new_chunk(vm, procedure.lines);
        let chunk = vm.chunk_mut(code);
        chunk.procedure = Some(name);
        chunk.parameters.extend(&procedure.parameters);
        if self.grammar.rules.later_input_wins {
            let mut later = FxHashSet::default();
            for parameter in chunk.parameters.iter_mut().rev() {
                if !later.insert(*parameter) {
                    *parameter = self.grammar.hidden_input;
                }
            }
        }
        self.parser(vm, code).compile_body(procedure.lines);
        vm.cache_body(name, code);
        Ok(())
    }

    /// Compiles on from a resume point of the running chunk, and makes the operation that asked for
    /// this jump to the new code.
    pub fn resume(&mut self, vm: &mut Vm, point: u32) -> Result<(), Fault> {
        let position = vm.position();
        if self.reopen(vm, position.code, point) {
            return Ok(());
        }
        let saved: ResumePoint = self.states[position.code.index()].points[point as usize];
        let target = vm.chunk(position.code).end();
        let detour = match vm.op_at(position) {
            Op::Guard { expect, .. } => Op::JumpUnlessExpected { expect, target },
            _ => Op::Jump(target),
        };
        let mut parser = self.parser(vm, position.code);
        if let Op::Jump(_) = detour {
            parser.check_defined(saved)?;
            parser.keep_site(position.pc, point);
        }
        parser.resume_at(saved);
        vm.chunk_mut(position.code).patch(position.pc, detour);
        self.states[position.code.index()].closed.remove(&point);
        vm.note_code_growth();
        Ok(())
    }
}
