//! What programs mean.

use super::{ink, position, run};

const BLACK: [u8; 3] = [0; 3];

/// How far to the right some instructions go.
fn distance(instructions: &str) -> f64 {
    position(&run(&format!("BEGIN {instructions} END")))[0]
}

/// The value of an expression, in which `two` is a variable.
fn value(expression: &str) -> f64 {
    let bench = run(&format!(
        "DEF go (two) BEGIN JUMP {expression} END BEGIN CALL go (2) END"
    ));
    (position(&bench)[0] * 1e9).round() / 1e9
}

fn holds(test: &str) -> bool {
    distance(&format!(
        "IF ({test}) THEN BEGIN JUMP 1 END ELSE BEGIN JUMP 2 END"
    )) == 1.0
}

#[test]
fn numbers_may_lack_either_side_of_the_point() {
    assert_eq!(
        ["12", "12.", "12.5", ".5"].map(value),
        [12.0, 12.0, 12.5, 0.5]
    );
}

#[test]
fn operators_group_to_the_left_and_products_come_first() {
    let expressions = [
        "10 - 3 - two",
        "24 / 4 / two",
        "1 + two * 3",
        "(1) + (two)",
        "(1 + two) * 3",
    ];
    assert_eq!(expressions.map(value), [5.0, 3.0, 7.0, 3.0, 9.0]);
}

#[test]
fn signs_and_functions_bind_tightest_and_take_degrees() {
    let constant = [
        "cos 60 * 2",
        "sin 30 + 1",
        "tan 45",
        "-360 / two",
        "- - + 3",
        "2 * -3",
    ];
    assert_eq!(constant.map(value), [1.0, 1.5, 1.0, -180.0, 3.0, -6.0]);
    let variable = [
        "cos (30 * two) * 2",
        "sin (15 * two)",
        "tan (90 / two)",
        "-two + 1",
        "-(two + 1)",
    ];
    assert_eq!(variable.map(value), [1.0, 0.5, 1.0, -1.0, -3.0]);
}

#[test]
fn comparisons_are_the_mathematical_ones() {
    let true_ones = [
        "1 < 1.5",
        "1.5 > 1",
        "1 <= 1",
        "1 >= 1",
        "1 = 1.0",
        "1 / 0 > 9",
        "0 = -0",
    ];
    assert_eq!(true_ones.map(holds), [true; 7]);
    let false_ones = [
        "1 < 1",
        "2 <= 1",
        "1 >= 2",
        ".1 + .2 = .3",
        "0/0 = 0/0",
        "0/0 <= 1",
        "0/0 >= 1",
    ];
    assert_eq!(false_ones.map(holds), [false; 7]);
}

#[test]
fn a_parenthesis_in_a_test_opens_a_test_or_an_expression() {
    let tests = [
        "(1 + 1) < 3",
        "((1 + 1) < 3)",
        "(((1)) * 2 = (2))",
        "not (1) > 2",
        "not (1 > 2)",
    ];
    assert_eq!(tests.map(holds), [true; 5]);
}

#[test]
fn not_binds_tighter_than_and_which_binds_tighter_than_or() {
    let tests = [
        "1=1 || 1=2 && 1=2",
        "(1=1 || 1=2) && 1=2",
        "not 1=2 && 1=2",
        "not not 1=1",
        "1=2 || 1=2 || 1=1",
    ];
    assert_eq!(tests.map(holds), [true, false, false, true, true]);
}

#[test]
fn a_test_stops_as_soon_as_its_answer_is_known() {
    assert_eq!(
        ["1 = 1 || unknown = 1", "1 = 2 && unknown = 1"].map(holds),
        [true, false]
    );
}

#[test]
fn a_loop_runs_the_whole_part_of_its_count() {
    let passes = |count| distance(&format!("REPEAT {count} BEGIN JUMP 1 END"));
    assert_eq!(
        ["3", "2.9", ".9", "0", "-4", "(0/0)", "(-1/0)"].map(passes),
        [3.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0]
    );
    assert_eq!(
        distance("REPEAT 3 BEGIN REPEAT 4 BEGIN BEGIN JUMP 1 END END JUMP 100 END"),
        312.0
    );
}

#[test]
fn procedures_call_each_other_in_any_order_and_the_later_definition_wins() {
    let program = "
        DEF even (n) BEGIN JUMP 1000 END
        DEF even (n) BEGIN IF (n > 0) THEN BEGIN CALL odd (n - 1) JUMP n END ELSE BEGIN END END
        DEF odd (n) BEGIN CALL even (n - 1) END
        BEGIN CALL even (6) END";
    assert_eq!(position(&run(program)), [12.0, 0.0]);
}

#[test]
fn names_are_the_longest_match_and_procedures_have_their_own() {
    let program = "DEF cosa (cosa, MOVE10, color) BEGIN JUMP cosa + MOVE10 * color END BEGIN CALL cosa(1,2,3) END";
    assert_eq!(position(&run(program)), [7.0, 0.0]);
}

#[test]
fn drawing_starts_bottom_left_in_black_and_turns_anticlockwise() {
    assert_eq!(
        ink(&run("BEGIN MOVE 1 ROTATE 90 MOVE 1 END")),
        [(1, 1, BLACK), (0, 0, BLACK), (1, 0, BLACK)]
    );
}

#[test]
fn a_position_is_rounded_only_for_drawing_and_a_half_goes_down() {
    assert_eq!(
        ink(&run("BEGIN JUMP 2.5 MOVE 0 JUMP 2.25 MOVE 0 END")),
        [(2, 0, BLACK), (5, 0, BLACK)]
    );
}

#[test]
fn each_part_of_a_colour_is_cut_and_taken_modulo_256() {
    assert_eq!(
        ink(&run("BEGIN COLOR (300.9, -1.5, 17.9) MOVE 0 END")),
        [(0, 0, [44, 255, 17])]
    );
}

#[test]
fn filling_paints_for_jumps_too_and_outlives_its_procedure() {
    let program = "DEF on () BEGIN FILL END
        BEGIN CALL on () REPEAT 3 BEGIN JUMP 9 ROTATE 90 END NOFILL ROTATE 135 JUMP 50 END";
    let square = (0..10)
        .rev()
        .flat_map(|y| (0..10).map(move |x| (x, y, BLACK)));
    assert_eq!(ink(&run(program)), square.collect::<Vec<_>>());
}

#[test]
fn what_falls_outside_is_clipped_and_what_is_not_finite_draws_nothing() {
    let far = format!("1{}", "0".repeat(30));
    assert_eq!(
        ink(&run(&format!("BEGIN JUMP 598 MOVE {far} END"))),
        [(598, 0, BLACK), (599, 0, BLACK)]
    );
    assert_eq!(ink(&run("BEGIN FILL MOVE 1/0 MOVE 5 END")), []);
    assert_eq!(ink(&run("BEGIN ROTATE 1/0 MOVE 5 END")), []);
}
