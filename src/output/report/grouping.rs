//! Communities or a kept result, as the page shows them.

use serde_json::{Value, json};

use super::bridges;
use super::embedding::shortened;
use super::nodes::PageNodes;
use crate::cluster::NONE;
use crate::graph::Graph;
use crate::query::{Communities, SavedClustering};

const MOST_GROUPS: usize = 14_000;

pub(super) fn of_communities(graph: &Graph, nodes: &PageNodes, found: &Communities) -> Value {
    let mut grouping = describe(graph, nodes, (1..).zip(found.clusters.iter().map(Vec::as_slice)), found.modularity);
    if !found.has_structure {
        grouping["caution"] =
            "The graph shows no more structure than chance would, so these groups mean little.".into();
    }
    grouping
}

pub(super) fn of_saved(graph: &Graph, nodes: &PageNodes, saved: &SavedClustering) -> Value {
    let groups = saved.clusters.iter().map(|(number, members)| (*number, members.as_slice()));
    let mut grouping = describe(graph, nodes, groups, saved.modularity);
    grouping["saved"] = saved.name.as_str().into();
    grouping["method"] = shortened(&saved.method).into();
    if !saved.is_current {
        grouping["caution"] = "The graph has changed since this result was kept.".into();
    }
    grouping
}

/// Sizes and bridges are those of the whole graph, whichever nodes the page has.
fn describe<'a>(
    graph: &Graph,
    nodes: &PageNodes,
    groups: impl Iterator<Item = (u32, &'a [String])>,
    modularity: f64,
) -> Value {
    let groups: Vec<(u32, &[String])> = groups.collect();
    let kept = &groups[..groups.len().min(MOST_GROUPS)];
    let mut group_of = vec![NONE; graph.node_count()];
    for (index, (_, members)) in groups.iter().enumerate() {
        for node in members.iter().filter_map(|name| graph.names.search(name)) {
            group_of[node as usize] = index as u32;
        }
    }
    let sizes = || groups.iter().map(|(_, members)| members.len());
    let index_on_page = |&node: &u32| match group_of[node as usize] {
        NONE => -1,
        index => i64::from(index).min(MOST_GROUPS as i64),
    };
    json!({
        "figures": {
            "clusters": groups.len(),
            "clustered": sizes().sum::<usize>(),
            "largest": sizes().max().unwrap_or(0),
            "modularity": modularity,
        },
        "numbers": kept.iter().map(|&(number, _)| number).collect::<Value>(),
        "sizes": sizes().take(kept.len()).collect::<Value>(),
        "groupOf": nodes.ids.iter().map(index_on_page).collect::<Value>(),
        "bridges": bridges::between_groups(graph, &group_of),
    })
}
