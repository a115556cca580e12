//! A session in a window.
//!
//! The [`Ui`] is the whole user interface, and needs no display: it takes [`Input`]s and gives
//! a [`Scene`], which a [`Painter`] turns into pixels. Only `sdl` and `audio` touch real devices.

mod action;
mod active_machine;
mod area;
mod audio;
mod chooser;
mod clock;
mod controls;
mod demo_view;
mod input;
mod jobs;
mod notices;
mod page_content;
mod paint;
mod picker_cards;
mod rewind;
mod scene;
mod sdl;
mod settings;
mod texts;
mod ui;
mod view;
mod watch;

use std::time::{Duration, Instant};

use anyhow::anyhow;

pub use self::action::{Action, shortcut};
pub use self::area::Area;
use self::audio::Audio;
use self::clock::Clock;
pub use self::input::{Device, Input, Switch};
pub use self::paint::Painter;
pub use self::scene::{Content, Scene};
pub use self::sdl::{Display, SdlWindow};
pub use self::ui::{Request, Ui, UserPaths};
use crate::launch::Launch;
use crate::recovery::surviving_panic;
use crate::signals;

/// The reason for which the window could not be used.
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
    let mut ui = Ui::new(launch, UserPaths::of_user())?;
    let mut window = display
        .open(|room| ui.best_size(room))
        .map_err(WindowError::NoDisplay)?;
    signals::catch(false);
    let outcome = surviving_panic(
        &mut ui,
        |ui| run(ui, &mut window, &mut painter),
        |ui| ui.save_work(),
    );
    drop(window);
    ui.close()?;
    Ok(outcome.map_err(|cause| anyhow!("the window failed: {cause}"))?)
}

/// Runs the window until it is closed.
///
/// Each round takes the inputs, runs the frames that are due, shows what changed, and then
/// computes or sleeps until the next frame.
fn run(ui: &mut Ui, window: &mut SdlWindow, painter: &mut Painter) -> Result<(), String> {
    let mut audio = Audio::open();
    let mut clock = Clock::new(Instant::now());
    let mut is_first_round = true;
    while !signals::is_stop_asked() {
        for input in window.take_inputs() {
            ui.handle(input);
        }
        while let Some(request) = ui.take_request() {
            if request == Request::Quit {
                return Ok(());
            }
            if let Err(cause) = serve_request(request, ui, window) {
                ui.show_notice(&cause);
            }
        }
        let start = Instant::now();
        let frame = Duration::from_secs_f64(audio.frame_stretch() / ui.frame_rate());
        // Catching up never keeps the break key waiting for more than a frame.
        while start.elapsed() < frame && clock.take_due_frame(start, frame) {
            ui.run_frame();
            audio.play(ui.samples(), ui.volume());
        }
        if audio.take_loss_report() {
            ui.report_lost_sound();
        }
        let patches = ui.new_scene().map(|scene| painter.paint(scene));
        window.present(painter.canvas(), patches.unwrap_or_default())?;
        // The search for game controllers is slow, so it waits until the first picture is shown.
        if is_first_round {
            is_first_round = false;
            window.look_for_pads();
        }
        while ui.run_more() && Instant::now() < clock.next_frame() {}
        std::thread::sleep(clock.next_frame().saturating_duration_since(Instant::now()));
    }
    Ok(())
}

fn serve_request(request: Request, ui: &mut Ui, window: &mut SdlWindow) -> Result<(), String> {
    match request {
        Request::Title(machine) => window.set_title(&machine),
        Request::FullScreen(is_full) => window.set_full_screen(is_full)?,
        Request::KeepAwake(is_awake) => window.keep_awake(is_awake),
        Request::Widen(factor) => window.widen(factor)?,
        Request::Copy(text) => window.copy(&text)?,
        Request::Paste => ui.handle(Input::Pasted(window.clipboard()?)),
        Request::Quit => {}
    }
    Ok(())
}
