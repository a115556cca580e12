//! The top level of the mini-Logo, which runs one whole program and leaves its picture.

mod report;
mod source;

use std::sync::Arc;

use retrologo_dialect::keys::{Interrupt, Named};
use retrologo_hardware::{Key, ScreenMode};
use retrologo_media::{Drives, Notice, unpack};
use retrologo_primitives::devices::panel::message;
use retrologo_primitives::mini::library;
use retrologo_primitives::{Engine, Keystroke, Pace, Stop};
use retrologo_syntax::mini::{Mistake, Program, compile};
use retrologo_vm::{CodePosition, Fault, Message, Vm};
use retrologo_workspace::without_fences;

use self::source::Source;
use crate::shell::{Activity, LoadEffect, Shell, Work};
use crate::submission::{LoadError, Submission, SubmitError, Submitted, Typing};
use crate::tidying::check_plain;
use crate::type_ahead::TypeAhead;

/// A recursion is taken to be endless when a frame ends with more calls in progress than this.
const MOST_CALLS: usize = 1 << 20;
/// It is also taken to be endless when its calls take more bytes than this. Calls with many values
/// each get there first, and the VM itself would notice too late.
const MOST_CALL_BYTES: usize = 128 << 20;

#[derive(Clone)]
struct MiniShell {
    /// The engine as it was switched on, for every program to start from.
    fresh: Arc<Engine>,
    source: Arc<Source>,
    /// The next program, as far as it has been written.
    draft: String,
    program: Arc<Program>,
    /// What the VM took with the program compiled and not yet running.
    program_bytes: usize,
    pace: Pace,
    is_running: bool,
}

pub(crate) fn start(engine: &mut Engine) -> Box<dyn Shell> {
    engine.machine_mut().show_cursor(false);
    let fresh = Arc::new(engine.clone());
    let banner = message(engine.runtime(), Message::Banner, &[]);
    report::show(engine.runtime_mut(), &[banner]);

    Box::new(MiniShell {
        fresh,
        source: Arc::default(),
        draft: String::new(),
        program: Arc::default(),
        program_bytes: 0,
        pace: Pace::default(),
        is_running: false,
    })
}

impl MiniShell {
    fn start_program(
        &mut self,
        engine: &mut Engine,
        name: &str,
        bytes: &[u8],
    ) -> Result<(), LoadError> {
        self.source = Arc::new(Source::read(name, bytes)?);
        self.start_afresh(engine);
        let dialect = engine.dialect().clone();
        match compile(
            self.source.text(),
            dialect.as_ref(),
            &library(),
            engine.vm_mut(),
        ) {
            Ok((program, main)) => {
                self.program_bytes = engine.vm().footprint();
                engine.vm_mut().enter(main);
                self.program = Arc::new(program);
                self.is_running = true;
            }
            Err(mistake) => self.fail(engine, &mistake),
        }
        Ok(())
    }

    /// Wipes the last program and its drawing. The clock, the transcript and the stepping go on.
    fn start_afresh(&mut self, engine: &mut Engine) {
        self.halt(engine);
        self.pace = Pace::default();
        *engine.vm_mut() = self.fresh.vm().clone();
        *engine.machine_mut().turtle_mut(0) = self.fresh.machine().turtle(0).clone();
        engine.machine_mut().clear_text();
        engine.machine_mut().set_screen_mode(ScreenMode::Full);
        engine.machine_mut().clear_drawing();
    }

    fn halt(&mut self, engine: &mut Engine) {
        if engine.vm().depth() > 0 {
            // Unlike unwinding, this gives back the memory of a deep recursion.
            *engine.vm_mut() = self.fresh.vm().clone();
        }
        engine.unwind();
        self.is_running = false;
    }

    fn fail(&mut self, engine: &mut Engine, mistake: &Mistake) {
        self.halt(engine);
        report::report(engine.runtime_mut(), &self.source, mistake);
    }

    fn is_too_deep(&self, vm: &Vm) -> bool {
        vm.depth() > MOST_CALLS || vm.footprint() > self.program_bytes + MOST_CALL_BYTES
    }

    fn mistake_of(&self, vm: &Vm, fault: Fault) -> Mistake {
        if fault.message != Message::OutOfSpace
            && let Some(mistake) = self.program.failure(vm)
        {
            return mistake;
        }
        self.program.overflow(vm)
    }
}

impl Shell for MiniShell {
    fn boxed_clone(&self) -> Box<dyn Shell> {
        Box::new(self.clone())
    }

    fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Activity {
        if !self.is_running {
            return Activity::AwaitsKeyboard;
        }
        match self.pace.run(engine, drives) {
            Stop::Fuel if self.is_too_deep(engine.vm()) => {
                self.fail(engine, &self.program.overflow(engine.vm()));
            }
            Stop::Fuel => return Activity::Computing,
            Stop::Time => return Activity::Sleeping,
            Stop::Step => return Activity::AtStep,
            Stop::Fault(fault) => self.fail(engine, &self.mistake_of(engine.vm(), fault)),
            Stop::Idle | Stop::User => self.halt(engine),
        }
        Activity::AwaitsKeyboard
    }

    /// No program reads keys, so only the break key does anything.
    fn press(&mut self, engine: &mut Engine, stroke: Keystroke) {
        let bound = engine.dialect().keys.always.get(&Named::Key(stroke.key));
        if self.is_running && (stroke.key == Key::Break || bound == Some(&Interrupt::Break)) {
            let at = self.program.position(engine.vm(), engine.vm().position());
            self.fail(engine, &Mistake::new(Message::Stopped, at));
        }
    }

    fn load(
        &mut self,
        engine: &mut Engine,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Notice>, LoadError> {
        check_plain(bytes)?;
        let Some((program, notices)) = without_fences(engine.dialect(), bytes) else {
            self.start_program(engine, name, bytes)?;
            return Ok(Vec::new());
        };
        self.start_program(engine, name, program.as_bytes())?;
        Ok(notices)
    }

    fn load_effect(&self) -> LoadEffect {
        LoadEffect::RunsAfresh
    }

    /// Runs the text as a whole program, since there is nowhere to type it.
    fn submit(
        &mut self,
        engine: &mut Engine,
        _type_ahead: &mut TypeAhead,
        submission: Submission<'_>,
    ) -> Result<Submitted, SubmitError> {
        let bytes = unpack(submission.bytes)?;
        let mut submitted = Submitted::default();
        if submission.typing == Typing::Paste {
            submitted.notices = self.load(engine, submission.name, &bytes)?;
        } else {
            self.start_program(engine, submission.name, &bytes)?;
        }
        Ok(submitted)
    }

    fn has_prompt(&self) -> bool {
        false
    }

    fn has_workspace(&self) -> bool {
        false
    }

    fn draft(&self) -> Option<&str> {
        Some(&self.draft)
    }

    fn draft_mut(&mut self) -> Option<&mut String> {
        Some(&mut self.draft)
    }

    /// A program lives in the user's own file and cannot be changed here, so nothing can be lost.
    fn work(&self, _engine: &Engine) -> Work {
        Work::default()
    }

    fn restore(&mut self, _engine: &mut Engine, _work: &Work) {}

    fn source_line(&self, engine: &Engine, position: CodePosition) -> String {
        self.source
            .excerpt(self.program.position(engine.vm(), position))
            .text
            .trim()
            .to_owned()
    }
}
