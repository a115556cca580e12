//! Whole games, with sticks, sprites, demons and sound.

use retrologo_hardware::{Control, Stick};

use crate::support::{Bench, shared, switch_on};

/// The stick steers a diver to a pearl, and the button ends the dive.
const PEARLS: &str = r#"
TO PEARLS
CS FS MAKE "PEARLS 0 MAKE "OVER "FALSE
PUTSH 1 [0 0 0 0 24 60 126 126 126 126 60 24 0 0 0 0]
PU SETPOS [-100 -60] PD SETX 100 PU HOME
ASK 1 [PU SETSH 1 SETPOS [60 0]]
WAIT 10
WHEN 15 [STEER JOY 0]
WHEN TOUCHING 0 1 [TAKE]
WHEN OVER 0 0 [SETSP 0 PR "BUMP]
WHEN 3 [MAKE "OVER "TRUE]
DIVE
(PR :PEARLS "PEARLS)
END
TO STEER :WAY
IF :WAY < 0 [SETSP 0] [SETH 45 * :WAY SETSP 60]
END
TO TAKE
MAKE "PEARLS :PEARLS + 1
TOOT 0 880 12 20
ASK 1 [SETY YCOR + 60]
END
TO DIVE
IF :OVER [STOP]
DIVE
END
"#;

fn is_heard_within(machine: &mut Bench, frames: u32) -> bool {
    machine.session.set_sound(true);
    (0..frames).any(|_| {
        machine.run_frames(1);
        machine
            .session
            .samples()
            .iter()
            .any(|sample| sample.abs() > 1000)
    })
}

fn place_of(machine: &Bench, turtle: usize) -> [f64; 2] {
    machine
        .session
        .machine()
        .turtle(turtle)
        .position()
        .map(|coordinate| coordinate.to_f64())
}

#[test]
fn a_game_is_played_with_the_stick_and_the_button() {
    let mut atari = switch_on("atari-en");
    atari.load(PEARLS);
    atari.session.type_line("PEARLS");
    let moves = "{WAIT 120}{STICK 0 RIGHT}{WAIT 70}{STICK 0 UP}{WAIT 70}{STICK 0 DOWN}{WAIT 200}{FIRE 0 ON}";
    atari.session.type_keys(moves).unwrap();
    assert_eq!(
        [
            is_heard_within(&mut atari, 120),
            is_heard_within(&mut atari, 80)
        ],
        [false, true]
    );
    assert_eq!(atari.settle(), ["BUMP", "2 PEARLS"]);
}

fn start_sample(file: &str, line: &str) -> Bench {
    let mut atari = switch_on("atari-es");
    atari
        .session
        .load(
            file,
            &std::fs::read(shared().join("samples/atari").join(file)).unwrap(),
        )
        .unwrap();
    atari.settle();
    atari.session.type_line(line);
    atari
}

#[test]
#[ignore = "needs the shared samples"]
fn the_period_games_follow_the_stick() {
    for (file, line) in [("AUTOS.LGO", "GAME"), ("PACMAN.LGO", "EXE")] {
        let mut atari = start_sample(file, line);
        atari.run_frames(1500);
        atari.session.control(Control::Stick {
            port: 0,
            stick: Stick {
                left: true,
                ..Stick::default()
            },
        });
        atari.run_frames(200);
        let [x, y] = place_of(&atari, 0);
        atari.run_frames(8);
        let [later_x, later_y] = place_of(&atari, 0);
        assert_eq!(
            (later_x < x, later_y, atari.printed()),
            (true, y, vec![]),
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs the shared samples"]
fn the_period_train_runs_for_its_four_hundred_seconds() {
    let mut atari = start_sample("TREN.LGO", "TREN");
    assert_eq!(atari.settle(), [""; 0]);
    let seconds = atari.session.frames() / 60;
    assert!((320..=480).contains(&seconds), "it took {seconds} seconds");
}
