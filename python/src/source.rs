//! A graph in memory, or the path of a store.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use snndb::frontend::{GraphInMemory, Shape, Subject, other_sqlite, shape_of};
use snndb::{Input, Result, Store, StoreOptions};

use crate::errors::usage;
use crate::job::{Job, Threads, run};
use crate::links::Links;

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
        let place = self.0.clone();
        run(py, Threads::All, move |job| {
            let Place::Disk { path, wait } = place else {
                return Err(usage("only a store can be written to, and this graph is in memory; save() makes one"));
            };
            let mut options = job.store_options(wait.or(Some(StoreOptions::WRITER_WAIT)));
            options.index = index;
            change(&mut Store::open_with(path, &options)?, job)
        })
    }

    /// A copy of the graph, to import or to add.
    pub fn to_input(&self, job: &Job) -> Result<Input> {
        self.with_subject(job, |subject| match subject {
            Subject::Memory(graph) => Ok(graph.to_input()),
            Subject::Store(store) => {
                let mut input = Input::from(store.graph()?);
                input.attributes = store.attributes()?;
                Ok(input)
            }
        })
    }

    fn in_memory(input: Input) -> Result<Self> {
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

/// Takes the links for a whole graph, and counts its weights.
#[pyfunction]
pub fn weigh(py: Python<'_>, links: &Links) -> PyResult<Source> {
    let links = links.take();
    run(py, Threads::All, move |job| {
        let (input, options) = links?;
        match shape_of(&input, &options)? {
            Some(Shape::Coordinates) => job.warn(
                "hardly any two edges touch, and all names are numbers; if the rows are coordinates, use \
                 Graph.from_points, or for a file points=True",
            ),
            Some(Shape::TwoSided) => job.warn(
                "the graph has two sides and so no triangle, and no edge has a shared neighbour; for the nodes that share \
                 neighbours, use pairs() or similar()",
            ),
            None => {}
        }
        Source::in_memory(input)
    })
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
