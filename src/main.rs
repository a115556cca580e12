//! The `retrologo` program.

fn main() -> std::process::ExitCode {
    retrologo_app::main(retrologo::built_in())
}
