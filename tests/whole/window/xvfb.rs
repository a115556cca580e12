//! The real program on a display of its own, with a home of its own. The benchmark uses it too.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use retrologo_hardware::Rgb;
use tempfile::TempDir;

/// Each machine's pixels are at least two of these wide, so their middles are pure.
pub const DISPLAY_SIZE: (usize, usize) = (1200, 900);
/// Only a broken test waits this long: two minutes.
const MOST_LOOKS: u32 = 2400;
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

#[track_caller]
pub fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let found = (0..MOST_LOOKS).find_map(|_| {
        look().or_else(|| {
            std::thread::sleep(BETWEEN_LOOKS);
            None
        })
    });
    found.unwrap_or_else(|| panic!("waited in vain for {what}"))
}

/// A process that ends with its test.
pub struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Asked rather than killed, an X server takes its socket with it.
        let _ = Command::new("kill")
            .arg(self.0.id().to_string())
            .stderr(Stdio::null())
            .status();
        let _ = self.0.wait();
    }
}

pub struct Xvfb {
    _server: Process,
    display: String,
    home: TempDir,
    /// A variable to set in the programs' environment.
    pub variable: Option<&'static str>,
}

impl Xvfb {
    /// Starts an X server. Its programs have no sound device until one is described.
    pub fn start() -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut command = Command::new("Xvfb");
        command
            .args([
                "-screen",
                "0",
                &format!("{}x{}x24", DISPLAY_SIZE.0, DISPLAY_SIZE.1),
            ])
            .args("-displayfd 1 -nolisten tcp -noreset -nocursor -fbdir".split(' '))
            .arg(home.path());
        let mut server = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed");
        let number = BufReader::new(server.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let xvfb = Self {
            _server: Process(server),
            display: format!(":{number}"),
            home,
            variable: None,
        };
        xvfb.describe_sound("");
        xvfb
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn describe_sound(&self, alsa_configuration: &str) {
        std::fs::write(self.file("alsa.conf"), alsa_configuration).unwrap();
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env_clear()
            .envs(std::env::var_os("PATH").map(|path| ("PATH", path)))
            .current_dir(self.home.path());
        command
            .env("DISPLAY", &self.display)
            .env("HOME", self.home.path())
            .env("LC_ALL", "C.UTF-8");
        command.env("ALSA_CONFIG_PATH", self.file("alsa.conf"));
        command.envs(self.variable.map(|name| (name, "1")));
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> String {
        String::from_utf8(
            self.command(program)
                .args(arguments)
                .output()
                .expect(program)
                .stdout,
        )
        .unwrap()
    }

    pub fn launch(&self, arguments: &[&str]) -> Process {
        let mut command = self.command(env!("CARGO_BIN_EXE_retrologo"));
        command
            .args(arguments)
            .stdin(Stdio::null())
            .stderr(std::fs::File::create(self.file("stderr")).unwrap());
        Process(command.spawn().unwrap())
    }

    /// Starts retrologo, and waits until its window has the keyboard.
    pub fn open(&self, arguments: &[&str]) -> Window<'_> {
        let process = self.launch(arguments);
        let search = ["search", "--onlyvisible", "--name", " - retrologo"];
        let id = wait_for("a window", || {
            self.run("xdotool", &search)
                .lines()
                .next()
                .map(str::to_owned)
        });
        let window = Window {
            xvfb: self,
            process,
            id,
            system: arguments[0].to_owned(),
        };
        window.xdotool(&format!("windowfocus --sync {}", window.id));
        window
    }

    /// The server keeps its screen in a file: a header, a colour table, and rows of four-byte pixels.
    pub fn screenshot(&self) -> impl Fn(usize, usize) -> Rgb + use<> {
        let dump = std::fs::read(self.file("Xvfb_screen0")).unwrap();
        let field =
            |index: usize| u32::from_be_bytes(dump[4 * index..][..4].try_into().unwrap()) as usize;
        let (start, row_bytes) = (field(0) + 12 * field(19), field(12));
        move |x, y| [2, 1, 0].map(|channel| dump[start + y * row_bytes + 4 * x + channel])
    }
}

pub struct Window<'a> {
    pub xvfb: &'a Xvfb,
    process: Process,
    pub id: String,
    pub system: String,
}

impl Window<'_> {
    pub fn xdotool(&self, words: &str) -> String {
        self.xvfb
            .run("xdotool", &words.split(' ').collect::<Vec<_>>())
    }

    pub fn types(&self, text: &str) {
        self.xvfb.run(
            "xdotool",
            &["type", "--delay", "25", &text.replace('\n', "\r")],
        );
    }

    pub fn size(&self) -> (usize, usize) {
        let [.., width, height] = self.bounds();
        (width, height)
    }

    pub fn bounds(&self) -> [usize; 4] {
        let geometry = self.xdotool(&format!("getwindowgeometry --shell {}", self.id));
        let figure = |name| {
            geometry
                .lines()
                .find_map(|line| line.strip_prefix(name)?.parse::<usize>().ok())
                .unwrap()
        };
        ["X=", "Y=", "WIDTH=", "HEIGHT="].map(figure)
    }

    #[allow(dead_code, reason = "only the benchmark asks")]
    pub fn process_id(&self) -> u32 {
        self.process.0.id()
    }

    pub fn kill(mut self) {
        self.process.0.kill().unwrap();
    }

    /// Waits for the program to end, and returns its exit status.
    pub fn status(&mut self) -> Option<i32> {
        wait_for("the end", || self.process.0.try_wait().unwrap()).code()
    }

    /// Quits by the keyboard, and returns what was written to standard error.
    pub fn quit(mut self) -> String {
        self.xdotool("key alt+q");
        assert_eq!(self.status(), Some(0));
        std::fs::read_to_string(self.xvfb.file("stderr")).unwrap()
    }
}
