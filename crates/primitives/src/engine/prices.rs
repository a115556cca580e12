//! What each kind of work and each primitive takes of the original's time and nodes.

use std::collections::BTreeMap;

use retrologo_dialect::{Cost, Dialect};

use super::effort::{self, Effort};
use crate::library::LIBRARY;

/// What doing something once takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Price {
    pub microseconds: i64,
    /// The nodes that are used up until the next collection.
    pub nodes: i64,
}

/// The tables `[costs]` and `[timing.garbage]`, arranged for looking up by number.
#[derive(Debug)]
pub(super) struct Prices {
    by_cost: Vec<Price>,
    pub by_primitive: Vec<Price>,
    /// For each primitive, the work that depends on its inputs.
    pub efforts: Vec<Option<Effort>>,
}

impl Prices {
    pub fn new(dialect: &Dialect) -> Self {
        let price = |key: &'static str, fallback: Option<Cost>| {
            let look_up = |table: &BTreeMap<String, u32>| {
                let amount = table.get(key).or_else(|| table.get(fallback?.id()));
                amount.map_or(0, |&amount| i64::from(amount))
            };
            Price {
                microseconds: look_up(&dialect.costs),
                nodes: look_up(&dialect.timing.garbage),
            }
        };
        let costs = Cost::ALL.iter();
        let keys = || LIBRARY.iter().map(|primitive| primitive.priced_as);
        Self {
            by_cost: costs
                .map(|cost| price(cost.id(), cost.fallback()))
                .collect(),
            by_primitive: keys()
                .map(|key| price(key, Some(Cost::Primitive)))
                .collect(),
            efforts: keys().map(effort::of_primitive).collect(),
        }
    }

    #[inline]
    pub fn of(&self, cost: Cost) -> Price {
        self.by_cost[cost as usize]
    }
}
