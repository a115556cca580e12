//! Opening, mounting, saving and exporting.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Ui;
use crate::export::{Outputs, Recorder};
use crate::identify::{introduce, systems_for};
use crate::launch::{is_mountable, read_dialect};
use crate::storage::{ensure_no_image, mount, write_file};
use crate::window::action::{Action, Format, Page, Purpose};
use crate::window::chooser::{brief, name_of};
use crate::window::page_content::{PageContent, Row};

impl Ui {
    pub(super) fn open_question(&mut self, title: String, text: String, rows: Vec<Row>) {
        self.open(Page::Fixed(Box::new(PageContent {
            title,
            text,
            rows,
            ..PageContent::default()
        })));
    }

    pub(super) fn use_file(&mut self, purpose: Purpose, path: &Path) -> Result<()> {
        match purpose {
            Purpose::Open => self.open_file(path),
            Purpose::Load => self.load_or_mount(path, None),
            Purpose::Mount(drive) => self.load_or_mount(path, Some(drive)),
            Purpose::Save(format) => {
                self.save(format, path)?;
                self.close_pages();
                Ok(())
            }
        }
    }

    /// A file goes into the machine that is on, unless it belongs to another.
    fn open_file(&mut self, path: &Path) -> Result<()> {
        let fitting = systems_for(&self.launch.built_in, path);
        let is_own = self.active.as_ref().is_some_and(|active| {
            let is_named = |system: &String| active.dialect().lineage.first() == Some(system);
            fitting
                .as_ref()
                .map_or(true, |systems| systems.iter().any(is_named))
        });
        match fitting {
            _ if is_own => self.load_or_mount(path, is_mountable(path)?.then_some(0)),
            Ok(systems) if systems.len() == 1 && self.active.is_none() => {
                self.start(self.launch_of(&systems[0], vec![path.to_owned()]))
            }
            _ => self.ask_for_system(&[path.to_owned()]),
        }
    }

    pub(super) fn ask_for_system(&mut self, files: &[PathBuf]) -> Result<()> {
        let (built_in, first) = (
            &self.launch.built_in,
            files.first().context("no file is named")?,
        );
        let systems = systems_for(built_in, first)?;
        let row = |system: String| {
            let title = read_dialect(built_in, &system)?.title.clone();
            Ok(Row::new(
                title,
                Action::Start {
                    system: system.clone(),
                    files: files.to_vec(),
                },
            )
            .with(system))
        };
        let mut rows = systems.into_iter().map(row).collect::<Result<Vec<Row>>>()?;
        if self.active.is_some() {
            let here = if is_mountable(first)? {
                Purpose::Mount(0)
            } else {
                Purpose::Load
            };
            rows.push(Row::new(
                self.texts.get("files.here"),
                Action::Use(here, first.clone()),
            ));
        }
        self.open_question(name_of(first), self.texts.get("files.which"), rows);
        Ok(())
    }

    /// Mounts a folder or an image in a drive, or without one loads a workspace.
    fn load_or_mount(&mut self, path: &Path, drive: Option<usize>) -> Result<()> {
        let Some(active) = &mut self.active else {
            return Ok(());
        };
        match drive {
            Some(drive) => {
                active.computer.session.flush(&mut active.computer.storage);
                mount(&mut active.computer.storage, drive, path)?;
            }
            None => active.load(path)?,
        }
        self.demo_view = None;
        self.close_pages();
        self.introduce(path);
        Ok(())
    }

    /// Shows what is in a file, and the lines that start it, if there is a prompt to type them at.
    pub(super) fn introduce(&mut self, path: &Path) {
        let Some(active) = self
            .active
            .as_ref()
            .filter(|active| active.session().has_prompt())
        else {
            return;
        };
        let Ok(found) = introduce(active.dialect(), path) else {
            return;
        };
        let line = |line: String| Row::new(line.clone(), Action::Type(line));
        let mut rows = vec![Row::new(self.texts.get("files.go-on"), Action::Back)];
        if !found.lines_to_type.is_empty() {
            rows.push(Row::plain(self.texts.get("files.start")));
            rows.extend(found.lines_to_type.into_iter().map(line));
        }
        let contents = found.contents.join("  ");
        let id = if contents.is_empty() {
            "files.empty"
        } else {
            "files.holds"
        };
        let text = self.texts.fill(id, &[("contents", &contents)]);
        self.open(Page::Fixed(Box::new(PageContent {
            title: name_of(path),
            text,
            rows,
            is_unasked: true,
            ..PageContent::default()
        })));
    }

    fn save(&mut self, format: Format, path: &Path) -> Result<()> {
        let (file, mut outputs) = (Some(path.to_owned()), Outputs::default());
        let Some(session) = self.session() else {
            return Ok(());
        };
        let saved = self.texts.fill("files.saved", &[("name", &brief(path))]);
        match format {
            Format::Workspace => {
                ensure_no_image(path)?;
                write_file(path, &session.workspace_file())?;
                self.notices.answer(&saved);
                return Ok(());
            }
            Format::Screenshot => outputs.screenshot = file,
            Format::Drawing | Format::Lines => outputs.drawing = file,
            Format::Animation => {
                return self.record(
                    Outputs {
                        record: file,
                        ..outputs
                    },
                    path,
                );
            }
            Format::Sound => {
                return self.record(
                    Outputs {
                        sound: file,
                        ..outputs
                    },
                    path,
                );
            }
        }
        let session = session.clone();
        self.jobs
            .start(move || outputs.save_stills(&session).map(|()| saved));
        Ok(())
    }

    fn record(&mut self, outputs: Outputs, path: &Path) -> Result<()> {
        self.stop_recording();
        let Some(active) = &mut self.active else {
            return Ok(());
        };
        active.recording = Some((
            Recorder::start(&outputs, active.session_mut())?,
            brief(path),
        ));
        Ok(())
    }

    pub(super) fn stop_recording(&mut self) {
        let Some(active) = &mut self.active else {
            return;
        };
        if let Some((recorder, name)) = active.recording.take() {
            let (session, saved) = (
                active.session().clone(),
                self.texts.fill("files.saved", &[("name", &name)]),
            );
            self.jobs
                .start(move || recorder.finish(&session).map(|()| saved));
        }
    }
}
