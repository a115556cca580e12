//! Fuel: how much may be done before the frame ends.

use std::sync::Arc;

use retrologo_dialect::Dialect;
use retrologo_hardware::ScreenMode;
use retrologo_vm::{Op, PrimitiveId};

use super::Engine;
use crate::library::LIBRARY;

/// At full speed a unit is about one call. A primitive is worth this many, besides its work.
pub(super) const FULL_SPEED_PRIMITIVE_UNITS: i64 = 2;

/// Microseconds that the original takes.
#[derive(Debug)]
struct Costs {
    operand: i64,
    store: i64,
    call: i64,
    input: i64,
    output: i64,
    test: i64,
    pass: i64,
    statement: i64,
    primitives: Vec<i64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Meter {
    costs: Arc<Costs>,
    /// The original's microseconds, or at full speed units. Work that overruns leaves a debt.
    pub fuel: i64,
    pub keeps_period_time: bool,
    frames_asleep: f64,
}

impl Meter {
    pub fn new(dialect: &Dialect) -> Self {
        let cost = |id: &str| dialect.costs.get(id).copied().map(i64::from);
        let [
            operand,
            store,
            call,
            input,
            output,
            test,
            pass,
            statement,
            other,
        ] = [
            "operand",
            "make",
            "call",
            "input",
            "output",
            "if",
            "pass",
            "statement",
            "primitive",
        ]
        .map(|id| cost(id).unwrap_or(0));
        let primitives = LIBRARY
            .iter()
            .map(|primitive| cost(primitive.priced_as).unwrap_or(other))
            .collect();
        let costs = Costs {
            operand,
            store,
            call,
            input,
            output,
            test,
            pass,
            statement,
            primitives,
        };
        Self {
            costs: Arc::new(costs),
            fuel: 0,
            keeps_period_time: true,
            frames_asleep: 0.0,
        }
    }

    /// Every operation takes something, so that no loop is free.
    pub fn charge_op(&mut self, op: Op, starts_statement: bool) {
        let costs = &self.costs;
        let cost = match op {
            _ if !self.keeps_period_time => 0,
            Op::Constant(value) if value.is_nothing() => 0,
            Op::Constant(_) | Op::Load(_) => costs.operand,
            Op::Store(_) => costs.store,
            Op::Call { inputs, .. } | Op::TailCall { inputs, .. } => {
                costs.call + costs.input * i64::from(inputs)
            }
            Op::Output => costs.output,
            Op::JumpUnless(_) => costs.test,
            Op::Again(_) => costs.pass,
            _ => 0,
        };
        self.fuel -= 1
            + cost
            + if starts_statement && self.keeps_period_time {
                costs.statement
            } else {
                0
            };
    }

    #[inline]
    pub fn charge_primitive(&mut self, id: PrimitiveId) {
        self.fuel -= if self.keeps_period_time {
            self.costs.primitives[usize::from(id.0)]
        } else {
            FULL_SPEED_PRIMITIVE_UNITS
        };
    }

    #[inline]
    pub fn is_asleep(&self) -> bool {
        self.frames_asleep >= 0.5
    }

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
    /// Gives the fuel of one frame, at a multiple of the original's speed.
    pub fn grant_frame(&mut self, multiple: f64) {
        let timing = &self.dialect.timing;
        let display = if self.machine.screen_mode() == ScreenMode::Text {
            timing.text_display
        } else {
            timing.drawing_display
        };
        let taken = f64::from(display)
            + f64::from(timing.moving_turtle) * self.machine.moving_turtles() as f64;
        let microseconds = (1e6 / self.dialect.machine.frame_rate - taken).max(1.0) * multiple;
        self.grant(true, microseconds.clamp(1.0, 1e9) as i64);
    }

    /// Gives fuel at full speed. A unit is about one call, or one pass of a loop.
    pub fn grant_units(&mut self, units: i64) {
        self.grant(false, units);
    }

    fn grant(&mut self, keeps_period_time: bool, fuel: i64) {
        let meter = &mut self.meter;
        // Fuel that was not used is lost, and so is a debt of time that no longer counts.
        let debt = if meter.keeps_period_time && keeps_period_time {
            meter.fuel.min(0)
        } else {
            0
        };
        (meter.keeps_period_time, meter.fuel) = (keeps_period_time, debt + fuel);
    }

    /// Takes the fuel for some work that the table `[costs]` has a price for.
    #[inline]
    pub fn charge(&mut self, work: &str, count: usize) {
        let price = if self.meter.keeps_period_time {
            self.price(work)
        } else {
            1
        };
        self.meter.fuel = self
            .meter
            .fuel
            .saturating_sub(price.saturating_mul(count as i64));
    }

    /// Takes fuel at full speed only, for work whose time on the host differs from the original's.
    #[inline]
    pub fn charge_host(&mut self, units: usize) {
        if !self.meter.keeps_period_time {
            self.meter.fuel -= units as i64;
        }
    }

    /// Takes fuel at period speed only, likewise.
    #[inline]
    pub fn charge_original(&mut self, work: &str, count: usize) {
        if self.meter.keeps_period_time {
            self.charge(work, count);
        }
    }

    fn price(&self, work: &str) -> i64 {
        self.dialect.costs.get(work).copied().map_or(0, i64::from)
    }

    /// Lets frames pass before the next operation, at every speed. Fractions add up.
    pub fn sleep_frames(&mut self, frames: f64) {
        self.meter.frames_asleep += frames;
    }

    pub fn sleep_seconds(&mut self, seconds: f64) {
        self.sleep_frames(seconds * self.dialect.machine.frame_rate);
    }
}
