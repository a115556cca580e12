//! The turtles' geometries, and what turtles draw.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use retrologo_hardware::{Edge, Mark, Motion, Pen, Refusal, ScreenMode};
use retrologo_number::Number;

use crate::rig::{MACHINES, forward, go_to, ink, picture, position, switch_on};

#[test]
fn each_geometry_reports_its_originals_digits() {
    let ends = ["atari-800-ntsc", "ibm-pc-cga", "thomson-mo5"].map(|name| {
        let mut machine = switch_on(name);
        machine.turtle_mut(0).right(&30.into()).unwrap();
        forward(&mut machine, 0, 100);
        position(&machine)
    });
    assert_eq!(ends, [[50.000212, 86.605389], [50.0, 86.601], [50.0, 86.7]]);
}

#[test]
fn a_wrapped_move_comes_in_at_the_opposite_edge() {
    let ends = ["atari-800-ntsc", "ibm-pc-cga", "thomson-mo5"].map(|name| {
        let mut machine = switch_on(name);
        machine.set_edge(Edge::Wrap).unwrap();
        go_to(&mut machine, 0, [200, 200]);
        position(&machine)
    });
    assert_eq!(ends, [[-120.0, -40.0], [-120.0, -50.0], [-120.0, 0.0]]);
}

#[test]
fn a_fence_refuses_a_move_whole_or_stops_it_on_the_last_pixel() {
    let ends = ["ibm-pc-cga", "thomson-mo5"].map(|name| {
        let mut machine = switch_on(name);
        machine.set_screen_mode(ScreenMode::Split);
        machine.set_edge(Edge::Fence).unwrap();
        assert_eq!(
            machine.move_turtle(0, Motion::Forward(&500.into())),
            Err(Refusal::OutOfBounds)
        );
        (position(&machine), ink(&machine).len())
    });
    assert_eq!(ends, [([0.0, 0.0], 0), ([0.0, 100.0], 101)]);
}

#[test]
fn a_new_ink_recolours_the_whole_group_of_eight() {
    let mut thomson = switch_on("thomson-mo5");
    thomson.set_screen_mode(ScreenMode::Split);
    for (x, colour) in [(0, 1), (8, 1), (7, 2)] {
        thomson.turtle_mut(0).set_pen_colour(colour);
        thomson.dot(0, &x.into(), &0.into()).unwrap();
    }
    assert_eq!(ink(&thomson), [(160, 100, 2), (167, 100, 2), (168, 100, 1)]);
}

#[test]
fn a_fill_does_not_slip_through_a_slanted_line() {
    let mut pc = switch_on("ibm-pc-cga");
    pc.turtle_mut(0).set_aspect(&1.into()).unwrap();
    for corner in [[3, 3], [6, 0], [3, -3], [0, 0]] {
        go_to(&mut pc, 0, corner);
    }
    pc.move_with(0, Motion::To(Some(&3.into()), None), Pen::Up)
        .unwrap();
    assert_eq!(pc.fill(0), 13);
}

#[test]
fn a_snapped_shape_is_stamped_where_the_turtle_stands() {
    let mut pc = switch_on("ibm-pc-cga");
    go_to(&mut pc, 0, [1, 0]);
    pc.snap(0, 200);
    pc.clear_drawing();
    pc.turtle_mut(0).set_shape(Some(200));
    pc.turtle_mut(0).set_pen(Pen::Up);
    go_to(&mut pc, 0, [11, 0]);
    pc.stamp(0);
    assert_eq!(ink(&pc), [(169, 100, 3), (170, 100, 3)]);
}

#[test]
fn a_fan_paints_a_triangle_even_with_the_pen_up() {
    let mut canvas = switch_on("canvas");
    canvas.turtle_mut(0).set_pen(Pen::Up);
    canvas.turtle_mut(0).start_fan();
    assert_eq!(
        [go_to(&mut canvas, 0, [2, 0]), go_to(&mut canvas, 0, [0, 2])],
        [0, 6]
    );
    let pixels = [(0, 597), (0, 598), (1, 598), (0, 599), (1, 599), (2, 599)];
    assert_eq!(ink(&canvas), pixels.map(|(x, y)| (x, y, 1)));
}

#[test]
fn an_enormous_line_is_clipped_and_one_that_is_not_finite_draws_nothing() {
    let drawn = [1e300, f64::INFINITY, f64::NAN]
        .map(|steps| switch_on("canvas").move_turtle(0, Motion::Forward(&Number::Double(steps))));
    assert_eq!(drawn, [Ok(600), Ok(0), Ok(0)]);
}

#[test]
fn a_wrapped_stroke_is_recorded_in_pieces_until_a_fill_spoils_the_record() {
    let mut pc = switch_on("ibm-pc-cga");
    pc.record_strokes();
    go_to(&mut pc, 0, [200, 0]);
    let marks: Vec<Mark> = pc
        .strokes()
        .unwrap()
        .iter()
        .map(|stroke| stroke.mark)
        .collect();
    let pieces = [
        [[159.5, 100.5], [320.0, 100.5]],
        [[0.0, 100.5], [39.5, 100.5]],
    ];
    assert_eq!(marks, pieces.map(Mark::Line));
    pc.fill(0);
    assert_eq!(pc.strokes(), None);
}

#[test]
fn a_fan_is_recorded_as_a_triangle_beneath_its_line() {
    let mut canvas = switch_on("canvas");
    canvas.record_strokes();
    canvas.turtle_mut(0).start_fan();
    go_to(&mut canvas, 0, [2, 0]);
    go_to(&mut canvas, 0, [0, 2]);
    let marks: Vec<Mark> = canvas
        .strokes()
        .unwrap()
        .iter()
        .map(|stroke| stroke.mark)
        .collect();
    let [home, right, top] = [[0.5, 599.5], [2.5, 599.5], [0.5, 597.5]];
    assert_eq!(
        marks,
        [
            Mark::Line([home, right]),
            Mark::Triangle([home, right, top]),
            Mark::Line([right, top])
        ]
    );
}

#[test]
fn a_snapshot_keeps_its_drawing_while_the_machine_draws_on() {
    let mut atari = switch_on("atari-800-pal");
    let snapshot = atari.clone();
    forward(&mut atari, 0, 2);
    assert_eq!(
        (ink(&snapshot), ink(&atari)),
        (vec![], vec![(79, 47, 1), (79, 48, 1)])
    );
}

fn any_number() -> impl Strategy<Value = Number> {
    let small = (-40_000..40_000_i64).prop_map(Number::from);
    prop_oneof![
        small,
        (-400.0..400.0).prop_map(Number::Double),
        proptest::num::f64::ANY.prop_map(Number::Double)
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn erasing_retraces_a_real_line_from_its_other_end(end in [-400..400_i64, -400..400_i64]) {
        let mut piccoline = switch_on("piccoline");
        go_to(&mut piccoline, 0, end);
        piccoline.move_with(0, Motion::Home, Pen::Erase).unwrap();
        prop_assert_eq!(ink(&piccoline), []);
    }

    #[test]
    fn a_turtle_can_be_cleared_and_sent_home_after_any_numbers(
        name in proptest::sample::select(&MACHINES[1..]),
        steps in proptest::collection::vec((0..9_u8, any_number()), 40),
    ) {
        let mut machine = switch_on(name);
        machine.set_screen_mode(ScreenMode::Split);
        machine.record_strokes();
        for (action, number) in &steps {
            let _refused = match action {
                0 => machine.turtle_mut(0).left(number),
                1 => machine.turtle_mut(0).set_aspect(number),
                2 => machine.set_edge(Edge::Wrap),
                3 => machine.set_edge(Edge::Window),
                4 => machine.dot(0, number, number),
                5 => machine.move_turtle(0, Motion::To(None, Some(number))).map(drop),
                _ => machine.move_turtle(0, Motion::Back(number)).map(drop),
            };
            if *action == 8 {
                machine.turtle_mut(0).start_fan();
            }
        }
        picture(&machine);
        machine.turtle_mut(0).reset_pose();
        machine.clear_drawing();
        prop_assert_eq!((position(&machine), ink(&machine)), ([0.0; 2], vec![]));
    }
}
