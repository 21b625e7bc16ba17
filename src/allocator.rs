//! The program's memory allocator. With the system's, a plan or `--calcs all` takes a quarter longer.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Memory that is freed is held for a second, since taking it from the system again is slow. That would add 20 MiB to
/// the peak of 60,000 lifts, so a building of many lifts returns it promptly.
pub fn suit_to(lifts: usize) {
    const MANY_LIFTS: usize = 20_000;
    let milliseconds = if lifts > MANY_LIFTS { 10 } else { 1000 };
    mimalloc::option_set(mimalloc::sys::mi_option_purge_delay, milliseconds);
}
