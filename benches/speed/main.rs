//! Measures the speed and the memory of the built program. `docs/speed.md` explains the figures.
//!
//! Names on the command line choose among `lua`, `drawing`, `session` and `growth`.

mod drawing;
mod growth;
mod lua;
mod measure;
mod session;

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let parts: [(&str, fn()); 4] = [
        ("lua", lua::report),
        ("drawing", drawing::report),
        ("session", session::report),
        ("growth", growth::report),
    ];
    for (name, report) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            report();
            println!();
        }
    }
}
