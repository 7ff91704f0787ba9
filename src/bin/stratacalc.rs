//! The command line.

fn main() -> std::process::ExitCode {
    stratacalc::run_command_line()
}
