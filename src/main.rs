//! The `loopless` program.

fn main() -> std::process::ExitCode {
    loopless::main()
}
