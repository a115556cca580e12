//! The demos, played without a window.

use retrologo_classroom::demo::{Demo, Player};
use retrologo_hardware::Picture;

use crate::support::Bench;

const SECONDS: std::ops::Range<f64> = 50.0..130.0;

fn demos() -> Vec<Demo> {
    Demo::all(&retrologo::built_in()).unwrap()
}

fn start(name: &str, language: &str) -> Player {
    let demo = demos()
        .into_iter()
        .find(|demo| demo.name() == name)
        .unwrap();
    Player::new(&demo, retrologo::built_in(), language).unwrap()
}

fn seconds(player: &Player) -> f64 {
    player.session().frames() as f64 / player.frame_rate()
}

fn play_until(player: &mut Player, is_over: impl Fn(&Player) -> bool) {
    while !is_over(player) && seconds(player) < SECONDS.end {
        player.run_frame();
    }
}

fn picture(player: &Player) -> Picture {
    let mut picture = Picture::default();
    player.render(&mut picture);
    picture
}

#[test]
fn every_demo_plays_to_its_end_in_good_time_without_an_error() {
    let fault = |demo: &Demo| {
        let mut player = start(demo.name(), "en");
        let first = picture(&player);
        play_until(&mut player, Player::is_finished);
        let last = picture(&player);
        let keeps_its_size = (first.width, first.height) == (last.width, last.height);
        let is_right = player.errors() == 0
            && SECONDS.contains(&seconds(&player))
            && keeps_its_size
            && first != last;
        (!is_right).then(|| {
            format!(
                "{} after {:.0} s: {}",
                demo.name(),
                seconds(&player),
                player.take_output()
            )
        })
    };
    assert_eq!(
        demos().iter().filter_map(fault).collect::<Vec<_>>(),
        [] as [String; 0]
    );
}

#[test]
fn every_language_of_logo_has_three_demos_of_its_own() {
    let languages = [
        &["atari-en", "atari-es", "atari-fr"][..],
        &["partner", "piccoline"],
        &["pc-logo", "pc-logo-pt"],
        &["thomson"],
        &["mini"],
    ];
    for systems in languages {
        let is_own = |demo: &&Demo| {
            demo.systems()
                .iter()
                .all(|system| systems.contains(&system.as_str()))
        };
        assert!(demos().iter().filter(is_own).count() >= 3, "{systems:?}");
    }
}

#[test]
fn a_demo_plays_alike_in_every_language() {
    let [english, danish] = ["en", "da"].map(|language| {
        let mut player = start("mini-flower", language);
        play_until(&mut player, Player::is_finished);
        (seconds(&player), picture(&player))
    });
    assert!(english == danish);
}

#[test]
fn a_picture_does_not_depend_on_those_taken_before_it() {
    let [watched, unwatched] = [true, false].map(|is_watched| {
        let mut player = start("side-by-side", "en");
        play_until(&mut player, |player| seconds(player) > 1.0);
        if is_watched {
            picture(&player);
        }
        play_until(&mut player, |player| seconds(player) > 10.0);
        picture(&player)
    });
    assert!(watched == unwatched);
}

#[test]
fn the_game_scores_by_itself_and_then_obeys_whoever_takes_over() {
    let mut player = start("atari-game", "en");
    play_until(&mut player, Player::is_finished);
    assert!(player.take_output().contains("PUNTOS 3\n"));
    let (session, drives) = player.hand_over();
    let mut logo = Bench { session, drives };
    let printed = logo.type_keys(&["{WAIT 30}{STICK 0 DOWN-LEFT}{WAIT 60}", "IM RUMBO?"]);
    assert_eq!(
        printed
            .iter()
            .find(|line| !line.starts_with("PUNTOS"))
            .unwrap(),
        "225"
    );
}
