//! Ctrl-C, `kill` and a terminal that is closed, turned into requests that a session can finish on.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};
use std::time::Duration;

/// Whoever waits for input looks this often whether the process is to end.
pub const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// The number of Ctrl-C's signal, which is the same on every host.
const INTERRUPT: i32 = 2;

/// The signal that has asked the process to end, or 0.
static STOP_SIGNAL: AtomicI32 = AtomicI32::new(0);
static IS_BREAK_KEY: AtomicBool = AtomicBool::new(false);
static HAS_BREAK: AtomicBool = AtomicBool::new(false);

/// Makes the signals that would end the process set [`is_stop_asked`] instead. Where they cannot be
/// caught, they end it as before. With `is_break_key`, Ctrl-C only sets [`take_break`].
pub fn catch(is_break_key: bool) {
    static CAUGHT: Once = Once::new();
    IS_BREAK_KEY.store(is_break_key, Relaxed);
    CAUGHT.call_once(host::listen);
}

pub fn take_break() -> bool {
    HAS_BREAK.swap(false, Relaxed)
}

pub fn is_stop_asked() -> bool {
    STOP_SIGNAL.load(Relaxed) != 0
}

/// Ends the process by the signal that was caught, if there was one, so that a shell's loop ends too.
pub fn pass_on() {
    if is_stop_asked() {
        host::end_by(STOP_SIGNAL.load(Relaxed));
    }
}

fn receive(signal: i32) {
    if signal == INTERRUPT && IS_BREAK_KEY.load(Relaxed) {
        HAS_BREAK.store(true, Relaxed);
    } else {
        STOP_SIGNAL.store(signal, Relaxed);
    }
}

#[cfg(unix)]
mod host {
    use std::time::{Duration, Instant};
    use std::{mem, ptr, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    /// Whoever asks again after this long does not want to wait. One request often comes twice at
    /// once: to the process, and to its group.
    const PATIENCE: Duration = Duration::from_secs(2);

    pub fn listen() {
        let mut wanted = vec![SIGINT, SIGTERM];
        // `nohup` asks that a run outlive its terminal.
        if !is_ignored(SIGHUP) {
            wanted.push(SIGHUP);
        }
        let Ok(mut signals) = Signals::new(wanted) else {
            return;
        };
        thread::spawn(move || {
            let mut first_asked = None;
            for signal in signals.forever() {
                super::receive(signal);
                if super::is_stop_asked()
                    && first_asked.get_or_insert_with(Instant::now).elapsed() > PATIENCE
                {
                    end_by(signal);
                }
            }
        });
    }

    pub fn end_by(signal: i32) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }

    #[allow(
        unsafe_code,
        reason = "only the C library tells how a signal is handled"
    )]
    fn is_ignored(signal: i32) -> bool {
        // SAFETY: the struct is plain data, and without a new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &raw mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}

#[cfg(not(unix))]
mod host {
    /// A shell adds this to the number of the signal that ended a program.
    const SIGNAL_STATUS: i32 = 128;

    pub fn listen() {
        let _ = ctrlc::set_handler(|| super::receive(super::INTERRUPT));
    }

    pub fn end_by(signal: i32) {
        std::process::exit(SIGNAL_STATUS + signal);
    }
}
