//! Ends with a message and exit code 1 when memory runs out.
//!
//! That happens in two ways. Under `ulimit -v` an allocation fails, and Rust would abort. At the limit of a
//! container or of the machine no allocation fails, and the system would kill the process without a word.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Write};
use std::time::Duration;
use std::{fs, thread};

use snndb::StagedFile;

const MESSAGE: &[u8] =
    b"error: out of memory; use a larger machine or limit, fewer --threads, or fewer edges (--min-weight)\n";

/// The system's allocator, except that a failure ends the process in good order.
#[derive(Debug)]
pub struct Allocator;

// SAFETY: each call goes to `System` as it is, and a failure never unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` asks for.
        or_give_up(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        or_give_up(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as above.
        or_give_up(unsafe { System.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_give_up(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up();
    }
    block
}

#[cold]
fn give_up() -> ! {
    thread_local!(static IS_CLEANING_UP: Cell<bool> = const { Cell::new(false) });
    // If cleaning up needs memory too, it ends up here a second time.
    if !IS_CLEANING_UP.replace(true) {
        super::claim_the_ending();
        StagedFile::discard_all();
    }
    _ = io::stderr().write_all(MESSAGE);
    std::process::exit(1)
}

/// Watches the process's size from a thread of its own, and gives up just short of the limit. Linux only.
pub fn watch() {
    _ = thread::Builder::new().stack_size(256 << 10).spawn(|| {
        // Most queries are over by then.
        thread::sleep(Duration::from_millis(10));
        if let Some(limit) = snndb::frontend::memory_limit() {
            give_up_short_of(limit);
        }
    });
}

/// Returns only if the process's size cannot be told.
fn give_up_short_of(limit: u64) {
    while let Some(used) = bytes_in_use() {
        let Some(pause) = time_to_next_look(limit, used) else { give_up() };
        thread::sleep(pause);
    }
}

/// `None` if it is time to give up.
fn time_to_next_look(limit: u64, used: u64) -> Option<Duration> {
    /// More than all cores together can fill, so that the limit is not passed between two looks.
    const BYTES_PER_MILLISECOND: u64 = 16 << 20;
    /// For the program's code, the kernel's tables, and the growth during one last millisecond.
    const RESERVE: u64 = 12 << 20;

    let allowed = (limit - limit / 200).saturating_sub(RESERVE);
    let room = allowed.checked_sub(used)?;
    Some(Duration::from_millis((room / BYTES_PER_MILLISECOND).max(1)))
}

/// What the system cannot take back from this process: its data, in memory or swapped out.
fn bytes_in_use() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = |label: &str| -> Option<u64> {
        let (_, rest) = status.split_once(label)?;
        rest.split_whitespace().next()?.parse().ok()
    };
    Some((kilobytes("RssAnon:")? + kilobytes("VmSwap:").unwrap_or(0)) * 1024)
}

/// Returns whether `ulimit -v` or `ulimit -d` is set, and if so, makes the most of it.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn adapt_to_address_limit() -> bool {
    let is_limited = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the call only fills in `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) == 0 && limit.rlim_cur != libc::RLIM_INFINITY }
    });
    if is_limited {
        // Each thread would otherwise reserve 64 MB of addresses for a heap of its own.
        // SAFETY: this changes a setting of the allocator, before any other thread has started.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
    is_limited
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn adapt_to_address_limit() -> bool {
    false
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::process::Command;

    use super::*;

    const MEGABYTE: u64 = 1 << 20;

    #[test]
    fn looks_come_more_often_near_the_limit_and_end_short_of_it() {
        let pause = |used| time_to_next_look(1000 * MEGABYTE, used * MEGABYTE).map(|pause| pause.as_millis());
        assert_eq!([0, 900, 983, 984, 2000].map(pause), [Some(61), Some(5), Some(1), None, None]);
        assert_eq!(time_to_next_look(MEGABYTE, 1), None);
    }

    /// The test runs itself again as the process that grows.
    #[test]
    #[cfg_attr(emulated, ignore = "the memory would be that of the emulator")]
    fn a_process_that_grows_to_the_limit_ends_with_a_message_and_leaves_nothing() {
        const FOLDER: &str = "SNNDB_TEST_GROWS_IN";
        if let Some(folder) = std::env::var_os(FOLDER) {
            let staged = StagedFile::new(std::path::Path::new(&folder).join("out.csv")).unwrap();
            fs::write(staged.path(), "half").unwrap();
            let limit = bytes_in_use().unwrap() + 100 * MEGABYTE;
            let watchdog = thread::spawn(move || give_up_short_of(limit));
            let mut blocks = vec![vec![1u8; 50 << 20]];
            thread::sleep(Duration::from_millis(50));
            io::stdout().write_all(b"half way\n").unwrap();
            blocks.push(vec![1; 50 << 20]);
            // The process ends long before this, unless the watchdog misses it.
            thread::sleep(Duration::from_secs(30));
            std::hint::black_box((blocks, watchdog));
            return;
        }
        let folder = tempfile::tempdir().unwrap();
        let mut again = Command::new(std::env::current_exe().unwrap());
        let output = again.args(["--exact", thread::current().name().unwrap()]).env(FOLDER, folder.path()).output();
        let output = output.unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), MESSAGE));
        assert!(String::from_utf8_lossy(&output.stdout).contains("half way"));
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
