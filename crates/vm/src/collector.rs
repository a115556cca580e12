//! Marks what is alive and frees the rest. Nothing here recurses, however deep a list is.

use retrologo_number::Number;

use crate::heap::{Heap, Slots, Span};
use crate::ids::{CodeId, Era, Symbol};
use crate::symbols::{Meaning, without_mark};
use crate::value::{List, Value};
use crate::vm::Vm;

/// Up to this number of names that stand for nothing are kept, with their places in listings, so
/// that an ordinary program does not depend on when it is collected.
const MOST_IDLE_NAMES: usize = 1024;

/// The cells, words, numbers, symbols and chunks that a collection has found alive.
pub(crate) struct Marks {
    pub cells: Vec<bool>,
    pub words: Vec<bool>,
    pub numbers: Vec<bool>,
    pub symbols: Vec<bool>,
    pub chunks: Vec<bool>,
    pub cell_count: usize,
    lists_to_visit: Vec<List>,
    symbols_to_visit: Vec<Symbol>,
}

impl Marks {
    /// Marks some roots, and all that they lead to.
    fn mark(&mut self, vm: &Vm, roots: impl IntoIterator<Item = Value>) {
        for root in roots {
            self.mark_one(root);
            self.visit_all(vm);
        }
    }

    #[inline]
    fn mark_one(&mut self, value: Value) {
        if let Some(list) = value.list() {
            if !self.cells[list.0 as usize] {
                self.lists_to_visit.push(list);
            }
        } else if let Some(index) = value.long_word() {
            self.words[index as usize] = true;
        } else if let Some(index) = value.long_number() {
            self.numbers[index as usize] = true;
        } else if let Some(index) = value.blamed() {
            self.mark_symbol(Symbol(index));
        }
    }

    fn mark_symbol(&mut self, symbol: Symbol) {
        if !self.symbols[symbol.index()] {
            self.symbols[symbol.index()] = true;
            self.symbols_to_visit.push(symbol);
        }
    }

    fn mark_chunk(&mut self, vm: &Vm, code: CodeId) {
        if code != CodeId::NONE && !self.chunks[code.index()] {
            self.chunks[code.index()] = true;
            let chunk = vm.chunk(code);
            vm.heap.work.add_visits(chunk.ops.len());
            chunk.roots().for_each(|root| self.mark_one(root));
        }
    }

    #[inline]
    fn visit_all(&mut self, vm: &Vm) {
        loop {
            if let Some(list) = self.lists_to_visit.pop() {
                self.visit_list(vm, list);
            } else if let Some(symbol) = self.symbols_to_visit.pop() {
                self.visit_symbol(vm, symbol);
            } else {
                return;
            }
        }
    }

    fn visit_list(&mut self, vm: &Vm, List(mut index): List) {
        while !self.cells[index as usize] {
            self.cells[index as usize] = true;
            let cell = vm.heap.cells[index as usize];
            self.cell_count += 1;
            self.mark_one(cell.first);
            if cell.era != Era::PRESENT {
                self.mark_earlier_name(vm, cell.era, cell.first);
            }
            index = cell.rest.0;
        }
    }

    /// Marks the name that an item spells. Only such items can still reach an earlier era's names.
    #[cold]
    fn mark_earlier_name(&mut self, vm: &Vm, era: Era, item: Value) {
        if let Some(text) = vm.heap.characters(item)
            && let Some(symbol) = vm.symbols.find_in(era, without_mark(&text))
        {
            self.mark_symbol(symbol);
        }
    }

    fn visit_symbol(&mut self, vm: &Vm, symbol: Symbol) {
        let entry = &vm.symbols.entries[symbol.index()];
        self.mark_one(entry.name);
        self.mark_one(entry.properties.into());
        self.mark_one(vm.symbols.values[symbol.index()]);
        self.mark_chunk(vm, vm.symbols.code[symbol.index()]);
        match &entry.meaning {
            Meaning::Undefined => {}
            Meaning::Primitive { shown, .. } => self.mark_symbol(*shown),
            Meaning::Procedure(procedure) => {
                self.mark_one(procedure.title.into());
                self.mark_one(procedure.lines.into());
                for &parameter in &procedure.parameters {
                    self.mark_symbol(parameter);
                }
            }
        }
    }
}

impl Vm {
    pub(crate) fn mark(&self, roots: &[Value]) -> Marks {
        let mut marks = Marks {
            cells: vec![false; self.heap.cells.len()],
            words: vec![false; self.heap.words.items.len()],
            numbers: vec![false; self.heap.numbers.items.len()],
            symbols: vec![false; self.symbols.entries.len()],
            chunks: vec![false; self.store.chunks.len()],
            cell_count: 0,
            lists_to_visit: Vec::new(),
            symbols_to_visit: Vec::new(),
        };
        let slots =
            marks.cells.len() + marks.words.len() + marks.numbers.len() + marks.chunks.len();
        self.heap.work.add_visits(slots + self.root_count());
        self.heap.work.add_characters(self.heap.characters.len());

        marks.cells[0] = true;
        for values in [roots, &self.stack[..self.height]] {
            marks.mark(self, values.iter().copied());
        }
        for binding in &self.bindings {
            marks.mark(self, [binding.symbol.as_root(), binding.shadowed]);
        }
        marks.mark(self, self.truth_words.iter().map(|&(word, _)| word));
        marks.mark(self, self.lasting_symbols().map(Symbol::as_root));
        for code in self.running_code() {
            marks.mark_chunk(self, code);
        }
        marks.visit_all(self);
        // Code that one pass misses is only compiled again.
        for (&(list, _), &code) in &self.store.of_lists {
            if marks.cells[list.0 as usize] {
                marks.mark_chunk(self, code);
            }
        }
        marks.visit_all(self);
        marks
    }

    /// Returns the symbols that are alive even if nothing refers to them.
    fn lasting_symbols(&self) -> impl Iterator<Item = Symbol> {
        let symbols = &self.symbols;
        let is_present = |&index: &usize| {
            let entry = &symbols.entries[index];
            entry.era == Era::PRESENT && !entry.is_free()
        };
        let is_idle = |&index: &usize| {
            let entry = &symbols.entries[index];
            let takes_room = entry.is_seen() && self.memory.keeps_names();
            !entry.is_permanent && !takes_room && !symbols.is_in_use(index)
        };
        let present = (0..symbols.entries.len()).filter(is_present);
        let keeps_idle = symbols.entries.len() <= MOST_IDLE_NAMES
            || present.clone().filter(is_idle).count() <= MOST_IDLE_NAMES;
        present
            .filter(move |index| keeps_idle || !is_idle(index))
            .map(|index| Symbol(index as u32))
    }

    /// Returns the chunks that control may still reach without a call. Some may be repeated.
    fn running_code(&self) -> impl Iterator<Item = CodeId> {
        self.call_frames
            .iter()
            .flat_map(|frame| [frame.back, frame.tail_checks[0], frame.tail_checks[1]])
            .map(|position| position.code)
            .filter(|&code| code != CodeId::NONE)
            .chain([self.position.code, CodeId::IDLE, CodeId::TASK])
    }

    /// Counts the values, call frames and names that a collection starts from.
    pub(crate) fn root_count(&self) -> usize {
        self.height + self.call_frames.len() + self.symbols.entries.len()
    }

    pub(crate) fn sweep(&mut self, marks: &Marks) {
        self.store
            .sweep(&marks.chunks, self.heap.cells.len() + self.root_count());
        self.symbols.sweep(&marks.symbols);
        let heap = &mut self.heap;
        heap.cells.truncate(length_in_use(&marks.cells));
        heap.free_cells = List::EMPTY;
        for (index, cell) in heap.cells.iter_mut().enumerate().rev() {
            if !marks.cells[index] {
                cell.rest = heap.free_cells;
                heap.free_cells = List(index as u32);
            }
        }
        sweep_slots(&mut heap.numbers, &marks.numbers, &Number::from(0));
        sweep_slots(&mut heap.words, &marks.words, &Span::default());
        compact_characters(heap);
    }
}

/// Returns the shortest length that keeps every living item.
fn length_in_use(alive: &[bool]) -> usize {
    alive
        .iter()
        .rposition(|&alive| alive)
        .map_or(0, |last| last + 1)
}

fn sweep_slots<T: Clone>(slots: &mut Slots<T>, alive: &[bool], vacant: &T) {
    slots.items.truncate(length_in_use(alive));
    slots.free.clear();
    for (index, item) in slots.items.iter_mut().enumerate().rev() {
        if !alive[index] {
            item.clone_from(vacant);
            slots.free.push(index as u32);
        }
    }
}

/// Slides the living characters together. Words that shared characters go on sharing them.
fn compact_characters(heap: &mut Heap) {
    let mut spans: Vec<&mut Span> = heap
        .words
        .items
        .iter_mut()
        .filter(|span| span.length > 0)
        .collect();
    spans.sort_unstable_by_key(|span| span.start);
    let mut kept_until = 0;
    let mut dropped = 0;
    for span in spans {
        dropped += span.start.saturating_sub(kept_until);
        let unmoved = span.start.max(kept_until)..span.start + span.length;
        if !unmoved.is_empty() {
            kept_until = unmoved.end;
            heap.characters
                .copy_within(unmoved.clone(), unmoved.start - dropped);
        }
        span.start -= dropped;
    }
    heap.characters.truncate(kept_until - dropped);
}
