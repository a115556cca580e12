//! The indices by which the VM knows names, primitives and code.

use crate::value::Value;

/// A name that may have a value, a meaning and properties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Returns a value that keeps this symbol alive when it is among a collection's roots.
    pub fn as_root(self) -> Value {
        Value::nothing_from(self.0)
    }
}

/// The time during which one table of names was the present one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Era(pub u16);

impl Era {
    pub const PRESENT: Self = Self(0);
}

/// A primitive's index in the library.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimitiveId(pub u16);

/// A chunk's index in the VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodeId(pub(crate) u32);

impl CodeId {
    pub(crate) const NONE: Self = Self(u32::MAX);
    /// The chunk that runs while nothing else does.
    pub(crate) const IDLE: Self = Self(0);
    /// The chunk that runs while a task has control.
    pub(crate) const TASK: Self = Self(1);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The position of one operation in one chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodePosition {
    pub code: CodeId,
    pub pc: u32,
}

impl CodePosition {
    pub(crate) const NONE: Self = Self::start_of(CodeId::NONE);

    pub(crate) const fn start_of(code: CodeId) -> Self {
        Self { code, pc: 0 }
    }

    pub(crate) const fn next(self) -> Self {
        Self {
            pc: self.pc + 1,
            ..self
        }
    }
}
