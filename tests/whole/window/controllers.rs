//! Sticks, paddles and the light pen, and what stands in for them.

use std::ffi::{c_char, c_int, c_void};

use retrologo_app::window::{Device, Display, Input, SdlWindow, Switch};

use super::user::{Home, User};

#[test]
fn nothing_is_still_held_after_the_window_loses_focus() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    for switch in [Switch::Up, Switch::Right, Switch::Fire] {
        user.hold(Device::Keyboard, switch, true);
    }
    assert_eq!(user.answer_to("PR SE JOY 0 JOYB 0"), "1 TRUE");
    user.does(Input::FocusLost);
    assert_eq!(user.answer_to("PR SE JOY 0 JOYB 0"), "-1 FALSE");
}

#[test]
fn a_tap_shorter_than_a_frame_is_seen_for_one() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    user.tap(Device::Pad(2), Switch::Fire);
    let firing = [(); 2].map(|()| {
        user.run_frames(1);
        user.session().machine().controllers().is_firing(2)
    });
    assert_eq!(firing, [true, false]);
}

#[test]
fn the_mouse_is_two_paddles() {
    let home = Home::new();
    let mut user = home.open_window("atari-en");
    let screen = user.scene().screen.unwrap().area;
    user.does(Input::Pointer((screen.right() - 1, screen.top)));
    assert_eq!(user.answer_to("PR SE PADDLE 0 PADDLE 1"), "227 0");
}

#[test]
fn the_light_pen_lands_on_the_same_pixel_at_any_scale() {
    for size in [(800, 600), (1600, 1200), (1237, 911)] {
        let home = Home::new();
        let mut user = home.open_window("thomson");
        user.does(Input::Resized(size));
        let screen = user.scene().screen.unwrap();
        let middle_of =
            |pixel: usize, shown: usize, pixels: usize| (2 * pixel + 1) * shown / (2 * pixels);
        let x = screen.area.left + middle_of(16 + 160 + 30, screen.area.width, screen.pixels.0);
        let y = screen.area.top + middle_of(16 + 100 - 20, screen.area.height, screen.pixels.1);
        user.does(Input::Pointer((x, y)));
        user.hold(Device::Mouse, Switch::Fire, true);
        assert_eq!(user.answer_to("EC PH POSOPT CONTACT?"), "30 20 VRAI");
    }
}

// The `sdl2` crate has no safe form of SDL's virtual devices.
#[allow(unsafe_code)]
unsafe extern "C" {
    fn SDL_SetHintWithPriority(name: *const c_char, value: *const c_char, priority: c_int)
    -> c_int;
    safe fn SDL_JoystickAttachVirtual(
        kind: c_int,
        axes: c_int,
        buttons: c_int,
        hats: c_int,
    ) -> c_int;
    safe fn SDL_JoystickDetachVirtual(index: c_int) -> c_int;
    safe fn SDL_JoystickOpen(index: c_int) -> *mut c_void;
    fn SDL_JoystickSetVirtualAxis(joystick: *mut c_void, axis: c_int, value: i16) -> c_int;
    fn SDL_JoystickSetVirtualButton(joystick: *mut c_void, button: c_int, value: u8) -> c_int;
}

const OVERRIDING: c_int = 2;
const GAME_CONTROLLER: c_int = 1;

fn pass_on(window: &mut SdlWindow, user: &mut User) {
    // A device is opened on the first look, and read from the second.
    for _ in 0..2 {
        for input in window.take_inputs() {
            user.does(input);
        }
    }
}

#[test]
#[allow(unsafe_code)]
fn game_controllers_plugged_in_at_any_time_are_sticks_and_paddles() {
    for (name, value) in [
        (c"SDL_VIDEODRIVER", c"dummy"),
        (c"SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", c"1"),
    ] {
        // SAFETY: both strings end in a zero.
        unsafe { SDL_SetHintWithPriority(name.as_ptr(), value.as_ptr(), OVERRIDING) };
    }
    let (home, mut window) = (
        Home::new(),
        Display::connect().unwrap().open(|room| room).unwrap(),
    );
    window.look_for_pads();
    let mut user = home.open_window("atari-en");
    let real_devices = window
        .take_inputs()
        .iter()
        .filter(|input| matches!(input, Input::Plugged { .. }))
        .count();
    let [_, second] = [(); 2].map(|()| SDL_JoystickAttachVirtual(GAME_CONTROLLER, 6, 15, 0));
    let (pad, port) = (SDL_JoystickOpen(second), real_devices + 1);
    assert!(!pad.is_null());
    pass_on(&mut window, &mut user);
    // SAFETY: the joystick is open.
    unsafe {
        SDL_JoystickSetVirtualAxis(pad, 0, i16::MIN);
        SDL_JoystickSetVirtualAxis(pad, 1, i16::MAX);
        SDL_JoystickSetVirtualAxis(pad, 3, i16::MAX);
        SDL_JoystickSetVirtualButton(pad, 0, 1);
    }
    pass_on(&mut window, &mut user);
    let line = format!("PR (SE JOY {port} JOYB {port} PADDLE {})", 2 * port + 1);
    assert_eq!(user.answer_to(&line), "5 TRUE 227");
    SDL_JoystickDetachVirtual(second);
    pass_on(&mut window, &mut user);
    assert_eq!(
        user.answer_to(&format!("PR SE JOY {port} JOYB {port}")),
        "-1 FALSE"
    );
}
