//! Removing unfinished files when the program is interrupted.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files that an interrupt removes. An interrupt waits for as long as the list is held.
pub fn unfinished_files() -> MutexGuard<'static, Vec<PathBuf>> {
    static LISTENING: Once = Once::new();
    // Where listening fails, an interrupt still ends the program, and leaves the files.
    LISTENING.call_once(listen);
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // Dying of the signal tells a shell to stop its script too.
            clean_up_and(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    });
}

#[cfg(windows)]
fn listen() {
    /// The exit code of any Windows program that Ctrl+C ends.
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    let _ = ctrlc::set_handler(|| clean_up_and(|| std::process::exit(STATUS_CONTROL_C_EXIT)));
}

fn clean_up_and(end_program: impl FnOnce()) {
    // Held to the end, so that no other file is begun.
    let files = unfinished_files();
    for file in files.iter() {
        let _ = std::fs::remove_file(file);
    }
    end_program();
}
