//! The report, and graph files for other tools.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use snndb::frontend::{Asker, Audience, Compression, Encoder, Tau, checkpoint, overwrite};
use snndb::output::{ReportOpening, write_mtx};
use snndb::{Part, Result, StagedFile};

use crate::errors::usage;
use crate::job::{Threads, run};
use crate::options::{GivenPart, tau_of};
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

/// The file appears whole or not at all, compressed if its name says so. It never takes the place of a database, or of
/// a file that the graph was read from.
fn write_whole(path: &Path, is_an_input: bool, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let write_to = |file: File| {
        let mut encoder = Encoder::new(Box::new(Stoppable(file)), Compression::by_extension(path))?;
        write(encoder.writer())?;
        Ok(encoder.finish()?)
    };
    if overwrite::is_written_through(path) {
        return write_to(File::options().append(true).open(path)?);
    }
    if let Some(what) = overwrite::reason_to_keep(path).or(is_an_input.then_some("an input of this graph")) {
        return Err(usage(format!("{} is {what}, and is not overwritten; choose another name", path.display())));
    }
    let staged = StagedFile::new(path)?;
    write_to(File::create(staged.path())?)?;
    staged.commit()
}

/// `inputs` are the files that the graph was read from.
#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: String, inputs: Vec<PathBuf>) -> PyResult<()> {
    run(py, Threads::One, move |_| {
        let is_an_input = inputs.iter().any(|input| overwrite::is_same_file(&path, input));
        write_whole(&path, is_an_input, |file| Ok(file.write_all(text.as_bytes())?))
    })
}

/// It opens at the result that was kept as `saved`, or at the score and the τ of `cut`. With the paths of
/// the graph's inputs.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    source: &Source,
    title: String,
    cut: Option<(Option<f64>, String)>,
    saved: Option<String>,
    coordinates: Option<[String; 2]>,
) -> PyResult<(String, Vec<PathBuf>)> {
    source.ask(py, Threads::All, move |subject, job| {
        let opening = match cut.map(|(tau, by)| tau_of(tau, &by, job)).transpose()? {
            Some(Tau::Fixed(threshold)) => Some(ReportOpening::At(threshold)),
            Some(Tau::Auto(score)) => Some(ReportOpening::Best(score)),
            None => saved.map(ReportOpening::Saved),
        };
        let mut page = Vec::new();
        subject.write_report(&title, opening, coordinates, &mut page)?;
        let inputs = subject.sources()?.into_iter().filter_map(|source| source.path).collect();
        Ok((String::from_utf8_lossy(&page).into_owned(), inputs))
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
    part: Option<GivenPart>,
) -> PyResult<()> {
    source.ask(py, Threads::All, move |subject, job| {
        let is_an_input = overwrite::is_among(&path, &subject.sources()?);
        if what == "mtx" {
            let weighted = subject.weighted_graph()?;
            return write_whole(&path, is_an_input, |file| write_mtx(&weighted, file));
        }
        let tau = cut.map(|(tau, by)| tau_of(tau, &by, job)).transpose()?;
        let asker = Asker { subject, voice: job, audience: Audience::default() };
        let part = part.map(Part::from);
        write_whole(&path, is_an_input, |file| asker.write_graphml(tau, saved.as_deref(), part.as_ref(), file))
    })
}
