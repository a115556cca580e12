#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| retrologo_fuzz::check_image(input));
