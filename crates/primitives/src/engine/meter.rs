//! Fuel: how much may be done before the frame ends.

use std::sync::Arc;

use retrologo_dialect::{Cost, Dialect};
use retrologo_hardware::ScreenMode;
use retrologo_vm::{Note, Op, PrimitiveId};

use super::effort::Effort;
use super::garbage::Garbage;
use super::holds::Holds;
use super::prices::{Price, Prices};
use super::searches::ComputedWords;
use super::{Engine, Memory, Runtime};

/// The units that a primitive takes at full speed, besides its work. A unit is about one call.
pub(super) const FULL_SPEED_PRIMITIVE_UNITS: i64 = 2;

/// At every other speed, a frame ends early when the host has done this number of units of work,
/// however little the original would have taken. So the break key is heard.
const MOST_UNITS_IN_TIMED_FRAME: i64 = 1_000_000;

/// The fuel that is left in this frame, and the frames that a wait has left.
#[derive(Clone, Debug)]
pub(super) struct Meter {
    prices: Arc<Prices>,
    /// The original's microseconds, or at full speed units. Work that overruns leaves a debt.
    pub fuel: i64,
    keeps_period_time: bool,
    /// The units that the host may still spend on this frame, where the fuel is microseconds.
    host_units: i64,
    frames_asleep: f64,
    pub holds: Holds,
    pub garbage: Garbage,
    pub computed_words: ComputedWords,
}

impl Meter {
    pub fn new(dialect: &Dialect, memory: Memory) -> Self {
        Self {
            prices: Arc::new(Prices::new(dialect)),
            fuel: 0,
            keeps_period_time: true,
            host_units: MOST_UNITS_IN_TIMED_FRAME,
            frames_asleep: 0.0,
            holds: Holds::default(),
            garbage: Garbage::new(dialect, memory),
            computed_words: ComputedWords::default(),
        }
    }

    /// Takes the original's time and nodes for doing something `count` times.
    fn pay(&mut self, price: Price, count: usize) {
        let times = |amount: i64| amount.saturating_mul(count as i64);
        self.fuel = self.fuel.saturating_sub(times(price.microseconds));
        self.garbage.free_nodes = self.garbage.free_nodes.saturating_sub(times(price.nodes));
    }

    fn pay_for(&mut self, cost: Cost, count: usize) {
        self.pay(self.prices.of(cost), count);
    }

    /// Takes the fuel for one operation. Every operation takes some, so that no loop is free.
    pub fn charge_op(&mut self, op: Op, note: Note) {
        self.fuel -= 1;
        if !self.keeps_period_time {
            return;
        }
        match op {
            Op::Constant(value) if value.is_nothing() => {}
            Op::Constant(_) | Op::Load(_) => self.pay_for(Cost::Operand, 1),
            Op::Store(_) => self.pay_for(Cost::Make, 1),
            Op::Call { inputs, .. } => {
                self.pay_for(Cost::Call, 1);
                self.pay_for(Cost::Input, inputs as usize);
            }
            Op::TailCall { inputs, .. } => {
                self.pay_for(Cost::TailCall, 1);
                self.pay_for(Cost::Input, inputs as usize);
            }
            Op::Output => self.pay_for(Cost::Output, 1),
            Op::JumpUnless(_) => self.pay_for(Cost::If, 1),
            _ => {}
        }
        self.pay_for(Cost::Parentheses, note.opened_groups.into());
        if note.is_step && !matches!(op, Op::Primitive { .. }) {
            self.pay_for(Cost::Statement, 1);
        }
    }

    #[inline]
    pub fn charge_primitive(&mut self, id: PrimitiveId) {
        if self.keeps_period_time {
            self.pay(self.prices.by_primitive[usize::from(id.0)], 1);
        } else {
            self.fuel -= FULL_SPEED_PRIMITIVE_UNITS;
        }
    }

    /// Returns the work of a primitive that depends on its inputs, if it has any.
    pub fn effort_of(&self, id: PrimitiveId) -> Option<Effort> {
        self.prices.efforts[usize::from(id.0)]
    }

    /// Returns the microseconds that work has overrun by, as a negative number. At full speed no
    /// debt is kept.
    pub fn debt(&self) -> i64 {
        if self.keeps_period_time {
            self.fuel.min(0)
        } else {
            0
        }
    }

    #[inline]
    pub fn is_asleep(&self) -> bool {
        self.frames_asleep >= 0.5
    }

    /// Ends a wait, and forgives any debt.
    pub fn wake(&mut self) {
        self.frames_asleep = 0.0;
        self.fuel = self.fuel.max(0);
        self.holds.clear();
    }

    pub fn end_frame(&mut self) {
        if self.is_asleep() {
            self.frames_asleep -= 1.0;
        }
    }
}

impl Engine {
    /// Gives the fuel of one frame, at a multiple of the original's speed. Fuel that was not used
    /// is lost.
    pub fn grant_frame(&mut self, multiple: f64) {
        let Runtime {
            machine,
            dialect,
            meter,
            ..
        } = &mut self.runtime;
        let timing = &dialect.timing;
        let mut taken = f64::from(match machine.screen_mode() {
            ScreenMode::Text => timing.text_display,
            ScreenMode::Split => timing.drawing_display,
            ScreenMode::Full => timing.full_display.unwrap_or(timing.drawing_display),
        });
        if machine.screen_mode() != ScreenMode::Text {
            let shown =
                (0..machine.turtle_count()).filter(|&number| machine.turtle(number).is_shown());
            taken += f64::from(timing.shown_sprite) * shown.count() as f64;
        }
        for turtle in machine.moving_turtles() {
            taken += f64::from(timing.moving_turtle);
            if turtle.is_slanted() {
                taken += f64::from(timing.slanted_turtle);
            }
        }
        let microseconds = (1e6 / dialect.machine.frame_rate - taken).max(1.0) * multiple;
        let granted = microseconds.clamp(1.0, 1e9) as i64;
        meter.fuel = meter.debt() + granted;
        meter.holds.advance(granted);
        meter.keeps_period_time = true;
        meter.host_units = MOST_UNITS_IN_TIMED_FRAME;
        self.forget_work_between_frames();
    }

    /// Gives fuel at full speed. A unit is about one call, or one pass of a loop.
    pub fn grant_units(&mut self, units: i64) {
        self.runtime.meter.fuel = units;
        self.runtime.meter.keeps_period_time = false;
        self.runtime.meter.holds.clear();
        self.forget_work_between_frames();
    }

    /// What the host has read between two frames, as for a recovery file, is not the program's work.
    fn forget_work_between_frames(&mut self) {
        self.runtime.vm.take_work();
    }
}

impl Runtime {
    /// Returns whether more may be done in this frame.
    #[inline]
    pub fn has_fuel(&self) -> bool {
        self.meter.fuel > 0
    }

    /// Returns whether work takes the original's time, as it does at every speed but the full one.
    #[inline]
    pub(crate) fn keeps_period_time(&self) -> bool {
        self.meter.keeps_period_time
    }

    /// Takes the fuel for doing some work `count` times: its price, or at full speed a unit.
    #[inline]
    pub(crate) fn charge(&mut self, cost: Cost, count: usize) {
        let meter = &mut self.meter;
        if meter.keeps_period_time {
            meter.pay_for(cost, count);
        } else {
            meter.fuel = meter.fuel.saturating_sub(count as i64);
        }
    }

    /// Takes fuel for work whose time on the host differs from the original's. Below full speed it
    /// takes none of the original's time, but a great deal of it ends the frame.
    #[inline]
    pub fn charge_host(&mut self, units: usize) {
        let meter = &mut self.meter;
        if !meter.keeps_period_time {
            meter.fuel -= units as i64;
            return;
        }
        meter.host_units -= units as i64;
        if meter.host_units < 0 {
            meter.fuel = meter.fuel.min(0);
        }
    }

    /// Takes fuel for the work that the VM has counted.
    #[inline]
    pub(super) fn charge_counted_work(&mut self) {
        let units = self.vm.take_work();
        self.charge_host(units);
    }

    /// Takes fuel at period speed only, for work whose time on the host differs from the original's.
    #[inline]
    pub fn charge_original(&mut self, cost: Cost, count: usize) {
        if self.meter.keeps_period_time {
            self.charge(cost, count);
        }
    }

    /// Lets frames pass before the next operation, at every speed. Fractions add up.
    pub(crate) fn sleep_frames(&mut self, frames: f64) {
        self.meter.frames_asleep += frames;
    }

    /// Lets ticks pass of a clock that has `rate` of them in a second.
    pub(crate) fn sleep_ticks(&mut self, ticks: f64, rate: f64) {
        let frames_per_tick = self.dialect.machine.frame_rate / rate;
        if !self.dialect.timing.waits_for_tick {
            self.sleep_frames(ticks * frames_per_tick);
            return;
        }
        let now = self.machine.frame() as f64;
        let last_tick = (now / frames_per_tick).floor() + 1.0 + ticks;
        self.sleep_frames((last_tick * frames_per_tick).ceil() - now);
    }
}
