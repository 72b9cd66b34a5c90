//! A hierarchy as the page shows it: on a grid of thresholds, and cut down to its larger clusters.

use std::cmp::Reverse;

use serde_json::{Value, json};

use super::bridges;
use super::nodes::PageNodes;
use super::partition::{Census, Partition};
use crate::cluster::{Hierarchy, NONE, SweepRow, sweep};
use crate::snn::{Score, WeightedGraph};

const FRACTIONAL_STEP: f64 = 0.01;
/// Counts are all on the grid up to here. Above, those with two significant digits are.
const EXACT_COUNTS: f64 = 1000.0;
const MOST_CLUSTERS: usize = 14_000;

/// The grid has the best threshold, and `given_tau`.
pub(super) fn describe(
    weighted: &WeightedGraph,
    score: Score,
    given_tau: Option<f64>,
    nodes: &PageNodes,
    census: &mut Census,
) -> Value {
    let tree = Hierarchy::new(weighted, score);
    let best_tau = sweep::best_tau(&tree.levels, score);
    let opening_taus: Vec<f64> = given_tau.filter(|&tau| tau != best_tau).into_iter().chain([best_tau]).collect();
    let grid = grid(&tree, &opening_taus);
    // For each cluster, the steps of the grid at which it exists.
    let mut steps = Vec::new();
    for cluster in &tree.clusters {
        let first = grid.partition_point(|row| row.tau < cluster.rung.tau_min);
        let end = grid.partition_point(|row| row.tau <= cluster.rung.tau_max);
        steps.push(first..end);
    }

    let mut sizes: Vec<u32> = tree
        .clusters
        .iter()
        .zip(&steps)
        .filter(|(_, steps)| !steps.is_empty())
        .map(|(cluster, _)| cluster.rung.size)
        .collect();
    sizes.sort_unstable_by(|a, b| b.cmp(a));
    let min_size = sizes.get(MOST_CLUSTERS).map_or(2, |size| size + 1);

    // A cluster that is left out stands for the nearest one around it that is not.
    let mut stands_for: Vec<i64> = Vec::with_capacity(tree.clusters.len());
    let mut kept = Vec::new();
    for (id, cluster) in tree.clusters.iter().enumerate() {
        let parent = stands_for.get(cluster.parent as usize).copied().unwrap_or(-1);
        if !steps[id].is_empty() && cluster.rung.size >= min_size {
            stands_for.push(kept.len() as i64);
            kept.push((id, parent));
        } else {
            stands_for.push(parent);
        }
    }

    let first_members = first_members(&tree);
    let of_clusters = |value: &dyn Fn(usize) -> u32| kept.iter().map(|&(id, _)| value(id)).collect::<Value>();
    let innermost = nodes.ids.iter().map(|&node| tree.innermost[node as usize] as usize);
    // At other thresholds the page counts the nodes and edges that it has, which of a large graph are few.
    let counted_at = |&tau: &f64| {
        let (graph, partition) = (weighted.graph(), listed_at(&tree, tau, min_size, &first_members));
        json!({
            "tau": tau,
            "bridges": bridges::between_groups(graph, &partition.group_of),
            "tops": partition.top_nodes(graph, nodes, bridges::DISCS as usize),
            "census": census.enrol(&partition),
        })
    };
    let of_rows = |value: fn(&SweepRow) -> Value| grid.iter().map(value).collect::<Value>();
    json!({
        "sweep": {
            "tau": of_rows(|row| row.tau.into()),
            "clusters": of_rows(|row| row.clusters.into()),
            "clustered": of_rows(|row| row.clustered.into()),
            "largest": of_rows(|row| row.largest.into()),
            "modularity": of_rows(|row| row.modularity.into()),
        },
        "bestTau": best_tau,
        "bestModularity": sweep::row_at(&tree.levels, best_tau).modularity,
        "counted": opening_taus.iter().map(counted_at).collect::<Value>(),
        "isWhole": score.is_whole(),
        "minSize": min_size,
        "parent": kept.iter().map(|&(_, parent)| parent).collect::<Value>(),
        "end": of_clusters(&|id| steps[id].end as u32),
        "size": of_clusters(&|id| tree.clusters[id].rung.size),
        "firstMember": of_clusters(&|id| first_members[id]),
        "innermost": innermost.clone().map(|cluster| stands_for.get(cluster).copied().unwrap_or(-1)).collect::<Value>(),
        "nodeEnd": innermost.map(|cluster| steps.get(cluster).map_or(0, |steps| steps.end)).collect::<Value>(),
    })
}

fn grid(tree: &Hierarchy, extra_taus: &[f64]) -> Vec<SweepRow> {
    let step = (!tree.score.is_whole()).then_some(FRACTIONAL_STEP);
    let mut rows = sweep::on_grid(&tree.levels, tree.score, step).expect("the step is valid");
    let last = rows[rows.len() - 1].tau;
    let is_round = |count: u32| count.is_multiple_of(10u32.pow(count.ilog10() - 1));
    rows.retain(|row| row.tau <= EXACT_COUNTS || is_round(row.tau as u32) || row.tau == last);
    for &tau in extra_taus {
        if let Err(place) = rows.binary_search_by(|row| row.tau.total_cmp(&tau)) {
            rows.insert(place, sweep::row_at(&tree.levels, tau));
        }
    }
    rows
}

/// Each cluster's first node in name order, which settles its number among those of its size.
fn first_members(tree: &Hierarchy) -> Vec<u32> {
    let mut first = vec![NONE; tree.clusters.len()];
    for (node, cluster) in tree.members() {
        first[cluster as usize] = first[cluster as usize].min(node);
    }
    for (id, cluster) in tree.clusters.iter().enumerate().rev().filter(|(_, cluster)| cluster.parent != NONE) {
        first[cluster.parent as usize] = first[cluster.parent as usize].min(first[id]);
    }
    first
}

/// The clusters in the page's list at τ.
fn listed_at(tree: &Hierarchy, tau: f64, min_size: u32, first_members: &[u32]) -> Partition {
    let is_listed = |&id: &usize| {
        let rung = tree.clusters[id].rung;
        (rung.tau_min..=rung.tau_max).contains(&tau) && rung.size >= min_size
    };
    let mut listed: Vec<usize> = (0..tree.clusters.len()).filter(is_listed).collect();
    listed.sort_unstable_by_key(|&id| (Reverse(tree.clusters[id].rung.size), first_members[id]));
    let mut ranks = vec![NONE; tree.clusters.len()];
    for (rank, &id) in listed.iter().enumerate() {
        // Those inside a cluster follow it.
        ranks[id..=tree.clusters[id].last as usize].fill(rank as u32);
    }
    let rank_of = |&cluster: &u32| ranks.get(cluster as usize).copied().unwrap_or(NONE);
    Partition::of_indexes(tree.innermost.iter().map(rank_of).collect(), listed.len())
}
