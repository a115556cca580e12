//! Drawing step by step: slowly at first, then ever faster.
//!
//! Programs draw anything from four segments to millions, so no single pace can be watched for all.

use retrologo_dialect::Cost;
use retrologo_media::Drives;

use super::{Engine, Stop};

/// Past this multiple of the first pace no step can be seen, and the quick loop takes over.
const MOST_SPEED_UP: f64 = 32_768.0;
/// The quick loop's fuel from then on, for each microsecond of the machine's time.
const UNITS_PER_MICROSECOND: i64 = 8;
/// However high the multiple of the speed, a frame stays short enough for the break key.
const MOST_UNITS: i64 = 400_000;
const MOST_MICROSECONDS: f64 = 1e9;

/// How far a program's drawing has sped up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    elapsed_microseconds: f64,
    /// The fuel that the last frame overran by, as a negative number. The next frame gets that less.
    debt: i64,
    last_frame: Option<u64>,
}

impl Pace {
    /// Runs as [`Engine::run`] does, on more fuel the longer the program has been running.
    pub fn run(&mut self, engine: &mut Engine, drives: &mut dyn Drives) -> Stop {
        let frame = Some(engine.machine().frame());
        if frame != self.last_frame && engine.runtime.keeps_period_time() {
            self.speed_up(engine);
        }
        self.last_frame = frame;
        let stop = engine.run(drives);
        self.debt = engine.runtime.meter.debt();
        stop
    }

    /// Multiplies the fuel that has been granted for this frame.
    fn speed_up(&mut self, engine: &mut Engine) {
        let Some(doubling @ 1..) = engine.dialect().price(Cost::PaceDoubling) else {
            return;
        };
        let granted = (engine.runtime.meter.fuel - self.debt).max(0);
        let factor = (self.elapsed_microseconds / f64::from(doubling)).exp2();
        if factor > MOST_SPEED_UP {
            engine.grant_units((granted * UNITS_PER_MICROSECOND).min(MOST_UNITS));
        } else {
            self.elapsed_microseconds += granted as f64;
            let microseconds = (granted as f64 * factor).min(MOST_MICROSECONDS);
            engine.runtime.meter.fuel = self.debt + microseconds as i64;
        }
    }
}
