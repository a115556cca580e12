//! The primitives of the language itself, one file for each family.

mod arithmetic;
mod control;
mod definition;
mod editing;
mod equality;
pub(crate) mod listing;
mod logic;
mod packages;
mod procedures;
mod properties;
mod recovery;
mod selection;
mod terminal;
mod variables;
mod words;
mod workspace;

use retrologo_dialect::Dialect;
use retrologo_number::Random;

pub(crate) use self::definition::Definition;
pub(crate) use self::packages::set_system_variables;
pub(crate) use self::recovery::remember_power_on;
pub use self::recovery::{
    Clash, Restored, omitted_names, restore_workspace, workspace_source, workspace_stamp,
};
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[
    arithmetic::PRIMITIVES,
    control::PRIMITIVES,
    editing::PRIMITIVES,
    equality::PRIMITIVES,
    logic::PRIMITIVES,
    packages::PRIMITIVES,
    procedures::PRIMITIVES,
    properties::PRIMITIVES,
    terminal::PRIMITIVES,
    variables::PRIMITIVES,
    words::PRIMITIVES,
    workspace::PRIMITIVES,
];

/// What these primitives remember besides the workspace.
#[derive(Clone)]
pub(crate) struct State {
    random: Random,
    power_on: recovery::PowerOn,
}

impl State {
    pub fn new(dialect: &Dialect) -> Self {
        Self {
            random: Random::new(dialect.numbers),
            power_on: recovery::PowerOn::default(),
        }
    }
}
