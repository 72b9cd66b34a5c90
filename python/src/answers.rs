//! What several questions have in common: their columns, their thresholds and their warnings.

use snndb::frontend::{Subject, file_with_arbitrary_direction, shows_little_structure};
use snndb::{ClusterSummary, Result, SavedClustering, Score, Threshold, Value};

use crate::job::Job;
use crate::table::{Column, Table};

pub fn node_column(subject: Subject<'_>) -> Result<Column> {
    Ok(if subject.has_integer_names()? { Column::integers() } else { Column::texts() })
}

pub fn tau_column(score: Score) -> Column {
    if score.is_whole() { Column::integers() } else { Column::reals() }
}

pub fn given_threshold(score: Score, tau: f64, job: &Job) -> Result<Threshold> {
    let threshold = Threshold::new(score, tau)?;
    if threshold.tau() != tau {
        job.warn(format!(
            "counts are whole numbers, so tau {tau} acts as {}; for a share pass by=\"jaccard\" or by=\"cosine\"",
            threshold.tau()
        ));
    }
    Ok(threshold)
}

/// With no `tau`, the one that gives the best modularity.
pub fn threshold(subject: Subject<'_>, score: Score, tau: Option<f64>, job: &Job) -> Result<Threshold> {
    if let Some(tau) = tau {
        return given_threshold(score, tau, job);
    }
    let best = subject.best_threshold(score)?;
    announce_choice(best.threshold, best.modularity, job);
    Ok(best.threshold)
}

pub fn announce_choice(threshold: Threshold, modularity: f64, job: &Job) {
    job.note(format!("chose tau {} by {}", threshold.tau(), threshold.score()));
    if shows_little_structure(modularity) {
        job.warn(format!(
            "the best modularity is only {modularity:.3}, so these clusters divide the graph little better than \
             chance; another score may do better"
        ));
    }
}

pub fn warn_if_outdated(saved: &SavedClustering, job: &Job) {
    if !saved.is_current {
        job.warn(format!("the graph has changed since {:?} was saved ({})", saved.name, saved.method));
    }
}

pub fn warn_of_arbitrary_direction(subject: Subject<'_>, job: &Job) -> Result<()> {
    if let Some(file) = file_with_arbitrary_direction(subject)? {
        job.warn(format!(
            "{file} says that it is undirected, and this answer depends on which way each pair is listed there; read \
             it with undirected=True to count both ways"
        ));
    }
    Ok(())
}

/// `clusters` have their numbers. The `others` are in none, and get 0 for their cluster and their size.
pub fn members(subject: Subject<'_>, clusters: &[(u32, Vec<String>)], others: &[String]) -> Result<Table> {
    let mut table =
        Table::new([("node", node_column(subject)?), ("cluster", Column::integers()), ("size", Column::integers())]);
    for (number, members) in clusters {
        for node in members {
            table.push(&[node.as_str().into(), (*number).into(), (members.len() as u64).into()]);
        }
    }
    for node in others {
        table.push(&[node.as_str().into(), Value::Integer(0), Value::Integer(0)]);
    }
    Ok(table)
}

pub fn summaries(summaries: impl Iterator<Item = (u32, ClusterSummary)>) -> Table {
    let figures = ["cluster", "size", "inner_edges", "outer_edges"].map(|name| (name, Column::integers()));
    let mut table = Table::new(figures.into_iter().chain([("top_nodes", Column::texts())]));
    for (number, ClusterSummary { size, inner_edges, outer_edges, top_nodes, .. }) in summaries {
        let top_nodes = top_nodes.join("; ");
        table.push(&[number.into(), size.into(), inner_edges.into(), outer_edges.into(), top_nodes.as_str().into()]);
    }
    table
}
