//! Inputs that no lesson would ask for.

use crate::support::{switch_on, switch_on_fast};

const NUMBERS: [&str; 9] = [
    "1E30", "-1E30", "1E-30", "9999", "-9999", "65536", "600", "-1", "0",
];

/// Types each line with each number for `#`, and gives what `last` then prints.
fn after_extremes(system: &str, lines: &str, last: &str) -> Vec<String> {
    let mut machine = switch_on_fast(system);
    for number in NUMBERS {
        for line in lines.split(',') {
            machine.type_lines(&[&line.trim().replace('#', number)]);
        }
        machine.session.render(&mut Default::default());
    }
    machine.type_lines(&[last])
}

#[test]
fn the_atari_survives_any_number_in_any_device_word() {
    let lines = ".SETSCR #, RT 33 FD #, BK #, SETPOS [# #], SETX #, SETY #, RT #, SETH #, SHOW POS, WINDOW FD #, \
        WRAP, SETSP # WAIT 8, SETC #, SETPN #, SETPC # #, SETPC 0 #, PR PC #, SETBG #, SETSH #, PR GETSH #, \
        PUTSH 1 FPUT # BF GETSH 1, TELL #, ASK [#] [], WHEN # [], PR COND #, POD #, PR OVER # #, \
        PR TOUCHING # 0, TOOT 0 # 9 1, TOOT # 440 # #, SETENV 0 #, PR JOY #, PR PADDLE #, PR PADDLEB #, \
        SETCURSOR [# #], PR .EXAMINE #, .DEPOSIT # #, .DEPOSIT 82 #, .DEPOSIT 83 #, .DEPOSIT 85 #, .CALL #";
    assert_eq!(
        after_extremes("atari-en", lines, ".SETSCR 1 FD 10 SHOW POS"),
        ["[0 10]"]
    );
}

#[test]
fn the_pc_survives_any_number_in_any_device_word() {
    let lines = ".SETSCRUNCH #, RT 33 FD #, SETPOS [# #], DOT [# #], RT #, PR TOWARDS [# 1], WINDOW BK #, STAMP, \
        FENCE, SNAP #, WRAP, SETSHAPE #, SETPC #, SETBG #, SETPAL #, SETPEN [PD # #], SETTEXT #, SETWIDTH #, \
        SETCURSOR [# #], SETTC [# #], TONE # 1, TONE 440 #, PR PADDLE #, PR BUTTONP #, PR .EXAMINE # #, \
        .DEPOSIT # # #, .DEPOSIT 47104 # 255, .CALL # #, .SETSCREEN #";
    assert_eq!(
        after_extremes("pc-logo", lines, ".SETSCRUNCH 1 CS FD 10 SHOW POS"),
        ["[0 10]"]
    );
}

#[test]
fn the_thomson_survives_any_number_in_any_device_word() {
    let lines = "FECH [# 200], ENR TD 33 AV #, FEN RE #, CLOS FPOS [# #], POINT [# #], TD #, FCAP #, FCC #, AV 1, \
        FCFG #, FCB #, FCT #, FCFT #, ME #, FCURS [# #], OCTAVE #, DUREE #, TEMPO #, TIMBRE #, JOUE \"#, \
        EC MANETTE #, EC .EXA #, .DEP # #, .ROUT #";
    assert_eq!(
        after_extremes("thomson", lines, "FECH [100 100] ME 4 AV 0 VE AV 10 EC POS"),
        ["0 10"]
    );
}

#[test]
fn break_stops_machine_code_that_never_returns() {
    let jump_to_itself = ".DEPOSIT 1536 76 .DEPOSIT 1537 0 .DEPOSIT 1538 6 .CALL 1536";
    for mut atari in [switch_on("atari-en"), switch_on_fast("atari-en")] {
        atari.session.type_line(jump_to_itself);
        atari.run_frames(30);
        assert_eq!(
            atari.type_keys(&["{WAIT 1}{BREAK}", "PR 1"]),
            ["STOPPED!", "1"]
        );
    }
}

#[test]
fn break_stops_a_slow_fill_and_a_long_tune() {
    for (system, line, message) in [
        (
            "pc-logo",
            "REPEAT 9999 [SETPC 1 FILL SETPC 2 FILL]",
            "STOPPED!",
        ),
        ("thomson", "TEMPO 255 DUREE 96 JOUE \"DORE", "INTERROMPU !"),
    ] {
        let mut machine = switch_on(system);
        machine.session.type_line(line);
        machine.run_frames(30);
        assert_eq!(machine.type_keys(&["{WAIT 1}{BREAK}"]), [message]);
        assert!(
            machine.session.frames() < 45,
            "{system} took until frame {}",
            machine.session.frames()
        );
    }
}
