//! What only a store does: being made, changed, and asked in SQL.

use std::collections::HashMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use snndb::frontend::{Subject, reading_differences};
use snndb::{
    AnnotateOptions, Annotations, Error, ImportOptions, Result, Score, Setting, SqlOutput, Store, Value, Weights,
};

use crate::errors::{keyword, usage};
use crate::job::{Job, Threads, run};
use crate::links::{AttributeColumns, Links};
use crate::options::{for_reading, word};
use crate::source::Source;
use crate::table::{Cell, Column, Table};

#[pyfunction]
pub fn save(py: Python<'_>, source: &Source, path: PathBuf, replace: bool) -> PyResult<()> {
    let source = source.clone();
    run(py, Threads::All, move |job| {
        let options = ImportOptions::default().replace(replace).store(job.store_options(None));
        Store::check_destination(&path, &options)?;
        Store::import(&path, source.to_input(job)?, &options).map(drop)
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
pub fn update(
    py: Python<'_>,
    store: &Source,
    edit: String,
    batch: Batch<'_>,
    index: Option<bool>,
) -> PyResult<HashMap<&'static str, u64>> {
    let input = match batch {
        Batch::Links(links) => links.take().map(|(input, _)| input),
        Batch::Graph(graph) => {
            let graph = graph.clone();
            Ok(run(py, Threads::All, move |job| graph.to_input(job))?)
        }
    };
    let (changes, set_aside) = store.change(py, index, move |store, job| {
        let input = input?;
        let changes = match edit.as_str() {
            "add" => {
                let sources = store.sources()?;
                for (setting, _) in input.files.iter().flat_map(|file| reading_differences(&sources, &file.selection)) {
                    let option = if setting == Setting::MinWeight { "the filter by weight" } else { keyword(setting) };
                    job.warn(format!("these links and those that the store was made from differ in {option}"));
                }
                store.add(input)?
            }
            "remove" => store.remove(input)?,
            _ => store.remove_links(input)?,
        };
        Ok((changes, store.info()?.set_aside))
    })?;
    for score in set_aside {
        let note = format!("the hierarchy by {score} is set aside, so clusters are slower to find until index() runs");
        crate::errors::tell(py, &note, false)?;
    }
    let counts = [changes.nodes, changes.edges, changes.links, changes.unchanged];
    Ok(["nodes", "edges", "links", "unchanged"].into_iter().zip(counts).collect())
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
#[pyfunction]
pub fn annotate(py: Python<'_>, store: &Source, attributes: AttributeColumns) -> PyResult<Vec<String>> {
    store.change(py, None, |store, _| Ok(store.annotate(&attributes.into_attributes())?.unmatched))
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
        // If the store cannot answer, writing to it will fail with the reason.
        let table = Annotations::read(path, &options, |name| store.has_node(name).unwrap_or(false))?;
        table.remarks.iter().for_each(|remark| job.remark(remark));
        Ok(store.annotate(&table.attributes)?.unmatched)
    })
}

#[derive(FromPyObject)]
pub enum Parameter {
    Cell(Cell),
    Blob(PyBackedBytes),
}

fn values_of(parameters: &[Option<Parameter>]) -> Vec<Value<'_>> {
    let values = parameters.iter().map(|parameter| match parameter {
        None => Value::Null,
        Some(Parameter::Cell(cell)) => cell.as_value(),
        Some(Parameter::Blob(bytes)) => Value::Blob(bytes),
    });
    values.collect()
}

/// Keeps the rows of the last statement that gives any columns.
fn collect(table: &mut Table, output: SqlOutput<'_>) -> Result<()> {
    match output {
        SqlOutput::Columns(names) => *table = Table::new(names.iter().map(|&name| (name, Column::Mixed(Vec::new())))),
        SqlOutput::Row(values) => table.push(values),
        _ => {}
    }
    Ok(())
}

/// The views have names as text, which would not merge with a frame's integers.
fn with_integer_names(mut table: Table, store: &Store) -> Result<Table> {
    const OF_NODES: [&str; 4] = ["node", "neighbor", "source", "target"];
    let mut of_nodes = table.columns.iter_mut().filter(|(name, _)| OF_NODES.contains(&name.as_str())).peekable();
    if of_nodes.peek().is_some() && Subject::Store(store).has_integer_names()? {
        of_nodes.for_each(|(_, column)| column.read_names_as_integers());
    }
    Ok(table)
}

fn warn_of_missing_weights(store: &Store, job: &Job) -> Result<()> {
    let state = store.weights_state()?;
    if state != Weights::Current {
        job.warn(format!("the weights are {state}, so the views show NULL for them until compute() runs"));
    }
    Ok(())
}

#[pyfunction]
pub fn sql(
    py: Python<'_>,
    store: &Source,
    statements: String,
    parameters: Vec<Option<Parameter>>,
    write: bool,
) -> PyResult<Table> {
    let mut table = Table::default();
    if write {
        return store.change(py, None, move |store, _| {
            store.sql_write_with::<_, Error>(&statements, &values_of(&parameters), |output| {
                collect(&mut table, output)
            })?;
            with_integer_names(table, store)
        });
    }
    store.ask(py, Threads::One, move |subject, job| {
        let Subject::Store(store) = subject else { return Err(usage("SQL needs a store")) };
        warn_of_missing_weights(store, job)?;
        store.sql_with::<_, Error>(&statements, &values_of(&parameters), |output| collect(&mut table, output))?;
        with_integer_names(table, store)
    })
}
