//! Fuel: how much may be done before the frame ends.

use std::sync::Arc;

use retrologo_dialect::{Cost, Dialect};
use retrologo_hardware::ScreenMode;
use retrologo_vm::{Op, PrimitiveId};

use super::{Engine, Runtime};
use crate::library::LIBRARY;

/// The units that a primitive takes at full speed, besides its work. A unit is about one call.
pub(super) const FULL_SPEED_PRIMITIVE_UNITS: i64 = 2;

/// At every other speed, a frame ends early when the host has done this number of units of work,
/// however little the original would have taken. So the break key is heard.
const MOST_UNITS_IN_TIMED_FRAME: i64 = 1_000_000;

/// The microseconds that the original takes for each kind of work and each primitive.
#[derive(Debug)]
struct Prices {
    by_cost: [i64; Cost::ALL.len()],
    by_primitive: Vec<i64>,
}

impl Prices {
    fn new(dialect: &Dialect) -> Self {
        let mut by_cost = [0; Cost::ALL.len()];
        for &cost in Cost::ALL {
            by_cost[cost as usize] = dialect.price(cost).map_or(0, i64::from);
        }
        let usual_price = by_cost[Cost::Primitive as usize];
        let by_primitive = LIBRARY
            .iter()
            .map(|primitive| dialect.costs.get(primitive.priced_as).copied())
            .map(|price| price.map_or(usual_price, i64::from))
            .collect();
        Self {
            by_cost,
            by_primitive,
        }
    }

    #[inline]
    fn of(&self, cost: Cost) -> i64 {
        self.by_cost[cost as usize]
    }

    fn of_op(&self, op: Op) -> i64 {
        match op {
            Op::Constant(value) if value.is_nothing() => 0,
            Op::Constant(_) | Op::Load(_) => self.of(Cost::Operand),
            Op::Store(_) => self.of(Cost::Make),
            Op::Call { inputs, .. } | Op::TailCall { inputs, .. } => {
                self.of(Cost::Call) + self.of(Cost::Input) * i64::from(inputs)
            }
            Op::Output => self.of(Cost::Output),
            Op::JumpUnless(_) => self.of(Cost::If),
            Op::Again(_) => self.of(Cost::Pass),
            _ => 0,
        }
    }
}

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
}

impl Meter {
    pub fn new(dialect: &Dialect) -> Self {
        Self {
            prices: Arc::new(Prices::new(dialect)),
            fuel: 0,
            keeps_period_time: true,
            host_units: MOST_UNITS_IN_TIMED_FRAME,
            frames_asleep: 0.0,
        }
    }

    /// Takes the fuel for one operation. Every operation takes some, so that no loop is free.
    pub fn charge_op(&mut self, op: Op, starts_statement: bool) {
        self.fuel -= 1;
        if !self.keeps_period_time {
            return;
        }
        self.fuel -= self.prices.of_op(op);
        if starts_statement {
            self.fuel -= self.prices.of(Cost::Statement);
        }
    }

    #[inline]
    pub fn charge_primitive(&mut self, id: PrimitiveId) {
        self.fuel -= if self.keeps_period_time {
            self.prices.by_primitive[usize::from(id.0)]
        } else {
            FULL_SPEED_PRIMITIVE_UNITS
        };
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
        let display = if machine.screen_mode() == ScreenMode::Text {
            timing.text_display
        } else {
            timing.drawing_display
        };
        let turtles = f64::from(timing.moving_turtle) * machine.moving_turtles() as f64;
        let taken = f64::from(display) + turtles;
        let microseconds = (1e6 / dialect.machine.frame_rate - taken).max(1.0) * multiple;
        meter.fuel = meter.debt() + microseconds.clamp(1.0, 1e9) as i64;
        meter.keeps_period_time = true;
        meter.host_units = MOST_UNITS_IN_TIMED_FRAME;
        self.forget_work_between_frames();
    }

    /// Gives fuel at full speed. A unit is about one call, or one pass of a loop.
    pub fn grant_units(&mut self, units: i64) {
        self.runtime.meter.fuel = units;
        self.runtime.meter.keeps_period_time = false;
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
        let price = if meter.keeps_period_time {
            meter.prices.of(cost)
        } else {
            1
        };
        meter.fuel = meter
            .fuel
            .saturating_sub(price.saturating_mul(count as i64));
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

    pub(crate) fn sleep_seconds(&mut self, seconds: f64) {
        self.sleep_frames(seconds * self.dialect.machine.frame_rate);
    }
}
