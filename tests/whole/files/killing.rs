//! A process that is killed while it saves leaves the old file or the new one.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use super::FileHost;

const KILLS: u64 = 12;

/// Saves two workspaces in turn under one name, for far longer than it is left to run.
const SCRIPT: &str = r#"MAKE "L [] REPEAT 400 [MAKE "L FPUT "ABCDEFGH :L]
REPEAT 9999 [MAKE "A 1 SAVE "D:W MAKE "A 2 SAVE "D:W]
"#;

/// The file is also read over and over meanwhile, since a reader sees what a kill would leave.
fn kill_while_saving(host: &FileHost, drive: &Path, file: &Path, check: impl Fn(&[u8])) {
    for kill in 0..KILLS {
        let stamp = || file.metadata().and_then(|info| info.modified()).ok();
        let before = stamp();
        let mut child = Command::new(env!("CARGO_BIN_EXE_retrologo"))
            .args(["run", "atari-en", "-", "--speed", "max", "--disk"])
            .arg(drive)
            .env("HOME", host.path("home"))
            .env("XDG_DATA_HOME", host.path("home"))
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(SCRIPT.as_bytes())
            .unwrap();
        while stamp() == before {
            assert_eq!(child.try_wait().unwrap(), None, "it ended without saving");
            thread::sleep(Duration::from_millis(1));
        }
        let mut seen: Vec<Vec<u8>> = (0..20 + kill * 7)
            .map(|_| fs::read(file).unwrap_or_default())
            .collect();
        child.kill().unwrap();
        child.wait().unwrap();
        seen.push(fs::read(file).unwrap());
        seen.dedup();
        for bytes in &seen {
            check(bytes);
        }
    }
}

fn check_whole(workspace: &[u8]) {
    let lines = retrologo_media::read_unicode(workspace).unwrap().lines;
    let whole = |value: u8| {
        [
            "".into(),
            format!("MAKE \"A {value}"),
            format!("MAKE \"L [{}]", ["ABCDEFGH"; 400].join(" ")),
        ]
    };
    assert!(lines == whole(1) || lines == whole(2), "{lines:?}");
}

#[test]
fn in_a_folder() {
    let host = FileHost::new("atari-en");
    kill_while_saving(&host, host.folder.path(), &host.path("W"), check_whole);
}

#[test]
fn on_an_image() {
    let host = FileHost::with_blank("atari-en", "atr");
    kill_while_saving(&host, &host.path("image"), &host.path("image"), |bytes| {
        let image = retrologo_media::Image::open(bytes).unwrap();
        check_whole(&image.read(&image.list()[0].name).unwrap());
    });
}
