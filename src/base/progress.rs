//! How the library tells its caller about long work, since it never prints.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::stop::checkpoint;

/// Something that happens during long work.
///
/// Phases are named by one lower-case word, such as `read`, `count` or `write`. They may overlap.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event {
    /// A phase began.
    Started(&'static str),
    /// This share of the named phase, from 0 to 1, is done.
    Advanced(&'static str, f64),
    /// A phase ended after this long.
    Finished(&'static str, Duration),
    /// Another process holds the store, and the call waits for it.
    Waiting,
    /// A user's SQL read the hierarchy views, which have no rows for the score of this name.
    MissingHierarchy(&'static str),
    /// An exact search for nearest neighbours will take about this much longer. It is told at most once.
    LongSearch(Duration),
}

/// A callback for [`Event`]s. The default ignores them.
#[derive(Clone, Default)]
pub struct Progress(Option<Arc<dyn Fn(Event) + Send + Sync>>);

impl Progress {
    /// Calls `listener` with each event, from any thread.
    pub fn new(listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(listener)))
    }

    pub(crate) fn emit(&self, event: Event) {
        checkpoint();
        if let Some(listener) = &self.0 {
            listener(event);
        }
    }

    /// Runs `work` between the events that start and finish a phase.
    pub(crate) fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        self.emit(Event::Started(name));
        let start = Instant::now();
        let result = work();
        self.emit(Event::Finished(name, start.elapsed()));
        result
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Progress")
    }
}
