//! The model of 16-bit integers.

use retrologo_number::Model;

use crate::check;

const MODEL: Model = Model::SixteenBit;

#[test]
fn results_wrap_round() {
    check(
        MODEL,
        "+ 32767 1 = -32768; * 200 200 = -25536; - 0 -32768 = -32768; power 2 16 = 0;
        / -32768 -1 = -32768; remainder -32768 -1 = 0",
    );
}

#[test]
fn division_drops_the_remainder() {
    check(
        MODEL,
        "/ -7 2 = -3; / 1 0 = DivisionByZero; power 0 0 = 1; power 2 -1 = 0;
        power -1 -3 = -1; power 0 -1 = DivisionByZero; sqrt 99 = 9",
    );
}

#[test]
fn only_integers_in_range_are_numbers() {
    check(
        MODEL,
        "read +007 = 7; read 32768 = word; read 1. = word; read 1E1 = word",
    );
}
