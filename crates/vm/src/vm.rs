//! The state of the VM, and what it can tell about a value.

use retrologo_number::{Model, Number};

use crate::code::{Chunk, CodeId, Intrinsic, Note, Op, Place, PrimitiveId};
use crate::frames::{Binding, Frame};
use crate::heap::{Heap, Text};
use crate::memory::{Memory, NodeCosts};
use crate::quick::Arithmetic;
use crate::store::{CodeStore, ListUse};
use crate::symbols::{Symbol, Symbols};
use crate::value::{List, Value};

const FIRST_STACK_SIZE: usize = 256;

/// A resumable bytecode machine with its workspace. A clone is a snapshot.
#[derive(Clone, Debug)]
pub struct Vm {
    pub heap: Heap,
    pub symbols: Symbols,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) store: CodeStore,
    /// Holds `height` values; the rest is room, so that a push is a store.
    pub(crate) stack: Vec<Value>,
    pub(crate) height: usize,
    pub(crate) frames: Vec<Frame>,
    pub(crate) bindings: Vec<Binding>,
    /// The operation that runs next.
    pub(crate) place: Place,
    pub(crate) memory: Memory,
    /// What predicates give for false and for true.
    pub(crate) truths: [Value; 2],
    /// Every word that is taken as a truth value.
    pub(crate) truth_words: Vec<(Value, bool)>,
    pub(crate) test_variable: Symbol,
    pub(crate) intrinsics: Vec<Option<Intrinsic>>,
    /// The length past which joining words is left to the primitive.
    pub(crate) longest_word: usize,
}

impl Vm {
    /// Until [`Vm::add_truth_word`] is called, false and true are the numbers 0 and 1.
    pub fn new(numbers: Model, costs: NodeCosts, longest_word: usize) -> Self {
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
            frames: Vec::new(),
            bindings: Vec::new(),
            place: Place::start_of(CodeId::IDLE),
            memory: Memory::new(costs),
            truths: [0.into(), 1.into()],
            truth_words: Vec::new(),
            test_variable,
            intrinsics: Vec::new(),
            longest_word,
        }
    }

    #[inline]
    pub fn numbers(&self) -> &Model {
        &self.arithmetic.model
    }

    pub fn set_numbers(&mut self, model: Model) {
        self.arithmetic = Arithmetic::new(model);
    }

    /// The variable that `TEST` sets, which no name finds.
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

    pub fn set_intrinsic(&mut self, id: PrimitiveId, intrinsic: Intrinsic) {
        let index = usize::from(id.0);
        self.intrinsics
            .resize(self.intrinsics.len().max(index + 1), None);
        self.intrinsics[index] = Some(intrinsic);
    }

    pub fn truth_value(&self, truth: bool) -> Value {
        self.truths[usize::from(truth)]
    }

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

    /// The characters of a word, or of a number as it is printed.
    #[inline(always)]
    pub fn text(&self, value: Value) -> Option<Text<'_>> {
        if value.is_text() {
            self.heap.characters(value)
        } else {
            self.printed(value).map(Text::Printed)
        }
    }

    fn printed(&self, number: Value) -> Option<Vec<u8>> {
        let mut printed = Vec::new();
        self.numbers()
            .write(&self.heap.held_number(number)?, &mut printed);
        Some(printed)
    }

    /// A number, or a word that reads as one.
    #[inline(always)]
    pub fn number(&self, value: Value) -> Option<Number> {
        value.inline_number().or_else(|| self.number_in_heap(value))
    }

    #[inline(never)]
    fn number_in_heap(&self, value: Value) -> Option<Number> {
        self.heap
            .held_number(value)
            .or_else(|| self.numbers().read(&self.heap.characters(value)?))
    }

    /// The symbol of a name, made if need be.
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        self.symbols.find(name).unwrap_or_else(|| {
            self.heap.credit -= self.memory.name_nodes(name.len()) as i64;
            let word = self.heap.word(name);
            self.symbols.add(name, word)
        })
    }

    /// The symbol that a word or number spells, made if need be.
    pub fn symbol_of(&mut self, word: Value) -> Option<Symbol> {
        let text = self.text(word)?;
        if let Some(symbol) = self.symbols.find(&text) {
            return Some(symbol);
        }
        let name = text.to_vec();
        Some(self.intern(&name))
    }

    /// A symbol that no name finds, for a front end's own variables.
    pub fn hidden_symbol(&mut self, name: &[u8]) -> Symbol {
        let word = self.heap.word(name);
        self.symbols.add_hidden(word)
    }

    /// An empty chunk. It lives while it runs, or is a procedure's body or a living list's code.
    pub fn add_chunk(&mut self) -> CodeId {
        self.store.add()
    }

    pub fn chunk(&self, code: CodeId) -> &Chunk {
        &self.store.chunks[code.index()]
    }

    pub fn chunk_mut(&mut self, code: CodeId) -> &mut Chunk {
        &mut self.store.chunks[code.index()]
    }

    /// Makes a chunk what calls of a name run, until the name's meaning is set again.
    pub fn set_body(&mut self, name: Symbol, code: CodeId) {
        self.store.weigh(code);
        self.symbols.code[name.index()] = code;
    }

    /// The same for a body that may be dropped at any time, and is then asked for again.
    pub fn cache_body(&mut self, name: Symbol, code: CodeId) {
        self.set_body(name, code);
        self.symbols.cached.insert(name);
    }

    pub fn list_code(&self, list: List, usage: ListUse) -> Option<CodeId> {
        self.store.of_lists.get(&(list, usage)).copied()
    }

    pub fn set_list_code(&mut self, list: List, usage: ListUse, code: CodeId) {
        self.store.weigh(code);
        self.store.of_lists.insert((list, usage), code);
    }

    /// Counts code that was added to a running chunk towards the next look at memory.
    pub fn note_code_growth(&mut self) {
        self.store.spend_credit();
    }

    /// Drops the code of lists and the cached bodies, apart from what is running.
    pub fn forget_code(&mut self) {
        // Clearing a table would take as long as it has ever been large.
        self.store.of_lists = Default::default();
        self.symbols.forget_bodies();
    }

    /// Where the first label of a name stands in a chunk.
    pub fn label(&self, chunk: &Chunk, name: &[u8]) -> Option<u32> {
        let is_named = |label| self.text(label).is_some_and(|label| *label == *name);
        chunk
            .labels
            .iter()
            .find(|&&(label, _)| is_named(label))
            .map(|&(_, pc)| pc)
    }

    /// The operation that runs next, or that has just failed.
    pub fn place(&self) -> Place {
        self.place
    }

    pub fn op_at(&self, place: Place) -> Op {
        self.chunk(place.code).ops[place.pc as usize]
    }

    pub fn note_at(&self, place: Place) -> Note {
        self.chunk(place.code).note(place.pc)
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

    /// The topmost values of the stack, the deepest first.
    #[inline]
    pub fn inputs(&self, count: usize) -> &[Value] {
        &self.stack[self.height - count..self.height]
    }

    /// The value so many places beneath the top of the stack, which is at 1.
    #[inline]
    pub fn input(&self, depth: usize) -> Value {
        self.stack[self.height - depth]
    }

    /// About how many bytes a clone takes.
    pub fn footprint(&self) -> usize {
        self.heap.footprint()
            + size_of_val(&self.stack[..])
            + size_of_val(&self.frames[..])
            + size_of_val(&self.bindings[..])
            + size_of_val(&self.symbols.entries[..])
            + size_of_val(&self.store.chunks[..])
            + self.store.op_count() * (2 * size_of::<Op>() + size_of::<Note>())
    }
}
