//! Marks what is alive and frees the rest. Nothing here recurses, however deep a list is.

use retrologo_number::Number;

use crate::heap::{Heap, Slots, Span};
use crate::ids::CodeId;
use crate::symbols::Meaning;
use crate::value::{List, Value};
use crate::vm::Vm;

/// The cells, words, numbers and chunks that a collection has found alive.
pub(crate) struct Marks {
    pub cells: Vec<bool>,
    pub words: Vec<bool>,
    pub numbers: Vec<bool>,
    pub chunks: Vec<bool>,
    pub cell_count: usize,
    lists_to_visit: Vec<List>,
}

impl Marks {
    #[inline]
    fn mark_one(&mut self, value: Value) {
        if let Some(list) = value.list() {
            self.lists_to_visit.push(list);
        } else if let Some(index) = value.long_word() {
            self.words[index as usize] = true;
        } else if let Some(index) = value.long_number() {
            self.numbers[index as usize] = true;
        }
    }

    fn mark(&mut self, heap: &Heap, values: impl IntoIterator<Item = Value>) {
        for value in values {
            self.mark_one(value);
            while let Some(List(mut index)) = self.lists_to_visit.pop() {
                while !self.cells[index as usize] {
                    self.cells[index as usize] = true;
                    let cell = heap.cells[index as usize];
                    self.cell_count += 1;
                    self.mark_one(cell.first);
                    index = cell.rest.0;
                }
            }
        }
    }

    fn mark_chunk(&mut self, vm: &Vm, code: CodeId) {
        if code != CodeId::NONE && !self.chunks[code.index()] {
            self.chunks[code.index()] = true;
            self.mark(&vm.heap, vm.chunk(code).values());
        }
    }
}

impl Vm {
    pub(crate) fn mark(&self, roots: &[Value]) -> Marks {
        let mut marks = Marks {
            cells: vec![false; self.heap.cells.len()],
            words: vec![false; self.heap.words.items.len()],
            numbers: vec![false; self.heap.numbers.items.len()],
            chunks: vec![false; self.store.chunks.len()],
            cell_count: 0,
            lists_to_visit: Vec::new(),
        };
        marks.cells[0] = true;
        for values in [roots, &self.stack[..self.height], &self.symbols.values] {
            marks.mark(&self.heap, values.iter().copied());
        }
        marks.mark(
            &self.heap,
            self.bindings.iter().map(|binding| binding.shadowed),
        );
        marks.mark(&self.heap, self.truth_words.iter().map(|&(word, _)| word));
        for entry in &self.symbols.entries {
            marks.mark(&self.heap, [entry.name, entry.properties.into()]);
            if let Meaning::Procedure(procedure) = &entry.meaning {
                marks.mark(&self.heap, [procedure.title.into(), procedure.lines.into()]);
            }
        }
        for code in self.running_code().chain(self.symbols.code.iter().copied()) {
            marks.mark_chunk(self, code);
        }
        // A list's code refers to no list but the parts of its source, so one pass finds them all.
        for (&(list, _), &code) in &self.store.of_lists {
            if marks.cells[list.0 as usize] {
                marks.mark_chunk(self, code);
            }
        }
        marks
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
