//! Puts the items of a workspace back, each on its own, and runs none of them.

use std::sync::Arc;

use retrologo_hardware::SpriteShape;
use retrologo_syntax::logo::{Style, read_line};
use retrologo_vm::{List, Meaning, PrimitiveId, Procedure, Symbol, Value, without_mark};
use rustc_hash::FxHashMap;

use super::items::{Item, Kind, items_in};
use super::power_on::primitive_of;
use super::values::{Layout, Unbuilt, build_value, make_name};
use crate::engine::{Engine, Runtime};

/// Which stays, where the workspace already has something else under an item's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    KeepPresent,
    Replace,
}

/// What has not come back. All of it is in the machine's code.
#[derive(Clone, Debug, Default)]
pub struct Restored {
    /// The names of the items that had no room.
    pub did_not_fit: Vec<Vec<u8>>,
    /// The source of those items.
    pub left_out: Vec<Vec<u8>>,
    /// The names under which the workspace has kept something else.
    pub gave_way: Vec<Vec<u8>>,
    /// The lines that are no part of a workspace.
    pub not_run: Vec<Vec<u8>>,
}

/// Why an item has not come back.
enum Refusal {
    Unbuilt(Unbuilt),
    GivesWay,
}

const NO_ROOM: Refusal = Refusal::Unbuilt(Unbuilt::NoRoom);
const NOT_LITERAL: Refusal = Refusal::Unbuilt(Unbuilt::NotLiteral);

impl From<Unbuilt> for Refusal {
    fn from(cause: Unbuilt) -> Self {
        Self::Unbuilt(cause)
    }
}

/// Brings back what [`workspace_source`](super::workspace_source) wrote, the procedures first.
///
/// The first try leaves the workspace as loading the source would. If that has no room, the second
/// packs it as tightly as it can.
pub fn restore_workspace(engine: &mut Engine, source: &[Vec<u8>], clash: Clash) -> Restored {
    let items = items_in(engine.runtime(), source);
    let mut trial = engine.clone();
    if fix_order_of_names(trial.runtime_mut(), &items).is_ok() {
        let restored = Restorer::new(&mut trial, clash, Layout::AsRead).put_all(&items);
        if restored.did_not_fit.is_empty() {
            *engine = trial;
            return restored;
        }
    }
    Restorer::new(engine, clash, Layout::Shared).put_all(&items)
}

/// Makes the items' names known in the order of the source, which listings follow.
fn fix_order_of_names(runtime: &mut Runtime, items: &[Item<'_>]) -> Result<(), Unbuilt> {
    for item in items {
        if !matches!(
            item.kind,
            Kind::Precision(_) | Kind::Shape { .. } | Kind::Other
        ) {
            make_name(runtime, &item.name)?;
        }
    }
    Ok(())
}

struct Restorer<'a> {
    engine: &'a mut Engine,
    clash: Clash,
    layout: Layout,
    /// The values that have come back, by their text, if equal ones are shared.
    shared: FxHashMap<&'a [u8], Value>,
}

impl<'a> Restorer<'a> {
    fn new(engine: &'a mut Engine, clash: Clash, layout: Layout) -> Self {
        Self {
            engine,
            clash,
            layout,
            shared: FxHashMap::default(),
        }
    }

    fn put_all(mut self, items: &[Item<'a>]) -> Restored {
        let precisions: Vec<i64> = items.iter().filter_map(precision_of).collect();
        let present_numbers = *self.engine.vm().numbers();
        // The numbers are written at the first precision, and the last one is in force.
        self.set_precision(precisions.first());
        let mut restored = Restored::default();
        let procedures = items.iter().filter(|item| item.is_procedure());
        for item in procedures.chain(items.iter().filter(|item| !item.is_procedure())) {
            let name = item.name.clone();
            match self.put(item) {
                Ok(()) => {}
                Err(Refusal::GivesWay) => restored.gave_way.push(name),
                Err(Refusal::Unbuilt(Unbuilt::NotLiteral)) => {
                    restored.not_run.extend_from_slice(item.lines)
                }
                Err(Refusal::Unbuilt(Unbuilt::NoRoom)) => {
                    restored.did_not_fit.push(name);
                    restored.left_out.extend_from_slice(item.lines);
                    if self.layout == Layout::AsRead {
                        break;
                    }
                    self.engine.vm_mut().symbols.forget_unused();
                }
            }
        }
        self.set_precision(precisions.last());
        if self.clash == Clash::KeepPresent && present_numbers != self.engine.dialect().numbers {
            self.engine.vm_mut().set_numbers(present_numbers);
        }
        self.engine.end_restoring();
        restored
    }

    fn set_precision(&mut self, digits: Option<&i64>) {
        let mut numbers = *self.engine.vm().numbers();
        if digits.is_some_and(|&digits| numbers.set_precision(digits).is_ok()) {
            self.engine.vm_mut().set_numbers(numbers);
        }
    }

    fn put(&mut self, item: &Item<'a>) -> Result<(), Refusal> {
        let name = &item.name[..];
        match &item.kind {
            Kind::Precision(_) => Ok(()),
            Kind::CopiedPrimitive { original } => self.put_copy(name, original),
            Kind::ErasedPrimitive => self.erase_primitive(name),
            Kind::Procedure { title, body } => self.put_typed(name, title, body),
            Kind::Defined { value } => self.put_defined(name, value),
            Kind::Variable { value } => self.put_variable(name, value),
            Kind::Property { property, value } => self.put_property(name, property, value),
            Kind::Shape { number, rows } => self.put_shape(*number, *rows),
            Kind::Other => Err(NOT_LITERAL),
        }
    }

    fn runtime(&self) -> &Runtime {
        self.engine.runtime()
    }

    fn find(&self, name: &[u8]) -> Option<Symbol> {
        self.engine.vm().symbols.find(name)
    }

    fn symbol(&mut self, name: &[u8]) -> Result<Symbol, Unbuilt> {
        make_name(self.engine.runtime_mut(), name)
    }

    /// Fails unless the workspace can hold new values. Nothing else that is new survives this.
    fn claim_room(&mut self, values: &[Value]) -> Result<(), Refusal> {
        if self.engine.has_room_for(values) {
            Ok(())
        } else {
            Err(NO_ROOM)
        }
    }

    /// Ends an item whose name is taken. It counts as back if the two are alike.
    fn give_way(&self, present: Value, restored: Value) -> Result<(), Refusal> {
        let text = |value| self.runtime().text_of(value, Style::SHOW).ok();
        if text(present) == text(restored) {
            Ok(())
        } else {
            Err(Refusal::GivesWay)
        }
    }

    /// Returns what the user has made a name mean, if that is to stay.
    fn kept_meaning(&self, name: &[u8]) -> Option<Meaning> {
        let symbol = self
            .find(name)
            .filter(|_| self.clash == Clash::KeepPresent)?;
        let initial = self.runtime().language.power_on.of(symbol).primitive;
        match self.engine.vm().symbols.meaning(symbol) {
            Meaning::Undefined => None,
            Meaning::Primitive { id, .. } if Some(*id) == initial => None,
            meaning => Some(meaning.clone()),
        }
    }

    fn initial_primitive(&self, name: &[u8]) -> Result<PrimitiveId, Refusal> {
        let symbol = self.find(name).ok_or(NOT_LITERAL)?;
        self.runtime()
            .language
            .power_on
            .of(symbol)
            .primitive
            .ok_or(NOT_LITERAL)
    }

    fn put_copy(&mut self, name: &[u8], original: &[u8]) -> Result<(), Refusal> {
        let id = self.initial_primitive(original)?;
        match self.kept_meaning(name) {
            Some(kept) if primitive_of(&kept) == Some(id) => return Ok(()),
            Some(_) => return Err(Refusal::GivesWay),
            None => {}
        }
        let shown = self.symbol(name)?;
        self.engine.restore_meaning(
            shown,
            Meaning::Primitive {
                id,
                shown,
                gives_way: false,
            },
        );
        Ok(())
    }

    fn erase_primitive(&mut self, name: &[u8]) -> Result<(), Refusal> {
        self.initial_primitive(name)?;
        if self.kept_meaning(name).is_none() {
            let symbol = self.symbol(name)?;
            self.engine.restore_meaning(symbol, Meaning::Undefined);
        }
        Ok(())
    }

    fn read(&mut self, line: &[u8]) -> Result<List, Refusal> {
        let runtime = self.engine.runtime_mut();
        let lexicon = runtime.lexicon().clone();
        read_line(&mut runtime.vm, &lexicon, line, usize::MAX).map_err(|_| NO_ROOM)
    }

    fn put_typed(&mut self, name: &[u8], title: &[u8], body: &[Vec<u8>]) -> Result<(), Refusal> {
        let title = self.read(title)?;
        let mut lines = Vec::new();
        for line in body {
            let line = self.read(line)?;
            if !line.is_empty() {
                lines.push(line.into());
            }
        }
        let lines = self.engine.vm_mut().heap.list(&lines);
        self.put_procedure(name, title, lines)
    }

    fn put_defined(&mut self, name: &[u8], text: &[u8]) -> Result<(), Refusal> {
        let value = build_value(self.engine.runtime_mut(), text, self.layout)?;
        let heap = &self.engine.vm().heap;
        let (inputs, lines) = value
            .list()
            .and_then(|list| heap.split(list))
            .ok_or(NOT_LITERAL)?;
        if heap.items(lines).any(|line| line.list().is_none()) {
            return Err(NOT_LITERAL);
        }
        let mut title = Vec::new();
        for input in self.words_of(inputs.list().ok_or(NOT_LITERAL)?)? {
            title.push(self.engine.vm_mut().heap.word(&[b":", &input[..]].concat()));
        }
        let title = self.engine.vm_mut().heap.list(&title);
        self.put_procedure(name, title, lines)
    }

    fn words_of(&self, list: List) -> Result<Vec<Vec<u8>>, Refusal> {
        let items = self.engine.vm().heap.items(list);
        items
            .map(|item| self.runtime().word(item).map_err(|_| NOT_LITERAL))
            .collect()
    }

    fn put_procedure(&mut self, name: &[u8], title: List, lines: List) -> Result<(), Refusal> {
        match self.kept_meaning(name) {
            Some(Meaning::Procedure(kept)) => {
                self.give_way(kept.title.into(), title.into())?;
                return self.give_way(kept.lines.into(), lines.into());
            }
            Some(_) => return Err(Refusal::GivesWay),
            None => {}
        }
        self.claim_room(&[title.into(), lines.into()])?;
        let symbol = self.symbol(name)?;
        let mut procedure = Procedure {
            title,
            lines,
            ..Procedure::default()
        };
        for input in self.words_of(title)? {
            procedure
                .parameters
                .push(self.symbol(without_mark(&input))?);
        }
        self.engine
            .restore_meaning(symbol, Meaning::Procedure(Arc::new(procedure)));
        Ok(())
    }

    /// Builds a value, and returns it unless `present` is to stay in its place.
    fn new_value(
        &mut self,
        text: &'a [u8],
        present: Option<Value>,
    ) -> Result<Option<Value>, Refusal> {
        let value = match self.shared.get(text) {
            Some(&value) => value,
            None => build_value(self.engine.runtime_mut(), text, self.layout)?,
        };
        if let Some(present) = present {
            if self.clash == Clash::KeepPresent {
                return self.give_way(present, value).map(|()| None);
            }
            // The value that is replaced may be one of these, and is then collected.
            self.shared.clear();
        }
        self.claim_room(&[value])?;
        Ok(Some(value))
    }

    /// Lets later items share a value. Its name now holds it, so it survives collections.
    fn share(&mut self, text: &'a [u8], value: Value) {
        if self.layout == Layout::Shared {
            self.shared.insert(text, value);
        }
    }

    fn put_variable(&mut self, name: &[u8], text: &'a [u8]) -> Result<(), Refusal> {
        let present = self.find(name).and_then(|symbol| {
            let initial = self.runtime().language.power_on.of(symbol).value;
            self.engine
                .vm()
                .symbols
                .value(symbol)
                .filter(|&value| Some(value) != initial)
        });
        if let Some(value) = self.new_value(text, present)? {
            let symbol = self.symbol(name)?;
            self.engine.vm_mut().symbols.set_value(symbol, value);
            self.share(text, value);
        }
        Ok(())
    }

    fn put_property(
        &mut self,
        owner: &[u8],
        property: &[u8],
        text: &'a [u8],
    ) -> Result<(), Refusal> {
        let name = self.engine.vm_mut().heap.word(property);
        let runtime = self.runtime();
        let present = self.find(owner).and_then(|symbol| {
            runtime
                .properties(symbol)
                .find(|&(known, _)| runtime.same_word(known, name))
        });
        if let Some(value) = self.new_value(text, present.map(|(_, value)| value))? {
            let symbol = self.symbol(owner)?;
            // The first copy of the property's name has not survived the claim for room.
            let name = self.engine.vm_mut().heap.word(property);
            self.engine.runtime_mut().set_property(symbol, name, value);
            self.share(text, value);
        }
        Ok(())
    }

    fn put_shape(&mut self, number: u8, rows: SpriteShape) -> Result<(), Refusal> {
        let present = self
            .engine
            .machine()
            .sprite_shape(number)
            .ok_or(NOT_LITERAL)?;
        if self.clash == Clash::KeepPresent && present != SpriteShape::default() && present != rows
        {
            return Err(Refusal::GivesWay);
        }
        self.engine.machine_mut().set_sprite_shape(number, rows);
        Ok(())
    }
}

fn precision_of(item: &Item<'_>) -> Option<i64> {
    match item.kind {
        Kind::Precision(digits) => Some(digits),
        _ => None,
    }
}
