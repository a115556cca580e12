//! The top level of the Logo family: the keys that work at any time, and the editors.

mod buffer;
mod echo;
mod editor_screen;
mod folding;
mod line_editor;
mod shape_editor;
mod text;
mod text_editor;
mod work;

use std::collections::VecDeque;
use std::sync::Arc;

use retrologo_dialect::keys::Interrupt;
use retrologo_hardware::{Key, Page, ScreenMode};
use retrologo_media::{Drives, Notice, NumberedLines};
use retrologo_primitives::{
    Clash, ConsoleRequest, Edited, Engine, Keystroke, Runtime, Stop, devices, omitted_names,
    workspace_source, workspace_stamp,
};
use retrologo_syntax::logo::Style;
use retrologo_vm::CodePosition;
use retrologo_workspace::Purpose;

use self::buffer::Scraps;
use self::line_editor::LineEditor;
use self::shape_editor::ShapeEditor;
use self::text_editor::TextEditor;
use self::work::{decode, decode_each, recovered};
use crate::shell::{Activity, Recovered, Shell, Work, hash_of};
use crate::submission::LoadError;
use crate::tidying::{read_from_folder, tidy_for};

/// An editor that has the whole screen.
#[derive(Clone, Debug)]
enum Editor {
    Text(TextEditor),
    Shape(ShapeEditor),
}

#[derive(Clone, Debug, Default)]
struct LogoShell {
    line: LineEditor,
    /// The open editor, with the screen that it covers.
    editor: Option<(Editor, Page)>,
    scraps: Scraps,
    /// Whether the keyboard types inverse letters.
    is_inverse: bool,
    /// Whether the user has been told that the present line or text is at the original's limit.
    has_told_of_limit: bool,
    /// Keys that act on the program, and have been pressed since it last ran.
    interrupts: Vec<Interrupt>,
    /// The kind of key that has frozen the program.
    hold: Option<Interrupt>,
    /// The recovered text that the editor opens on next.
    recovered: Option<Vec<u8>>,
    /// Workspaces from the host that wait their turn, each with its file's name if it has one.
    to_load: VecDeque<(Arc<NumberedLines>, Option<Arc<str>>)>,
}

pub(crate) fn start(engine: &mut Engine) -> Box<dyn Shell> {
    engine.runtime_mut().show_banner();
    engine.set_folder_reader(read_from_folder);
    engine.start_prompt();
    Box::new(LogoShell::default())
}

impl LogoShell {
    fn handle_interrupt(
        &mut self,
        engine: &mut Engine,
        drives: &mut dyn Drives,
        interrupt: Interrupt,
    ) {
        if self.editor.is_some() {
            if interrupt == Interrupt::Break {
                self.close_editor(engine.runtime_mut(), false);
            }
            return;
        }
        match interrupt {
            Interrupt::Break => {
                self.line.abandon(engine.runtime_mut());
                engine.break_off(drives);
            }
            Interrupt::Pause => {
                self.line.abandon(engine.runtime_mut());
                engine.pause(drives);
            }
            Interrupt::TextScreen => devices::switch_screen(engine.runtime_mut(), ScreenMode::Text),
            Interrupt::SplitScreen => {
                devices::switch_screen(engine.runtime_mut(), ScreenMode::Split)
            }
            Interrupt::FullScreen => devices::switch_screen(engine.runtime_mut(), ScreenMode::Full),
            Interrupt::Hold
            | Interrupt::HoldUntilKey
            | Interrupt::Capitals
            | Interrupt::Inverse => {}
        }
    }

    /// Tells of a limit once, however many keys it refuses in a line or a text.
    fn tell_of_limit(&mut self, runtime: &mut Runtime, drives: &mut dyn Drives) {
        let has_refused = std::mem::take(&mut runtime.console.has_refused_for_length);
        if has_refused && !self.has_told_of_limit {
            self.has_told_of_limit = true;
            drives.report(Notice::PeriodLimit);
        }
    }

    fn open_editor(&mut self, runtime: &mut Runtime, editor: Editor) {
        self.editor = Some((editor, runtime.machine.save_page()));
        runtime.machine.set_screen_mode(ScreenMode::Text);
        if let Some([ink, paper]) = runtime.dialect.editing.colours {
            runtime.machine.reset_text_style();
            runtime.machine.set_text_colours(ink, paper);
            runtime.machine.set_border(ink);
        }
        runtime.machine.clear_text();
    }

    fn close_editor(&mut self, runtime: &mut Runtime, is_accepted: bool) {
        let Some((editor, page)) = self.editor.take() else {
            return;
        };
        let content = match editor {
            Editor::Text(editor) => editor.text(),
            Editor::Shape(editor) => editor.rows().to_vec(),
        };
        runtime.console.edited = Some(Edited {
            content,
            is_accepted,
        });
        runtime.machine.restore_page(page);
        if runtime.dialect.editing.colours.is_some() {
            runtime.machine.reset_text_style();
        }
        if runtime.dialect.editing.resets_graphics {
            devices::end_graphics(runtime);
            runtime.machine.clear_text();
        } else if runtime.dialect.editing.leaves_text_screen {
            devices::put_drawing_aside(runtime);
            runtime.machine.clear_text();
        }
    }

    /// Lets an editor read the keys that came just before one which acts at once.
    fn take_earlier_keys(&mut self, runtime: &mut Runtime) {
        let mut unread = runtime.console.keys.iter();
        if let Some((Editor::Text(editor), _)) = &mut self.editor {
            if editor.take_keys(runtime, &mut self.scraps) {
                self.close_editor(runtime, true);
            }
        } else if runtime.console.request == Some(ConsoleRequest::Line)
            && !unread.any(|stroke| stroke.key == Key::Return)
        {
            self.line.take_keys(runtime, &mut self.scraps);
        }
    }

    /// Gives the program what it waits for. Returns `false` if that needs more keys.
    fn answer_request(&mut self, runtime: &mut Runtime) -> bool {
        match runtime.console.request.clone() {
            Some(ConsoleRequest::Line) => {
                runtime.console.line = self.line.take_keys(runtime, &mut self.scraps);
                return runtime.console.line.is_some();
            }
            Some(ConsoleRequest::Text(text)) => {
                let editor = TextEditor::new(runtime, self.recovered.take().unwrap_or(text));
                self.open_editor(runtime, Editor::Text(editor));
            }
            Some(ConsoleRequest::Shape(rows)) => {
                self.open_editor(runtime, Editor::Shape(ShapeEditor::new(rows)))
            }
            Some(ConsoleRequest::Key) | None => return false,
        }
        true
    }
}

impl Shell for LogoShell {
    fn boxed_clone(&self) -> Box<dyn Shell> {
        Box::new(self.clone())
    }

    fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Activity {
        for interrupt in std::mem::take(&mut self.interrupts) {
            self.handle_interrupt(engine, drives, interrupt);
        }
        while self.hold.is_none() {
            let is_accepted = match &mut self.editor {
                Some((Editor::Text(editor), _)) => {
                    editor.take_keys(engine.runtime_mut(), &mut self.scraps)
                }
                Some((Editor::Shape(editor), _)) => editor.take_keys(engine.runtime_mut()),
                None => true,
            };
            if !is_accepted {
                break;
            }
            self.tell_of_limit(engine.runtime_mut(), drives);
            self.close_editor(engine.runtime_mut(), true);
            if engine.console().line.is_some() || engine.console().edited.is_some() {
                self.has_told_of_limit = false;
            }
            if engine.is_at_prompt()
                && let Some((lines, file)) = self.to_load.pop_front()
            {
                engine.load_from_host(lines, file);
            }
            let stop = engine.run(drives);
            let hides_cursor = engine.dialect().editing.keys_hide_cursor
                && engine.console().request == Some(ConsoleRequest::Key);
            engine
                .machine_mut()
                .show_cursor(stop == Stop::User && !hides_cursor);
            match stop {
                Stop::User => {
                    if let Some((lines, file)) = self.to_load.pop_front() {
                        engine.load_from_host(lines, file);
                    } else if !self.answer_request(engine.runtime_mut()) {
                        break;
                    }
                }
                Stop::Fuel => return Activity::Computing,
                Stop::Time => return Activity::Sleeping,
                Stop::Step => return Activity::AtStep,
                Stop::Fault(_) | Stop::Idle => return Activity::Ended,
            }
        }
        self.tell_of_limit(engine.runtime_mut(), drives);
        Activity::AwaitsKeyboard
    }

    fn press(&mut self, engine: &mut Engine, stroke: Keystroke) {
        let keys = &engine.dialect().keys;
        let key = stroke.named();
        let bound = keys.always.get(&key).copied();
        let is_editing_key = self.editor.is_some() && keys.editor.contains_key(&key);
        let interrupt = if is_editing_key { None } else { bound };
        if interrupt.is_some() && self.hold.is_none() && self.interrupts.is_empty() {
            self.take_earlier_keys(engine.runtime_mut());
        }
        match (interrupt, self.hold) {
            (Some(Interrupt::Break), _) => {
                engine.console_mut().keys.clear();
                self.hold = None;
                self.interrupts.push(Interrupt::Break);
            }
            (_, Some(Interrupt::HoldUntilKey)) | (Some(Interrupt::Hold), Some(_)) => {
                self.hold = None
            }
            (Some(hold @ (Interrupt::Hold | Interrupt::HoldUntilKey)), _) => self.hold = Some(hold),
            (Some(Interrupt::Capitals), _) => engine.console_mut().capitals ^= true,
            (Some(Interrupt::Inverse), _) => self.is_inverse ^= true,
            (Some(interrupt), _) => self.interrupts.push(interrupt),
            (None, _) if stroke.key == Key::Break => {}
            (None, _) if self.is_inverse => {
                let key = inverse_of(engine.runtime(), stroke.key).unwrap_or(stroke.key);
                engine
                    .console_mut()
                    .keys
                    .push_back(Keystroke { key, ..stroke });
            }
            (None, _) => engine.console_mut().keys.push_back(stroke),
        }
    }

    fn load(
        &mut self,
        engine: &mut Engine,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError> {
        let text = tidy_for(engine.runtime(), bytes, Purpose::Loading)?;
        self.to_load
            .push_back((Arc::new(text.lines), Some(name.into())));
        Ok(text.notices)
    }

    fn work(&self, engine: &Engine) -> Work {
        let charset = engine.dialect().charset;
        let editor = match &self.editor {
            Some((Editor::Text(editor), _)) => Some(editor.text()),
            _ => self.recovered.clone(),
        };
        let lines = workspace_source(engine);
        let waiting = self.to_load.iter().flat_map(|(lines, _)| lines.iter());
        let lines = lines
            .iter()
            .map(Vec::as_slice)
            .chain(waiting.map(|line| line.codes));
        Work {
            workspace: lines.map(|line| decode(charset, line) + "\n").collect(),
            editor: editor.map(|text| {
                let lines = text.split(|&code| code == charset.line_end());
                lines
                    .map(|line| decode(charset, line))
                    .collect::<Vec<_>>()
                    .join("\n")
            }),
        }
    }

    fn restore(&mut self, engine: &mut Engine, work: &Work) {
        let restored = self.put_back(engine, work, Clash::Replace);
        self.run_later(restored.not_run);
    }

    fn recover(&mut self, engine: &mut Engine, work: &Work) -> Recovered {
        let restored = self.put_back(engine, work, Clash::KeepPresent);
        recovered(engine.dialect().charset, &restored)
    }

    fn stamp(&self, engine: &Engine) -> u64 {
        let editor = match &self.editor {
            Some((Editor::Text(editor), _)) => Some(hash_of(editor.text())),
            _ => None,
        };
        hash_of((workspace_stamp(engine), editor))
    }

    fn omitted_names(&self, engine: &Engine) -> Vec<String> {
        decode_each(engine.dialect().charset, &omitted_names(engine))
    }

    fn source_line(&self, engine: &Engine, position: CodePosition) -> String {
        let line = engine.line_at(position).into();
        let codes = engine.runtime().shown(line, Style::PRINT);
        engine.dialect().charset.decode(&codes)
    }

    fn is_held(&self) -> bool {
        self.hold.is_some()
    }
}

/// Returns the key that types a character in inverse video, if the machine has that.
fn inverse_of(runtime: &Runtime, key: Key) -> Option<Key> {
    let first_inverse = runtime.dialect.machine.text.inverse_from?;
    let (Key::Char(_), &[code]) = (key, &runtime.codes_of(key)[..]) else {
        return None;
    };
    let inverse = code.checked_add(first_inverse)?;
    Some(Key::Char(runtime.dialect.charset.to_char(inverse)))
}
