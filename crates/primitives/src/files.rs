//! The primitives that use drives and the printer.

use retrologo_dialect::Dialect;
use retrologo_vm::Fault;

use crate::call::Call;
use crate::library::Primitive;

pub(crate) const FAMILIES: &[&[Primitive]] = &[];

/// The open files, and where input and output go.
#[derive(Clone, Debug, Default)]
pub struct State {}

impl State {
    pub(crate) fn new(_dialect: &Dialect) -> Self {
        Self {}
    }
}

/// Takes what a program prints, if that goes elsewhere than to the screen. Tells if it did.
pub(crate) fn divert_output(_call: &mut Call<'_>, _text: &[u8]) -> Result<bool, Fault> {
    Ok(false)
}

/// Is given all that goes to the screen, prompts and typed lines included.
pub(crate) fn copy_screen(_call: &mut Call<'_>, _text: &[u8]) -> Result<(), Fault> {
    Ok(())
}

/// What a program reads, if that does not come from the keyboard.
pub(crate) enum Reading<T> {
    Keyboard,
    Got(T),
    /// The file has ended, and the primitive outputs this.
    Ended(retrologo_vm::Value),
}

pub(crate) fn read_line(_call: &mut Call<'_>) -> Result<Reading<Vec<u8>>, Fault> {
    Ok(Reading::Keyboard)
}

/// Up to `count` characters, and at least one.
pub(crate) fn read_characters(_call: &mut Call<'_>, _count: usize) -> Result<Reading<Vec<u8>>, Fault> {
    Ok(Reading::Keyboard)
}

/// Does to input and output what an error does, before its message is printed.
pub(crate) fn after_error(_call: &mut Call<'_>) {}

/// Writes what has been put in open files to their drives. Called whenever the machine waits for
/// the user, and about once a second while it runs.
pub fn flush(_call: &mut Call<'_>) {}
