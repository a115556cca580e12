//! Events, and the demons that wait for them.

use retrologo_hardware::{EVENT_COUNT, over_event, touching_event};
use retrologo_syntax::logo::Style;
use retrologo_vm::{Fault, List, ListUse, Message, Value};

use super::{DeviceTask, choice, choices, give_integer};
use crate::engine::{Call, Flow, Progress, Runtime, Unwinding};
use crate::library::Primitive;

/// `cond` waits this long, so that the turtles have been redrawn before it looks.
const SETTLING_FRAMES: f64 = 5.0;
/// The number of pens that have events.
const PENS: usize = 3;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("when", 2, when),
    Primitive::operation("cond", 1, cond),
    Primitive::number("over", 2, over),
    Primitive::number("touching", 2, touching),
    Primitive::command("pod", 1, |call| list_demons(call, [event(call)?])),
    Primitive::command("pods", 0, |call| list_demons(call, 0..EVENT_COUNT)),
];

/// The lists that wait for events.
#[derive(Clone, Debug, Default)]
pub(super) struct Demons {
    /// Each event's demon. An empty list means that there is none.
    lists: [List; EVENT_COUNT as usize],
    is_one_running: bool,
}

impl Demons {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend(self.lists.map(Value::from));
    }

    pub fn remove_all(&mut self) {
        self.lists.fill(List::EMPTY);
    }
}

/// Lets turtles move and events be sampled if there are graphics and no demon is running.
pub(super) fn run_sprites_unless_busy(runtime: &mut Runtime) {
    let has_sprites = runtime.dialect.machine.sprites.is_some() && runtime.devices.has_graphics;
    runtime
        .machine
        .set_sprites_running(has_sprites && !runtime.devices.demons.is_one_running);
}

/// Returns the demon to run now. The engine asks once a frame, before an expression or while it
/// waits for the keyboard.
///
/// The lowest event with a demon wins, and the others are forgotten.
pub(crate) fn due_demon(runtime: &mut Runtime) -> Option<DeviceTask> {
    let pending = runtime.machine.take_pending_events();
    let mut demons = runtime.devices.demons.lists.into_iter().enumerate();
    let (_, list) = demons.find(|(event, list)| (pending >> event) & 1 == 1 && !list.is_empty())?;
    runtime.devices.demons.is_one_running = true;
    run_sprites_unless_busy(runtime);
    Some(DeviceTask::Demon(Demon {
        unstarted: Some(list),
    }))
}

/// Notes that the running demon has ended. One that fails removes all demons.
pub(super) fn end_demon(runtime: &mut Runtime, unwinding: Unwinding) {
    if unwinding == Unwinding::Failure {
        runtime.devices.demons.remove_all();
    }
    runtime.devices.demons.is_one_running = false;
    run_sprites_unless_busy(runtime);
}

impl Runtime {
    /// Removes all demons, as opening an editor does.
    pub(crate) fn remove_demons(&mut self) {
        self.devices.demons.remove_all();
    }

    /// Returns whether a demon's list is being run.
    pub(crate) fn is_demon_running(&self) -> bool {
        self.devices.demons.is_one_running
    }
}

/// A demon that has fired.
#[derive(Clone, Debug)]
pub(crate) struct Demon {
    /// The list to run, until it has been started.
    unstarted: Option<List>,
}

impl Demon {
    pub(super) fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend(self.unstarted.map(Value::from));
    }

    pub(super) fn resume(&mut self, call: &mut Call<'_>) -> Progress {
        if let Some(list) = self.unstarted.take() {
            return Progress::Run(list, ListUse::Command);
        }
        end_demon(call.runtime_mut(), Unwinding::Orderly);
        Progress::Done(Value::NOTHING)
    }
}

/// The task of `COND`, which asks whether an event is happening.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    event: u8,
    has_waited: bool,
}

impl Condition {
    pub(super) fn resume(&mut self, call: &mut Call<'_>) -> Progress {
        if !self.has_waited {
            self.has_waited = true;
            call.runtime_mut().sleep_frames(SETTLING_FRAMES);
            return Progress::Again;
        }
        let is_happening = call.machine().is_event_happening(self.event);
        Progress::Done(call.vm().truth_value(is_happening))
    }
}

fn event(call: &Call<'_>) -> Result<u8, Fault> {
    choice(call, call.input(0), EVENT_COUNT.into())
}

fn cond(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let condition = Condition {
        event: event(call)?,
        has_waited: false,
    };
    DeviceTask::Condition(condition).begin(call)
}

fn when(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.list(call.input(1))?;
    let event = event(call)?;
    call.runtime_mut().devices.demons.lists[usize::from(event)] = list;
    Ok(Flow::DONE)
}

fn over(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [turtle, pen] = choices(call, [call.machine().turtle_count(), PENS])?;
    give_integer(call, over_event(turtle, pen))
}

fn touching(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let [one, other] = choices(call, [call.machine().turtle_count(); 2])?;
    give_integer(call, touching_event(one, other))
}

fn list_demons(call: &mut Call<'_>, events: impl IntoIterator<Item = u8>) -> Result<Flow, Fault> {
    for event in events {
        let list = call.runtime().devices.demons.lists[usize::from(event)];
        if !list.is_empty() {
            let text = call.runtime().text_of(list.into(), Style::SHOW)?;
            call.announce(
                Message::ListingDemon,
                &[("event", event.to_string().as_bytes()), ("list", &text)],
            )?;
        }
    }
    Ok(Flow::DONE)
}
