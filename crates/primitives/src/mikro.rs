//! The primitives that only Mikro-Logo has.

use retrologo_dialect::Dialect;

use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[];

#[derive(Clone, Debug, Default)]
pub struct State {}

impl State {
    pub(crate) fn new(_dialect: &Dialect) -> Self {
        Self {}
    }
}
