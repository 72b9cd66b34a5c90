//! Questions about nodes, edges and pairs.

use pyo3::prelude::*;
use snndb::frontend::{EdgeColumns, Subject, as_integer, info_object, is_enormous};
use snndb::{Error, PairOptions, Score, Value, Via};

use crate::answers::{node_column, threshold, warn_of_arbitrary_direction};
use crate::job::Threads;
use crate::options::word;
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

fn edge_table([source, target]: [Column; 2], snn: Vec<i64>, jaccard: Vec<f64>, cosine: Vec<f64>) -> Table {
    let scores =
        [("snn", Column::Integers(snn)), ("jaccard", Column::Reals(jaccard)), ("cosine", Column::Reals(cosine))];
    Table::new([("source", source), ("target", target)].into_iter().chain(scores))
}

fn all_edges(subject: Subject<'_>, by_place: bool) -> snndb::Result<Table> {
    let weighted = subject.weighted_graph()?;
    let names = || (0..weighted.graph().node_count() as u32).map(|node| weighted.graph().name(node));
    let numbers: Option<Vec<i64>> = if by_place { None } else { names().map(as_integer).collect() };
    let needs_names = !by_place && numbers.is_none();
    let labels = numbers.unwrap_or_else(|| (0..names().len() as i64).collect());

    let EdgeColumns { source, target, snn, jaccard, cosine } = EdgeColumns::new(&weighted, &labels);
    let ends = [source, target].map(|labels| match needs_names {
        true => Column::coded(labels, names().map(str::to_owned).collect()),
        false => Column::Integers(labels),
    });
    Ok(edge_table(ends, snn, jaccard, cosine))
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
pub fn passing_edges(py: Python<'_>, source: &Source, tau: Option<f64>, by: &str) -> PyResult<Table> {
    let score: Score = word(py, by)?;
    source.ask(py, Threads::All, move |subject, job| {
        let mut table = edge_table([node_column(subject)?, node_column(subject)?], Vec::new(), Vec::new(), Vec::new());
        subject.visit_edge_batches(threshold(subject, score, tau, job)?, |edges| {
            for edge in edges {
                let [jaccard, cosine] = [Score::Jaccard, Score::Cosine].map(|score| edge.score(score).into());
                table.push(&[edge.source.into(), edge.target.into(), edge.snn.into(), jaccard, cosine]);
            }
            Ok(())
        })?;
        Ok(table)
    })
}

#[pyfunction]
pub fn nodes(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.ask(py, Threads::All, |subject, _| {
        let figures = ["degree", "triangles", "involvements"].map(|name| (name, Column::integers()));
        let mut table = Table::new([("node", node_column(subject)?)].into_iter().chain(figures));
        subject.visit_nodes(|node| {
            table.push(&[node.name.into(), node.degree.into(), node.triangles.into(), node.involvements.into()]);
            Ok(())
        })?;
        Ok(table)
    })
}

#[pyfunction]
pub fn links(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.ask(py, Threads::All, |subject, _| {
        let mut table = Table::new([("source", node_column(subject)?), ("target", node_column(subject)?)]);
        subject.visit_links(|source, target| {
            table.push(&[source.into(), target.into()]);
            Ok(())
        })?;
        Ok(table)
    })
}

#[pyfunction]
pub fn attributes(py: Python<'_>, source: &Source) -> PyResult<Table> {
    source.ask(py, Threads::One, |subject, _| {
        let mut table = Table::new([
            ("node", node_column(subject)?),
            ("key", Column::texts()),
            ("value", Column::Mixed(Vec::new())),
        ]);
        for (node, key, value) in subject.attributes()?.iter() {
            table.push(&[node.into(), key.into(), value]);
        }
        Ok(table)
    })
}

#[pyfunction]
pub fn pairs(py: Python<'_>, source: &Source, min_shared: u32, via: &str, with_self: bool) -> PyResult<Table> {
    let options = PairOptions::default().min_shared(min_shared).via(word(py, via)?).with_self(with_self);
    source.ask(py, Threads::All, move |subject, job| {
        if options.via != Via::Any {
            warn_of_arbitrary_direction(subject, job)?;
        }
        let graph = subject.graph()?;
        let pairs = graph.pairs(&options)?;
        let bound = pairs.bound();
        if let Some((hub, holders)) = pairs.largest_hub().filter(|_| is_enormous(bound, &graph)) {
            job.warn(format!(
                "there may be up to {bound} pairs, at 32 bytes each; the largest hub, {hub:?}, is a neighbour of \
                 {holders} nodes; for fewer, pass a higher min_shared, or remove the hubs"
            ));
        }
        let ends = [("source", node_column(subject)?), ("target", node_column(subject)?)];
        let mut table =
            Table::new(ends.into_iter().chain([("shared", Column::integers()), ("jaccard", Column::reals())]));
        pairs.visit_batches(|batch| {
            for pair in batch {
                table.push(&[pair.source.into(), pair.target.into(), pair.shared.into(), pair.jaccard.into()]);
            }
            Ok::<_, Error>(())
        })?;
        Ok(table)
    })
}

#[pyfunction]
pub fn neighbors(py: Python<'_>, source: &Source, node: String) -> PyResult<Table> {
    source.ask(py, Threads::One, move |subject, _| {
        let scores = [("snn", Column::integers()), ("jaccard", Column::reals()), ("cosine", Column::reals())];
        let mut table = Table::new([("node", node_column(subject)?)].into_iter().chain(scores));
        for other in subject.neighbors(&node)? {
            table.push(&[other.node.as_str().into(), other.snn.into(), other.jaccard.into(), other.cosine.into()]);
        }
        Ok(table)
    })
}

#[pyfunction]
pub fn similar(py: Python<'_>, source: &Source, node: String, via: &str, top: Option<usize>) -> PyResult<Table> {
    let via: Via = word(py, via)?;
    source.ask(py, Threads::One, move |subject, job| {
        if via != Via::Any {
            warn_of_arbitrary_direction(subject, job)?;
        }
        let figures = [("shared", Column::integers()), ("adjacent", Column::Truths(Vec::new()))];
        let mut table = Table::new([("node", node_column(subject)?)].into_iter().chain(figures));
        for other in subject.similar(&node, via, top)? {
            table.push(&[other.node.as_str().into(), other.shared.into(), Value::Bool(other.adjacent)]);
        }
        Ok(table)
    })
}

/// With the total.
#[pyfunction]
pub fn mutual(py: Python<'_>, source: &Source, top: Option<usize>) -> PyResult<(Table, u64)> {
    source.ask(py, Threads::All, move |subject, job| {
        warn_of_arbitrary_direction(subject, job)?;
        let mutual = subject.mutual(None, top)?;
        let mut table = Table::new([("node", node_column(subject)?), ("involvements", Column::integers())]);
        for (page, involvements) in &mutual.pages {
            table.push(&[page.as_str().into(), (*involvements).into()]);
        }
        Ok((table, mutual.total))
    })
}
