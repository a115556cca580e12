//! The editor's keys, and recovered work.

use super::*;

fn after(keys: &str) -> Vec<String> {
    let mut logo = piccoline();
    logo.load("begynd p\nfr 1\nve 22\nslut");
    logo.type_keys(&["ret p", keys]);
    logo.session.screen_text().drain(1..6).collect()
}

#[test]
fn each_key_changes_the_page_as_the_manual_says() {
    for (keys, expected) in [
        (
            "{DOWN}{LEFT}x",
            ["begynd px", "  fr 1", "  ve 22", "slut", ""],
        ),
        (
            "{DOWN}{LEFT}{RIGHT}x",
            ["begynd p", "x fr 1", "  ve 22", "slut", ""],
        ),
        (
            "{DOWN}{LEFT}{DOWN}x",
            ["begynd p", "  fr 1  x", "  ve 22", "slut", ""],
        ),
        (
            "{UP}{LEFT}{BACKSPACE}{INSERT}x",
            ["xbegynd p", "  fr 1", "  ve 22", "slut", ""],
        ),
        (
            "{RIGHT}{RIGHT}{DELETE}{BACKSPACE}",
            ["bynd p", "  fr 1", "  ve 22", "slut", ""],
        ),
        (
            "{RIGHT}{RIGHT}{RIGHT}{A1}",
            ["beg", "  fr 1", "  ve 22", "slut", ""],
        ),
        ("{DOWN}{A2}", ["begynd p", "  ve 22", "slut", "", ""]),
        (
            "{DOWN}{RIGHT}{A3}x",
            ["begynd p", "x", "  fr 1", "  ve 22", "slut"],
        ),
    ] {
        assert_eq!(after(keys), expected, "{keys}");
    }
}

#[test]
fn a_full_page_takes_no_more_lines_and_a_line_no_more_characters() {
    let mut logo = piccoline();
    logo.load(&format!("begynd p\n{}slut", "fr 1\n".repeat(19)));
    write(&mut logo, "ret p\n");
    let full = page(&logo);
    press(&mut logo, &[Key::Down, Key::Auxiliary(3)]);
    assert_eq!(page(&logo), full);
    write(&mut logo, &"x".repeat(85));
    press(&mut logo, &[Key::Up]);
    assert_eq!(
        logo.session.work().editor.unwrap().lines().nth(1),
        Some(&"x".repeat(80)[..])
    );
}

#[test]
fn a_longer_procedure_from_a_file_scrolls_and_is_kept_whole() {
    let mut logo = piccoline();
    let body: String = (1..=30).map(|number| format!("a:=a+{number}\n")).collect();
    logo.load(&format!("begynd p\n{body}slut"));
    logo.type_keys(&["ret p", &"{DOWN}".repeat(40)]);
    assert_eq!([row(&logo, 1), row(&logo, 21)], ["  a:=a+11", "slut"]);
    assert_eq!(logo.type_lines(&["", "p; skriv a"]), ["465"]);
}

#[test]
fn a_long_command_line_slides_sideways() {
    let mut logo = piccoline();
    write(&mut logo, &format!("skriv {}7", "1+".repeat(50)));
    assert_eq!(row(&logo, 24), format!("LOGO> {}7", "1+".repeat(36)));
    assert_eq!(write(&mut logo, "\n"), ["57"]);
}

#[test]
fn recovered_work_has_the_procedures_and_the_open_editor() {
    let mut logo = piccoline();
    write(&mut logo, "lær\nål\nslut\nskriv 1");
    press(&mut logo, &[Key::Auxiliary(4)]);
    write(&mut logo, "lær\nny\n\nfrem 1");
    let (work, mut next) = (logo.session.work(), piccoline());
    assert_eq!(work.workspace, "begynd ål\n  slut\n  skriv 1\nslut\n");
    next.session.restore(&work);
    next.settle();
    assert_eq!(
        (next.session.work(), row(&next, 3)),
        (work, "frem 1".to_owned())
    );
}
