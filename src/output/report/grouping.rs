//! One level of the communities, or a kept result, as the page shows it.

use serde_json::{Value, json};

use super::bridges;
use super::embedding::shortened;
use super::nodes::PageNodes;
use super::partition::{Census, Partition};
use crate::cluster::NONE;
use crate::community::confidence;
use crate::community::weighing::Weighing;
use crate::graph::Graph;
use crate::query::SavedClustering;

pub(super) const MOST_GROUPS: usize = 14_000;
/// The page finds the best-connected nodes of the others among those that it holds.
const NAMED_GROUPS_OF_A_KEPT_RESULT: usize = 1000;

pub(super) fn of_saved(graph: &Graph, nodes: &PageNodes, saved: &SavedClustering, census: &mut Census) -> Value {
    let ids_of = |names: &[String]| names.iter().filter_map(|name| graph.names.search(name)).collect();
    let partition = Partition::of_groups(graph, saved.clusters.iter().map(|(_, names)| ids_of(names)).collect());
    let mut grouping = describe(graph, nodes, &partition, saved.modularity, census);
    grouping["tops"] = partition.top_nodes(graph, nodes, NAMED_GROUPS_OF_A_KEPT_RESULT);
    let numbers = || saved.clusters.iter().take(MOST_GROUPS).map(|&(number, _)| number);
    if numbers().zip(1..).any(|(number, place)| number != place) {
        grouping["numbers"] = numbers().collect();
    }
    grouping["groupOf"] = nodes.ids.iter().map(|&node| index_on_page(partition.group_of[node as usize])).collect();
    grouping["saved"] = saved.name.as_str().into();
    grouping["method"] = shortened(&saved.method).into();
    if !saved.is_current {
        grouping["caution"] = "The graph has changed since this result was kept.".into();
    }
    grouping
}

pub(super) fn index_on_page(index: u32) -> i64 {
    if index == NONE { -1 } else { index.into() }
}

/// All of this is true of the whole graph, whichever nodes the page has.
pub(super) fn describe(
    graph: &Graph,
    nodes: &PageNodes,
    partition: &Partition,
    modularity: f64,
    census: &mut Census,
) -> Value {
    let sizes = || partition.groups.iter().map(Vec::len);
    json!({
        "figures": {
            "clusters": partition.groups.len(),
            "clustered": sizes().sum::<usize>(),
            "largest": sizes().max().unwrap_or(0),
            "modularity": modularity,
        },
        "sizes": sizes().take(MOST_GROUPS).collect::<Value>(),
        "bridges": bridges::between_groups(graph, &partition.group_of),
        "census": census.enrol(partition),
        "confidences": nodes.have_positions.then(|| confidences(graph, nodes, partition)),
    })
}

/// One digit for each node of the page: its confidence, in ninths.
fn confidences(graph: &Graph, nodes: &PageNodes, partition: &Partition) -> String {
    let all = confidence::of_each_node(graph, Weighing::Alike, &partition.labels());
    nodes.ids.iter().map(|&node| char::from(b'0' + (9.0 * all[node as usize]).round() as u8)).collect()
}
