//! The state of the VM, and what it can tell about a value.

use retrologo_number::{Model, Number};

use crate::call_frames::{Binding, CallFrame};
use crate::chunk::{Chunk, Note};
use crate::code::{Intrinsic, Op};
use crate::heap::{Heap, Text};
use crate::ids::{CodeId, CodePosition, PrimitiveId, Symbol};
use crate::memory::{MemoryBudget, NodeCosts};
use crate::quick::{Arithmetic, QuickLimits};
use crate::store::{CodeStore, ListUse};
use crate::symbols::Symbols;
use crate::value::{List, Value};

const FIRST_STACK_SIZE: usize = 256;

/// A resumable bytecode machine with its workspace. A clone is a snapshot.
#[derive(Clone, Debug)]
pub struct Vm {
    pub heap: Heap,
    pub symbols: Symbols,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) store: CodeStore,
    /// The stack holds `height` values. The rest of it is spare room, so that a push is only a
    /// store.
    pub(crate) stack: Vec<Value>,
    pub(crate) height: usize,
    pub(crate) call_frames: Vec<CallFrame>,
    pub(crate) bindings: Vec<Binding>,
    /// The operation that runs next.
    pub(crate) position: CodePosition,
    pub(crate) memory: MemoryBudget,
    /// The values that predicates give for false and for true.
    pub(crate) truths: [Value; 2],
    /// Every word that is taken as a truth value.
    pub(crate) truth_words: Vec<(Value, bool)>,
    pub(crate) test_variable: Symbol,
    pub(crate) intrinsics: Vec<Option<Intrinsic>>,
    pub(crate) limits: QuickLimits,
}

/// Returns whether true or false has more than one word.
#[inline]
pub(crate) fn has_synonyms(truth_words: &[(Value, bool)]) -> bool {
    truth_words.len() > 2
}

impl Vm {
    /// Makes an idle VM. Until [`Vm::add_truth_word`] is called, false and true are the numbers 0
    /// and 1.
    pub fn new(numbers: Model, costs: NodeCosts, limits: QuickLimits) -> Self {
        let mut symbols = Symbols::default();
        // Notes that name nothing hold the default symbol.
        symbols.add_hidden(Value::EMPTY_WORD);
        let test_variable = symbols.add_hidden(Value::EMPTY_WORD);
        Self {
            heap: Heap::new(),
            symbols,
            arithmetic: Arithmetic::new(numbers),
            store: CodeStore::new(),
            stack: vec![Value::NOTHING; FIRST_STACK_SIZE],
            height: 0,
            call_frames: Vec::new(),
            bindings: Vec::new(),
            position: CodePosition::start_of(CodeId::IDLE),
            memory: MemoryBudget::new(costs),
            truths: [0.into(), 1.into()],
            truth_words: Vec::new(),
            test_variable,
            intrinsics: Vec::new(),
            limits,
        }
    }

    #[inline]
    pub fn numbers(&self) -> &Model {
        &self.arithmetic.model
    }

    pub fn set_numbers(&mut self, model: Model) {
        self.arithmetic = Arithmetic::new(model);
    }

    /// Returns the variable that `TEST` sets, which no name finds.
    pub fn test_variable(&self) -> Symbol {
        self.test_variable
    }

    /// Makes a word stand for true or false. Predicates give the first word of each.
    pub fn add_truth_word(&mut self, text: &[u8], truth: bool) {
        let word = self.heap.word(text);
        if self.truth_words.iter().all(|&(_, known)| known != truth) {
            self.truths[usize::from(truth)] = word;
        }
        self.truth_words.push((word, truth));
    }

    /// Lets the quick loop do the common cases of a primitive itself.
    pub fn set_intrinsic(&mut self, id: PrimitiveId, intrinsic: Intrinsic) {
        let index = usize::from(id.0);
        self.intrinsics
            .resize(self.intrinsics.len().max(index + 1), None);
        self.intrinsics[index] = Some(intrinsic);
    }

    /// Returns the value that predicates give for a truth.
    pub fn truth_value(&self, truth: bool) -> Value {
        self.truths[usize::from(truth)]
    }

    /// Returns the truth that a value stands for, if it stands for one.
    pub fn truth(&self, value: Value) -> Option<bool> {
        if let Some(index) = self.truths.iter().position(|&truth| truth == value) {
            return Some(index == 1);
        }
        let text = self.heap.characters(value)?;
        let spells = |word| {
            self.heap
                .characters(word)
                .is_some_and(|word| *word == *text)
        };
        self.truth_words
            .iter()
            .find(|&&(word, _)| spells(word))
            .map(|&(_, truth)| truth)
    }

    /// Returns whether two words stand for one truth, in a dialect that has several words for it.
    #[inline]
    pub fn are_same_truth(&self, left: Value, right: Value) -> bool {
        has_synonyms(&self.truth_words)
            && self
                .truth(left)
                .is_some_and(|truth| self.truth(right) == Some(truth))
    }

    /// Returns the characters of a word, or of a number as it is printed.
    #[inline(always)]
    pub fn text(&self, value: Value) -> Option<Text<'_>> {
        if value.is_text() {
            self.heap.characters_to_read(value)
        } else {
            self.printed(value).map(Text::Printed)
        }
    }

    fn printed(&self, number: Value) -> Option<Vec<u8>> {
        let mut printed = Vec::new();
        self.numbers()
            .write(&self.heap.held_number(number)?, &mut printed);
        self.heap.work.add_visits(printed.len());
        Some(printed)
    }

    /// Returns the number that a value is, or that it reads as.
    #[inline(always)]
    pub fn number(&self, value: Value) -> Option<Number> {
        value.inline_number().or_else(|| self.number_in_heap(value))
    }

    #[inline(never)]
    fn number_in_heap(&self, value: Value) -> Option<Number> {
        self.heap
            .held_number(value)
            .or_else(|| self.numbers().read(&self.heap.characters_to_read(value)?))
    }

    /// Adds an empty chunk. It lives while it runs, is a procedure's body or is a living list's
    /// code.
    pub fn add_chunk(&mut self) -> CodeId {
        self.store.add()
    }

    pub fn chunk(&self, code: CodeId) -> &Chunk {
        &self.store.chunks[code.index()]
    }

    pub fn chunk_mut(&mut self, code: CodeId) -> &mut Chunk {
        &mut self.store.chunks[code.index()]
    }

    /// Makes a chunk the body that calls of a name run, until the name's meaning is set again.
    pub fn set_body(&mut self, name: Symbol, code: CodeId) {
        self.store.spend_credit_on_ops(code);
        self.symbols.code[name.index()] = code;
    }

    /// Sets a body that the VM may drop at any time, and then asks for again.
    pub fn cache_body(&mut self, name: Symbol, code: CodeId) {
        self.set_body(name, code);
        self.symbols.cached.insert(name);
    }

    /// Returns the code that a list was compiled to, if the VM still has it.
    pub fn list_code(&self, list: List, usage: ListUse) -> Option<CodeId> {
        self.store.of_lists.get(&(list, usage)).copied()
    }

    pub fn set_list_code(&mut self, list: List, usage: ListUse, code: CodeId) {
        self.store.spend_credit_on_ops(code);
        self.store.of_lists.insert((list, usage), code);
    }

    /// Counts code that was added to a running chunk towards the next check of memory.
    pub fn note_code_growth(&mut self) {
        self.store.spend_credit();
    }

    /// Drops the code of lists and the cached bodies, apart from what is running.
    pub fn forget_code(&mut self) {
        // Clearing a table would take as long as it has ever been large.
        self.store.of_lists = Default::default();
        self.symbols.forget_bodies();
    }

    /// Returns the index of the operation at a chunk's first label of this name.
    pub fn label(&self, chunk: &Chunk, name: &[u8]) -> Option<u32> {
        let is_named = |label| self.text(label).is_some_and(|label| *label == *name);
        for (index, &(label, pc)) in chunk.labels.iter().enumerate() {
            self.heap.work.add_step(index);
            if is_named(label) {
                return Some(pc);
            }
        }
        None
    }

    /// Returns the position of the operation that runs next, or that has just failed.
    pub fn position(&self) -> CodePosition {
        self.position
    }

    pub fn op_at(&self, position: CodePosition) -> Op {
        self.chunk(position.code).ops[position.pc as usize]
    }

    pub fn note_at(&self, position: CodePosition) -> Note {
        self.chunk(position.code).note(position.pc)
    }

    #[inline]
    pub fn push(&mut self, value: Value) {
        match self.stack.get_mut(self.height) {
            Some(slot) => *slot = value,
            None => self.grow_stack(value),
        }
        self.height += 1;
    }

    #[cold]
    fn grow_stack(&mut self, top: Value) {
        self.stack.push(top);
        self.stack.resize(2 * self.height, Value::NOTHING);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Value {
        self.height -= 1;
        self.stack[self.height]
    }

    /// Returns the topmost values of the stack, the deepest first.
    #[inline]
    pub fn inputs(&self, count: usize) -> &[Value] {
        &self.stack[self.height - count..self.height]
    }

    /// Returns the value at a depth of the stack, where the top has depth 1.
    #[inline]
    pub fn input(&self, depth: usize) -> Value {
        self.stack[self.height - depth]
    }

    /// Returns roughly how many bytes a clone takes.
    pub fn footprint(&self) -> usize {
        self.heap.footprint()
            + size_of_val(&self.stack[..])
            + size_of_val(&self.call_frames[..])
            + size_of_val(&self.bindings[..])
            + size_of_val(&self.symbols.entries[..])
            + size_of_val(&self.store.chunks[..])
            + self.store.op_count() * (2 * size_of::<Op>() + size_of::<Note>())
    }
}
