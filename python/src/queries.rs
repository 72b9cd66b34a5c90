//! Questions about nodes, edges and pairs.

use pyo3::prelude::*;
use snndb::frontend::{EdgeColumns, Subject, as_integer, info_object};
use snndb::{PairOptions, Part, SimilarOptions};

use crate::job::Threads;
use crate::options::{GivenPart, tau_of, word};
use crate::source::Source;
use crate::table::{Column, Table};

/// As JSON.
#[pyfunction]
pub fn info(py: Python<'_>, source: &Source) -> PyResult<String> {
    source.ask(py, Threads::All, |subject, _| Ok(info_object(&subject.info()?, str::to_owned).to_string()))
}

/// The numbers of nodes and of edges.
#[pyfunction]
pub fn size(py: Python<'_>, source: &Source) -> PyResult<(usize, usize)> {
    source.ask(py, Threads::One, |subject, _| subject.graph().map(|graph| (graph.node_count(), graph.edge_count())))
}

#[pyfunction]
pub fn check(py: Python<'_>, source: &Source) -> PyResult<()> {
    source.ask(py, Threads::All, |subject, job| match subject {
        Subject::Store(store) => {
            store.check()?;
            for warning in snndb::frontend::replaced_views(store)? {
                job.warn(warning);
            }
            Ok(())
        }
        Subject::Memory(graph) => graph.weighted.check(),
    })
}

/// Whole columns at a time, which is several times as fast as an answer row by row.
fn all_edges(subject: Subject<'_>, by_place: bool) -> snndb::Result<Table> {
    let weighted = subject.weighted_graph()?;
    let names = || (0..weighted.graph().node_count() as u32).map(|node| weighted.graph().name(node));
    let numbers: Option<Vec<i64>> = if by_place { None } else { names().map(as_integer).collect() };
    let needs_names = !by_place && numbers.is_none();
    let labels = numbers.unwrap_or_else(|| (0..names().len() as i64).collect());

    let EdgeColumns { source, target, snn, jaccard, cosine, strength } = EdgeColumns::new(&weighted, &labels);
    let [source, target] = [source, target].map(|labels| match needs_names {
        true => Column::coded(labels, names().map(str::to_owned).collect()),
        false => Column::Integers(labels),
    });
    let scores =
        [("snn", Column::Integers(snn)), ("jaccard", Column::Reals(jaccard)), ("cosine", Column::Reals(cosine))];
    let strength = strength.map(|values| ("strength", Column::Reals(values)));
    Ok(Table::new([("source", source), ("target", target)].into_iter().chain(scores).chain(strength)))
}

#[pyfunction]
pub fn edges(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.ask(py, Threads::All, |subject, _| all_edges(subject, false))
}

/// With each end's place among the nodes, and not its name.
#[pyfunction]
pub fn edges_by_place(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.ask(py, Threads::All, |subject, _| all_edges(subject, true))
}

#[pyfunction]
pub fn some_edges(
    py: Python<'_>,
    source: &Source,
    cut: Option<(Option<f64>, String)>,
    part: Option<GivenPart>,
) -> PyResult<Table> {
    source.answer(py, Threads::All, move |asker| {
        let tau = cut.map(|(tau, by)| tau_of(tau, &by, asker.voice)).transpose()?;
        asker.edges(tau, part.map(Part::from).as_ref())
    })
}

#[pyfunction]
pub fn nodes(py: Python<'_>, source: &Source, part: Option<GivenPart>) -> PyResult<Table> {
    source.answer(py, Threads::All, |asker| asker.nodes(part.map(Part::from).as_ref()))
}

#[pyfunction]
pub fn links(py: Python<'_>, source: &Source, part: Option<GivenPart>) -> PyResult<Table> {
    source.answer(py, Threads::All, |asker| asker.links(part.map(Part::from).as_ref()))
}

#[pyfunction]
pub fn attributes(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.answer(py, Threads::One, |asker| Ok(asker.attributes()))
}

#[pyfunction]
pub fn pairs(py: Python<'_>, source: &Source, min_shared: u32, via: &str, with_self: bool) -> PyResult<Table> {
    let options = PairOptions::default().min_shared(min_shared).via(word(py, via)?).with_self(with_self);
    source.answer(py, Threads::All, move |asker| asker.pairs(options))
}

#[pyfunction]
pub fn neighbors(
    py: Python<'_>,
    source: &Source,
    node: String,
    shared_with: Option<String>,
    top: Option<usize>,
) -> PyResult<Table> {
    source.answer(py, Threads::One, move |asker| asker.neighbors(&node, shared_with.as_deref(), top))
}

/// With no `node`, for every one. With no `by`, one node's list has no score.
#[pyfunction]
pub fn similar(
    py: Python<'_>,
    source: &Source,
    node: Option<String>,
    by: Option<&str>,
    via: &str,
    top: Option<usize>,
    not_adjacent: bool,
) -> PyResult<Table> {
    let mut options = SimilarOptions::default().via(word(py, via)?).not_adjacent(not_adjacent);
    (options.by, options.top) = (word(py, by.unwrap_or("count"))?, top);
    let shows_score = by.is_some();
    match node {
        Some(node) => source.answer(py, Threads::One, move |asker| asker.similar(&node, options, shows_score)),
        None => source.answer(py, Threads::All, move |asker| asker.most_similar(options)),
    }
}

#[pyfunction]
pub fn mutual(py: Python<'_>, source: &Source, top: Option<usize>) -> PyResult<Table> {
    source.answer(py, Threads::All, move |asker| asker.mutual(None, top))
}
