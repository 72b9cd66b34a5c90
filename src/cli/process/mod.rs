//! How the process ends when it cannot finish: by a signal, or for lack of memory. Either way it removes
//! its unfinished files first. And the stack that it runs on.

pub mod out_of_memory;
pub mod signals;
pub mod stack;

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// Returns on the first thread that calls it, which is then the one to end the process. Without this, a
/// thread whose files were just removed could report that as the cause.
pub fn claim_the_ending() {
    if IS_ENDING.swap(true, Ordering::SeqCst) {
        loop {
            thread::sleep(Duration::from_secs(1));
        }
    }
}
