//! What parsing leaves behind in some dialects: new names, and tidied parentheses.

use std::sync::Arc;

use retrologo_vm::{List, Meaning, Procedure, Symbol, Value, Vm, without_mark};

use super::grammar::Grammar;
use super::roles::{CLOSE, Role, Roles};

/// Lists of instructions are followed by recursion, so deeper ones are left as they are.
const DEEPEST_LIST: usize = 16;
/// Lists may share their parts, so a small procedure can have more items than could be visited.
const MOST_ITEMS: usize = 1 << 18;

/// One pass over a line or a procedure.
struct Pass<'a> {
    vm: &'a mut Vm,
    grammar: &'a Grammar,
    items_left: usize,
}

impl Grammar {
    /// Makes the names of a line that is run once, in a dialect where parsing does.
    pub(super) fn make_names(&self, vm: &mut Vm, line: List) {
        if self.rules.makes_names {
            Pass::new(vm, self).parse(line, 0, false);
        }
    }

    /// Does to a procedure what its first parse does in the dialect.
    pub fn parse_procedure(&self, vm: &mut Vm, name: Symbol) {
        let tidies = self.rules.tidies_procedures;
        let Some(procedure) = vm.symbols.procedure(name).cloned() else {
            return;
        };
        if procedure.is_parsed || !(tidies || self.rules.makes_names) {
            return;
        }
        let old: Vec<Value> = vm.heap.items(procedure.lines).collect();
        let mut pass = Pass::new(vm, self);
        let mut new = Vec::new();
        for line in &old {
            new.push(
                pass.parse(line.list().unwrap_or_default(), 0, tidies)
                    .into(),
            );
        }
        let mut parsed = Procedure::clone(&procedure);
        parsed.is_parsed = true;
        if new != old {
            parsed.lines = vm.heap.list(&new);
        }
        // The inputs are the same, so no code that calls the procedure is wrong now.
        vm.symbols
            .set_meaning(name, Meaning::Procedure(Arc::new(parsed)));
    }

    /// Returns whether a message shows a line without its final `]`.
    pub fn leaves_list_open(&self, vm: &Vm, line: List) -> bool {
        if !self.rules.stray_list_stays_open {
            return false;
        }
        let items: Vec<Value> = vm.heap.items(line).collect();
        Roles::of(vm, self, &items).roles.last() == Some(&Role::StrayList)
    }
}

impl<'a> Pass<'a> {
    fn new(vm: &'a mut Vm, grammar: &'a Grammar) -> Self {
        Self {
            vm,
            grammar,
            items_left: MOST_ITEMS,
        }
    }

    /// Makes the names of a list of instructions, and returns it tidied if it `tidies`.
    fn parse(&mut self, list: List, depth: usize, tidies: bool) -> List {
        let old: Vec<Value> = self.vm.heap.items(list).take(self.items_left).collect();
        self.items_left -= old.len();
        if self.items_left == 0 || depth > DEEPEST_LIST {
            return list;
        }
        let mut items = old.clone();
        let mut line = Roles::of(self.vm, self.grammar, &items);
        if tidies && line.unclosed() > 0 {
            items.resize(items.len() + line.unclosed(), CLOSE);
            line = Roles::of(self.vm, self.grammar, &items);
            // The line ends in an operator, which would take a `)` as its input.
            if line.unclosed() > 0 {
                items.truncate(old.len());
                line.roles.truncate(old.len());
            }
        }
        for (item, &role) in items.iter_mut().zip(&line.roles) {
            if let (Role::Instructions { is_certain }, Some(inner)) = (role, item.list()) {
                *item = self.parse(inner, depth + 1, tidies && is_certain).into();
            } else {
                self.make_name(*item);
            }
        }
        if tidies {
            items = without_needless_parentheses(&items, &line.roles);
        }
        if items == old {
            return list;
        }
        self.vm.heap.read_list(&items)
    }

    fn make_name(&mut self, item: Value) {
        let text = self.vm.heap.characters(item);
        let Some(name) = text.map(|text| without_mark(&text).to_vec()) else {
            return;
        };
        let is_name =
            !matches!(name[..], [] | [b'(' | b')']) && self.vm.numbers().read(&name).is_none();
        if !is_name || !self.grammar.rules.makes_names {
            return;
        }
        // Such a name outlasts its line, so one that does not fit is not made.
        let symbol = match self.vm.symbols.find(&name) {
            Some(symbol) => symbol,
            None if self.vm.has_room_for_name(name.len()) => self.vm.symbol_named(&name),
            None => return,
        };
        self.vm.symbols.mark_seen(symbol);
    }
}

/// Removes the parentheses round a lone value, and the outer ones of those that are doubled.
fn without_needless_parentheses(items: &[Value], roles: &[Role]) -> Vec<Value> {
    let mut is_kept = vec![true; items.len()];
    for (end, &role) in roles.iter().enumerate() {
        let Role::Close(start) = role else {
            continue;
        };
        let holds_lone_value = end == start + 2 && roles[start + 1] == Role::Value;
        if holds_lone_value || roles[end - 1] == Role::Close(start + 1) {
            is_kept[start] = false;
            is_kept[end] = false;
        }
    }
    let kept = items.iter().zip(is_kept).filter(|&(_, is_kept)| is_kept);
    kept.map(|(&item, _)| item).collect()
}
