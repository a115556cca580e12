//! The command line.

mod demo;
mod help;
mod open;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser, Subcommand};
use retrologo_dialect::BuiltIn;
use retrologo_media::unpack;
use retrologo_session::workspace;

use crate::disk_command::DiskCommand;
use crate::launch::{Launch, SessionOptions, read_dialect, read_listing_or_image};
use crate::report::{Status, notice, print};
use crate::{run, signals};

const AFTER_HELP: &str = "\
With no argument, retrologo opens a window to pick a machine in.

Exit status: 0; 1 if Logo reported an error; 2 for wrong usage or an unusable file; \
3 if --frames cut a line short.";

/// Sit at a 1980s Logo machine
#[derive(Debug, Parser)]
#[command(name = "retrologo", version, after_help = AFTER_HELP)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
struct CommandLine {
    /// A name from `retrologo systems`, the path of a table, or a file whose system is told from its content
    system: Option<PathBuf>,
    /// A workspace to load, or a folder or image to mount
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Loop the demos, hand over on a key, and reset when left alone
    #[arg(long)]
    kiosk: bool,
    #[command(flatten)]
    options: SessionOptions,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Run a session without a window
    Run {
        /// A name from `retrologo systems`, or the path of a table
        system: String,
        /// The lines to type, or for mini the program [default: -, standard input]
        script: Option<PathBuf>,
        #[command(flatten)]
        options: SessionOptions,
    },
    /// List the demos, or play one
    Demo(demo::Arguments),
    /// List the systems, one a line
    Systems,
    /// Look into and change disk and tape images
    #[command(subcommand)]
    Disk(DiskCommand),
    /// Print a workspace in another dialect
    Translate {
        /// The system that it is written for
        #[arg(long, value_name = "SYSTEM")]
        from: String,
        /// The system to write it for
        #[arg(long, value_name = "SYSTEM")]
        to: String,
        /// The workspace, or - for standard input
        file: PathBuf,
    },
    /// Explain a system's words
    Help(help::Arguments),
    /// Print the completions for a shell
    #[command(hide = true)]
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages into a folder
    #[command(hide = true)]
    Man { folder: PathBuf },
}

/// Runs the process's command line.
pub fn main(built_in: Arc<BuiltIn>) -> ExitCode {
    let status = CommandLine::parse().run(built_in).unwrap_or_else(|error| {
        notice(format_args!("{error:#}"));
        Status::Unusable
    });
    if status == Status::Stopped {
        signals::pass_on();
    }
    ExitCode::from(status as u8)
}

impl CommandLine {
    fn run(self, built_in: Arc<BuiltIn>) -> Result<Status> {
        let Self {
            system,
            files,
            kiosk,
            options,
            command,
        } = self;
        if let Some(command) = command {
            return command.run(built_in);
        }
        let launch = Launch {
            files,
            kiosk,
            ..Launch::new(built_in, None, options)
        };
        open::open_session(launch, system)
    }
}

impl Command {
    fn run(self, built_in: Arc<BuiltIn>) -> Result<Status> {
        match self {
            Self::Run {
                system,
                script,
                options,
            } => {
                let script = script.filter(|path| path.as_os_str() != "-");
                let launch = Launch::new(built_in, Some(system), options);
                return run::run(&launch, script.as_deref());
            }
            Self::Demo(arguments) => return demo::run(arguments, built_in),
            Self::Help(arguments) => help::run(&arguments, &built_in)?,
            Self::Systems => list_systems(&built_in)?,
            Self::Disk(command) => command.run(&built_in)?,
            Self::Translate { from, to, file } => translate(&built_in, &from, &to, &file)?,
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut CommandLine::command(),
                    "retrologo",
                    &mut script,
                );
                print(script)?;
            }
            Self::Man { folder } => clap_mangen::generate_to(CommandLine::command(), &folder)
                .with_context(|| folder.display().to_string())?,
        }
        Ok(Status::Success)
    }
}

fn translate(built_in: &BuiltIn, from: &str, to: &str, file: &Path) -> Result<()> {
    let from = read_dialect(built_in, from)?;
    let to = read_dialect(built_in, to)?;
    let is_standard_input = file.as_os_str() == "-";
    let bytes = if is_standard_input {
        run::read_standard_input()?
    } else {
        read_listing_or_image(file)?
    };
    let name = || file.display().to_string();
    let bytes = unpack(&bytes).with_context(name)?;
    let translation = if is_standard_input {
        workspace::translate_as_written(&from, &to, &bytes)
    } else {
        workspace::translate(&from, &to, &bytes)
    };
    let translation = translation.with_context(name)?;
    for remark in &translation.remarks {
        notice(format_args!("{}: {remark}", name()));
    }
    print(translation.text)?;
    Ok(())
}

fn list_systems(built_in: &BuiltIn) -> Result<()> {
    for system in built_in.systems() {
        let dialect = read_dialect(built_in, system)?;
        print(format!(
            "{system:<12}{:<34}{}\n",
            dialect.title, dialect.machine.title
        ))?;
    }
    Ok(())
}
