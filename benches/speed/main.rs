//! Measures the speed and the memory of the built program. `docs/speed.md` explains the figures.
//!
//! Names on the command line choose among `lua`, `drawing`, `session`, `window` and `growth`.

mod drawing;
mod growth;
mod lua;
mod measure;
mod session;
#[cfg(target_os = "linux")]
mod window;

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let parts: &[(&str, fn())] = &[
        ("lua", lua::report),
        ("drawing", drawing::report),
        ("session", session::report),
        #[cfg(target_os = "linux")]
        ("window", window::report),
        ("growth", growth::report),
    ];
    for &(name, report) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            report();
            println!();
        }
    }
}
