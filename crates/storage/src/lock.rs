//! The sole right to something that sessions share.

use std::fmt::Debug;

/// A lock of the host. Dropping it releases it, and so does the end of the program.
#[derive(Debug)]
pub struct Lock {
    _guard: Box<dyn Debug + Send>,
}

impl Lock {
    /// Wraps a value of the host that releases the lock when it is dropped.
    pub fn new(guard: impl Debug + Send + 'static) -> Self {
        Self {
            _guard: Box::new(guard),
        }
    }
}
