//! Sprites, their motion and their events.

use retrologo_hardware::{Control, Machine, Pen, ScreenMode, over_event, touching_event};

use crate::rig::{forward, go_to, ink, pass, position, shown, switch_on};

/// Two turtles at home with their pens up, each shaped as a solid block.
fn two_blocks() -> Machine {
    let mut atari = switch_on("atari-800-pal");
    atari.set_screen_mode(ScreenMode::Full);
    atari.set_sprites_running(true);
    atari.set_sprite_shape(1, [255; 16]);
    for number in 0..2 {
        let turtle = atari.turtle_mut(number);
        turtle.set_pen(Pen::Up);
        turtle.set_shape(Some(1));
        turtle.show(true);
    }
    atari.draw_still_sprites();
    atari
}

#[test]
fn a_sprite_covers_sixteen_pixels_each_way_with_the_lower_number_in_front() {
    let atari = two_blocks();
    let white = atari.spec().colours.palette[7].0;
    let covered = [
        (151, 89),
        (152, 88),
        (152, 89),
        (167, 104),
        (168, 104),
        (167, 105),
    ]
    .map(|(x, y)| shown(&atari, x, y) == white);
    assert_eq!(covered, [false, false, true, true, false, false]);
}

#[test]
fn turtles_touch_only_while_their_pixels_overlap() {
    let touching = [[14, 0], [16, 0], [-14, 14], [0, 16]].map(|position| {
        let mut atari = two_blocks();
        go_to(&mut atari, 1, position);
        pass(&mut atari, 5);
        atari.is_event_happening(touching_event(0, 1))
    });
    assert_eq!(touching, [true, false, true, false]);
}

#[test]
fn a_widened_sprite_reaches_further_to_the_right() {
    let mut atari = two_blocks();
    go_to(&mut atari, 1, [60, 0]);
    atari.draw_still_sprites();
    atari.poke(53256, 3);
    pass(&mut atari, 1);
    assert_eq!(atari.take_pending_events(), 1 << touching_event(0, 1));
}

#[test]
fn a_lasting_contact_is_pending_once() {
    let mut atari = two_blocks();
    atari.turtle_mut(1).show(false);
    atari.turtle_mut(0).set_pen(Pen::Down);
    atari.turtle_mut(0).set_pen_colour(2);
    forward(&mut atari, 0, 0);
    atari.draw_still_sprites();
    atari.control(Control::Fire {
        port: 2,
        down: true,
    });
    let pending = [(); 2].map(|()| {
        pass(&mut atari, 5);
        atari.take_pending_events()
    });
    assert_eq!(pending, [1 << over_event(0, 1) | 1 << 3, 0]);
}

#[test]
fn a_moving_turtle_leaves_a_dot_every_fourth_frame_while_the_sprites_run() {
    let mut atari = two_blocks();
    atari.turtle_mut(0).set_pen(Pen::Down);
    atari.turtle_mut(0).set_speed(&90.into());
    pass(&mut atari, 8);
    atari.set_sprites_running(false);
    pass(&mut atari, 8);
    assert_eq!(
        (position(&atari), ink(&atari)),
        ([0.0, 12.0], vec![(79, 42, 1), (79, 45, 1)])
    );
}

#[test]
fn a_sprite_is_drawn_only_on_its_own_frame_and_collides_on_the_next() {
    let mut atari = two_blocks();
    go_to(&mut atari, 0, [60, 0]);
    let touching = [(); 6].map(|()| {
        pass(&mut atari, 1);
        atari.is_event_happening(touching_event(0, 1))
    });
    assert_eq!(touching, [true, true, true, true, false, false]);
}

#[test]
fn a_held_turtle_loses_its_moves_and_a_pause_stops_them_all() {
    let heights = [(Some(0), false), (Some(1), false), (None, true)].map(|(held, paused)| {
        let mut atari = two_blocks();
        atari.turtle_mut(0).set_speed(&90.into());
        atari.hold_turtle(held);
        atari.pause_sprites(paused);
        pass(&mut atari, 8);
        position(&atari)[1]
    });
    assert_eq!(heights, [0.0, 12.0, 0.0]);
}
