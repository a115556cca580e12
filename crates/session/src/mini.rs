//! The top level of the mini-Logo.

use retrologo_primitives::Engine;

use crate::shell::Shell;

pub(crate) fn start(engine: &mut Engine) -> Box<dyn Shell> {
    crate::logo::start(engine)
}
