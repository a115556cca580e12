//! The front end of the Logo family, with the VM and the machine behind it.

#![no_main]

use std::sync::{Arc, LazyLock};

use retrologo_dialect::Dialect;
use retrologo_fuzz::sessions::{LOGOS, dialects, exercise};

static DIALECTS: LazyLock<Vec<Arc<Dialect>>> = LazyLock::new(|| dialects(&LOGOS));

libfuzzer_sys::fuzz_target!(|data: &[u8]| exercise(&DIALECTS, data));
