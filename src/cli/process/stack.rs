//! Gives the command as much stack on every system, since SQLite's need grows with the depth of a query.

/// A program's first thread has 1 or 2 MB on Windows, and in Python's process that is not ours to choose.
#[cfg(windows)]
pub fn with_enough<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const AS_ON_LINUX: usize = 8 << 20;
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(AS_ON_LINUX).spawn_scoped(scope, work);
        thread.expect("a first thread can start").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

#[cfg(not(windows))]
pub fn with_enough<T>(work: impl FnOnce() -> T) -> T {
    work()
}
