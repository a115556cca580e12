//! Types arbitrary bytes into a switched-on machine.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use retrologo_dialect::{BuiltIn, Dialect};
use retrologo_hardware::{Key, Picture};
use retrologo_media::MemoryDrives;
use retrologo_session::{Memory, Options, Session, Speed, Stride, Tuning, load_dialect};

pub const LOGOS: [&str; 4] = ["atari-en", "pc-logo", "thomson", "pc-logo-pt"];
pub const MIKROS: [&str; 2] = ["piccoline", "partner"];

/// After this many frames of one line, the break key is pressed.
const PATIENCE_FRAMES: usize = 4;
const MOST_LINES: usize = 40;

pub static BUILT_IN: LazyLock<Arc<BuiltIn>> =
    LazyLock::new(|| Arc::new([files("dialects"), files("roms")].concat().into_iter().collect()));

fn files(path: &str) -> Vec<(String, &'static [u8])> {
    let place = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    match std::fs::read_dir(&place) {
        Ok(entries) => entries.flatten().flat_map(|entry| files(&format!("{path}/{}", entry.file_name().display()))).collect(),
        Err(_) => vec![(path.to_owned(), std::fs::read(place).expect("a file of the project").leak())],
    }
}

pub fn dialects(systems: &[&str]) -> Vec<Arc<Dialect>> {
    let load = |system: &&str| load_dialect(system, &BUILT_IN, &|path| std::fs::read(path)).expect("a built-in system");
    systems.iter().map(load).collect()
}

/// A byte that is no UTF-8 stands for a word of the dialect, so that mutations make programs.
fn text_of(dialect: &Dialect, bytes: &[u8]) -> String {
    let words: Vec<&String> = dialect.words.values().filter_map(|spellings| spellings.first()).collect();
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if let Some(&byte) = chunk.invalid().first() {
            let index = usize::from(byte) + 128 * (text.len() % 2);
            text += &format!(" {} ", words[index % words.len()]);
        }
    }
    text
}

/// The first byte chooses the dialect and the second the options. What stands before a zero byte is
/// loaded, and the rest is typed.
pub fn exercise(dialects: &[Arc<Dialect>], data: &[u8]) {
    let [choice, flags, program @ ..] = data else { return };
    let dialect = &dialects[usize::from(*choice) % dialects.len()];
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let options = Options {
        speed: if flag(0) { Speed::Max } else { Speed::Times(200.0) },
        memory: if flag(1) { Memory::Large } else { Memory::Period },
        tuning: Tuning { inlines: !flag(2), ..Tuning::default() },
    };
    let Ok(mut session) = Session::new(dialect.clone(), BUILT_IN.clone(), options) else { return };
    let mut drives = MemoryDrives::default();
    let text = text_of(dialect, program);
    let (loaded, typed) = text.split_once('\0').unwrap_or((&text, ""));
    session.set_sound(flag(3));
    let _notices = session.load("fuzz", loaded.as_bytes());
    for line in std::iter::once("{WAIT 0}").chain(typed.lines().take(MOST_LINES)) {
        if session.type_keys(line).is_err() {
            session.type_line(line);
        }
        for _ in 0..PATIENCE_FRAMES {
            if flag(4) {
                session.step(Stride::Over);
                session.inspect();
            }
            session.run_frame(&mut drives);
        }
        if !session.wants_input() {
            session.press(Key::Break);
        }
        session.take_output();
    }
    session.suggestion();
    session.restore(&session.work());
    session.run_frame(&mut drives);
    if flag(5) {
        session.render(&mut Picture::default());
        session.drawing();
        session.screen_text();
    }
}
