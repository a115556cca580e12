//! Other people's programs, against the figures of an independent interpreter.

use retrologo_hardware::{Mark, Stroke};

use super::{SIDE, ink, position};
use crate::support::{shared, switch_on_fast};

/// The machine does not record as many strokes as this, and a debug build takes minutes over them.
const HUGE_SEGMENTS: f64 = 1e6;

fn extent(points: impl Iterator<Item = [f64; 2]>) -> [f64; 4] {
    points.fold(
        [f64::MAX, f64::MAX, f64::MIN, f64::MIN],
        |[left, low, right, high], [x, y]| [left.min(x), low.min(y), right.max(x), high.max(y)],
    )
}

fn segments(strokes: Vec<Stroke>) -> Vec<[[f64; 2]; 2]> {
    let upwards =
        |[column, row]: [f32; 2]| [f64::from(column) - 0.5, SIDE as f64 - 0.5 - f64::from(row)];
    let ends = |stroke: Stroke| {
        if let Mark::Line(ends) = stroke.mark {
            Some(ends.map(upwards))
        } else {
            None
        }
    };
    strokes.into_iter().filter_map(ends).collect()
}

/// Runs either the samples that draw a huge number of segments, or the others.
fn check_samples(are_huge: bool) {
    let folder = shared().join("samples/mini");
    for row in std::fs::read_to_string(folder.join("expected.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let (name, figures) = row.split_once('\t').unwrap();
        let figures: Vec<f64> = figures
            .split('\t')
            .map(|figure| figure.parse().unwrap())
            .collect();
        if (figures[0] > HUGE_SEGMENTS) != are_huge {
            continue;
        }
        let check = |first: usize, found: &[f64], allowed: f64| {
            let expected = &figures[first..first + found.len()];
            let is_near = found
                .iter()
                .zip(expected)
                .all(|(found, expected)| (found - expected).abs() <= allowed);
            assert!(is_near, "{name}: {found:?} instead of {expected:?}");
        };
        let mut bench = switch_on_fast("mini");
        bench.session.machine_mut().record_strokes();
        bench
            .session
            .load(name, &std::fs::read(folder.join(name)).unwrap())
            .unwrap();
        assert_eq!(bench.settle(), [""; 0]);

        if !are_huge {
            let segments = segments(bench.session.machine().strokes().expect(name));
            check(0, &[segments.len() as f64], 0.0);
            check(2, &extent(segments.into_iter().flatten()), 0.01);
        }
        check(6, &position(&bench), 0.01);
        check(
            8,
            &[(bench.session.machine().turtle(0).heading().to_f64() + 0.001) % 360.0],
            0.01,
        );
        check(
            9,
            &extent(
                ink(&bench)
                    .into_iter()
                    .map(|(x, y, _)| [x as f64, (SIDE - 1 - y) as f64]),
            ),
            1.0,
        );
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn every_sample_draws_the_expected_segments() {
    check_samples(false);
}

#[test]
#[ignore = "needs the shared samples"]
fn a_sample_of_millions_of_segments_leaves_the_expected_picture() {
    check_samples(true);
}
