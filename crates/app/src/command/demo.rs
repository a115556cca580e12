//! `retrologo demo`.

use std::sync::Arc;

use anyhow::{Context, Result};
use retrologo_classroom::demo::{Demo, FALLBACK_LANGUAGE, Player, PlayerOptions, Workspace};
use retrologo_dialect::{BuiltIn, nearest};
use retrologo_hardware::Picture;

use crate::export::Recorder;
use crate::launch::{Launch, SessionOptions};
use crate::report::{Status, notice, print, print_machine_text};
use crate::signals;
use crate::storage::read_file;
use crate::window::{self, WindowError};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The demo to play; without one, they are listed
    name: Option<String>,
    /// Loop the demos, hand over on a key, and reset when left alone
    #[arg(long)]
    kiosk: bool,
    /// Play as fast as the host allows, and print what the machine prints
    #[arg(long, requires = "name", conflicts_with = "kiosk")]
    no_window: bool,
    #[command(flatten)]
    options: SessionOptions,
}

/// Lists the demos, or plays one.
pub fn run(arguments: Arguments, built_in: Arc<BuiltIn>) -> Result<Status> {
    let Arguments {
        name,
        kiosk,
        no_window,
        options,
    } = arguments;
    let demos = Demo::all(&built_in)?;
    let demo = name.map(|name| find(&demos, &name)).transpose()?;
    let launch = Launch {
        demo: demo.map(|demo| demo.name().to_owned()),
        kiosk,
        ..Launch::new(built_in, None, options)
    };
    if demo.is_none() && !kiosk {
        return list(&demos);
    }
    if no_window && let Some(demo) = demo {
        return play(demo, &launch);
    }
    let outcome = window::open(launch.clone());
    if let Err(WindowError::NoDisplay(_)) = outcome
        && let Some(demo) = demo
        && !kiosk
    {
        return play(demo, &launch);
    }
    outcome?;
    Ok(Status::Success)
}

fn find<'a>(demos: &'a [Demo], name: &str) -> Result<&'a Demo> {
    demos
        .iter()
        .find(|demo| demo.name().eq_ignore_ascii_case(name))
        .with_context(|| {
            let nearest = nearest(name, demos.iter().map(Demo::name)).unwrap_or_default();
            format!("there is no demo called {name}; the nearest is {nearest}")
        })
}

fn list(demos: &[Demo]) -> Result<Status> {
    let locale = sys_locale::get_locale().unwrap_or_default();
    let language = locale.split(['-', '_']).next().unwrap_or(FALLBACK_LANGUAGE);
    for demo in demos {
        print(format!(
            "{:<20}{} ({})\n",
            demo.name(),
            demo.title(language),
            demo.systems().join(", ")
        ))?;
    }
    Ok(Status::Success)
}

/// Plays a demo without a window.
fn play(demo: &Demo, launch: &Launch) -> Result<Status> {
    let options = &launch.options;
    if !options.disks.is_empty() {
        notice("a demo has drives of its own, so --disk is not used");
    }
    launch.check_outputs()?;
    let mut player = start_player(demo, launch)?;
    let first = picture(&player);
    let mut recorder = Recorder::start_showing(&options.outputs, player.session_mut(), &first)?;
    let is_aside = options.outputs.takes_standard_output();
    signals::catch(false);
    let mut frames = 0;
    let mut printed = Ok(());
    while printed.is_ok()
        && !signals::is_stop_asked()
        && options
            .frames
            .map_or(!player.is_finished(), |wanted| frames < wanted)
    {
        player.run_frame();
        // The recorder reports a failure again as it finishes.
        let _ = recorder.add_frame_showing(player.session(), || picture(&player));
        printed = print_machine_text(&player.take_output(), is_aside).map(drop);
        frames += 1;
    }
    recorder
        .finish_showing(player.session(), &picture(&player))
        .and(printed)?;
    if signals::is_stop_asked() {
        return Ok(Status::Stopped);
    }
    Ok(Status::of_run(player.errors(), !player.is_finished()))
}

fn start_player(demo: &Demo, launch: &Launch) -> Result<Player> {
    let mut options = PlayerOptions {
        speed: launch.options.speed,
        memory: launch.options.memory.unwrap_or_default(),
        workspaces: Vec::new(),
    };
    for path in &launch.options.loads {
        options.workspaces.push(Workspace {
            name: path.display().to_string(),
            bytes: read_file(path)?,
        });
    }
    let built_in = launch.built_in.clone();
    Ok(Player::with_options(
        demo,
        built_in,
        FALLBACK_LANGUAGE,
        &options,
    )?)
}

fn picture(player: &Player) -> Picture {
    let mut picture = Picture::default();
    player.render(&mut picture);
    picture
}
