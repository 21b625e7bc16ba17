//! Removing unfinished files when the program is interrupted.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

/// Windows has no way to wait for a signal, so a flag is polled.
const POLL: Duration = Duration::from_millis(20);

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files that an interrupt removes. An interrupt waits for as long as the list is held.
pub fn unfinished_files() -> MutexGuard<'static, Vec<PathBuf>> {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(listen);
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Where this fails, an interrupt still ends the program, and leaves the files.
fn listen() {
    let received = Arc::new(AtomicUsize::new(0));
    let flag = Arc::clone(&received);
    let listener = std::thread::Builder::new().spawn(move || {
        while flag.load(Ordering::Relaxed) == 0 {
            std::thread::sleep(POLL);
        }
        stop(flag.load(Ordering::Relaxed) as i32)
    });
    if listener.is_ok() {
        for signal in [SIGINT, SIGTERM] {
            let _ = signal_hook::flag::register_usize(signal, Arc::clone(&received), signal as usize);
        }
    }
}

fn stop(signal: i32) -> ! {
    // Held to the end, so that no other file is begun.
    let files = unfinished_files();
    for file in files.iter() {
        let _ = std::fs::remove_file(file);
    }
    // Dying of the signal tells a Unix shell to stop its script too.
    if cfg!(unix) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    std::process::exit(128 + signal)
}
