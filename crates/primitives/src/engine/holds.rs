//! The stretches of the original's time during which turtles stand still.
//!
//! Work is done at once and paid for afterwards, so the frames that it would have covered end while
//! the meter is in debt. A stretch is therefore kept as the fuel at its start and at its end.

use retrologo_hardware::Machine;

use super::Runtime;

/// Which turtles stand still.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hold {
    /// A command is acting on this turtle.
    Turtle(usize),
    /// Memory is being collected, which also stops the events.
    All,
}

#[derive(Clone, Copy, Debug)]
struct Stretch {
    hold: Hold,
    fuel_before: i64,
    fuel_after: i64,
}

/// The stretches that have not yet passed.
#[derive(Clone, Debug, Default)]
pub(super) struct Holds(Vec<Stretch>);

impl Holds {
    /// Moves on by the fuel that has been granted for a frame.
    pub fn advance(&mut self, granted: i64) {
        for stretch in &mut self.0 {
            stretch.fuel_before += granted;
            stretch.fuel_after += granted;
        }
        self.0.retain(|stretch| stretch.fuel_after <= 0);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Tells the machine what holds as the frame ends, which is where the fuel reaches zero.
    pub fn apply(&self, machine: &mut Machine) {
        let begun = self.0.iter().find(|stretch| stretch.fuel_before > 0);
        let hold = begun.map(|stretch| stretch.hold);
        machine.pause_sprites(hold == Some(Hold::All));
        machine.hold_turtle(match hold {
            Some(Hold::Turtle(number)) => Some(number),
            _ => None,
        });
    }
}

impl Runtime {
    /// Keeps turtles still for the time that `charge` takes from the meter.
    pub(crate) fn holding(&mut self, hold: Hold, charge: impl FnOnce(&mut Self)) {
        let fuel_before = self.meter.fuel;
        charge(self);
        let fuel_after = self.meter.fuel;
        if fuel_after <= 0 && self.dialect.machine.sprites.is_some() {
            self.meter.holds.0.push(Stretch {
                hold,
                fuel_before,
                fuel_after,
            });
        }
    }
}
