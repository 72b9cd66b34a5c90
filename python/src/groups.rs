//! Questions about clusters and communities.

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use snndb::frontend::{ClusterRequest, Subject, Voice};
use snndb::{Basis, ClusterMethod, CommunityOptions, Result, Score};

use crate::job::Threads;
use crate::options::{tau_of, word};
use crate::source::Source;
use crate::table::Table;

#[pyfunction]
pub fn cluster(py: Python<'_>, source: &Source, node: String, tau: Option<f64>, by: String) -> PyResult<Table> {
    // Only these two may need a pass over the whole graph.
    let threads = if tau.is_none() || word::<Score>(py, &by)? == Score::Jp { Threads::All } else { Threads::One };
    source.answer(py, threads, move |asker| {
        asker.cluster(&node, tau_of(tau, &by, asker.voice)?, ClusterMethod::default())
    })
}

#[pyfunction]
pub fn ladder(py: Python<'_>, source: &Source, node: String, by: String) -> PyResult<Table> {
    source.answer(py, Threads::All, move |asker| asker.ladder(&node, by.parse()?))
}

#[pyfunction]
pub fn sweep(py: Python<'_>, source: &Source, by: String, step: Option<f64>) -> PyResult<Table> {
    source.answer(py, Threads::All, move |asker| asker.sweep(by.parse()?, step))
}

/// The keywords of `clusters`. With no `tau`, it is chosen.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ClusterKeywords {
    tau: Option<f64>,
    by: String,
    min_size: Option<u32>,
    all: bool,
    attach: bool,
    refine: bool,
    core: Option<u32>,
    summary: bool,
}

impl ClusterKeywords {
    fn request(self, voice: &dyn Voice) -> Result<ClusterRequest> {
        let Self { tau, by, min_size, all, attach, refine, core, summary } = self;
        Ok(ClusterRequest { tau: tau_of(tau, &by, voice)?, min_size, all, attach, refine, core, summary })
    }
}

#[pyfunction]
pub fn clusters(py: Python<'_>, source: &Source, keywords: ClusterKeywords, save: Option<String>) -> PyResult<Table> {
    let Some(name) = save else {
        return source.answer(py, Threads::All, move |asker| {
            let request = keywords.request(asker.voice)?;
            asker.clusters(asker.subject.clusters(&request.options()?)?, request)
        });
    };
    source.change(py, None, move |store, job| {
        let request = keywords.request(job)?;
        let found = store.save_clusters(&name, &request.options()?)?;
        Table::answering(Subject::Store(store), job, |asker| asker.clusters(found, request))
    })
}

#[pyfunction]
pub fn saved(
    py: Python<'_>,
    source: &Source,
    name: String,
    min_size: Option<u32>,
    all: bool,
    summary: bool,
) -> PyResult<Table> {
    source.answer(py, Threads::All, move |asker| asker.saved(&name, min_size, all, summary))
}

/// The keywords of `communities`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct CommunityKeywords {
    resolution: Option<f64>,
    level: Option<u32>,
    max_size: Option<u32>,
    start_from: Option<String>,
    by: Option<String>,
    confidence: bool,
    summary: bool,
}

#[pyfunction]
pub fn communities(
    py: Python<'_>,
    source: &Source,
    keywords: CommunityKeywords,
    save: Option<String>,
) -> PyResult<Table> {
    let CommunityKeywords { resolution, level, max_size, start_from, by, confidence, summary } = keywords;
    let mut options = CommunityOptions::default().confidence(confidence);
    (options.resolution, options.level, options.max_size) = (resolution, level, max_size);
    options.start_from = start_from;
    options.by = by.map(|by| word(py, &by)).transpose()?;
    let Some(name) = save else {
        return source.answer(py, Threads::All, move |asker| {
            Ok(asker.communities(asker.subject.communities(&options)?, &options, summary))
        });
    };
    source.change(py, None, move |store, job| {
        let found = store.save_communities(&name, &options)?;
        Table::answering(Subject::Store(store), job, |asker| Ok(asker.communities(found, &options, summary)))
    })
}

#[pyfunction]
pub fn levels(py: Python<'_>, source: &Source, by: &str, save: Option<String>) -> PyResult<Table> {
    let basis = word(py, by)?;
    let Some(name) = save else {
        return source.answer(py, Threads::All, move |asker| Ok(asker.levels(asker.subject.levels(basis)?)));
    };
    source.change(py, None, move |store, job| {
        let found = store.save_levels_by(&name, basis)?;
        Table::answering(Subject::Store(store), job, |asker| Ok(asker.levels(found)))
    })
}

/// For each level, the group of each node that has an edge, in name order.
#[pyfunction]
pub fn level_labels<'py>(py: Python<'py>, source: &Source) -> PyResult<Vec<Bound<'py, PyArray1<u32>>>> {
    let found = source.ask(py, Threads::All, |subject, _| subject.levels(Basis::Edges))?;
    Ok(found.levels.into_iter().map(|level| level.labels.into_pyarray(py)).collect())
}

#[pyfunction]
pub fn compare(py: Python<'_>, source: &Source, first: String, second: String) -> PyResult<Table> {
    source.answer(py, Threads::One, move |asker| asker.compare(&first, &second))
}
