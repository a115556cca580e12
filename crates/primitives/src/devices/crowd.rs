//! Which of several turtles are listening.

use std::sync::Arc;

use retrologo_vm::{Fault, List, ListUse, Value};

use super::graphics::speaker;
use super::{Task, choice, give_integer};
use crate::engine::{Call, Flow, Progress, Runtime};
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::command("tell", 1, tell),
    Primitive::operation("who", 0, who),
    Primitive::either("ask", 2, ask),
    Primitive::command("each", 1, each),
];

/// More than a list in the original's memory can name. Each obeys a command before the break key is
/// heard, so large memory has the limit too.
const MOST_LISTENERS: usize = 4096;
const LISTENERS_PER_NODE: usize = 8;

/// Turtles in the order in which they obey. One may be there several times.
#[derive(Clone, Debug)]
struct Audience {
    turtles: Arc<[u8]>,
    /// The input that named them, or nothing for a single one that no input named.
    given: Value,
}

impl Audience {
    fn single(turtle: u8) -> Self {
        Self {
            turtles: Arc::new([turtle]),
            given: Value::NOTHING,
        }
    }

    fn named(call: &Call<'_>, given: Value) -> Result<Self, Fault> {
        let items = call.one_or_more(given);
        let turtles = items
            .into_iter()
            .map(|item| choice(call, item, call.machine().turtle_count()).ok());
        let turtles = turtles
            .collect::<Option<Arc<[u8]>>>()
            .filter(|turtles| (1..=MOST_LISTENERS).contains(&turtles.len()));
        Ok(Self {
            turtles: turtles.ok_or(Fault::bad_input(given))?,
            given,
        })
    }

    /// Makes it the one that listens. A turtle appears when it is first spoken to.
    fn gather(self, call: &mut Call<'_>) {
        for &turtle in self.turtles.iter() {
            if call.runtime().devices.crowd.met & 1 << turtle == 0 {
                call.runtime_mut().devices.crowd.met |= 1 << turtle;
                call.machine_mut().turtle_mut(turtle.into()).show(true);
            }
        }
        call.charge_host(self.turtles.len());
        call.runtime_mut().devices.crowd.audience = self;
    }
}

#[derive(Clone, Debug)]
pub(super) struct Crowd {
    audience: Audience,
    /// A bit for each turtle that has been spoken to.
    met: u8,
}

impl Default for Crowd {
    fn default() -> Self {
        Self {
            audience: Audience::single(0),
            met: 1,
        }
    }
}

impl Crowd {
    /// The turtle at a place in the order of obeying.
    #[inline]
    pub fn listener(&self, place: usize) -> Option<usize> {
        self.audience
            .turtles
            .get(place)
            .map(|&turtle| turtle.into())
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.push(self.audience.given);
    }
}

/// Runs a list for other audiences in turn, and then goes back to the earlier one.
#[derive(Clone, Debug)]
pub(crate) struct Address {
    turns: Turns,
    earlier: Audience,
    list: List,
    usage: ListUse,
}

/// Who is still to be spoken to.
#[derive(Clone, Debug)]
enum Turns {
    Together(Option<Audience>),
    /// Each of the earlier audience alone, from this place on.
    OneByOne(usize),
}

impl Address {
    fn begin(call: &mut Call<'_>, turns: Turns, list: List, usage: ListUse) -> Result<Flow, Fault> {
        let earlier = call.runtime().devices.crowd.audience.clone();
        // Each task may hold an audience as large as this one, which takes none of the VM's nodes.
        call.vm().could_hold(
            call.task_count() * (earlier.turtles.len() / LISTENERS_PER_NODE),
            0,
        )?;
        Task::Address(Self {
            turns,
            earlier,
            list,
            usage,
        })
        .begin(call)
    }

    pub(super) fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend([self.earlier.given, self.list.into()]);
        if let Turns::Together(Some(audience)) = &self.turns {
            roots.push(audience.given);
        }
    }

    pub(super) fn resume(&mut self, call: &mut Call<'_>, result: Value) -> Progress {
        let next = match &mut self.turns {
            Turns::Together(audience) => audience.take(),
            Turns::OneByOne(place) => {
                *place += 1;
                self.earlier
                    .turtles
                    .get(*place - 1)
                    .copied()
                    .map(Audience::single)
            }
        };
        let Some(audience) = next else {
            self.end(call.runtime_mut());
            return Progress::Done(result);
        };
        audience.gather(call);
        Progress::Run(self.list, self.usage)
    }

    pub(super) fn end(&self, runtime: &mut Runtime) {
        runtime.devices.crowd.audience = self.earlier.clone();
    }
}

fn tell(call: &mut Call<'_>) -> Result<Flow, Fault> {
    Audience::named(call, call.input(0))?.gather(call);
    Ok(Flow::DONE)
}

fn who(call: &mut Call<'_>) -> Result<Flow, Fault> {
    speaker(call)?;
    let Audience { turtles, given } = &call.runtime().devices.crowd.audience;
    if given.is_nothing() {
        give_integer(call, turtles[0])
    } else {
        call.give(*given)
    }
}

fn ask(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.list(call.input(1))?;
    let audience = Audience::named(call, call.input(0))?;
    Address::begin(call, Turns::Together(Some(audience)), list, call.usage())
}

fn each(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let list = call.list(call.input(0))?;
    Address::begin(call, Turns::OneByOne(0), list, ListUse::Command)
}
