//! Counts what is in use in the original's nodes.

use rustc_hash::FxHashSet;

use super::{GRACE_CALL_FRAMES, NodeCosts};
use crate::call_frames::{CallFrame, CallFrameKind};
use crate::collector::Marks;
use crate::ids::Symbol;
use crate::symbols::{Meaning, without_mark};
use crate::value::Value;
use crate::vm::Vm;

/// The bytes that a long number takes besides its digits.
const LONG_NUMBER_BYTES: usize = 32;

impl Vm {
    /// Returns the number of free nodes. Dead cells are not free until they are collected.
    pub fn free_nodes(&self, roots: &[Value]) -> usize {
        let marks = self.mark(roots);
        let vacant = self.heap.items(self.heap.free_cells).count();
        let dead = self.heap.cells.len() - 1 - vacant - marks.cell_count;
        self.free_beside(self.heap_nodes(&marks) + dead) + self.typed_items()
    }

    /// Returns the number of nodes that a collection would leave free.
    pub fn unused_nodes(&self, roots: &[Value]) -> usize {
        self.free_beside(self.heap_nodes(&self.mark(roots))) + self.typed_items()
    }

    pub fn node_costs(&self) -> &NodeCosts {
        &self.memory.costs
    }

    /// Counts the items of the typed line that is running. The size of a workspace is what such a
    /// line is told at power-on, so the line itself is left out.
    fn typed_items(&self) -> usize {
        let position = match self.call_frames.get(1..) {
            Some([line]) if line.kind == CallFrameKind::List => self.position,
            Some([line, inner, ..]) if line.kind == CallFrameKind::List => inner.back,
            _ => return 0,
        };
        self.heap.items(self.chunk(position.code).source).count()
    }

    /// Returns the nodes that the stack and a heap of this size leave free.
    pub(super) fn free_beside(&self, heap_nodes: usize) -> usize {
        self.memory
            .room()
            .saturating_sub(heap_nodes + self.stack_nodes())
    }

    fn stack_nodes(&self) -> usize {
        let costs = &self.memory.costs;
        let frame_nodes = if self.memory.is_counted_exactly() {
            self.frame_nodes() + self.number_input_nodes()
        } else {
            self.call_frames.len() * usize::from(costs.call.max(1))
        };
        frame_nodes
            + self.bindings.len() * usize::from(costs.input)
            + self.height * usize::from(costs.operand)
    }

    fn frame_nodes(&self) -> usize {
        let call = usize::from(self.memory.costs.call.max(1));
        let list = usize::from(self.memory.costs.list.max(1));
        // What lies beneath the first call is the typed line, for which the reserve is kept. It
        // counts only where it is deep, as when a list runs itself.
        let beneath = self
            .call_frames
            .iter()
            .take_while(|frame| frame.kind != CallFrameKind::Procedure)
            .count();
        self.heap.work.add_visits(self.call_frames.len());
        let mut nodes = beneath.saturating_sub(GRACE_CALL_FRAMES) * list;
        for frame in &self.call_frames[beneath..] {
            nodes += match frame.kind {
                CallFrameKind::Procedure => call + self.caller_nodes(frame),
                CallFrameKind::Task => list + usize::from(self.memory.costs.task),
                CallFrameKind::List | CallFrameKind::Interrupt => list,
            };
            // The original ran the lists that are compiled inline around the call.
            nodes += usize::from(self.note_at(frame.back).depth) * list;
        }
        nodes
    }

    /// Counts the nodes of the `OUTPUT` and the parentheses that wait for a call.
    fn caller_nodes(&self, frame: &CallFrame) -> usize {
        let costs = &self.memory.costs;
        let chunk = self.chunk(frame.back.code);
        let call = frame.back.pc.saturating_sub(1);
        usize::from(chunk.statement(call).is_output) * usize::from(costs.output)
            + usize::from(chunk.note(call).groups) * usize::from(costs.parentheses)
    }

    /// Counts the nodes of the numbers that calls have shadowed. One that was passed on unchanged
    /// is a single object on the original.
    fn number_input_nodes(&self) -> usize {
        if self.memory.costs.number_input == 0 || self.bindings.is_empty() {
            return 0;
        }
        let mut values = self.symbols.values.clone();
        let mut count = 0;
        for binding in self.bindings.iter().rev() {
            let newer = std::mem::replace(&mut values[binding.symbol.index()], binding.shadowed);
            count += usize::from(binding.shadowed.is_number() && binding.shadowed != newer);
        }
        count * usize::from(self.memory.costs.number_input)
    }

    /// Returns the names whose words are in lists and variables, if that keeps them.
    fn mentioned_names(&self, marks: &Marks) -> FxHashSet<usize> {
        if !self.memory.costs.words_keep_names || !self.memory.is_counted_exactly() {
            return FxHashSet::default();
        }
        let cells = self.heap.cells.iter().zip(&marks.cells);
        let items = cells
            .filter(|&(_, &is_alive)| is_alive)
            .map(|(cell, _)| cell.first);
        let words = items.chain(self.symbols.values.iter().copied());
        let name_of = |word| {
            self.symbols
                .find(without_mark(&self.heap.characters(word)?))
        };
        words.filter_map(name_of).map(Symbol::index).collect()
    }

    pub(super) fn heap_nodes(&self, marks: &Marks) -> usize {
        let atoms = if self.memory.is_counted_exactly() {
            self.item_nodes(marks) + self.variable_nodes() + self.long_word_nodes(marks)
        } else {
            self.estimated_atom_nodes(marks)
        };
        let lines = self.line_count(marks);
        let cells = marks.cell_count.saturating_sub(lines);
        cells + lines * usize::from(self.memory.costs.line) + self.symbol_nodes(marks) + atoms
    }

    /// Counts the lines of procedures, each of which has a cell, where a line costs something else.
    fn line_count(&self, marks: &Marks) -> usize {
        if self.memory.costs.line == 1 {
            return 0;
        }
        let mut lines = 0;
        for (entry, &is_alive) in self.symbols.entries.iter().zip(&marks.symbols) {
            if is_alive && let Meaning::Procedure(procedure) = &entry.meaning {
                lines += self.heap.items(procedure.lines).count();
            }
        }
        lines
    }

    /// Counts the nodes of the user's names, and of procedures besides their lines.
    fn symbol_nodes(&self, marks: &Marks) -> usize {
        let costs = &self.memory.costs;
        let mentioned = self.mentioned_names(marks);
        let mut nodes = 0;
        for (index, entry) in self.symbols.entries.iter().enumerate() {
            if !marks.symbols[index] {
                continue;
            }
            let is_kept = (entry.is_seen() && costs.keeps_names)
                || self.symbols.is_in_use(index)
                || mentioned.contains(&index);
            if is_kept && index >= self.symbols.built_in {
                let length = self.heap.length(entry.name).unwrap_or(0);
                nodes += self.memory.name_nodes(length);
            }
            if let Meaning::Procedure(_) = entry.meaning {
                nodes += usize::from(costs.procedure);
            }
        }
        nodes
    }

    /// Estimates the nodes of words and numbers from the bytes that they really take.
    fn estimated_atom_nodes(&self, marks: &Marks) -> usize {
        let long_words = marks.words.iter().filter(|&&alive| alive).count();
        let mut bytes = self.heap.characters.len();
        for number in &self.heap.numbers.items {
            bytes += LONG_NUMBER_BYTES + number.digit_count();
        }
        long_words + self.memory.text_nodes(bytes)
    }

    /// Counts the nodes of the numbers and short words in variables.
    fn variable_nodes(&self) -> usize {
        let values = self.symbols.values.iter();
        values.map(|&value| self.atom_nodes(value)).sum()
    }

    /// Counts the nodes of the numbers and short words in lists.
    fn item_nodes(&self, marks: &Marks) -> usize {
        let mut nodes = 0;
        for (cell, &is_alive) in self.heap.cells.iter().zip(&marks.cells) {
            if !is_alive {
                continue;
            }
            // The same item put in again and again is one object on the original.
            let is_shared = !cell.read && self.heap.items(cell.rest).next() == Some(cell.first);
            if !is_shared {
                nodes += self.atom_nodes(cell.first);
            }
        }
        nodes
    }

    fn atom_nodes(&self, value: Value) -> usize {
        if value.is_number() {
            self.memory.costs.number.into()
        } else if value.packed().is_some() {
            self.word_nodes(value)
        } else {
            0
        }
    }

    fn long_word_nodes(&self, marks: &Marks) -> usize {
        let living = (0..).zip(&marks.words).filter(|&(_, &alive)| alive);
        living
            .map(|(index, _)| self.word_nodes(Value::from_long_word(index)))
            .sum()
    }

    /// Counts the nodes of a word. One that spells a name takes none, since it only points to the
    /// name.
    fn word_nodes(&self, word: Value) -> usize {
        let Some(text) = self.heap.characters(word) else {
            return 0;
        };
        let name = without_mark(&text);
        if self.symbols.is_name(name) {
            0
        } else {
            self.memory.text_nodes(text.len())
        }
    }
}
