//! Runs a process, and tells what it took.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const TRIALS: usize = 3;

pub struct Run {
    pub output: String,
    pub seconds: f64,
    /// The most memory that was resident, where the host tells.
    pub megabytes: f64,
}

impl Run {
    pub fn last_line(&self) -> &str {
        self.output.lines().last().unwrap_or_default()
    }
}

/// The quickest of a few runs, or nothing if the program is not installed.
pub fn best_run(command: &mut Command, input: &str) -> Option<Run> {
    let runs: Option<Vec<Run>> = (0..TRIALS).map(|_| run(command, input)).collect();
    runs?
        .into_iter()
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
}

fn run(command: &mut Command, input: &str) -> Option<Run> {
    let start = Instant::now();
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let (mut stdin, mut stdout) = (child.stdin.take()?, child.stdout.take()?);
    let (mut output, mut megabytes) = (String::new(), 0.0);
    let seconds = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        let reader = scope.spawn(|| {
            stdout
                .read_to_string(&mut output)
                .map(|_| start.elapsed().as_secs_f64())
        });
        while !reader.is_finished() {
            megabytes = peak_megabytes(child.id()).unwrap_or(megabytes);
            std::thread::sleep(Duration::from_millis(1));
        }
        reader.join().ok()?.ok()
    });
    child.wait().ok()?;
    Some(Run {
        output,
        seconds: seconds?,
        megabytes,
    })
}

/// The most memory that a running process has had resident, where the host tells.
pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .trim_end_matches("kB");
    Some(kilobytes.trim().parse::<f64>().ok()? / 1024.0)
}

/// Types a script into `retrologo run`.
pub fn retrologo(system: &str, options: &[&str], script: &str) -> Run {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let mut command = Command::new(env!("CARGO_BIN_EXE_retrologo"));
    command.args(["run", system]).args(options).arg("-");
    if !options.contains(&"--disk") {
        command.arg("--disk").arg(folder.path());
    }
    best_run(&mut command, script).expect("retrologo runs")
}

/// The same at full speed, with large memory.
pub fn at_full_speed(system: &str, script: &str) -> Run {
    retrologo(system, &["--speed", "max", "--memory", "large"], script)
}
