//! The file chooser's page.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::Ui;
use crate::export::has_extension;
use crate::window::action::{Action, Format, Purpose};
use crate::window::chooser::{self, brief, name_of};
use crate::window::page_content::{PageContent, Row};

impl Ui {
    pub(super) fn chooser(&self, purpose: Purpose, typed: &str) -> PageContent {
        let (title, field) = match purpose {
            Purpose::Open | Purpose::Load => ("menu.open".to_owned(), "files.find"),
            Purpose::Mount(_) => ("menu.mount".to_owned(), "files.find"),
            Purpose::Save(format) => (format!("formats.{}", format.names().0), "files.name"),
        };
        let mut rows: Vec<Row> = self.row_for_typed(purpose, typed).into_iter().collect();
        if typed.is_empty() {
            if matches!(purpose, Purpose::Mount(_)) {
                rows.push(Row::new(
                    self.texts.get("files.this-folder"),
                    Action::Use(purpose, self.folder.clone()),
                ));
            }
            rows.extend(
                self.folder
                    .parent()
                    .map(|up| Row::new(self.texts.get("files.up"), Action::Browse(up.into()))),
            );
        }
        match chooser::list(&self.folder, typed) {
            Ok(entries) => rows.extend(entries.into_iter().map(|entry| match entry.bytes {
                Some(bytes) => {
                    Row::new(entry.name, Action::Pick(purpose, entry.path)).with(bytes.to_string())
                }
                None => Row::new(entry.name + "/", Action::Browse(entry.path)),
            })),
            Err(cause) => rows.push(Row::plain(cause.to_string())),
        }
        PageContent {
            title: self.texts.get(&title).trim_end_matches('…').to_owned(),
            text: brief(&self.folder),
            field: Some(self.texts.get(field)),
            rows,
            ..PageContent::default()
        }
    }

    /// What the typed text itself stands for. Something to save always has a name to offer.
    fn row_for_typed(&self, purpose: Purpose, typed: &str) -> Option<Row> {
        let mut path = chooser::resolve(&self.folder, typed);
        match purpose {
            _ if !typed.is_empty() && path.is_dir() => Some(Row::new(typed, Action::Browse(path))),
            Purpose::Save(format) => {
                let (id, extension) = format.names();
                if typed.is_empty() {
                    let stem = self.texts.get(&format!("names.{id}"));
                    let mut numbered = (1..)
                        .map(|number| self.folder.join(format!("{stem}-{number}.{extension}")));
                    path = numbered.find(|path| !path.exists())?;
                } else if path.extension().is_none()
                    || format != Format::Workspace && !has_extension(&path, extension)
                {
                    path.as_mut_os_string().push(format!(".{extension}"));
                }
                let label = self
                    .texts
                    .fill("files.save-as", &[("name", &name_of(&path))]);
                Some(Row::new(label, Action::Pick(purpose, path)))
            }
            _ => (path.is_file() && path.parent() != Some(&self.folder))
                .then(|| Row::new(typed, Action::Pick(purpose, path))),
        }
    }

    pub(super) fn browse(&mut self, folder: PathBuf) {
        self.folder = folder.canonicalize().unwrap_or(folder);
        self.pages
            .last_mut()
            .into_iter()
            .for_each(|open| open.cursor = Default::default());
        self.refresh_page();
    }

    pub(super) fn pick(&mut self, purpose: Purpose, path: PathBuf) -> Result<()> {
        // The settings file cannot hold a path that is not Unicode.
        self.settings.folder = path.parent().and_then(Path::to_str).map(str::to_owned);
        self.remember_settings();
        if !matches!(purpose, Purpose::Save(_)) || !path.exists() {
            return self.use_file(purpose, &path);
        }
        let title = self
            .texts
            .fill("files.exists", &[("name", &name_of(&path))]);
        let keep = Row::new(self.texts.get("files.keep"), Action::Back);
        self.open_question(
            title,
            String::new(),
            vec![
                keep,
                Row::new(self.texts.get("files.replace"), Action::Use(purpose, path)),
            ],
        );
        Ok(())
    }
}
