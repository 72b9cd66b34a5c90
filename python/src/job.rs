//! Runs work on threads of its own, while the calling thread lets go of the interpreter and watches for Ctrl-C.
//!
//! Each job has a new pool. So a stop reaches its threads and no others, and a forked process, which would have
//! lost those of a lasting pool, works like any other.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use snndb::frontend::{Level, StopFlag, Term, Voice, other_sqlite};
use snndb::{Event, Progress, Remark, StoreOptions};

use crate::errors;

const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(40);
/// Work that takes longer to stop is left to do so by itself. It commits nothing once it has been told.
const TIME_TO_STOP: Duration = Duration::from_millis(700);

#[derive(Clone, Copy)]
pub enum Threads {
    /// For a quick question, which starting more would slow down.
    One,
    All,
}

enum Message<T> {
    Remark { text: String, is_warning: bool },
    Done(std::thread::Result<snndb::Result<T>>),
}

/// How work speaks to the user while it runs.
#[derive(Clone)]
pub struct Job(Arc<dyn Fn(String, bool) + Send + Sync>);

impl Job {
    /// Goes through `warnings`.
    pub fn warn(&self, text: impl Into<String>) {
        (self.0)(text.into(), true);
    }

    /// Goes to the log.
    pub fn note(&self, text: impl Into<String>) {
        (self.0)(text.into(), false);
    }

    pub fn remark(&self, remark: &Remark) {
        (self.0)(errors::with_advice(remark.finding.clone(), &remark.advice), remark.is_warning);
    }

    pub fn progress(&self) -> Progress {
        let job = self.clone();
        Progress::new(move |event| {
            match event {
            Event::Waiting => job.note("another connection has locked the store; waiting for it"),
            Event::MissingHierarchy(score) => job.warn(format!(
                "the hierarchy by {score} is not there, so the views have no rows for it; call index(by=\"{score}\") on \
                 a store"
            )),
            Event::LongSearch(left) => job.warn(format!(
                "the exact search has about {} seconds left; approximate=True is far quicker, and misses few neighbours",
                left.as_secs()
            )),
            Event::Started("migrate") => {
                job.note("bringing the store to the newest format, which earlier releases cannot open");
            }
            _ => {}
        }
        })
    }

    pub fn store_options(&self, wait: Option<Duration>) -> StoreOptions {
        let mut options = StoreOptions::default().progress(self.progress());
        options.wait = wait;
        options
    }
}

impl Voice for Job {
    fn spell(&self, term: Term<'_>) -> String {
        match term {
            Term::Option(name) => name.to_owned(),
            Term::Switch("points") => "points=True for a file, or use Graph.from_points".to_owned(),
            Term::Switch(name) => format!("{name}=True"),
            Term::Set(name, number) if number.parse::<f64>().is_ok() => format!("{name}={number}"),
            Term::Set(name, word) => format!("{name}={word:?}"),
            Term::Question(name) => format!("{name}()"),
        }
    }

    fn tell(&self, level: Level, message: &str) {
        (self.0)(message.to_owned(), matches!(level, Level::Caution | Level::Warning));
    }
}

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    work: impl FnOnce(&Job) -> snndb::Result<T> + Send + 'static,
) -> PyResult<T> {
    let flag = StopFlag::default();
    let watched = flag.clone();
    // Zero is one for each core, or what RAYON_NUM_THREADS says.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(if matches!(threads, Threads::One) { 1 } else { 0 })
        .start_handler(move |_| watched.watch_on_this_thread())
        .build()
        .map_err(|error| no_threads(py, &error))?;

    let (sender, mut receiver) = mpsc::channel();
    let remarks = sender.clone();
    let job = Job(Arc::new(move |text, is_warning| _ = remarks.send(Message::Remark { text, is_warning })));
    pool.spawn(move || _ = sender.send(Message::Done(catch_unwind(AssertUnwindSafe(|| work(&job))))));

    let ending = wait_for_the_end(py, &mut receiver);
    if ending.is_err() {
        flag.raise();
        py.detach(move || wait_for_the_stop(&receiver));
    }
    other_sqlite::close_idle_files();
    in_pythons_terms(py, ending?)
}

/// For a step of a task on Spark, which has one core and no user at a keyboard. The work may borrow.
pub fn run_here<T: Send>(py: Python<'_>, work: impl FnOnce() -> snndb::Result<T> + Send) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(|error| no_threads(py, &error))?;
    in_pythons_terms(py, py.detach(|| pool.install(|| catch_unwind(AssertUnwindSafe(work)))))
}

fn no_threads(py: Python<'_>, error: &rayon::ThreadPoolBuildError) -> PyErr {
    errors::raised(py, "TooLargeError", format!("cannot start the threads: {error}"))
}

fn in_pythons_terms<T>(py: Python<'_>, ending: std::thread::Result<snndb::Result<T>>) -> PyResult<T> {
    match ending {
        Ok(result) => result.map_err(|error| errors::of_library(py, &error)),
        Err(panic) => Err(errors::of_panic(py, &*panic)),
    }
}

/// Fails on Ctrl-C, and on a warning that the user has made an error.
fn wait_for_the_end<T: Send>(
    py: Python<'_>,
    receiver: &mut Receiver<Message<T>>,
) -> PyResult<std::thread::Result<snndb::Result<T>>> {
    loop {
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(TIME_BETWEEN_LOOKS)) {
            Ok(Message::Done(ending)) => return Ok(ending),
            Ok(Message::Remark { text, is_warning }) => errors::tell(py, &text, is_warning)?,
            Err(RecvTimeoutError::Timeout) => {
                // One script can attach more files in turn than a process may have open.
                other_sqlite::close_idle_files();
                py.check_signals()?;
            }
            Err(RecvTimeoutError::Disconnected) => return Ok(Err(Box::new("the work ended with no result"))),
        }
    }
}

fn wait_for_the_stop<T>(receiver: &Receiver<Message<T>>) {
    let deadline = Instant::now() + TIME_TO_STOP;
    while let Ok(Message::Remark { .. }) = receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {}
}
