//! The report, and graph files for other tools.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use snndb::frontend::checkpoint;
use snndb::output::{ReportOpening, write_graphml_with, write_mtx};
use snndb::{ClusterOptions, Result, StagedFile, Threshold};

use crate::answers::{threshold, warn_if_outdated};
use crate::errors::usage;
use crate::job::{Threads, run};
use crate::links::is_a_store;
use crate::options::word;
use crate::source::Source;

/// A file whose writing can be stopped.
struct Stoppable(File);

impl Write for Stoppable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A buffer that is dropped on the way out writes once more.
        if !std::thread::panicking() {
            checkpoint();
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The file appears whole or not at all, and never in the place of a store.
fn write_whole(path: &Path, write: impl FnOnce(Stoppable) -> Result<()>) -> Result<()> {
    if is_a_store(path) {
        return Err(usage(format!("{} is a store, and is not overwritten; choose another name", path.display())));
    }
    let staged = StagedFile::new(path)?;
    write(Stoppable(File::create(staged.path())?))?;
    staged.commit()
}

#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: String) -> PyResult<()> {
    run(py, Threads::One, move |_| write_whole(&path, |mut file| Ok(file.write_all(text.as_bytes())?)))
}

/// It opens at the result that was kept as `saved`, or at the score and the τ of `cut`.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    source: &Source,
    title: String,
    cut: Option<(Option<f64>, String)>,
    saved: Option<String>,
) -> PyResult<String> {
    let cut = cut.map(|(tau, by)| word(py, &by).map(|score| (tau, score))).transpose()?;
    source.ask(py, Threads::All, move |subject, _| {
        let opening = match cut {
            Some((Some(tau), score)) => Some(ReportOpening::At(Threshold::new(score, tau)?)),
            Some((None, score)) => Some(ReportOpening::Best(score)),
            None => saved.map(ReportOpening::Saved),
        };
        let mut page = Vec::new();
        subject.write_report(&title, opening, &mut page)?;
        Ok(String::from_utf8_lossy(&page).into_owned())
    })
}

/// GraphML has the clusters that were kept as `saved`, or those by the score and the τ of `cut`.
#[pyfunction]
pub fn export(
    py: Python<'_>,
    source: &Source,
    what: String,
    path: PathBuf,
    cut: Option<(Option<f64>, String)>,
    saved: Option<String>,
) -> PyResult<()> {
    source.ask(py, Threads::All, move |subject, job| {
        let weighted = subject.weighted_graph()?;
        if what == "mtx" {
            return write_whole(&path, |file| write_mtx(&weighted, file));
        }
        let mut clusters = None;
        if let Some(name) = saved {
            let saved = subject.saved(&name)?;
            warn_if_outdated(&saved, job);
            clusters = Some(saved.clusters);
        } else if let Some((tau, by)) = cut {
            let options = ClusterOptions::at(threshold(subject, by.parse()?, tau, job)?);
            clusters = Some((1..).zip(weighted.clusters(&options)?.clusters).collect());
        }
        write_whole(&path, |file| write_graphml_with(&weighted, clusters.as_deref(), &*subject.attributes()?, file))
    })
}
