//! The model whose precision a program can set.

use retrologo_number::{Model, Number, NumberError, Random};

use crate::{answer, check, printed, shown};

const MODEL: Model = Model::VARIABLE_PRECISION;

fn with_digits(digits: u32) -> Model {
    Model::VariablePrecision { digits }
}

fn read(text: &str) -> Number {
    MODEL.read(text.as_bytes()).unwrap()
}

#[test]
fn halves_round_away_from_zero() {
    check(
        MODEL,
        "/ 2 3 = 0.6666666667; read -1234567890.5 = -1234567891; read 0.99999999995 = 1;
        - 1000000000 0.05 = 1000000000; - 1000000000 0.06 = 999999999.9; round -2.5 = -3;
        power 0.5 15 =  3.051757813E-0005",
    );
}

#[test]
fn what_needs_more_digits_than_the_precision_takes_an_exponent() {
    check(
        MODEL,
        "read 1E-10 = 0.0000000001; read 1.5E-10 =  1.500000000E-0010; / 1 800 = 0.00125;
        * -100000 100000 = -1.000000000E+0010; read +3 = word; read 1E10000 = word",
    );
    assert_eq!(read(" 1.000000000E+0011"), Number::from(100_000_000_000));
}

#[test]
fn absurd_operands_have_right_answers() {
    check(
        MODEL,
        "+ 1E9999 1E-9999 =  1.000000000E+9999; * 1E9999 10 = TooBig; / 1E-9999 10 = 0;
        remainder 1E9999 7 = 6; remainder 7 2.5 = 2; sin 1E9000 = -0.984807753; exp 30000 = TooBig;
        power 1.0001 1E9999 = TooBig; power .9999 1E9999 = 0; power -1 1E9999 = 1; exp -1E99 = 0;
        sin 1E-9000 =  1.745329252E-9002; ln 1E9999 = 23023.54834; arctan 1E9999 1E-9999 = 90;
        sqrt 1E-9999 =  3.162277660E-5000; power -1 1000001 = -1",
    );
}

#[test]
fn functions_are_correctly_rounded() {
    check(
        MODEL,
        "power 2 0.5 = 1.414213562; power 100 0.5 = 10; power -2 3 = -8; ln 1 = 0;
        exp -1 = 0.3678794412; ln 2 = 0.6931471806; sin 1 =  1.745240644E-0002; cos 120 = -0.5;
        cos 90 = 0; tan 45 = 1; arctan -1 -1 = -135; arctan 0 -1 = 180; pi = 3.141592654",
    );
    check(
        with_digits(50),
        "pi = 3.1415926535897932384626433832795028841971693993751;
        sqrt 3 = 1.7320508075688772935274463415058723669428052538104; sin -210 = 0.5;
        exp 1 = 2.7182818284590452353602874713526624977572470937; arctan 1 -1 = 135;
        power 2 150 = 1427247692705959881058285969449495136382746624",
    );
}

#[test]
fn inputs_without_a_result_are_refused() {
    let questions = [
        "power -2 0.5",
        "power 0 0",
        "power 0 -1",
        "ln 0",
        "arctan 0 0",
        "tan 90",
    ];
    assert_eq!(
        questions.map(|question| answer(MODEL, question)),
        ["Domain { input: 0 }"; 6]
    );
}

#[test]
fn series_stop_at_a_hundred_digits() {
    check(
        with_digits(101),
        "pi = PrecisionTooHigh; sin 1 = PrecisionTooHigh; power 4 .5 = 2",
    );
    let lengths =
        ["/ 1 7", "power 2 3000"].map(|question| answer(with_digits(1000), question).len());
    assert_eq!(lengths, [1002, 904]);
}

#[test]
fn a_refused_precision_changes_nothing() {
    let mut model = MODEL;
    let accepted = [20, 4, 1001, -1].map(|digits| model.set_precision(digits).is_ok());
    assert_eq!(
        (accepted, model),
        ([true, false, false, false], with_digits(20))
    );
}

#[test]
fn stored_digits_are_rounded_only_when_used() {
    let (fine, coarse) = (with_digits(30), with_digits(5));
    let stored = fine.read(b"1.00000000000000000000001").unwrap();
    assert_eq!(coarse.subtract(&stored, &1.into()), Ok(0.into()));
    assert_eq!(
        coarse.compare(&stored, &1.into()),
        Some(std::cmp::Ordering::Equal)
    );
    assert_eq!(
        [coarse, fine].map(|model| printed(model, &stored).len()),
        [1, 25]
    );
}

#[test]
fn form_pads_and_rounds() {
    let form = |text, before, after| MODEL.form(&read(text), before, after);
    assert_eq!(form("-3.145", 3, Some(2)).unwrap(), b" -3.15");
    assert_eq!(form("0", 3, Some(2)).unwrap(), b"  0.00");
    assert_eq!(form("36.8", 5, None).unwrap(), b"   37");
    assert_eq!(
        form("1E20", 3, Some(1)).unwrap(),
        b"100000000000000000000.0"
    );
    assert_eq!(
        form("1", 3, Some(usize::MAX)),
        Err(NumberError::Domain { input: 2 })
    );
}

#[test]
fn eform_gives_exactly_the_digits_asked_for() {
    let eform = |text, digits| MODEL.eform(&read(text), digits);
    assert_eq!(eform("3.14", 1).unwrap(), b" 3E+0000");
    assert_eq!(eform("0", 3).unwrap(), b" 0.00E+0000");
    assert_eq!(eform("-9.999", 3).unwrap(), b"-1.00E+0001");
    assert_eq!(eform("1", 0), Err(NumberError::Domain { input: 1 }));
}

#[test]
fn random_numbers_take_four_decimals_a_step() {
    let mut random = Random::new(MODEL);
    let mut draw = |digits, limit: i64| {
        shown(
            with_digits(digits),
            random.below(&with_digits(digits), &limit.into()),
        )
    };
    let drawn = [
        draw(5, 1000),
        draw(5, 1000),
        draw(12, 100_000_000_000),
        draw(10, -1),
    ];
    assert_eq!(drawn, ["641", "940", "53200531545", "Domain { input: 0 }"]);
}
