//! The built program, as a shell drives it.

mod bad_input;
mod disks;
mod exports;
mod identify;
mod recovery;
mod running;
#[cfg(target_os = "linux")]
mod safety;
#[cfg(target_os = "linux")]
mod terminal;

use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{fs, thread};

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_retrologo");
/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// A user without a display, whose home is a fresh folder and also the current one.
pub struct User {
    home: TempDir,
    /// A variable to set in the program's environment.
    variable: Option<&'static str>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: i32,
    pub output: String,
    pub notices: String,
}

pub fn outcome(status: i32, output: &str, notices: &str) -> Outcome {
    Outcome {
        status,
        output: output.to_owned(),
        notices: notices.to_owned(),
    }
}

impl User {
    pub fn new() -> Self {
        Self {
            home: TempDir::new().unwrap(),
            variable: None,
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn spawn<'a>(&self, program: &str, arguments: impl IntoIterator<Item = &'a str>) -> Child {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(self.home.path())
            .env("HOME", self.home.path());
        for name in [
            "DISPLAY",
            "WAYLAND_DISPLAY",
            "XDG_CONFIG_HOME",
            "XDG_DATA_HOME",
            "XDG_STATE_HOME",
        ] {
            command.env_remove(name);
        }
        command.envs(self.variable.map(|name| (name, "1")));
        command
            .env("SDL_VIDEODRIVER", "x11")
            .env("TERM", "xterm")
            .env("SHELL", "/bin/sh");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    /// Runs retrologo with arguments that hold no spaces.
    pub fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        self.run_with(&arguments.split_whitespace().collect::<Vec<_>>(), input)
    }

    pub fn run_with(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.spawn(PROGRAM, arguments.iter().copied());
        let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // A program that refuses its arguments reads nothing.
        thread::spawn(move || pipe.write_all(&input).ok());
        let ended = child.wait_with_output().unwrap();
        let [output, notices] =
            [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome {
            status: ended.status.code().unwrap(),
            output,
            notices,
        }
    }

    pub fn start(&self, arguments: &str) -> Conversation {
        Conversation::with(self.spawn(PROGRAM, arguments.split_whitespace()))
    }
}

/// A running program that is typed to and listened to in turn. Dropping it kills it.
pub struct Conversation {
    child: Child,
    heard: Receiver<u8>,
}

impl Conversation {
    fn with(mut child: Child) -> Self {
        let (sender, heard) = channel();
        let output = std::io::BufReader::new(child.stdout.take().unwrap());
        thread::spawn(move || {
            output
                .bytes()
                .map_while(Result::ok)
                .try_for_each(|byte| sender.send(byte))
        });
        Self { child, heard }
    }

    pub fn say(&mut self, text: &str) {
        self.child
            .stdin
            .as_mut()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
    }

    /// All that is printed up to and including a text.
    pub fn until(&mut self, text: &str) -> String {
        let mut heard = Vec::new();
        while !heard.ends_with(text.as_bytes()) {
            let byte = self.heard.recv_timeout(PATIENCE);
            heard.push(byte.unwrap_or_else(|_| {
                panic!("no {text:?} in {:?}", String::from_utf8_lossy(&heard))
            }));
        }
        String::from_utf8_lossy(&heard).into_owned()
    }

    /// Ends the input, and gives the exit status.
    pub fn status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Conversation {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}
