//! The `colsched` program.

#[cfg(not(all(windows, target_env = "gnu")))]
mod allocator;
mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
