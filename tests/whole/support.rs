//! A machine to type at.

use std::path::PathBuf;
use std::sync::Arc;

use retrologo_dialect::Dialect;
use retrologo_hardware::Key;
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Options, Session, Speed, load_dialect};

/// No test lets more of the machine's time pass than this before it gives up.
const MOST_FRAMES: u64 = 2_000_000;

#[derive(Clone)]
pub struct Bench {
    pub session: Session,
    pub drives: MemoryDrives,
}

pub fn dialect(system: &str) -> Arc<Dialect> {
    load_dialect(system, &retrologo::built_in(), &|path| std::fs::read(path)).unwrap()
}

/// At period speed, with period memory and an empty disk.
pub fn switch_on(system: &str) -> Bench {
    switch_on_with(system, Options::default())
}

/// At full speed, with large memory.
pub fn switch_on_fast(system: &str) -> Bench {
    switch_on_with(
        system,
        Options {
            speed: Speed::Max,
            memory: Memory::Large,
            ..Options::default()
        },
    )
}

pub fn switch_on_with(system: &str, options: Options) -> Bench {
    let session = Session::new(dialect(system), retrologo::built_in(), options).unwrap();
    Bench {
        session,
        drives: MemoryDrives::default(),
    }
}

/// A text with each `{id}` spelt as the system spells it.
pub fn spelt(system: &str, text: &str) -> String {
    let dialect = dialect(system);
    let spell = |part: &str| {
        part.split_once('}').map_or(part.to_owned(), |(id, rest)| {
            let own = dialect
                .words
                .keys()
                .find(|&own| dialect.meaning(own) == id)
                .map_or(id, String::as_str);
            format!(
                "{}{rest}",
                dialect
                    .spellings(own)
                    .next()
                    .unwrap_or_else(|| panic!("{system} has no {id}"))
            )
        })
    };
    text.split('{').map(spell).collect()
}

/// The key that types a character, of which a line end is Return.
pub fn key_of(character: char) -> Key {
    if character == '\n' {
        Key::Return
    } else {
        Key::Char(character)
    }
}

/// The folder of other people's manuals' cases and samples, which is no part of the project.
pub fn shared() -> PathBuf {
    std::env::var_os("RETROLOGO_SHARED")
        .expect("RETROLOGO_SHARED names the shared folder")
        .into()
}

impl Bench {
    /// Types lines, and gives what is printed until the machine waits again.
    pub fn type_lines(&mut self, lines: &[&str]) -> Vec<String> {
        for line in lines {
            self.session.type_line(line);
        }
        self.settle()
    }

    /// The same for lines that name keys in braces.
    pub fn type_keys(&mut self, lines: &[&str]) -> Vec<String> {
        for line in lines {
            self.session.type_keys(line).unwrap();
        }
        self.settle()
    }

    pub fn load(&mut self, text: &str) -> Vec<String> {
        self.session.load("test.logo", text.as_bytes()).unwrap();
        self.settle()
    }

    pub fn settle(&mut self) -> Vec<String> {
        let start = self.session.frames();
        for _ in 0..MOST_FRAMES {
            self.session.run_frame(&mut self.drives);
            if self.session.wants_input() {
                return self.printed();
            }
        }
        panic!(
            "still running after {} frames: {:?}",
            self.session.frames() - start,
            self.printed()
        );
    }

    pub fn run_frames(&mut self, frames: u64) {
        for _ in 0..frames {
            self.session.run_frame(&mut self.drives);
        }
    }

    /// The lines printed since the last look, without trailing spaces.
    pub fn printed(&mut self) -> Vec<String> {
        self.session
            .take_output()
            .lines()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }

    /// How many frames a line takes.
    pub fn frames_of(&mut self, line: &str) -> u64 {
        self.settle();
        let start = self.session.frames();
        self.type_lines(&[line]);
        self.session.frames() - start - 1
    }
}
