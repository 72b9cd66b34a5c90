//! How a store is made and changed.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use snndb::frontend::{
    doubt_dropped_edits, doubt_kept_attributes, doubt_labels, reading_differences, require_no_database,
};
use snndb::{
    AnnotateOptions, Annotations, Attributes, Changes, ImportOptions, NameList, Removed, Result, Score, Setting, Store,
};

use crate::errors::keyword;
use crate::job::{Job, Threads, run};
use crate::links::{AttributeColumns, Links};
use crate::options::{for_reading, word};
use crate::points::HeldPoints;
use crate::source::Source;

#[pyfunction]
pub fn save(py: Python<'_>, source: &Source, path: PathBuf, replace: bool) -> PyResult<()> {
    let source = source.clone();
    run(py, Threads::All, move |job| {
        let options = ImportOptions::default().replace(replace).store(job.store_options(None));
        Store::check_destination(&path, &options)?;
        let input = source.to_input(job)?;
        let keys: Vec<String> = input.attributes.keys().map(str::to_owned).collect();
        let store = Store::import(&path, input, &options)?;
        if replace && let Some(warning) = doubt_kept_attributes(&store, &keys)? {
            job.warn(warning);
        }
        Ok(())
    })
}

/// Links that were just read, or a graph.
#[derive(FromPyObject)]
pub enum Batch<'py> {
    Links(PyRef<'py, Links>),
    Graph(PyRef<'py, Source>),
}

/// `edit` is `add`, `remove` or `remove_links`. Returns how much changed.
#[pyfunction]
pub fn update<'py>(
    py: Python<'py>,
    store: &Source,
    edit: String,
    batch: Batch<'_>,
    index: Option<bool>,
) -> PyResult<Bound<'py, PyDict>> {
    let input = match batch {
        Batch::Links(links) => links.take().map(|(input, _)| input),
        Batch::Graph(graph) => {
            let graph = graph.clone();
            Ok(run(py, Threads::All, move |job| graph.to_input(job))?)
        }
    };
    let changes = store.change(py, index, move |store, job| {
        let input = input?;
        let changes = match edit.as_str() {
            "add" => {
                let sources = store.sources()?;
                for (setting, _) in input
                    .files
                    .iter()
                    .filter(|file| file.links > 0)
                    .flat_map(|file| reading_differences(&sources, &file.selection))
                {
                    let option = if setting == Setting::MinWeight { "the filter by weight" } else { keyword(setting) };
                    job.warn(format!("these links and those that the store was made from differ in {option}"));
                }
                store.add(input)?
            }
            "remove" => store.remove(input)?,
            _ => store.remove_links(input)?,
        };
        tell_of_upkeep(store, changes, job)?;
        Ok(changes)
    })?;
    let counts = [changes.nodes, changes.edges, changes.links, changes.unchanged];
    ["nodes", "edges", "links", "unchanged"].into_iter().zip(counts).into_py_dict(py)
}

fn tell_of_upkeep(store: &Store, changes: Changes, job: &Job) -> Result<()> {
    if let Some(warning) = doubt_dropped_edits(changes) {
        job.warn(warning);
    }
    for score in store.info()?.set_aside {
        job.note(format!("the hierarchy by {score} is set aside, so clusters are slower to find until index() runs"));
    }
    Ok(())
}

#[pyfunction]
pub fn add_points<'py>(
    py: Python<'py>,
    store: &Source,
    points: &HeldPoints,
    index: Option<bool>,
) -> PyResult<Bound<'py, PyDict>> {
    let batch = points.take();
    let changes = store.change(py, index, move |store, job| {
        let changes = store.add_points(batch?)?;
        tell_of_upkeep(store, changes, job)?;
        Ok(changes)
    })?;
    let counts = [changes.nodes, changes.edges, changes.links, changes.relinked];
    ["nodes", "edges", "links", "relinked"].into_iter().zip(counts).into_py_dict(py)
}

#[pyfunction]
pub fn remove_nodes<'py>(
    py: Python<'py>,
    store: &Source,
    names: Vec<String>,
    index: Option<bool>,
) -> PyResult<Bound<'py, PyDict>> {
    let changes = store.change(py, index, move |store, job| {
        let Removed { changes, unmatched, .. } = store.remove_nodes(names)?;
        if !unmatched.is_empty() {
            job.note(format!("{} name(s) match no node, starting with {:?}", unmatched.len(), unmatched[0]));
        }
        tell_of_upkeep(store, changes, job)?;
        Ok(changes)
    })?;
    let counts = [changes.nodes, changes.edges, changes.links, changes.unchanged];
    ["nodes", "edges", "links", "unmatched"].into_iter().zip(counts).into_py_dict(py)
}

#[pyfunction]
pub fn names_from_file(
    store: &Source,
    path: PathBuf,
    node: Option<String>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Vec<String>> {
    let options = for_reading(keywords)?;
    store.change(keywords.py(), None, move |store, job| {
        require_no_database(&path)?;
        let list = NameList::read(path, node.as_deref(), &options, |name| store.has_node(name).unwrap_or(false))?;
        list.remarks.iter().for_each(|remark| job.remark(remark));
        Ok(list.names)
    })
}

#[pyfunction]
pub fn compute(py: Python<'_>, store: &Source) -> PyResult<()> {
    store.change(py, None, |store, _| store.compute())
}

#[pyfunction]
pub fn index(py: Python<'_>, store: &Source, by: Option<&str>, weights: bool, names: bool) -> PyResult<()> {
    let score: Option<Score> = by.map(|by| word(py, by)).transpose()?;
    store.change(py, None, move |store, _| {
        match score {
            Some(score) => store.index(score)?,
            None if weights || names => {}
            None => _ = store.restore_hierarchies()?,
        }
        if names {
            store.index_names()?;
        }
        if weights {
            store.index_weights()?;
        }
        Ok(())
    })
}

/// Returns the names that no node has.
fn keep_attributes(store: &mut Store, attributes: &Attributes, job: &Job) -> Result<Vec<String>> {
    let annotated = store.annotate(attributes)?;
    if let Some(warning) = doubt_labels(store, &annotated)? {
        job.warn(warning);
    }
    Ok(annotated.unmatched)
}

#[pyfunction]
pub fn annotate(py: Python<'_>, store: &Source, attributes: AttributeColumns) -> PyResult<Vec<String>> {
    store.change(py, None, |store, job| keep_attributes(store, &attributes.into_attributes(), job))
}

#[pyfunction]
pub fn annotate_from_file(
    store: &Source,
    path: PathBuf,
    node: Option<String>,
    key: Option<String>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Vec<String>> {
    let mut options = AnnotateOptions::default().reading(for_reading(keywords)?);
    (options.node, options.key) = (node, key);
    store.change(keywords.py(), None, move |store, job| {
        require_no_database(&path)?;
        // If the store cannot answer, writing to it will fail with the reason.
        let table = Annotations::read(path, &options, |name| store.has_node(name).unwrap_or(false))?;
        table.remarks.iter().for_each(|remark| job.remark(remark));
        keep_attributes(store, &table.attributes, job)
    })
}
