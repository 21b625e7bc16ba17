//! The program's memory allocator. With the system's, a plan or `--calcs all` takes a quarter longer.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// It would otherwise hold freed memory for a second, which adds 20 MiB to the peak of 60,000 lifts.
pub fn return_memory_promptly() {
    const MILLISECONDS: std::ffi::c_long = 10;
    mimalloc::option_set(mimalloc::sys::mi_option_purge_delay, MILLISECONDS);
}
