//! A graph in memory, or the path of a store.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use snndb::frontend::{Answer, Asker, GraphInMemory, Subject, other_sqlite};
use snndb::{Input, Result, Store, StoreOptions};

use crate::errors::usage;
use crate::job::{Job, Threads, run};
use crate::table::Table;

/// A store is opened for each call. So it holds no lock between them, and can be shared by threads and
/// carried over a fork.
#[pyclass(frozen, module = "snndb._native")]
#[derive(Clone)]
pub struct Source(Place);

#[derive(Clone)]
enum Place {
    Memory(Arc<GraphInMemory>),
    Disk { path: PathBuf, wait: Option<Duration> },
}

impl Source {
    /// Runs `question` on one state of the graph.
    pub fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        threads: Threads,
        question: impl FnOnce(Subject<'_>, &Job) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let source = self.clone();
        run(py, threads, move |job| source.with_subject(job, |subject| question(subject, job)))
    }

    /// The same for a question that gives rows.
    pub fn answer(
        &self,
        py: Python<'_>,
        threads: Threads,
        question: impl FnOnce(Asker<'_>) -> Result<Answer<'_>> + Send + 'static,
    ) -> PyResult<Table> {
        self.ask(py, threads, |subject, job| Table::answering(subject, job, question))
    }

    pub fn with_subject<T>(&self, job: &Job, question: impl FnOnce(Subject<'_>) -> Result<T>) -> Result<T> {
        match &self.0 {
            Place::Memory(graph) => question(Subject::Memory(graph)),
            Place::Disk { path, wait } => {
                Store::open_with(path, &job.store_options(*wait))?.snapshot(|store| question(Subject::Store(store)))
            }
        }
    }

    /// `index` says whether an update rebuilds the hierarchies.
    pub fn change<T: Send + 'static>(
        &self,
        py: Python<'_>,
        index: Option<bool>,
        change: impl FnOnce(&mut Store, &Job) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let source = self.clone();
        run(py, Threads::All, move |job| change(&mut source.open_to_write(index, job)?, job))
    }

    pub fn open_to_write(&self, index: Option<bool>, job: &Job) -> Result<Store> {
        let Place::Disk { path, wait } = &self.0 else {
            return Err(usage("only a store can be written to, and this graph is in memory; save() makes one"));
        };
        let mut options = job.store_options(wait.or(Some(StoreOptions::WRITER_WAIT)));
        options.index = index;
        Store::open_with(path, &options)
    }

    /// A copy of the graph, to import or to add.
    pub fn to_input(&self, job: &Job) -> Result<Input> {
        self.with_subject(job, |subject| subject.to_input())
    }

    pub fn in_memory(input: Input) -> Result<Self> {
        Ok(Self(Place::Memory(Arc::new(GraphInMemory::new(input, &StoreOptions::default())?))))
    }
}

/// Fails unless there is a store at `path`.
#[pyfunction]
pub fn open(py: Python<'_>, path: PathBuf, wait: Option<f64>) -> PyResult<Source> {
    run(py, Threads::One, move |job| {
        let wait = wait.map(Duration::try_from_secs_f64).transpose();
        let wait = wait.map_err(|_| usage("wait must be a number of seconds from 0 up"))?;
        Store::open_with(&path, &job.store_options(wait))?;
        Ok(Source(Place::Disk { path, wait }))
    })
}

/// Lets go of the files that were kept open for the sake of Python's `sqlite3`, if that is done with them.
#[pyfunction]
pub fn close_idle_files() {
    other_sqlite::close_idle_files();
}

/// The graph in memory.
#[pyfunction]
pub fn load(py: Python<'_>, source: &Source) -> PyResult<Source> {
    let source = source.clone();
    run(py, Threads::All, move |job| match source.0 {
        Place::Memory(_) => Ok(source),
        Place::Disk { .. } => Source::in_memory(source.to_input(job)?),
    })
}
