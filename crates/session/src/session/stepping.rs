//! Running a program a step at a time.

use super::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stepper {
    Off,
    /// The program stops at the next step that has at most this number of calls under it.
    Until(usize),
    Stopped,
}

/// How far to go on from a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// To the very next step, even inside a call.
    Into,
    /// To the next step that is not inside a call made from here.
    Over,
    /// Without stopping again.
    Run,
}

impl Session {
    /// Starts stepping, or goes on from a step. Time stands still while the program is stopped.
    pub fn step(&mut self, stride: Stride) {
        self.stepper = match stride {
            Stride::Over if self.is_at_step() => Stepper::Until(self.engine.vm().depth()),
            Stride::Into | Stride::Over => Stepper::Until(usize::MAX),
            Stride::Run => Stepper::Off,
        };
        self.engine.set_stepping(stride != Stride::Run);
    }

    /// Returns whether the program has stopped before a step.
    pub fn is_at_step(&self) -> bool {
        self.stepper == Stepper::Stopped
    }

    /// Lets a stopped program hear the break key.
    pub(super) fn leave_step(&mut self) {
        if self.is_at_step() {
            self.step(Stride::Into);
        }
    }

    /// Stops the program, which stands before a step, if that is as far as it was to go.
    pub(super) fn arrive_at_step(&mut self) {
        if let Stepper::Until(depth) = self.stepper
            && self.engine.vm().depth() <= depth
        {
            self.stepper = Stepper::Stopped;
        }
    }
}
