//! Types arbitrary bytes into a switched-on machine.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_hardware::{Key, Picture};
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Options, Session, Speed, Stride, Tuning, load_dialect};

pub const LOGOS: [&str; 4] = ["atari-en", "pc-logo", "thomson", "pc-logo-pt"];
pub const MIKROS: [&str; 2] = ["piccoline", "partner"];

/// After this many frames of one line, the break key is pressed.
const PATIENCE_FRAMES: usize = 3;
/// Endless programs are common and teach little, so an input ends when this number have been stopped.
const MOST_BREAKS: usize = 2;
const MOST_LINES: usize = 40;

pub static BUILT_IN: LazyLock<Arc<BuiltIn>> = LazyLock::new(|| {
    Arc::new(
        [files("dialects"), files("roms")]
            .concat()
            .into_iter()
            .collect(),
    )
});

fn files(path: &str) -> Vec<(String, &'static [u8])> {
    let place = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    match std::fs::read_dir(&place) {
        Ok(entries) => entries
            .flatten()
            .flat_map(|entry| files(&format!("{path}/{}", entry.file_name().display())))
            .collect(),
        Err(_) => vec![(
            path.to_owned(),
            std::fs::read(place).expect("a file of the project").leak(),
        )],
    }
}

/// Inputs at the edges of the number models and of the machines' ranges.
const EDGES: [&str; 16] = [
    "0", "-1", "0.5", "255", "256", "9999", "-9999", "32767", "65536", "1E9", "1E30", "-1E30",
    "1E-30", "9E97", "[]", "[1 2]",
];

/// A byte that is no UTF-8 stands for a word of the dialect or an edge, so that mutations make programs.
fn text_of(dialect: &Dialect, bytes: &[u8]) -> String {
    let spellings = dialect
        .words
        .values()
        .filter_map(|spellings| Some(spellings.first()?.as_str()));
    let words: Vec<&str> = spellings.chain(EDGES).collect();
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if let Some(&byte) = chunk.invalid().first() {
            let index = usize::from(byte - 128) + 128 * (text.len() % 2);
            text += &format!(" {} ", words[index % words.len()]);
        }
    }
    text
}

/// Machines of some dialects. Switching one on takes longer than most inputs do, so each is kept
/// as it was at its first prompt, and inputs get copies.
pub struct Machines {
    dialects: Vec<Arc<Dialect>>,
    fresh: HashMap<(usize, bool, bool), Option<Session>>,
}

impl Machines {
    pub fn new(dialects: Vec<Arc<Dialect>>) -> Self {
        Self {
            dialects,
            fresh: HashMap::new(),
        }
    }

    pub fn of(systems: &[&str]) -> Self {
        let load = |system: &&str| load_dialect(system, &BUILT_IN, &|path| std::fs::read(path));
        Self::new(
            systems
                .iter()
                .map(|system| load(system).expect("a built-in system"))
                .collect(),
        )
    }

    fn switch_on(&mut self, choice: usize, is_large: bool, inlines: bool) -> Option<Session> {
        let fresh = self
            .fresh
            .entry((choice, is_large, inlines))
            .or_insert_with(|| {
                let memory = if is_large {
                    Memory::Large
                } else {
                    Memory::Period
                };
                let options = Options {
                    speed: Speed::Max,
                    memory,
                    tuning: Tuning {
                        inlines,
                        ..Tuning::default()
                    },
                };
                let mut session =
                    Session::new(self.dialects[choice].clone(), BUILT_IN.clone(), options).ok()?;
                session.run_frame(&mut MemoryDrives::default());
                Some(session)
            });
        fresh.clone()
    }

    /// The first byte chooses the dialect and the second the options. What stands before a zero
    /// byte is loaded, and the rest is typed.
    pub fn exercise(&mut self, data: &[u8]) {
        let [choice, flags, program @ ..] = data else {
            return;
        };
        let flag = |bit: u8| flags >> bit & 1 == 1;
        let choice = usize::from(*choice) % self.dialects.len();
        let Some(mut session) = self.switch_on(choice, flag(1), !flag(2)) else {
            return;
        };
        session.set_speed(if flag(0) {
            Speed::Max
        } else {
            Speed::Times(50.0)
        });
        session.set_sound(flag(3) && flag(6));
        let mut drives = MemoryDrives::default();
        let text = text_of(session.dialect(), program);
        let (loaded, typed) = text.split_once('\0').unwrap_or((&text, ""));
        let _notices = session.load("fuzz", loaded.as_bytes());
        let mut breaks = 0;
        for line in std::iter::once("{WAIT 0}").chain(typed.lines().take(MOST_LINES)) {
            if session.type_keys(line).is_err() {
                session.type_line(line);
            }
            let has_ended = (0..PATIENCE_FRAMES).any(|_| {
                if flag(4) {
                    session.step(Stride::Over);
                    session.inspect();
                }
                session.run_frame(&mut drives);
                session.wants_input()
            });
            if !has_ended {
                session.press(Key::Break);
                breaks += 1;
            }
            if breaks == MOST_BREAKS {
                break;
            }
        }
        session.suggestion();
        session.restore(&session.work());
        session.run_frame(&mut drives);
        // Painting the screen takes longest of all, so few inputs ask for it.
        if flags >> 5 == 0b111 {
            session.render(&mut Picture::default());
            session.drawing();
            session.screen_text();
        }
    }
}
