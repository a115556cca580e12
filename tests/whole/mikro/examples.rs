//! The built-in example files, and the edges of the area that they draw on.

use super::{SILENCE, piccoline, row, screen, write};
use crate::support::switch_on;

#[test]
fn the_four_example_files_have_the_manuals_headings() {
    for (file, headings) in [
        (
            "polygon",
            &[
                "polygon side antal",
                "trekant side",
                "firkant side",
                "cirkel radius",
            ][..],
        ),
        ("stjerne", &["stjerne side antal"]),
        (
            "spiral",
            &["spiral side vinkel", "itspiral side vinkel", "tlfspiral"],
        ),
        (
            "kasse",
            &[
                "kryds side",
                "halvkryds side",
                "ethjørne side",
                "tohjørner side",
                "startop side antal",
            ],
        ),
    ] {
        let listed = piccoline().type_lines(&[&format!("hent {file}"), "hvilke"]);
        let expected: Vec<String> = headings
            .iter()
            .map(|heading| format!("begynd {heading}"))
            .collect();
        assert_eq!(listed, expected);
    }
}

#[test]
fn all_examples_fit_in_memory_together_and_end_where_the_manuals_do() {
    let mut logo = piccoline();
    logo.type_lines(&["hent polygon", "hent stjerne", "hent spiral", "hent kasse"]);
    for (line, status) in [
        ("cirkel 50", "x = 0  y = 0  retning = 0  pen = tegn"),
        ("stjerne 100 15", "x = 0  y = 0  retning = 0  pen = løft"),
        (
            "spiral 2 62",
            "x = -128  y = -71  retning = 330  pen = tegn",
        ),
        (
            "itspiral 1 89",
            "x = -84  y = 116  retning = 260  pen = tegn",
        ),
        (
            "startop 40 4",
            "x = -120  y = -140  retning = 0  pen = løft",
        ),
    ] {
        assert_eq!(logo.type_lines(&["start", line, "status"]), [status]);
    }
}

#[test]
fn a_file_on_the_disk_wins_over_an_example() {
    let mut logo = piccoline();
    logo.load("begynd min\nslut");
    assert_eq!(logo.type_lines(&["gem alle spiral", "glem alle"]), SILENCE);
    assert_eq!(logo.type_lines(&["hent spiral", "hvilke"]), ["begynd min"]);
}

#[test]
fn a_person_finds_a_wrong_file_name_still_on_the_line() {
    let mut logo = piccoline();
    write(&mut logo, "hent træ\n1");
    assert_eq!(row(&logo, 24), "træ1");
}

#[test]
fn all_four_edges_of_the_stated_area_are_seen() {
    for (system, x, y) in [("piccoline", 280, 160), ("partner", 360, 230)] {
        for edge in [
            format!("sætxy {x} 0; tegn; sæty 9"),
            format!("sætxy -{x} 0; tegn; sæty 9"),
            format!("sætxy 0 {y}; tegn; sætx 9"),
            format!("sætxy 0 -{y}; tegn; sætx 9"),
        ] {
            let mut logo = switch_on(system);
            logo.type_lines(&["løft"]);
            let blank = screen(&logo);
            logo.type_lines(&[&edge]);
            let drawn = screen(&logo);
            assert!(drawn.pixels != blank.pixels, "{system}: {edge}");
        }
    }
}
