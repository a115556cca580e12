//! Plays a session in three ways, and compares what comes of them.

use retrologo_dialect::Dialect;
use retrologo_hardware::{Drawing, Key};
use retrologo_session::{Memory, Options, Speed, Stride, Tuning};
use retrologo_vm::Message;

use super::script::{Disturbance, Script, Step};
use crate::support::{Bench, switch_on_with};

/// A step that takes more frames than this at period speed is broken off.
const MOST_FRAMES: u64 = 30_000;
/// The frames that a step is given when there is nothing to compare it with.
const FEW_FRAMES: u64 = 4;
/// The frames in which the machine must stop, say so, and wait for the keyboard.
const FRAMES_AFTER_BREAK: u64 = 200;
/// A short while is this number of frames at period speed, and one at full speed.
const FRAMES_IN_A_WHILE: u64 = 70;
const MOST_EDITS_IN_A_STEP: usize = 4;
const SINGLE_STEPS: usize = 3;

pub enum Verdict {
    Same,
    TooLongToCompare,
    Wrong(String),
}

/// What the part of a session that does not depend on time has left.
struct Outcome {
    printed: Vec<String>,
    drawing: Drawing,
    has_ended: bool,
}

impl Outcome {
    fn difference_from(&self, other: &Self) -> Option<String> {
        let lines = self.printed.len().max(other.printed.len());
        let line = (0..lines).find(|&line| self.printed.get(line) != other.printed.get(line));
        if let Some(line) = line {
            let [own, other] = [self, other].map(|outcome| outcome.printed.get(line));
            return Some(format!("line {line} is {own:?}, and not {other:?}"));
        }
        if self.has_ended != other.has_ended {
            return Some("it does not end".to_owned());
        }
        (self.drawing != other.drawing).then(|| "the drawing differs".to_owned())
    }
}

/// One system, switched on in each way that a session may need. Cloning is quicker than starting.
pub struct Machines {
    fresh: Vec<(Memory, bool, Bench)>,
}

impl Machines {
    pub fn new(system: &str) -> Self {
        let mut fresh = Vec::new();
        for memory in [Memory::Period, Memory::Large] {
            for collects_always in [false, true] {
                let options = Options {
                    memory,
                    tuning: Tuning {
                        collects_always,
                        ..Tuning::default()
                    },
                    ..Options::default()
                };
                let mut bench = switch_on_with(system, options);
                bench.settle();
                fresh.push((memory, collects_always, bench));
            }
        }
        Self { fresh }
    }

    pub fn dialect(&self) -> &Dialect {
        self.fresh[0].2.session.dialect()
    }

    fn player<'a>(&'a self, script: &'a Script, speed: Speed, collects_always: bool) -> Player<'a> {
        let mut all = self.fresh.iter();
        let found = all.find(|way| (way.0, way.1) == (script.memory, collects_always));
        let fresh = &found.unwrap().2;
        let mut bench = fresh.clone();
        bench.session.set_speed(speed);
        Player {
            fresh,
            bench,
            script,
            edits_made: 0,
        }
    }

    pub fn judge(&self, script: &Script) -> Verdict {
        self.compare(script).unwrap_or_else(Verdict::Wrong)
    }

    fn compare(&self, script: &Script) -> Result<Verdict, String> {
        let period = self
            .player(script, Speed::PERIOD, false)
            .play(MOST_FRAMES)?;
        let frames = if period.has_ended {
            MOST_FRAMES
        } else {
            FEW_FRAMES
        };
        let full = self.player(script, Speed::Max, false).play(frames)?;
        let speed = if script.collects_at_full_speed {
            Speed::Max
        } else {
            Speed::PERIOD
        };
        let collected = self.player(script, speed, true).play(frames)?;
        if !period.has_ended {
            return Ok(Verdict::TooLongToCompare);
        }
        if let Some(difference) = full.difference_from(&period) {
            return Err(format!("at full speed, {difference}"));
        }
        // Each collection is a chance to notice that space has run out, and takes the original time.
        let may_differ = self.ran_out(&period) || self.ran_out(&collected) || !collected.has_ended;
        if !may_differ && let Some(difference) = collected.difference_from(&period) {
            return Err(format!("collecting at every chance, {difference}"));
        }
        Ok(Verdict::Same)
    }

    fn ran_out(&self, outcome: &Outcome) -> bool {
        let message = self.dialect().template(Message::OutOfSpace);
        message.is_some_and(|message| outcome.printed.concat().contains(message.trim()))
    }
}

struct Player<'a> {
    fresh: &'a Bench,
    bench: Bench,
    script: &'a Script,
    edits_made: usize,
}

impl Player<'_> {
    fn play(mut self, most_frames: u64) -> Result<Outcome, String> {
        let steps = &self.script.steps;
        let has_ended = steps.iter().all(|step| self.take(step, most_frames));
        let outcome = Outcome {
            printed: self.bench.printed(),
            drawing: self.bench.session.drawing(),
            has_ended,
        };
        if !has_ended {
            self.break_off()?;
        }
        self.start(&self.script.endless);
        for (whiles, disturbance) in &self.script.disturbances {
            self.wait(*whiles as u64);
            self.disturb(disturbance);
        }
        self.wait(1);
        self.break_off()?;
        for step in &self.script.afterwards {
            self.start(step);
            self.wait(1);
            self.break_off()?;
        }
        Ok(outcome)
    }

    fn start(&mut self, step: &Step) {
        match step {
            Step::Type(text) => text.lines().for_each(|line| self.type_line(line)),
            Step::Load(text) => self.load(text),
        }
    }

    fn type_line(&mut self, line: &str) {
        self.bench.session.type_line(line);
    }

    fn load(&mut self, text: &str) {
        let loaded = self.bench.session.load("session.logo", text.as_bytes());
        loaded.unwrap();
    }

    /// Takes a step, with the editing that it leads to. Returns false if it does not end in time.
    fn take(&mut self, step: &Step, most_frames: u64) -> bool {
        self.start(step);
        for _ in 0..MOST_EDITS_IN_A_STEP {
            if !self.comes_to_rest(most_frames) {
                return false;
            }
            if self.bench.session.work().editor.is_none() {
                return true;
            }
            let edits = &self.script.edits;
            for line in edits[self.edits_made % edits.len()].lines() {
                self.type_line(line);
            }
            self.edits_made += 1;
            let accept = format!("{{{}}}", self.script.accept_key);
            self.bench.session.type_keys(&accept).unwrap();
        }
        self.comes_to_rest(most_frames)
    }

    fn comes_to_rest(&mut self, most_frames: u64) -> bool {
        (0..most_frames).any(|_| {
            self.bench.run_frames(1);
            self.bench.session.wants_input()
        })
    }

    fn wait(&mut self, whiles: u64) {
        let frames = match self.bench.session.speed() {
            Speed::Max => whiles,
            Speed::Times(_) => whiles * FRAMES_IN_A_WHILE,
        };
        self.bench.run_frames(frames);
    }

    fn disturb(&mut self, disturbance: &Disturbance) {
        match disturbance {
            Disturbance::Press(key) => self.bench.session.press(*key),
            Disturbance::Load(text) => self.load(text),
            Disturbance::Inspect => {
                for _ in 0..SINGLE_STEPS {
                    self.bench.session.step(Stride::Into);
                    self.bench.run_frames(1);
                    self.bench.session.inspect();
                }
                self.bench.session.step(Stride::Run);
            }
            Disturbance::Recover => {
                let mut other = self.fresh.clone();
                other.session.set_speed(Speed::Max);
                other.session.restore(&self.bench.session.work());
                other.run_frames(FEW_FRAMES);
            }
        }
    }

    fn has_demons(&self) -> bool {
        self.bench.session.dialect().words.contains_key("when")
    }

    fn break_off(&mut self) -> Result<(), String> {
        let errors = self.bench.session.errors();
        // The key only closes an editor that is open, and the program goes on.
        for _ in 0..MOST_EDITS_IN_A_STEP {
            let is_editing = self.bench.session.work().editor.is_some();
            self.bench.session.press(Key::Break);
            if !is_editing {
                break;
            }
            self.bench.run_frames(1);
        }
        if self.comes_to_rest(FRAMES_AFTER_BREAK) {
            return Ok(());
        }
        // A demon outlives the program that was stopped, and may have begun a long run since.
        let has_said_stopped = self.bench.session.errors() > errors;
        if has_said_stopped && self.has_demons() {
            self.bench.session.press(Key::Break);
            if self.comes_to_rest(FRAMES_AFTER_BREAK) {
                return Ok(());
            }
        }
        let speed = self.bench.session.speed();
        Err(format!("at the speed {speed}, it ignores the break key"))
    }
}
