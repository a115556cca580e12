//! The primitives that only the mini-Logo has.

use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[];
