//! The `colsched` program.

#[cfg(not(all(windows, target_env = "gnu")))]
mod allocator;
mod cli;

fn main() -> std::process::ExitCode {
    #[cfg(not(all(windows, target_env = "gnu")))]
    allocator::return_memory_promptly();
    cli::run()
}
