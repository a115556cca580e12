//! Which values are short enough to be written out.
//!
//! Lists may share their parts, so a small workspace can have a source longer than any memory.

use retrologo_number::Number;
use retrologo_vm::{List, Value, Vm};
use rustc_hash::FxHashMap;

/// A value of up to this number of items is written even if the workspace could not hold them apart.
const MOST_SHARED_ITEMS: usize = 1 << 16;
/// Sharing may add this number of items to the source of all values together.
const SPARE_ITEMS: usize = 1 << 22;
/// The least memory that an item takes when it is not shared.
const ITEM_BYTES: usize = 8;
/// A long word counts as one more item for each group of this number of characters.
const CHARACTERS_PER_ITEM: usize = 8;

/// After this number of items, the rest of a list is measured as a list of its own. So lists that
/// share their tails soon reach one that has been measured.
const LONGEST_STRETCH: usize = 256;

/// A list that is being measured.
struct OpenList {
    list: List,
    rest: List,
    /// The number of items before the rest.
    items: usize,
    /// The size of those items.
    size: usize,
}

/// The room that is left in a source.
pub(super) struct Allowance<'a> {
    vm: &'a Vm,
    items_left: usize,
    /// The number of items that each list which has been measured is written with.
    sizes: FxHashMap<List, usize>,
    /// The most digits that a number among the measured values has.
    pub most_digits: usize,
}

impl<'a> Allowance<'a> {
    pub fn new(vm: &'a Vm) -> Self {
        Self {
            vm,
            items_left: SPARE_ITEMS + vm.footprint() / ITEM_BYTES,
            sizes: FxHashMap::default(),
            most_digits: 0,
        }
    }

    /// Takes room for a value. Returns `false` if there is none, or if no workspace of this size
    /// could ever load it.
    pub fn take(&mut self, value: Value) -> bool {
        let size = self.size_of(value);
        let could_load = size <= MOST_SHARED_ITEMS || self.vm.could_hold(size / 2, 0).is_ok();
        if !could_load || size > self.items_left {
            return false;
        }
        self.items_left -= size;
        true
    }

    fn size_of(&mut self, value: Value) -> usize {
        let mut open: Vec<OpenList> = Vec::new();
        let mut next = value;
        loop {
            let mut size = match next.list() {
                None => self.size_of_word(next),
                Some(list) => self.sizes.get(&list).copied().unwrap_or_else(|| {
                    open.push(OpenList {
                        list,
                        rest: list,
                        items: 0,
                        size: 0,
                    });
                    1
                }),
            };
            loop {
                let Some(innermost) = open.last_mut() else {
                    return size;
                };
                innermost.size = innermost.size.saturating_add(size);
                if let Some(part) = self.take_part(innermost) {
                    next = part;
                    break;
                }
                size = innermost.size;
                self.sizes.insert(innermost.list, size);
                open.pop();
            }
        }
    }

    /// Takes the next item of a list, or all the rest if that is to be measured as one.
    fn take_part(&self, open: &mut OpenList) -> Option<Value> {
        let (item, after) = self.vm.heap.split(open.rest)?;
        if open.items == LONGEST_STRETCH || self.sizes.contains_key(&open.rest) {
            return Some(std::mem::take(&mut open.rest).into());
        }
        open.rest = after;
        open.items += 1;
        Some(item)
    }

    fn size_of_word(&mut self, word: Value) -> usize {
        let length = match self.vm.heap.held_number(word) {
            Some(number) => {
                self.most_digits = self.most_digits.max(significant_digits(&number));
                number.digit_count()
            }
            None => self.vm.heap.length(word).unwrap_or(0),
        };
        1 + length / CHARACTERS_PER_ITEM
    }
}

fn significant_digits(number: &Number) -> usize {
    match number {
        Number::Decimal(decimal) => {
            let mut coefficient = decimal.coefficient.unsigned_abs();
            while coefficient > 0 && coefficient.is_multiple_of(10) {
                coefficient /= 10;
            }
            coefficient.checked_ilog10().unwrap_or(0) as usize + 1
        }
        _ => number.digit_count(),
    }
}
