//! A session in a window.
//!
//! The [`Desk`] is all that the user sits at, and needs no display: it takes [`Input`]s and gives
//! a [`Scene`], which a [`Painter`] turns into pixels. Only `sdl` and `audio` touch real devices.

mod action;
mod area;
mod audio;
mod chooser;
mod clock;
mod controls;
mod desk;
mod gallery;
mod input;
mod jobs;
mod notices;
mod paint;
mod rewind;
mod scene;
mod sdl;
mod seat;
mod settings;
mod sheet;
mod show;
mod texts;
mod view;
mod watch;

use std::time::{Duration, Instant};

use anyhow::anyhow;

pub use self::action::{Action, shortcut};
pub use self::area::Area;
use self::audio::Audio;
use self::clock::Clock;
pub use self::desk::{Desk, Request, Surroundings};
pub use self::input::{Holder, Input, Switch};
pub use self::paint::Painter;
pub use self::scene::{Content, Scene};
pub use self::sdl::{Display, Host};
use crate::launch::Launch;
use crate::recovery::surviving_panic;

/// Why the window could not be used.
#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    #[error("{0}")]
    NoDisplay(String),
    #[error(transparent)]
    Other(#[from] anyhow::Error),
}

/// Opens the window, and returns when it has been closed.
pub fn open(launch: Launch) -> Result<(), WindowError> {
    let display = Display::connect()?;
    if !display.can_be_seen() {
        return Err(WindowError::NoDisplay(
            "no graphical session was found".to_owned(),
        ));
    }
    let mut painter = Painter::new(&launch.built_in);
    let mut desk = Desk::new(launch, Surroundings::of_user())?;
    let mut host = display
        .open(|room| desk.best_size(room))
        .map_err(WindowError::NoDisplay)?;
    let outcome = surviving_panic(
        &mut desk,
        |desk| run(desk, &mut host, &mut painter),
        |desk| desk.keep_work(),
    );
    drop(host);
    desk.close()?;
    Ok(outcome.map_err(|cause| anyhow!("the window failed: {cause}"))?)
}

/// Each round takes the inputs, runs the frames that are due, shows what changed, and then
/// computes or sleeps until the next frame.
fn run(desk: &mut Desk, host: &mut Host, painter: &mut Painter) -> Result<(), String> {
    let mut audio = Audio::open();
    let mut clock = Clock::new(Instant::now());
    let mut is_first_round = true;
    loop {
        host.take_inputs()
            .into_iter()
            .for_each(|input| desk.handle(input));
        while let Some(request) = desk.take_request() {
            if request == Request::Quit {
                return Ok(());
            }
            serve(request, desk, host).unwrap_or_else(|cause| desk.tell(&cause));
        }
        let (start, frame) = (
            Instant::now(),
            Duration::from_secs_f64(audio.stretch() / desk.frame_rate()),
        );
        // Catching up never keeps the break key waiting for more than a frame.
        while start.elapsed() < frame && clock.take_frame(start, frame) {
            desk.run_frame();
            audio.play(desk.samples(), desk.volume());
        }
        if audio.take_loss() {
            desk.lose_sound();
        }
        let patches = desk.new_scene().map(|scene| painter.paint(scene));
        host.show(painter.canvas(), patches.unwrap_or_default())?;
        if std::mem::take(&mut is_first_round) {
            host.look_for_pads();
        }
        while desk.run_more() && Instant::now() < clock.next_frame() {}
        std::thread::sleep(clock.next_frame().saturating_duration_since(Instant::now()));
    }
}

fn serve(request: Request, desk: &mut Desk, host: &mut Host) -> Result<(), String> {
    match request {
        Request::Title(machine) => host.set_title(&machine),
        Request::FullScreen(is_full) => host.set_full_screen(is_full)?,
        Request::Widen(factor) => host.widen(factor)?,
        Request::Copy(text) => host.copy(&text)?,
        Request::Paste => desk.handle(Input::Pasted(host.clipboard()?)),
        Request::Quit => {}
    }
    Ok(())
}
