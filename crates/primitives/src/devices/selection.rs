//! Which of several turtles obey commands.

use std::sync::Arc;

use retrologo_vm::{Fault, List, ListUse, Value};

use super::graphics::first_turtle;
use super::{DeviceTask, choice, give_integer};
use crate::engine::{Call, Flow, Progress, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("tell", 1, tell),
    Primitive::operation("who", 0, who),
    Primitive::either("ask", 2, ask),
    Primitive::command("each", 1, each),
];

/// This is more than a list in the original's memory can name. Each turtle obeys a command before
/// the break key is heard, so large memory has the limit too.
const MOST_SELECTED: usize = 4096;
const TURTLES_PER_NODE: usize = 8;

/// Turtles in the order in which they obey. One may be there several times.
#[derive(Clone, Debug)]
struct TurtleSet {
    turtles: Arc<[u8]>,
    /// The input that named them, or nothing for a single one that no input named.
    input: Value,
    /// The turtle that answers operations.
    answering: u8,
}

impl TurtleSet {
    fn single(turtle: u8) -> Self {
        Self {
            turtles: Arc::new([turtle]),
            input: Value::NOTHING,
            answering: turtle,
        }
    }

    /// Returns the turtles that a number or a list of numbers names.
    fn named(call: &Call<'_>, input: Value) -> Result<Self, Fault> {
        let bad_input = Fault::bad_input(input);
        let count = call.machine().turtle_count();
        let mut turtles = Vec::new();
        let needs_true_numbers = call.dialect().devices.needs_true_numbers;
        for item in call.one_or_more(input) {
            if needs_true_numbers && item.is_text() && input.list().is_some() {
                return Err(bad_input);
            }
            turtles.push(choice(call, item, count).map_err(|_| bad_input)?);
        }
        if turtles.is_empty() || turtles.len() > MOST_SELECTED {
            return Err(bad_input);
        }
        let is_word = needs_true_numbers && input.is_text();
        Ok(Self {
            answering: if is_word { 0 } else { turtles[0] },
            turtles: turtles.into(),
            input,
        })
    }

    /// Makes these the turtles that obey. A turtle appears when it is first selected.
    fn select(self, runtime: &mut Runtime) {
        runtime.charge_host(self.turtles.len());
        let selection = &mut runtime.devices.selection;
        for &turtle in self.turtles.iter() {
            let bit = 1 << turtle;
            if selection.ever_selected & bit == 0 {
                selection.ever_selected |= bit;
                runtime.machine.turtle_mut(turtle.into()).show(true);
            }
        }
        selection.current = self;
    }
}

/// The turtles that `TELL` has named.
#[derive(Clone, Debug)]
pub(super) struct TurtleSelection {
    current: TurtleSet,
    /// A bit for each turtle that has been selected at some time.
    ever_selected: u8,
}

impl Default for TurtleSelection {
    fn default() -> Self {
        Self {
            current: TurtleSet::single(0),
            ever_selected: 1,
        }
    }
}

impl TurtleSelection {
    /// Returns the number of the turtle at an index in the order of obeying.
    #[inline]
    pub fn get(&self, index: usize) -> Option<usize> {
        self.current.turtles.get(index).map(|&turtle| turtle.into())
    }

    /// Returns the number of the turtle that answers operations.
    #[inline]
    pub fn first(&self) -> usize {
        self.current.answering.into()
    }

    /// Returns the numbers of the turtles in the order of obeying.
    pub fn to_vec(&self) -> Vec<usize> {
        self.current
            .turtles
            .iter()
            .map(|&turtle| turtle.into())
            .collect()
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.push(self.current.input);
    }
}

/// The task of `ASK` and `EACH`. It runs a list for other turtles, and then selects the earlier
/// ones again.
#[derive(Clone, Debug)]
pub(crate) struct AskTask {
    remaining: Remaining,
    earlier: TurtleSet,
    list: List,
    usage: ListUse,
    /// The name of the primitive, which is the caller of a list that fails to output.
    name: Value,
}

/// The turtles that the list is still to be run for.
#[derive(Clone, Debug)]
enum Remaining {
    /// These turtles together, until the list has been started.
    Together(Option<TurtleSet>),
    /// Each of the earlier turtles alone, from this index on.
    OneByOne(usize),
}

impl AskTask {
    fn begin(
        call: &mut Call<'_>,
        remaining: Remaining,
        list: List,
        usage: ListUse,
    ) -> Result<Flow, Fault> {
        let earlier = call.runtime().devices.selection.current.clone();
        // Each task may hold a set as large as this one, which takes none of the VM's nodes.
        let nodes = call.task_count() * (earlier.turtles.len() / TURTLES_PER_NODE);
        call.vm().could_hold(nodes, 0)?;
        let task = Self {
            remaining,
            earlier,
            list,
            usage,
            name: call.name(),
        };
        DeviceTask::Ask(task).begin(call)
    }

    pub(super) fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend([self.earlier.input, self.list.into(), self.name]);
        if let Remaining::Together(Some(turtles)) = &self.remaining {
            roots.push(turtles.input);
        }
    }

    fn take_next(&mut self) -> Option<TurtleSet> {
        match &mut self.remaining {
            Remaining::Together(turtles) => turtles.take(),
            Remaining::OneByOne(index) => {
                let turtle = *self.earlier.turtles.get(*index)?;
                *index += 1;
                Some(TurtleSet::single(turtle))
            }
        }
    }

    pub(super) fn resume(
        &mut self,
        runtime: &mut Runtime,
        result: Value,
    ) -> Result<Progress, Fault> {
        let Some(turtles) = self.take_next() else {
            self.end(runtime);
            if let Some(culprit) = result.blamed_call() {
                let culprit = runtime.vm.symbols.name(culprit);
                return Err(Fault::no_output(culprit, self.name));
            }
            return Ok(Progress::Done(result));
        };
        turtles.select(runtime);
        Ok(Progress::Run(self.list, self.usage))
    }

    pub(super) fn end(&self, runtime: &mut Runtime) {
        runtime.devices.selection.current = self.earlier.clone();
    }
}

fn tell(call: &mut Call<'_>) -> Result<Flow, Fault> {
    TurtleSet::named(call, call.input(0))?.select(call.runtime_mut());
    Ok(Flow::DONE)
}

fn who(call: &mut Call<'_>) -> Result<Flow, Fault> {
    first_turtle(call)?;
    let TurtleSet { turtles, input, .. } = &call.runtime().devices.selection.current;
    if input.is_nothing() {
        give_integer(call, turtles[0])
    } else {
        call.give(*input)
    }
}

fn ask(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.list(call.input(1))?;
    let turtles = TurtleSet::named(call, call.input(0))?;
    if list.is_empty() && call.usage() == ListUse::Input {
        return Err(Fault::not_enough_inputs(call.name()));
    }
    AskTask::begin(call, Remaining::Together(Some(turtles)), list, call.usage())
}

fn each(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.list(call.input(0))?;
    AskTask::begin(call, Remaining::OneByOne(0), list, ListUse::Command)
}
