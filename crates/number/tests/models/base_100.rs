//! The model of five digits of base 100.

use retrologo_number::base100::Base100;
use retrologo_number::{Model, Random};

use crate::{check, shown};

const MODEL: Model = Model::Base100;

#[test]
fn results_are_cut_to_five_digits_of_base_100() {
    check(
        MODEL,
        "/ 2 3 = 0.6666666666; / 10 3 = 3.33333333; / 1 300 = 3.333333333E-03;
        * .666666666 3 = 1.99999999; * 65536 65536 = 4294967296; * 999999 999999 = 9.99998E+11",
    );
}

#[test]
fn the_smaller_operand_is_cut_before_adding() {
    check(
        MODEL,
        "- 1 1E-8 = 0.99999999; - 1 1E-9 = 1; + 1E10 1 = 1E+10; + 1E9 1 = 1000000001;
        + 99.99999999 .00000002 = 99.99999992; + 0 1E-98 = 1E-98",
    );
}

#[test]
fn reading_keeps_nine_digits_and_wants_a_short_exponent_other_than_zero() {
    check(
        MODEL,
        "read 9999999999 = 9999999990; read +5 = 5; read 1.E2 = 100; read 1E+02 = 100;
        read 0E5 = 0; read 1E0 = word; read 1E98 = word; read 1E002 = word; read 1E = word;
        read . = word; read - = word; read 1.2.3 = word; read E3 = word; read 1e3 = word",
    );
}

#[test]
fn an_odd_exponent_is_printed_with_a_decimal() {
    check(
        MODEL,
        "read 1E11 = 1.0E+11; read .01 = 0.01; read .009 = 9.0E-03; read .0001 = 1E-04;
        read -123E20 = -1.23E+22; read -.5 = -0.5",
    );
}

#[test]
fn the_ends_of_the_range_fail_as_the_original_did() {
    check(
        MODEL,
        "* 1E97 100 = TooBig; * 1E-50 1E-50 = 0; * 1E-80 1E-80 = TooBig; * 0 1E-98 = 0;
        / 1E-90 1E20 = 0; / 1E90 1E-20 = DivisionByZero; / 0 0 = DivisionByZero; / 0 1E90 = 0",
    );
}

#[test]
fn whole_parts_go_towards_zero() {
    check(
        MODEL,
        "int -5.9 = -5; int 1E20 = 1E+20; round -5.5 = -6; round -.4 = 0; round 99.5 = 100;
        remainder -13 5 = -3; remainder 13.9 -5.9 = 3; remainder 5 .5 = DivisionByZero",
    );
}

#[test]
fn roots_go_by_logarithms() {
    check(
        MODEL,
        "sqrt 0 = 1E-06; sqrt 1 = 1.000001; sqrt 4 = 2; sqrt 144 = 12; sqrt 1000000 = 1000;
        sqrt 16900 = 129.9999; sqrt -1 = Domain { input: 0 }",
    );
}

#[test]
fn sines_are_short_polynomials() {
    check(
        MODEL,
        "sin 45 = 0.70714; sin 60 = 0.86605; sin 180 = 0; sin 210 = -0.5; cos -360 = 1;
        sin 9999 = -0.98768; sin .5 = 8.7265E-03; sin .01 = 1.745E-04; cos .1 = 0.99999;
        cos -10000 = Domain { input: 0 }",
    );
}

#[test]
fn an_angle_loses_its_last_decimals_on_the_way_into_one_turn() {
    let angles = [
        Base100::new(123_456_789, -8),
        (-90).into(),
        720.into(),
        (-360).into(),
    ];
    let expected = [
        Base100::new(1_234_567, -6),
        270.into(),
        Base100::ZERO,
        Base100::ZERO,
    ];
    assert_eq!(angles.map(Base100::normalised_angle), expected);
}

#[test]
fn a_pixel_is_the_floor_of_four_decimals() {
    let places = [
        (799_999, -4),
        (-1, -4),
        (-9, -5),
        (-200_009, -5),
        (123_456, 0),
        (1, 90),
    ];
    let pixels = places.map(|(digits, exponent)| Base100::new(digits, exponent).pixel());
    assert_eq!(pixels, [79, -1, 0, -2, 123_456, i32::MAX]);
}

#[test]
fn even_a_refused_call_steps_the_generator() {
    let mut random = Random::new(MODEL);
    let draw = |random: &mut Random, limit: i64| shown(MODEL, random.below(&MODEL, &limit.into()));
    assert_eq!(
        [1000, 10_000].map(|limit| draw(&mut random, limit)),
        ["869", "Domain { input: 0 }"]
    );
    random.note_refusal();
    assert_eq!(draw(&mut random, 100), "22");
    random.reset();
    assert_eq!(
        (0..500)
            .map(|_| draw(&mut random, 9999))
            .collect::<Vec<_>>()[499],
        "9253"
    );
}
