//! Points from arrays, frames and files: to link, to add, or to give a group.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use snndb::frontend::{self, Layout, Subject};
use snndb::{PointBatch, PointOptions, Points, Result};

use crate::errors::{keyword, usage};
use crate::job::{Job, Threads, run};
use crate::links::AttributeColumns;
use crate::options;
use crate::source::Source;
use crate::table::Table;

/// Whoever uses them takes them.
#[pyclass(frozen, module = "snndb._native")]
pub struct HeldPoints(Mutex<Option<PointBatch>>);

impl HeldPoints {
    fn new(batch: PointBatch) -> Self {
        Self(Mutex::new(Some(batch)))
    }

    pub fn take(&self) -> Result<PointBatch> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take().ok_or_else(|| usage("the points were used before"))
    }
}

fn layout_in(store: &Source, job: &Job) -> Result<Layout> {
    frontend::layout_of_points(&store.open_to_write(None, job)?)
}

/// The place of the column that names a frame's points, and those of their coordinates. With `warns`, doubts about
/// those are told. With a `store`, they are new points for it.
#[pyfunction]
pub fn guess_point_columns(
    py: Python<'_>,
    labels: Vec<String>,
    rows: Vec<Vec<String>>,
    may_have_names: bool,
    warns: bool,
    store: Option<&Source>,
) -> PyResult<(Option<usize>, Vec<usize>)> {
    let store = store.cloned();
    run(py, Threads::One, move |job| {
        let imported = store.map(|store| layout_in(&store, job)).transpose()?;
        let columns = frontend::guess_point_columns("the data frame", labels, rows, may_have_names, imported.as_ref())?;
        if warns {
            columns.warnings.iter().for_each(|warning| job.remark(warning));
        }
        Ok((columns.names, columns.coordinates))
    })
}

/// `None` unless the text is a list of numbers.
#[pyfunction]
pub fn numbers_in_cell<'py>(py: Python<'py>, text: &str) -> Option<Bound<'py, PyArray1<f64>>> {
    frontend::numbers_in_cell(text).map(|numbers| numbers.into_pyarray(py))
}

/// The columns that the store's import chose, if it chose from so many.
#[pyfunction]
pub fn imported_columns(py: Python<'_>, store: &Source, width: usize) -> PyResult<Option<Vec<usize>>> {
    let store = store.clone();
    run(py, Threads::One, move |job| {
        let imported = layout_in(&store, job)?;
        Ok((!imported.chosen.is_empty() && imported.width == width && imported.coordinates.len() <= width)
            .then_some(imported.coordinates))
    })
}

/// The fields of a [`Layout`], in their order.
type LayoutFields = (Vec<String>, usize, Vec<usize>, Option<usize>, Vec<usize>);

#[pyfunction]
pub fn points_from_array(
    py: Python<'_>,
    coordinates: PyReadonlyArray2<'_, f64>,
    names: Option<Vec<String>>,
    attributes: AttributeColumns,
    layout: LayoutFields,
) -> PyResult<HeldPoints> {
    let (values, dimensions) = (coordinates.as_slice()?.to_vec(), coordinates.shape()[1]);
    let (header, width, coordinates, name_column, chosen) = layout;
    let layout = Layout { header, width, coordinates, names: name_column, chosen };
    run(py, Threads::One, move |_| {
        let mut points = frontend::with_layout(Points::new(values, dimensions)?, layout);
        if let Some(names) = names {
            points = points.named(names)?;
        }
        let mut batch = PointBatch::from(points);
        batch.attributes = attributes.into_attributes();
        Ok(HeldPoints::new(batch))
    })
}

/// New points for a store.
#[pyfunction]
pub fn points_from_file(store: &Source, path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<HeldPoints> {
    let (store, options) = (store.clone(), options::for_reading(keywords)?);
    run(keywords.py(), Threads::All, move |job| {
        frontend::require_no_database(&path)?;
        let batch = store.open_to_write(None, job)?.read_points(path, &options, &job.progress())?;
        if let Some(file) = &batch.file {
            job.note(format!("read {} ({})", file.name, file.reading));
        }
        batch.remarks.iter().for_each(|remark| job.remark(remark));
        Ok(HeldPoints::new(batch))
    })
}

/// Fails if one of these is given, and is not what the store's points were linked by.
#[pyfunction]
pub fn require_linking_as_imported(
    py: Python<'_>,
    store: &Source,
    k: Option<u32>,
    metric: Option<String>,
    standardize: Option<bool>,
) -> PyResult<()> {
    let store = store.clone();
    let metric = metric.map(|metric| options::word(py, &metric)).transpose()?;
    run(py, Threads::One, move |job| {
        let over = |mut options: PointOptions| {
            options.k = k.unwrap_or(options.k);
            options.metric = metric.unwrap_or(options.metric);
            options.standardize = standardize.unwrap_or(options.standardize);
            options
        };
        let store = store.open_to_write(None, job)?;
        frontend::require_linking_as_imported(&store, over, |setting| keyword(setting).to_owned())
    })
}

#[pyfunction]
pub fn assign(py: Python<'_>, store: &Source, points: &HeldPoints, saved: String) -> PyResult<Table> {
    let batch = points.take();
    store.answer(py, Threads::All, move |asker| asker.assign(batch?.points, &saved))
}

/// The group of each new point, or 0, and its confidence.
type Placed<'py> = (Bound<'py, PyArray1<u32>>, Bound<'py, PyArray1<f64>>);

/// For a graph in memory, whose nodes are in the groups `numbers`.
#[pyfunction]
pub fn assign_to_groups<'py>(
    py: Python<'py>,
    graph: &Source,
    numbers: PyReadonlyArray1<'_, u32>,
    points: &HeldPoints,
) -> PyResult<Placed<'py>> {
    let (numbers, batch) = (numbers.as_slice()?.to_vec(), points.take());
    let found = graph.ask(py, Threads::All, move |subject, _| match subject {
        Subject::Memory(graph) => graph.assign(batch?.points, &numbers),
        Subject::Store(_) => Err(usage("a store gives new points the groups of a kept result")),
    })?;
    let (groups, confidences): (Vec<u32>, Vec<f64>) =
        found.iter().map(|one| (one.cluster.unwrap_or(0), one.confidence)).unzip();
    Ok((groups.into_pyarray(py), confidences.into_pyarray(py)))
}
