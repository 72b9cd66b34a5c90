//! Ends long work early, for a caller that has to outlive it. The command has no need of this: it ends its process.
//!
//! Work unwinds from the next [`checkpoint`] on a thread that watches a raised flag. So no algorithm needs a way to
//! fail, and what is undone after a panic is undone here too: a transaction, or a file that is half written. rayon still
//! starts the other tasks of a loop then, so a task has its checkpoint at its start.

use std::cell::OnceCell;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

thread_local!(static WATCHED: OnceCell<StopFlag> = const { OnceCell::new() });

/// Shared by the threads of one piece of work, and whoever may stop it.
#[derive(Clone, Debug, Default)]
pub struct StopFlag(Arc<AtomicBool>);

impl StopFlag {
    /// Holds for the rest of this thread's life.
    pub fn watch_on_this_thread(&self) {
        WATCHED.with(|watched| _ = watched.set(self.clone()));
    }

    /// Returns at once, before the work has stopped.
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }
}

pub(crate) fn is_possible() -> bool {
    WATCHED.with(|watched| watched.get().is_some())
}

#[inline]
pub(crate) fn is_requested() -> bool {
    WATCHED.with(|watched| watched.get().is_some_and(|flag| flag.0.load(Relaxed)))
}

/// Unwinds, with no message, if the work is to stop. Never call it from one of SQLite's callbacks.
#[inline]
pub fn checkpoint() {
    if is_requested() {
        resume_unwind(Box::new("stopped"));
    }
}
