//! The model of seven digits.

use retrologo_number::Model;

use crate::check;

const MODEL: Model = Model::SevenDigits;

#[test]
fn digits_are_rounded_off_one_at_a_time() {
    check(
        MODEL,
        "read 1.23456749 = 1.234568; read 1.234567444 = 1.234567; read 9999999.5 = 1E7;
        * 1.000003 1.15 = 1.150004; + 2234567 .49 = 2234567; + 1234567 .49 = 1234568",
    );
}

#[test]
fn a_long_divisor_gives_few_digits() {
    check(
        MODEL,
        "/ 1 1234567 = 8.1E-7; / 1 300 = 3.333333E-3; / -7 2 = -3.5; / 0 3 = 0;
        / 1 0 = DivisionByZero",
    );
}

#[test]
fn printing_is_terse() {
    check(
        MODEL,
        "read -0.25 = -.25; read .05 = 5E-2; read +3. = 3; read 0 = 0; read 1E6 = 1000000;
        read -25000000 = -2.5E7; read 1E+3 = word; read 1e3 = word; read 1E200 = word",
    );
}

#[test]
fn the_range_ends_at_an_exponent_of_126() {
    check(
        MODEL,
        "* 1E100 1E26 = 1E126; * 1E100 1E27 = TooBig; / 1E-126 10 = 0",
    );
}

#[test]
fn whole_parts_round_down_and_remainders_follow_the_quotient() {
    check(
        MODEL,
        "int -3.7 = -4; int -.5 = -1; int -3 = -3; int 1E10 = 1E10; quotient -7 2 = -3;
        quotient 7.5 2.5 = 3; remainder 7 -2 = -1; remainder -7 -2 = 1; remainder -7 2 = -1",
    );
}

#[test]
fn functions_have_the_errors_of_their_steps() {
    check(
        MODEL,
        "sqrt .25 = .5; sqrt 0 = 0; sqrt 3 = 1.73205; sin 180 = 0; cos 180 = -1; sin 45 = .707101;
        sin 5 = 8.715569E-2; sin -82 = -.990272; cos 9008385 = -.258818",
    );
}

#[test]
fn lining_up_keeps_an_eighth_digit_while_it_fits_24_bits() {
    check(
        MODEL,
        "+ 1.56 -.6603021 = .8996979; + 1.7 -.8603021 = .839698; + 0 1E-30 = 1E-30;
        remainder .8732693 87.55827 = .87327; remainder 1E10 7 = 0; remainder 1 0 = DivisionByZero",
    );
}

#[test]
fn a_whole_quotient_is_rounded_as_a_division_first() {
    check(MODEL, "quotient 9999999 5000000 = 2");
}
