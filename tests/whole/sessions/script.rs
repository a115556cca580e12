//! What the user does in one session.

use std::fmt;

use retrologo_hardware::Key;
use retrologo_session::Memory;

/// Something that the user does when the machine waits.
#[derive(Clone, Debug)]
pub enum Step {
    Type(String),
    /// The host loads a text.
    Load(String),
}

/// Something that happens while a program runs.
#[derive(Clone, Debug)]
pub enum Disturbance {
    Press(Key),
    Load(String),
    /// The host takes some single steps, and looks at the variables.
    Inspect,
    /// The host brings the work back on another machine.
    Recover,
}

#[derive(Clone, Debug)]
pub struct Script {
    pub memory: Memory,
    /// The part that does not depend on time.
    pub steps: Vec<Step>,
    /// The texts that are typed in turn whenever an editor opens.
    pub edits: Vec<String>,
    /// The name of the key that leaves the editor with its text.
    pub accept_key: &'static str,
    /// The start of a program that may never end. It is disturbed, and then broken off.
    pub endless: Step,
    /// Each disturbance, after the short whiles that pass before it.
    pub disturbances: Vec<(usize, Disturbance)>,
    /// What is done after the break, which must have left all fit to use. Each is broken off too.
    pub afterwards: Vec<Step>,
    /// Whether the run that collects at every chance is at full speed.
    pub collects_at_full_speed: bool,
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mark, text) = match self {
            Self::Type(text) => ("?", text),
            Self::Load(text) => ("+|", text),
        };
        for line in text.lines() {
            writeln!(formatter, "{mark} {line}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "The memory is {:?}.", self.memory)?;
        for step in &self.steps {
            write!(formatter, "{step}")?;
        }
        writeln!(formatter, "The editor is given {:?}.", self.edits)?;
        writeln!(formatter, "This is disturbed by {:?}:", self.disturbances)?;
        write!(formatter, "{}", self.endless)?;
        writeln!(formatter, "These follow the break:")?;
        for step in &self.afterwards {
            write!(formatter, "{step}")?;
        }
        Ok(())
    }
}
