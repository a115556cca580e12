//! A panic on request, for the tests of the rescue of the user's work.
//!
//! Nothing that can be typed is known to panic. Only the tests turn this module's feature on, so it
//! is no part of the program that is built or installed. The benchmarks share the tests' features,
//! so it is also left out of every release build.

use retrologo_session::Session;

/// Panics at Logo's first error, if `RETROLOGO_PANIC_AT_ERROR` is set.
pub fn panic_if_asked(session: &Session) {
    if session.errors() > 0 && std::env::var_os("RETROLOGO_PANIC_AT_ERROR").is_some() {
        panic!("a test has asked for a panic");
    }
}
