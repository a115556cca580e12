//! What the compiler must know about the primitives and the operators.

use crate::logo::rules::Parsing;
use retrologo_vm::{Meaning, PrimitiveId, Symbol, Value, Vm};

/// The kind of result that a primitive gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    Nothing,
    Number,
    Value,
    /// A truth value, from inputs that are comparisons more often than not.
    Logic,
    /// A value or nothing, as the list that it runs does.
    Either,
}

/// How a primitive is compiled, if not as a plain call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Call,
    /// Many inputs can be taken as a chain of calls with two.
    Fold,
    /// Each input but the last can be given to this other primitive.
    Stream(&'static str),
    If,
    /// Runs its list if this other primitive, which has no inputs, gives true.
    When(&'static str),
    /// Runs its list as often as this other primitive makes of its first input.
    Repeat(&'static str),
    Make,
    Stop,
    Output,
    Label,
    /// Its one input is the rest of the line, as a list.
    Title,
}

/// How a primitive takes its inputs.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// The number of inputs that it takes without parentheses.
    pub usual: u32,
    /// The fewest inputs that it takes.
    pub least: u32,
    /// The most inputs that it takes inside parentheses.
    pub most: u32,
    pub gives: Gives,
    pub form: Form,
}

/// An infix operator.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operator {
    pub word: Value,
    pub name: Symbol,
    pub id: PrimitiveId,
    pub precedence: u8,
    pub right_precedence: u8,
    /// Whether it takes its left side only if that is a number.
    pub needs_number: bool,
}

/// A dialect's parsing rules, joined to the library.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) rules: Parsing,
    /// For each primitive, its signature and the other primitive that its form names.
    pub(super) signatures: Vec<(Signature, PrimitiveId)>,
    pub(super) operators: Vec<Operator>,
    pub(super) negate: PrimitiveId,
    pub(super) end: PrimitiveId,
    /// The name of an input that a later one of the same name hides.
    pub(super) hidden_input: Symbol,
    /// The name that messages give a pair of parentheses.
    pub(super) parentheses: Symbol,
}

impl Grammar {
    /// Joins the rules to the `signatures` of the whole library, in which `find` looks up an id.
    /// The operators must have their meanings in `vm` already.
    pub fn new(
        vm: &mut Vm,
        rules: &Parsing,
        signatures: impl Iterator<Item = Signature>,
        find: impl Fn(&str) -> PrimitiveId,
    ) -> Self {
        let helper = |signature: Signature| match signature.form {
            Form::Stream(id) | Form::When(id) | Form::Repeat(id) => find(id),
            _ => PrimitiveId::default(),
        };
        let mut operators = Vec::new();
        for (spelling, &precedence) in &rules.precedence {
            if let Some(name) = vm.symbols.find(spelling.as_bytes())
                && let Meaning::Primitive { id, .. } = *vm.symbols.meaning(name)
            {
                operators.push(Operator {
                    word: vm.symbols.name(name),
                    name,
                    id,
                    precedence,
                    right_precedence: rules.right_precedence_of(spelling).unwrap_or(precedence),
                    needs_number: rules.need_number_on_left.contains(spelling),
                });
            }
        }
        Self {
            rules: rules.clone(),
            signatures: signatures
                .map(|signature| (signature, helper(signature)))
                .collect(),
            operators,
            negate: find("negate"),
            end: find("end"),
            hidden_input: vm.hidden_symbol(b""),
            parentheses: vm.hidden_symbol(b"()"),
        }
    }

    pub fn signature(&self, id: PrimitiveId) -> Signature {
        self.signatures[usize::from(id.0)].0
    }

    /// Returns the other primitive that a primitive's [`Form`] names.
    pub(super) fn helper(&self, id: PrimitiveId) -> PrimitiveId {
        self.signatures[usize::from(id.0)].1
    }

    pub(super) fn operator(&self, word: Value) -> Option<Operator> {
        self.operators
            .iter()
            .find(|operator| operator.word == word)
            .copied()
    }
}
