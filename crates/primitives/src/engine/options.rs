//! The choices that an engine is made with.

/// How much room programs have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Memory {
    /// The original's workspace and limits.
    #[default]
    Period,
    /// A large workspace, without the original's limits.
    Large,
}

impl Memory {
    /// Returns a limit of the original, or no limit in large memory.
    pub(super) fn limit(self, period_limit: Option<u32>) -> usize {
        match (self, period_limit) {
            (Self::Period, Some(limit)) => limit as usize,
            _ => usize::MAX,
        }
    }
}

/// Ways of running that change the speed and nothing else. Tests switch each one to show that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// Whether lists that are written out after conditionals and loops are compiled into jumps.
    pub inlines: bool,
    /// Whether fused operations run at full speed.
    pub fuses: bool,
    /// Whether garbage is collected after every allocation.
    pub collects_always: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            inlines: true,
            fuses: true,
            collects_always: false,
        }
    }
}

/// What [`Engine::new`](super::Engine::new) needs besides the tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct EngineOptions {
    pub memory: Memory,
    pub tuning: Tuning,
}
