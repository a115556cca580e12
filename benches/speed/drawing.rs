//! Short turtle segments, each with a turn.

use crate::measure::at_full_speed;

const SEGMENTS: f64 = 5e6;

/// A tree of squares and triangles, filled: 12.6 million segments.
const TREE: &str = "
DEF side(size) BEGIN MOVE size ROTATE 90 END
DEF tree(size, depth) BEGIN
  COLOR (depth * 12, 200 - depth * 8, 40)
  FILL REPEAT 4 BEGIN CALL side(size) END NOFILL
  ROTATE 90 MOVE size ROTATE -60
  IF (depth > 0) THEN BEGIN CALL tree(size * cos 30, depth - 1) END ELSE BEGIN END
  JUMP size * cos 30 ROTATE -90
  IF (depth > 0) THEN BEGIN CALL tree(size * sin 30, depth - 1) END ELSE BEGIN END
  JUMP size * sin 30 ROTATE -30 JUMP size ROTATE -90 MOVE size ROTATE 180
END
BEGIN JUMP 330 ROTATE 90 JUMP 60 ROTATE -90 CALL tree(70, 20) END";

pub fn report() {
    println!("{:<12}{:>28}", "system", "million segments a second");
    for (system, script) in [
        ("atari-en", "REPEAT 1000 [REPEAT 5000 [FD 3 RT 7]]"),
        ("pc-logo", "REPEAT 1000 [REPEAT 5000 [FD 3 RT 7]]"),
        ("thomson", "REPETE 1000 [REPETE 5000 [AV 3 TD 7]]"),
        (
            "piccoline",
            "gentag 1000; gentag 5000; frem 3; venstre 7; hertil; hertil",
        ),
        (
            "mini",
            "BEGIN JUMP 300 REPEAT 5000000 BEGIN MOVE 3 ROTATE 7 END END",
        ),
    ] {
        let run = at_full_speed(system, script);
        assert_eq!(run.output, "", "{system} draws without a word");
        println!("{system:<12}{:>28.1}", SEGMENTS / run.seconds / 1e6);
    }
    let sample = std::env::var("RETROLOGO_SHARED")
        .map(|shared| format!("{shared}/samples/mini/report-pythagore.logo"));
    let sample = sample
        .ok()
        .and_then(|path| std::fs::read_to_string(path).ok());
    for (name, program) in [
        ("a filled tree", Some(TREE)),
        ("report-pythagore.logo", sample.as_deref()),
    ] {
        if let Some(run) = program.map(|program| at_full_speed("mini", program)) {
            println!(
                "{name}, 12.6 million segments: {:.2} s, {:.0} MB",
                run.seconds, run.megabytes
            );
        }
    }
}
