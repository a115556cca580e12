//! The front end of Mikro-Logo, with the VM and the machine behind it.

#![no_main]

use std::sync::{Arc, LazyLock};

use retrologo_dialect::Dialect;
use retrologo_fuzz::sessions::{MIKROS, dialects, exercise};

static DIALECTS: LazyLock<Vec<Arc<Dialect>>> = LazyLock::new(|| dialects(&MIKROS));

libfuzzer_sys::fuzz_target!(|data: &[u8]| exercise(&DIALECTS, data));
