//! Drawing step by step: slowly at first, then ever faster.
//!
//! Programs draw anything from four segments to millions, so no single pace can be watched for all.

use retrologo_dialect::Cost;
use retrologo_media::Drives;

use crate::engine::{Engine, Stop};

/// Past this many times the first pace no step can be seen, and the quick loop takes over.
const MOST_HURRY: f64 = 32_768.0;
/// The quick loop's fuel from then on, for each microsecond of the machine's time.
const UNITS_PER_MICROSECOND: i64 = 8;
/// However high the multiple of the speed, a frame stays short enough for the break key.
const MOST_UNITS: i64 = 400_000;
const MOST_MICROSECONDS: f64 = 1e9;

/// How far a program's drawing has sped up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    elapsed_microseconds: f64,
    /// What the last frame overran, which the next one's fuel has been lessened by.
    debt: i64,
    last_frame: Option<u64>,
}

impl Pace {
    /// Runs as [`Engine::run`] does, on more fuel the longer the program has been running.
    pub fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Stop {
        let frame = Some(engine.machine.frame());
        if std::mem::replace(&mut self.last_frame, frame) != frame && engine.meter.keeps_period_time
        {
            self.hurry(engine);
        }
        let stop = engine.run(drives);
        self.debt = if engine.meter.keeps_period_time {
            engine.meter.fuel.min(0)
        } else {
            0
        };
        stop
    }

    fn hurry(&mut self, engine: &mut Engine) {
        let Some(doubling @ 1..) = engine.dialect.price(Cost::PaceDoubling) else {
            return;
        };
        let granted = (engine.meter.fuel - self.debt).max(0);
        let hurry = (self.elapsed_microseconds / f64::from(doubling)).exp2();
        if hurry > MOST_HURRY {
            engine.grant_units((granted * UNITS_PER_MICROSECOND).min(MOST_UNITS));
        } else {
            self.elapsed_microseconds += granted as f64;
            engine.meter.fuel = self.debt + (granted as f64 * hurry).min(MOST_MICROSECONDS) as i64;
        }
    }
}
