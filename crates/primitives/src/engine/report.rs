//! What happens on an error: its message, and who hears of it.

use retrologo_dialect::fill_message;
use retrologo_media::Drives;
use retrologo_syntax::logo::{Gives, Style};
use retrologo_vm::{CallFrameKind, CodePosition, Fault, List, Message, Op, Symbol, Value};

use super::lines::{Pause, Prompt};
use super::{Engine, Stop, Task};
use crate::call::{Call, Flow};
use crate::{devices, files};

/// A message shows no more than this of a value.
const LONGEST_SHOWN_VALUE: usize = 4000;

/// Where in a procedure something happens.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub procedure: Symbol,
    pub line: List,
    /// Whether the procedure has nothing else left to do.
    pub is_leaving: bool,
}

impl Engine {
    /// The procedure that is running, if one was called from the innermost prompt.
    pub fn context(&self) -> Option<Context> {
        let (mut all_last, mut any_output) = (true, false);
        let mut tasks = self.tasks.iter().rev();
        for frame in self.frames_since_prompt() {
            if matches!(frame.kind, CallFrameKind::Task | CallFrameKind::Interrupt) {
                // All that a loop does counts as the loop itself.
                all_last |= matches!(tasks.next(), Some(Task::Repeat { .. }));
                continue;
            }
            let chunk = self.vm.chunk(frame.position.code);
            let statement = chunk.statement(frame.position.pc);
            all_last = all_last && statement.is_last || statement.is_in_last_loop;
            any_output |= statement.is_output;
            if let Some(procedure) = chunk.procedure {
                return Some(Context {
                    procedure,
                    line: self.line_at(frame.position),
                    is_leaving: all_last || any_output,
                });
            }
        }
        None
    }

    /// The line of Logo that an operation was compiled from.
    pub fn line_at(&self, place: CodePosition) -> List {
        let chunk = self.vm.chunk(place.code);
        if chunk.procedure.is_none() {
            return chunk.source;
        }
        let line = self
            .vm
            .heap
            .items(chunk.source)
            .nth(chunk.statement(place.pc).line as usize);
        line.and_then(Value::list).unwrap_or_default()
    }

    /// A value as a message shows it.
    pub fn shown(&self, value: Value, style: Style<'_>) -> Vec<u8> {
        let mut text = Vec::new();
        // What was written before the limit is all that is wanted.
        let _ = retrologo_syntax::logo::write_value(&self.vm, value, style, &mut text);
        if text.len() > LONGEST_SHOWN_VALUE {
            text.truncate(LONGEST_SHOWN_VALUE);
            text.extend_from_slice(b"...");
        }
        text
    }

    /// Gives a fault that names no word the name of the operation that failed.
    pub fn complete(&self, fault: Fault) -> Fault {
        if !fault.name.is_nothing() {
            return self.blame_caller(fault).unwrap_or(fault);
        }
        let mut places = std::iter::once(self.vm.position())
            .chain(self.vm.call_frames().map(|frame| frame.position));
        let name = places
            .find(|&place| self.vm.op_at(place) != Op::Task)
            .map(|place| self.vm.note_at(place).name);
        fault.with_name(self.vm.symbols.name(name.unwrap_or_default()))
    }

    /// A tail call that failed to output, as the failure of the call that it took over.
    fn blame_caller(&self, fault: Fault) -> Option<Fault> {
        let place = self.vm.position();
        let before = CodePosition {
            pc: place.pc.checked_sub(1)?,
            ..place
        };
        let back = self.vm.call_frames().next()?.back;
        let applies =
            self.dialect.rules.tail_output_blames_caller && fault.message == Message::NoOutput;
        let (true, Op::TailCall { .. }, Op::Need(called)) =
            (applies, self.vm.op_at(before), self.vm.op_at(back))
        else {
            return None;
        };
        Some(Fault::no_output(
            self.vm.symbols.name(called),
            self.vm.symbols.name(self.vm.note_at(back).name),
        ))
    }

    /// A fault's message without its place, or with it in the template `template`.
    fn fill(&self, template: &str, fault: Fault, more: &[(&str, &[u8])]) -> Vec<u8> {
        let [name, value] = [fault.name, fault.value].map(|value| self.shown(value, Style::SHOW));
        let mut fields = vec![("name", &name[..])];
        fields.extend(["value", "caller", "file"].map(|field| (field, &value[..])));
        fields.extend(more);
        fill_message(template, self.dialect.charset, &fields)
    }

    /// A fault's message, without where it happened.
    pub fn message_of(&self, fault: Fault) -> Vec<u8> {
        self.fill(
            self.dialect
                .template(fault.message)
                .unwrap_or(fault.message.id()),
            fault,
            &[],
        )
    }

    fn message_in(&self, fault: Fault, context: Option<Context>) -> Vec<u8> {
        let message = self.message_of(fault);
        let Some(context) = context else {
            return message;
        };
        let own = self.dialect.template_in_procedure(fault.message);
        let leaving = self
            .dialect
            .template(Message::LeavingProcedure)
            .filter(|_| context.is_leaving);
        let Some(template) = own
            .or(leaving)
            .or(self.dialect.template(Message::InProcedure))
        else {
            return message;
        };
        let procedure = self.shown(self.vm.symbols.name(context.procedure), Style::PRINT);
        let line = self.shown(
            context.line.into(),
            Style {
                tight: true,
                ..Style::PRINT
            },
        );
        self.fill(
            template,
            fault,
            &[
                ("message", &message),
                ("procedure", &procedure),
                ("line", &line),
            ],
        )
    }

    /// What `ERROR` gives: number, message, procedure, line, primitive and object.
    fn error_list(&mut self, fault: Fault, context: Context) -> List {
        let number = self
            .dialect
            .error_numbers
            .get(self.dialect.message_id(fault.message));
        let number = i32::from(number.copied().unwrap_or(0)).into();
        let message = self.read(&self.message_of(fault)).unwrap_or_default();
        let (primitive, object) = if fault.value.is_nothing() {
            (Value::EMPTY_LIST, fault.name)
        } else {
            (fault.name, fault.value)
        };
        let procedure = self.vm.symbols.name(context.procedure);
        self.vm.heap.list(&[
            number,
            message.into(),
            procedure,
            context.line.into(),
            primitive,
            object,
        ])
    }

    /// Does what the break key does.
    pub fn break_off(&mut self, drives: &mut dyn Drives) {
        self.console.discard();
        self.meter.wake();
        let mut call = Call::new(self, drives);
        call.print_error(Fault::new(Message::Stopped), call.context());
        call.return_to_prompt(0);
    }

    /// Pauses a running procedure between two operations, as `PAUSE` would.
    pub fn pause(&mut self, drives: &mut dyn Drives) {
        if self.context().is_some() {
            self.meter.wake();
            Call::new(self, drives).announce_pause();
            self.interrupt(Task::Prompt(Prompt::paused(Pause::Resumes)));
        }
    }
}

impl Call<'_> {
    #[cold]
    pub(super) fn raise(&mut self, fault: Fault) -> Result<(), Stop> {
        let fault = self.complete(fault);
        let prompt = self.prompt_index().ok_or(Stop::Fault(fault))?;
        let context = self.context();
        let is_catchable = ![Message::Stopped, Message::NoCatch].contains(&fault.message);
        let catches =
            |task: &Task| matches!(task, Task::Catch { tag, .. } if self.spells("error", *tag));
        let catcher = self
            .tasks
            .iter()
            .rposition(catches)
            .filter(|&index| index > prompt && is_catchable);
        match (catcher, context) {
            (Some(_), Some(context)) => self.last_error = self.error_list(fault, context),
            _ => self.print_error(fault, context),
        }
        let pauses = is_catchable && fault.message != Message::OutOfSpace;
        match catcher {
            Some(index) => self.end_task(index, Value::NOTHING, true),
            None if pauses && context.is_some() && self.is_switched_on("erract") => {
                self.pause_at_error()
            }
            None => self.return_to_prompt(prompt),
        }
        Ok(())
    }

    fn print_error(&mut self, fault: Fault, context: Option<Context>) {
        let mut text = self.message_in(fault, context);
        // A dialect passes over an error by giving it an empty message.
        if text.is_empty() {
            return;
        }
        self.console.errors += 1;
        if fault.message == Message::UndefinedProcedure {
            self.console.unknown_word = self.word(fault.name).ok();
        }
        files::after_error(self);
        devices::after_error(self);
        text.push(self.dialect.charset.line_end());
        // The screen has it; a copy of the screen that fails here would only fail again.
        let _ = self.show(&text);
    }

    fn return_to_prompt(&mut self, index: usize) {
        self.unwind_to_task(index, true);
        if let Some(Task::Prompt(prompt)) = self.tasks.last_mut() {
            prompt.reset();
        }
        // What ran out of space is garbage now, and the prompt must not be refused for it.
        let roots = self.roots();
        self.vm.settle_memory(&roots);
    }

    /// Pauses in place of the operation that failed, so that `CO` can give its result.
    fn pause_at_error(&mut self) {
        let (inputs, pause) = match self.vm.op_at(self.vm.position()) {
            Op::Load(_) => (0, Pause::NeedsValue),
            Op::Primitive { id, inputs } => match self.compiler.grammar().signature(id).gives {
                Gives::Nothing | Gives::Either => (inputs, Pause::Resumes),
                _ => (inputs, Pause::NeedsValue),
            },
            _ => return self.interrupt(Task::Prompt(Prompt::paused(Pause::Ends))),
        };
        self.input_count = inputs as usize;
        let _moved = self.begin(Task::Prompt(Prompt::paused(pause)));
    }

    fn announce_pause(&mut self) {
        let context = self.context().map(|context| Context {
            is_leaving: false,
            ..context
        });
        let mut text = self.message_in(Fault::new(Message::Pausing), context);
        text.push(self.dialect.charset.line_end());
        // As for an error.
        let _ = self.show(&text);
    }

    /// Ends the primitive `PAUSE`.
    pub(crate) fn begin_pause(&mut self) -> Result<Flow, Fault> {
        self.announce_pause();
        self.begin(Task::Prompt(Prompt::paused(Pause::Resumes)))
    }
}
