//! The page that lists the keys: the machine's own, from its tables, and then the UI's.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use retrologo_dialect::Dialect;
use retrologo_dialect::keys::{Named, name_of_key};
use retrologo_hardware::spec::Location;
use retrologo_hardware::{ExtraKey, Key};

use super::Ui;
use crate::window::action::{REWIND_LETTER, SHORTCUTS, Setting, with_alt};
use crate::window::page_content::Row;

impl Ui {
    pub(super) fn key_map(&self) -> Vec<Row> {
        let dialect = self.session().map(|session| &**session.dialect());
        let mut sections = vec![("frame", self.ui_keys())];
        if let Some(dialect) = dialect {
            let keys = &dialect.keys;
            let types = keys
                .types
                .iter()
                .map(|(key, sign)| (sign.to_string(), self.host_name_of(*key)));
            let commands = dialect
                .command_line
                .runs
                .iter()
                .chain(&dialect.command_line.types)
                .map(|(key, command)| {
                    (
                        dialect
                            .spellings(command.id())
                            .next()
                            .unwrap_or_default()
                            .to_owned(),
                        self.host_name_of(*key),
                    )
                });
            sections.extend([
                ("always", self.bindings(&keys.always)),
                (
                    "line",
                    [
                        self.bindings(&keys.line),
                        self.bindings(&dialect.command_line.keys),
                        gathered(types),
                    ]
                    .concat(),
                ),
                ("commands", gathered(commands)),
                ("editor", self.bindings(&keys.editor)),
                ("after-prefix", self.bindings(&keys.after_prefix)),
                ("controllers", self.stand_ins(dialect)),
            ]);
        }
        let sections = sections.into_iter().filter(|(_, rows)| !rows.is_empty());
        sections
            .flat_map(|(id, rows)| [vec![Row::plain(self.key_text(id))], rows].concat())
            .collect()
    }

    fn key_text(&self, id: &str) -> String {
        self.texts.get(&format!("keys.{id}"))
    }

    fn ui_keys(&self) -> Vec<Row> {
        let row =
            |id: &str, key: String| Row::plain(self.texts.get(&format!("menu.{id}"))).with(key);
        let others = [
            row("rewind", with_alt(REWIND_LETTER)),
            row("full-screen", with_alt(self.host_name(Key::Return))),
        ];
        SHORTCUTS
            .into_iter()
            .map(|(letter, _, id)| row(id, with_alt(letter)))
            .chain(others)
            .collect()
    }

    /// The text of a binding is `bindings.NAME`, by the name that the tables give it.
    fn bindings(&self, table: &HashMap<Named, impl Debug>) -> Vec<Row> {
        let dashed = |letter: char| {
            [
                letter.is_uppercase().then_some('-'),
                Some(letter.to_ascii_lowercase()),
            ]
        };
        gathered(table.iter().map(|(key, meaning)| {
            let name: String = format!("{meaning:?}")
                .chars()
                .flat_map(dashed)
                .flatten()
                .skip(1)
                .collect();
            (
                self.texts.get(&format!("bindings.{name}")),
                self.host_name_of(*key),
            )
        }))
    }

    fn stand_ins(&self, dialect: &Dialect) -> Vec<Row> {
        let fitted = &dialect.machine.controllers;
        let parts = [
            (fitted.sticks > 0, "stick"),
            (fitted.sticks > 0, "fire"),
            (fitted.paddles > 0, "paddles"),
            (fitted.light_pen, "light-pen"),
            (
                dialect
                    .machine
                    .memory
                    .live
                    .contains_key(&Location::ConsoleKeys),
                "console",
            ),
        ];
        let row = |(_, id)| Row::plain(self.key_text(id)).with(self.key_text(&format!("{id}-by")));
        let arrows = self.setting(
            "arrows",
            Setting::Arrows,
            self.yes_or_no(self.settings.arrows_type),
        );
        parts
            .into_iter()
            .filter(|part| part.0)
            .map(row)
            .chain((fitted.sticks > 0).then_some(arrows))
            .collect()
    }

    /// What to press on the host for a key of the machine's tables.
    fn host_name_of(&self, key: Named) -> String {
        let plain = self.host_name(key.plain());
        let pause = Named::Extra(ExtraKey::Pause);
        let has_own_pause = self
            .session()
            .is_some_and(|session| session.dialect().keys.knows(pause));
        match key {
            Named::Key(Key::Break) if has_own_pause => format!("Ctrl+{plain}"),
            Named::Key(_) => plain,
            Named::Extra(ExtraKey::Pause) => "Pause".to_owned(),
            Named::Extra(ExtraKey::ShiftTab) => self.texts.get("caps.shift-tab"),
            Named::Extra(_) => format!("Ctrl+{plain}"),
        }
    }

    /// What to press on the host for one of the machine's keys.
    pub(super) fn host_name(&self, key: Key) -> String {
        match key {
            Key::Break => format!("Pause, {}", with_alt('B')),
            Key::Auxiliary(number) => format!("{} ({})", with_alt(number), name_of_key(key)),
            Key::Control(letter) => format!("Ctrl+{letter}"),
            Key::Function(_) => name_of_key(key),
            Key::Char(letter) if letter != ' ' => letter.to_string(),
            _ => self
                .texts
                .get(&format!("caps.{}", name_of_key(key).to_lowercase())),
        }
    }
}

/// One row for each meaning, with all its keys.
fn gathered(bindings: impl Iterator<Item = (String, String)>) -> Vec<Row> {
    let mut meanings = BTreeMap::<String, Vec<String>>::new();
    bindings.for_each(|(meaning, key)| meanings.entry(meaning).or_default().push(key));
    let row = |(meaning, mut keys): (String, Vec<String>)| {
        keys.sort();
        Row::plain(meaning).with(keys.join(", "))
    };
    meanings.into_iter().map(row).collect()
}
