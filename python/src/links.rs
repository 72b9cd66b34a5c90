//! Links from columns, files and points, not yet weighed.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use snndb::frontend::{self, LinkColumns, NameColumn, WeightColumn, checkpoint};
use snndb::{Attributes, Error, Input, PointBatch, ReadOptions, Result, Store, StoreOptions, Value};

use crate::errors::usage;
use crate::job::{Job, Threads, run};
use crate::options;
use crate::points::HeldPoints;
use crate::source::Source;
use crate::table::Cell;

/// With the options that they were read by. Whoever uses them takes them.
#[pyclass(frozen, module = "snndb._native")]
pub struct Links(Mutex<Option<(Input, ReadOptions)>>);

impl Links {
    fn new(input: Input, options: ReadOptions, job: &Job) -> Self {
        for file in &input.files {
            job.note(format!("read {} ({})", file.name, file.reading));
        }
        if let Some(recall) = input.recall {
            job.note(format!("recall {recall:.3}: the share of the true neighbours that were found, in a sample"));
        }
        input.remarks.iter().for_each(|remark| job.remark(remark));
        Self(Mutex::new(Some((input, options))))
    }

    pub fn take(&self) -> Result<(Input, ReadOptions)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take().ok_or_else(|| usage("the links were used before"))
    }
}

/// The names of nodes, and under each key a value or `None` for each of them.
#[derive(FromPyObject)]
pub struct AttributeColumns(Vec<String>, Vec<(String, Vec<Option<Cell>>)>);

impl AttributeColumns {
    pub fn into_attributes(self) -> Attributes {
        let Self(nodes, columns) = self;
        let mut attributes = Attributes::default();
        for (key, cells) in &columns {
            for (node, cell) in nodes.iter().zip(cells) {
                checkpoint();
                attributes.insert(node, key, cell.as_ref().map_or(Value::Null, Cell::as_value));
            }
        }
        attributes
    }
}

/// Codes, the names that they stand for, and a title.
#[derive(FromPyObject)]
pub struct End<'py>(PyReadonlyArray1<'py, u32>, Option<Vec<String>>, Option<String>);

impl End<'_> {
    /// A copy, since the work may outlive the call.
    fn into_column(self) -> PyResult<NameColumn> {
        Ok(NameColumn { codes: self.0.as_slice()?.to_vec(), names: self.1, title: self.2 })
    }
}

#[pyfunction]
pub fn links_from_columns(
    origin: String,
    source: End<'_>,
    target: End<'_>,
    weights: Option<(PyReadonlyArray1<'_, f64>, Option<String>)>,
    attributes: AttributeColumns,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Links> {
    let options = options::for_reading(keywords)?;
    let weights = weights.map(|(values, title)| WeightColumn { values: values.as_array().to_vec(), title });
    let columns = LinkColumns { origin, ends: [source.into_column()?, target.into_column()?], weights };
    run(keywords.py(), Threads::All, move |job| {
        let mut input = columns.read(&options)?;
        input.attributes = attributes.into_attributes();
        Ok(Links::new(input, options, job))
    })
}

/// The places of a frame's two ends.
#[pyfunction]
pub fn guess_columns(py: Python<'_>, origin: String, csv: String) -> PyResult<(usize, usize)> {
    run(py, Threads::One, move |job| {
        let (ends, doubt) = frontend::guess_columns(&origin, csv)?;
        if let Some(doubt) = doubt {
            job.remark(&doubt);
        }
        Ok(ends.into())
    })
}

/// The place of the label that says that it is that of the weights.
#[pyfunction]
pub fn guess_weight_column(labels: Vec<String>, imported: Option<String>, abs_weight: bool) -> Option<usize> {
    frontend::guess_weight_column(&labels, imported, abs_weight)
}

/// A store's rule for strengths, what their weights were called, and whether those lost their signs.
#[pyfunction]
pub fn strengths_of(py: Python<'_>, store: &Source) -> PyResult<(Option<&'static str>, Option<String>, bool)> {
    let store = store.clone();
    run(py, Threads::One, move |job| {
        let (rule, name, drops_signs) = frontend::strengths_as_imported(&store.open_to_write(None, job)?)?;
        Ok((rule.map(|rule| rule.name()), name, drops_signs))
    })
}

/// Whether two columns are named for different kinds of thing.
#[pyfunction]
pub fn are_two_nouns(source: &str, target: &str) -> bool {
    frontend::are_two_nouns(source, target)
}

/// With a `store`, they are a batch for it, and the switch says whether to add.
#[pyfunction]
pub fn links_from_files(
    paths: Vec<PathBuf>,
    keywords: &Bound<'_, PyDict>,
    store: Option<(PyRef<'_, Source>, bool)>,
) -> PyResult<Links> {
    let store = store.map(|(store, is_to_add)| (store.clone(), is_to_add));
    let options = options::for_reading(keywords)?;
    run(keywords.py(), Threads::All, move |job| {
        if let Some(path) = paths.iter().find(|path| is_a_store(path)) {
            return Err(usage(format!("{} is a store; snndb.open() takes it", path.display())));
        }
        paths.iter().try_for_each(|path| frontend::require_no_database(path))?;
        let input = match store {
            Some((store, false)) => store.open_to_write(None, job)?.read_removals(&paths, &options, &job.progress())?,
            Some((store, true)) => store.open_to_write(None, job)?.read_batch(&paths, &options, &job.progress())?,
            None => Input::read(&paths, &options, &job.progress())?,
        };
        Ok(Links::new(input, options, job))
    })
}

/// Also one that is locked or damaged.
fn is_a_store(path: &Path) -> bool {
    let at_once = StoreOptions::default().wait(Duration::ZERO);
    !matches!(Store::open_with(path, &at_once), Err(Error::NotAStore(_) | Error::Io { .. }))
}

#[pyfunction]
pub fn links_from_points(points: &HeldPoints, keywords: &Bound<'_, PyDict>) -> PyResult<Links> {
    let (options, batch) = (options::for_reading(keywords)?, points.take());
    run(keywords.py(), Threads::All, move |job| {
        let PointBatch { points, attributes, .. } = batch?;
        let mut input = Input::from_points(points, &options.points.clone().unwrap_or_default(), &job.progress())?;
        input.attributes = attributes;
        Ok(Links::new(input, options, job))
    })
}

/// A place below 0 fills a list that is too short.
#[pyfunction]
pub fn links_from_neighbors(
    py: Python<'_>,
    places: PyReadonlyArray2<'_, i64>,
    distances: PyReadonlyArray2<'_, f64>,
    names: Vec<String>,
) -> PyResult<Links> {
    let mut lists = Vec::new();
    for (places, distances) in places.as_array().rows().into_iter().zip(distances.as_array().rows()) {
        let list =
            places.iter().zip(distances).filter_map(|(&place, &distance)| Some((place.try_into().ok()?, distance)));
        lists.push(list.collect());
    }
    run(py, Threads::All, move |job| {
        Ok(Links::new(Input::from_neighbors(names.into_iter().zip(lists))?, ReadOptions::default(), job))
    })
}

/// Takes the links for a whole graph, and counts its weights.
#[pyfunction]
pub fn weigh(py: Python<'_>, links: &Links) -> PyResult<Source> {
    let links = links.take();
    run(py, Threads::All, move |job| {
        let (input, options) = links?;
        frontend::doubt_shape(&input, &options, job)?;
        Source::in_memory(input)
    })
}
