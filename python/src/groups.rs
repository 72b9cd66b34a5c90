//! Questions about clusters and communities.

use pyo3::prelude::*;
use snndb::frontend::left_out_of_comparison;
use snndb::frontend::{Subject, refines};
use snndb::{ClusterMethod, ClusterOptions, Clustering, Communities, CommunityOptions, Labels, Result, Score};

use crate::answers::{
    announce_choice, given_threshold, members, node_column, summaries, tau_column, threshold, warn_if_outdated,
};
use crate::job::{Job, Threads};
use crate::options::word;
use crate::source::Source;
use crate::table::{Column, Table};

#[pyfunction]
pub fn cluster(py: Python<'_>, source: &Source, node: String, tau: Option<f64>, by: &str) -> PyResult<Table> {
    let score: Score = word(py, by)?;
    // Only these two may need a pass over the whole graph.
    let threads = if tau.is_none() || score == Score::Jp { Threads::All } else { Threads::One };
    source.ask(py, threads, move |subject, job| {
        let mut table = Table::new([("node", node_column(subject)?)]);
        for member in subject.cluster(&node, threshold(subject, score, tau, job)?, ClusterMethod::default())? {
            table.push(&[member.as_str().into()]);
        }
        Ok(table)
    })
}

#[pyfunction]
pub fn ladder(py: Python<'_>, source: &Source, node: String, by: &str) -> PyResult<Table> {
    let score: Score = word(py, by)?;
    source.ask(py, Threads::All, move |subject, _| {
        let mut table =
            Table::new([("tau_min", tau_column(score)), ("tau_max", tau_column(score)), ("size", Column::integers())]);
        for rung in subject.ladder(&node, score)? {
            table.push(&[rung.tau_min.into(), rung.tau_max.into(), rung.size.into()]);
        }
        Ok(table)
    })
}

/// With the best τ.
#[pyfunction]
pub fn sweep(py: Python<'_>, source: &Source, by: &str, step: Option<f64>) -> PyResult<(Table, f64)> {
    let score: Score = word(py, by)?;
    source.ask(py, Threads::All, move |subject, _| {
        let counts = ["clusters", "clustered", "largest"].map(|name| (name, Column::integers()));
        let columns = [("tau", tau_column(score))].into_iter().chain(counts).chain([("modularity", Column::reals())]);
        let mut table = Table::new(columns);
        let (grid, best) = subject.sweep(score, step)?;
        for row in grid {
            table.push(&[
                row.tau.into(),
                row.clusters.into(),
                row.clustered.into(),
                row.largest.into(),
                row.modularity.into(),
            ]);
        }
        Ok((table, best.tau))
    })
}

/// The keywords of `clusters`. With no `tau`, it is chosen.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ClusterKeywords {
    tau: Option<f64>,
    by: String,
    min_size: u32,
    all: bool,
    attach: bool,
    refine: bool,
    core: Option<u32>,
    summary: bool,
}

impl ClusterKeywords {
    fn options(&self, job: &Job) -> Result<ClusterOptions> {
        let score = self.by.parse()?;
        let options = match self.tau {
            Some(tau) => ClusterOptions::at(given_threshold(score, tau, job)?),
            None => ClusterOptions::auto(score),
        };
        let refine = refines(self.refine, self.attach, self.tau.is_none());
        let mut options = options.min_size(self.min_size).all(self.all).attach(self.attach).refine(refine);
        options.core = self.core;
        Ok(options)
    }

    /// The rows, the τ and the modularity.
    fn answer(&self, found: Clustering, subject: Subject<'_>, job: &Job) -> Result<(Table, f64, f64)> {
        if self.tau.is_none() {
            announce_choice(found.threshold, found.modularity, job);
        }
        let table = rows((1..).zip(found.clusters).collect(), &found.unclustered, self.summary, subject)?;
        Ok((table, found.threshold.tau(), found.modularity))
    }
}

fn rows(clusters: Vec<(u32, Vec<String>)>, others: &[String], summary: bool, subject: Subject<'_>) -> Result<Table> {
    if !summary {
        return members(subject, &clusters, others);
    }
    let (numbers, clusters): (Vec<u32>, Vec<Vec<String>>) = clusters.into_iter().unzip();
    Ok(summaries(numbers.into_iter().zip(subject.summarize(&clusters)?)))
}

#[pyfunction]
pub fn clusters(
    py: Python<'_>,
    source: &Source,
    keywords: ClusterKeywords,
    save: Option<String>,
) -> PyResult<(Table, f64, f64)> {
    match save {
        None => source.ask(py, Threads::All, move |subject, job| {
            keywords.answer(subject.clusters(&keywords.options(job)?)?, subject, job)
        }),
        Some(name) => source.change(py, None, move |store, job| {
            keywords.answer(store.save_clusters(&name, &keywords.options(job)?)?, Subject::Store(store), job)
        }),
    }
}

/// With the modularity that it had.
#[pyfunction]
pub fn saved(
    py: Python<'_>,
    source: &Source,
    name: String,
    min_size: usize,
    all: bool,
    summary: bool,
) -> PyResult<(Table, f64)> {
    source.ask(py, Threads::All, move |subject, job| {
        let mut saved = subject.saved(&name)?;
        warn_if_outdated(&saved, job);
        saved.clusters.retain(|(_, members)| members.len() >= min_size);
        let others = if all { subject.unclustered(&saved)? } else { Vec::new() };
        Ok((rows(saved.clusters, &others, summary, subject)?, saved.modularity))
    })
}

/// With their modularity.
#[pyfunction]
pub fn communities(
    py: Python<'_>,
    source: &Source,
    resolution: Option<f64>,
    summary: bool,
    save: Option<String>,
) -> PyResult<(Table, f64)> {
    let mut options = CommunityOptions::default();
    options.resolution = resolution;
    let answer = move |found: Communities, subject: Subject<'_>, job: &Job| {
        if !found.has_structure {
            job.warn("the graph shows no more structure than chance would, so these groups mean little");
        } else if found.resolution != resolution {
            job.note(
                "the groups run into each other, so these are those of plain modularity; resolution sets their scale",
            );
        }
        let table = match summary {
            true => summaries((1..).zip(found.summaries)),
            false => members(subject, &(1..).zip(found.clusters).collect::<Vec<_>>(), &[])?,
        };
        Ok((table, found.modularity))
    };
    match save {
        None => source.ask(py, Threads::All, move |subject, job| answer(subject.communities(&options)?, subject, job)),
        Some(name) => source.change(py, None, move |store, job| {
            answer(store.save_communities(&name, &options)?, Subject::Store(store), job)
        }),
    }
}

#[pyfunction]
pub fn compare(py: Python<'_>, source: &Source, first: String, second: String) -> PyResult<(Table, (u64, u64))> {
    source.ask(py, Threads::One, move |subject, job| {
        let both = [subject.labels(&first)?, subject.labels(&second)?];
        for labels in &both {
            if let Labels::Saved(saved) = labels {
                warn_if_outdated(saved, job);
            }
        }
        let agreement = both[0].compare(&both[1])?;
        let mut table = Table::new([("nodes", Column::integers()), ("ari", Column::reals()), ("nmi", Column::reals())]);
        table.push(&[agreement.nodes.into(), agreement.ari.into(), agreement.nmi.into()]);
        if let Some(remark) = left_out_of_comparison(&agreement, [&first, &second]) {
            job.remark(&remark);
        }
        Ok((table, agreement.left_out.into()))
    })
}
