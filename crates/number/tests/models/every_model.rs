//! What holds for all the models, and the quick paths checked against the general ones.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use retrologo_number::{Decimal, Model, Number, Random, ShortArithmetic};
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use crate::{FUNCTIONS, OPERATORS, check, operate, printed};

const MODELS: [Model; 7] = [
    Model::Base100,
    Model::SevenDigits,
    Model::SixteenBit,
    Model::VARIABLE_PRECISION,
    Model::VariablePrecision { digits: 18 },
    Model::VariablePrecision { digits: 25 },
    Model::Double,
];

/// Generates integers, with every length equally likely.
fn integer() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..i64::BITS).prop_map(|(bits, shift)| bits >> shift)
}

fn any_number() -> impl Strategy<Value = Number> {
    let coefficient = prop_oneof![integer(), Just(i64::MIN), Just(i64::MAX)];
    let exponent =
        prop_oneof![4 => -20..20, 1 => -10_020..10_020, 1 => select(&[i32::MIN, i32::MAX])];
    prop_oneof![
        4 => (coefficient, exponent)
            .prop_map(|(coefficient, exponent)| Number::Decimal(Decimal { coefficient, exponent })),
        1 => proptest::num::f64::ANY.prop_map(Number::Double),
        1 => integer().prop_map(|value| MODELS[5].divide(&value.into(), &7.into()).unwrap()),
    ]
}

/// Generates decimals of up to twelve digits, rich in the runs of digits that decide rounding.
fn short() -> impl Strategy<Value = Decimal> {
    let digits = prop::collection::vec(select(&[0, 0, 0, 1, 2, 4, 4, 5, 5, 7, 9, 9, 9][..]), 0..13);
    (
        digits,
        select(&[1, -1][..]),
        prop_oneof![9 => -12..3, 1 => -40..40],
    )
        .prop_map(|(digits, sign, exponent)| Decimal {
            coefficient: sign * digits.iter().fold(0, |number, digit| number * 10 + digit),
            exponent,
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1983),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn small_integers_behave_as_integers(model in select(&MODELS[..6]), a in integer(), b in integer()) {
        let limit = model.integer_limit();
        let (a, b) = (a % limit, b % limit);
        let has_plain_remainder = b > 0 || model != Model::SevenDigits;
        let product = a.checked_mul(b).filter(|product| product.abs() < limit);
        let quotient = if b != 0 && product.is_some() { Some(a) } else { None };
        let remainder = if has_plain_remainder { a.checked_rem(b) } else { None };
        let expectations = [
            ("+", a, Some(a + b)),
            ("-", a, Some(a - b)),
            ("*", a, product),
            ("/", product.unwrap_or(0), quotient),
            ("remainder", a, remainder),
        ];
        for (name, left, expected) in expectations {
            if let Some(expected) = expected.filter(|result| result.abs() < limit) {
                prop_assert_eq!(operate(model, name, &[left.into(), b.into()]), Ok(expected.into()));
            }
        }
        prop_assert_eq!(model.compare(&a.into(), &b.into()), Some(a.cmp(&b)));
        prop_assert_eq!(printed(model, &a.into()), a.to_string());
    }

    #[test]
    fn any_operands_give_an_error_or_a_readable_number(
        model in select(&MODELS[..6]),
        inputs in [any_number(), any_number()],
    ) {
        let of_two = OPERATORS.map(|name| operate(model, name, &inputs));
        let of_one = FUNCTIONS.map(|name| operate(model, name, &inputs[..1]));
        let random = Random::new(model).below(&model, &inputs[0]);
        for result in of_two.into_iter().chain(of_one).chain([random]).flatten() {
            prop_assert!(model.read(printed(model, &result).as_bytes()).is_some(), "{:?}", result);
        }
    }

    #[test]
    fn short_arithmetic_agrees_with_the_general(pairs in prop::collection::vec([short(), short()], 10)) {
        let precisions = [5, 11, 12].map(|digits| Model::VariablePrecision { digits });
        let models = MODELS.iter().chain(&precisions);
        let cases = models.flat_map(|model| pairs.iter().map(move |&pair| (model, pair)));
        for (model, [a, b]) in cases {
            let inputs = [a, b].map(Number::Decimal);
            let short = ShortArithmetic::new(*model);
            let whole = |coefficient| Decimal { coefficient, exponent: 0 };
            for (name, count, result) in [
                ("+", 2, short.add(a, b)),
                ("-", 2, short.subtract(a, b)),
                ("*", 2, short.multiply(a, b)),
                ("/", 2, short.divide(a, b)),
                ("int", 1, short.int(a).map(whole)),
            ] {
                let general = operate(*model, name, &inputs[..count]);
                prop_assert!(result.is_none_or(|result| general == Ok(Number::Decimal(result))), "{:?}", (model, name, a, b));
            }
            let order = short.compare(a, b);
            prop_assert!(order.is_none() || order == model.compare(&inputs[0], &inputs[1]), "{:?}", (model, a, b));
        }
    }

    /// Cutting a far more precise result checks the quick paths against the series.
    #[test]
    fn estimates_agree_with_the_series(digits in 5..14_u32, a in -99_999..99_999_i64, exponent in -7..0) {
        let (model, fine) = (Model::VariablePrecision { digits }, Model::VariablePrecision { digits: 40 });
        let inputs = [(a, exponent), (a % 997, -2)]
            .map(|(coefficient, exponent)| model.from_decimal(Decimal { coefficient, exponent }));
        let calls = OPERATORS.map(|name| (name, 2)).into_iter().chain(FUNCTIONS.map(|name| (name, 1)));
        for (name, count) in calls {
            let expected = operate(fine, name, &inputs[..count]).and_then(|exact| model.add(&exact, &0.into()));
            prop_assert_eq!(operate(model, name, &inputs[..count]), expected, "{}", name);
        }
    }
}

#[test]
fn an_operand_that_rounds_up_to_a_power_of_ten_acts_as_that_power() {
    for name in ["+", "-", "*", "/"] {
        let with = |first: i64| operate(Model::SevenDigits, name, &[first.into(), 300.into()]);
        assert_eq!(with(99_999_995), with(100_000_000), "{name}");
    }
    assert_eq!(
        Model::SevenDigits.add(&99_999_995.into(), &300.into()),
        Ok(100_000_300.into())
    );
}

#[test]
fn a_megabyte_of_digits_is_read() {
    let text = format!("{}12.{}", "0".repeat(500_000), "0".repeat(500_000));
    let read = MODELS.map(|model| {
        model
            .read(text.as_bytes())
            .and_then(|number| number.to_integer())
    });
    assert_eq!(
        read,
        [
            Some(12),
            Some(12),
            None,
            Some(12),
            Some(12),
            Some(12),
            Some(12)
        ]
    );
    assert_eq!(
        MODELS[..6]
            .iter()
            .find_map(|model| model.read(&[b'9'; 1_000_000])),
        None
    );
}

#[test]
fn conversions_to_integers_say_when_they_do_not_fit() {
    let converted = ["-2.5", "3", "1E19", "9223372036854775807"].map(|text| {
        let number = MODELS[5].read(text.as_bytes()).unwrap();
        [number.to_integer(), number.truncated(), number.rounded()]
    });
    assert_eq!(
        converted,
        [
            [None, Some(-2), Some(-3)],
            [Some(3); 3],
            [None; 3],
            [Some(i64::MAX); 3]
        ]
    );
}

#[test]
fn a_double_loses_its_binary_noise() {
    let shown = MODELS.map(|model| printed(model, &model.from_f64(0.7 + 0.1)));
    assert_eq!(
        shown,
        ["0.8", ".8", "0", "0.8", "0.8", "0.8", "0.7999999999999999"]
    );
}

#[test]
fn nothing_is_an_error_for_doubles() {
    check(
        Model::Double,
        "/ 1 0 = inf; sqrt -1 = NaN; * -1 0 = 0; read 12. = 12; sin 90 = 1",
    );
}

#[test]
fn an_unknown_sequence_is_replaced_by_an_even_one() {
    let (model, mut counts) = (Model::SixteenBit, [0; 6]);
    let mut random = Random::new(model);
    for _ in 0..60_000 {
        let drawn = random.below(&model, &6.into()).unwrap();
        counts[drawn.to_integer().unwrap() as usize] += 1;
    }
    assert_eq!(counts.map(|count| (count + 500) / 1000), [10; 6]);
    assert!(random.below(&model, &0.into()).is_err());
}

#[test]
fn tables_name_models_by_their_behaviour() {
    let names = ["base-100", "seven-digits", "16-bit", "variable-precision"];
    let models = names.map(|name| Model::deserialize(StrDeserializer::<Error>::new(name)).unwrap());
    assert_eq!(models, MODELS[..4]);
}
