//! The front end of Mikro-Logo, with the VM and the machine behind it.

#![no_main]

use std::cell::RefCell;

use retrologo_fuzz::sessions::{MIKROS, Machines};

thread_local! {
    static MACHINES: RefCell<Machines> = RefCell::new(Machines::of(&MIKROS));
}

libfuzzer_sys::fuzz_target!(
    |data: &[u8]| MACHINES.with_borrow_mut(|machines| machines.exercise(data))
);
