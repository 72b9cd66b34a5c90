//! Makes it safe to share a file with another copy of SQLite in the same process, such as Python's `sqlite3`.
//!
//! SQLite uses POSIX locks, which belong to a process. So two copies in one process would not keep each other out, an
//! unlock by one would undo the other's lock, and closing any descriptor of the file would drop them all. Another
//! process could then write at the same time, and corrupt the file. Here our copy gets other system calls:
//!
//! - It takes Linux's open file description locks. These conflict with POSIX locks, of this process too, and nothing
//!   that the other copy does can drop them.
//! - Each of its descriptors seems to be on a device of its own. SQLite would otherwise let the connections to one
//!   file share one lock, which holds only for locks of a process.
//! - It closes no descriptor that may carry the other copy's locks. Those are kept idle, and used again.
//! - A forked child lets go of its descriptors. It would otherwise hold their locks, even after its parent has died.
//!
//! Windows has no such flaw. Other systems are left as they are.

#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
mod linux;

/// Call it once, before any store is opened. It holds for the rest of the process.
pub fn keep_apart() {
    #[cfg(all(target_os = "linux", target_pointer_width = "64"))]
    linux::replace_system_calls();
}

/// Closes the idle descriptors of the files that nothing else in the process has open. The caller sees to it that the
/// other copy does not both open and lock a file meanwhile, as holding Python's interpreter lock does.
pub fn close_idle_files() {
    #[cfg(all(target_os = "linux", target_pointer_width = "64"))]
    linux::close_idle_files();
}
