//! The data behind the page, chosen to fit its size.

use std::cmp::Reverse;

use serde_json::{Value, json};

use super::embedding::{json_bytes, shortened};
use super::levels::{self, Levels};
use super::nodes::PageNodes;
use super::partition::Census;
use super::{ReportOptions, attributes, edges, grouping, positions, tree};
use crate::base::{Error, Result};
use crate::graph::Graph;
use crate::pairs::mutual;
use crate::snn::{Score, WeightedGraph};

const MOST_BYTES: usize = 4_800_000;
/// Kept results and attributes may not take these last bytes from the edges.
const BYTES_FOR_EDGES: usize = 600_000;
/// The levels get so many bytes ahead of the kept results and attributes, and of what those leave, up to so many in all.
const FIRST_BYTES_FOR_LEVELS: usize = 250_000;
const MOST_BYTES_FOR_LEVELS: usize = 1_000_000;
const TOP_PAGES: usize = 15;
const HISTOGRAM_BARS: usize = 60;

pub(super) fn summarise(weighted: &WeightedGraph, options: &ReportOptions) -> Result<Value> {
    let graph = weighted.graph();
    let mut nodes = PageNodes::choose(weighted);
    let positions = positions::of(graph, &nodes.ids, options)?;
    nodes.have_positions = positions.is_some();
    let mut census = Census::default();
    let is_of_points = graph.geometry.is_some();
    let with_jp = is_of_points || options.opening_score() == Some(Score::Jp);
    let mut scores = json!({});
    for &score in Score::ALL.iter().filter(|&&score| score != Score::Jp || with_jp) {
        scores[score.name()] = tree::describe(weighted, score, options.opening_tau(score), &nodes, &mut census);
    }
    let levels = Levels::find(weighted, &options.progress)?;
    // Hubs can hold a graph together at every count, and a first picture of one disc would say nothing.
    let best_by_count = scores[Score::Count.name()]["bestModularity"].as_f64().unwrap_or(0.0);
    let prefers_communities =
        is_of_points || levels.modularity().is_some_and(|modularity| best_by_count < modularity / 2.0);
    let histogram = weighted.histogram();
    let bar_width = histogram.len().div_ceil(HISTOGRAM_BARS).max(1);
    let bars: Value = histogram.chunks(bar_width).map(|bars| bars.iter().sum::<u64>()).collect();
    let mut data = json!({
        "title": options.title,
        "opening": opening(options, prefers_communities),
        "figures": {
            "nodes": graph.node_count(),
            "edges": graph.edge_count(),
            "links": graph.link_count(),
            "triangles": weighted.triangles(),
            "maxSnn": histogram.len().saturating_sub(1),
        },
        "histogram": {"width": bar_width, "edges": bars},
        "pages": is_like_the_web(graph).then(|| top_pages(graph)),
        "names": nodes.ids.iter().map(|&node| graph.name(node)).collect::<Value>(),
        "degrees": nodes.ids.iter().map(|&node| graph.crs.degree(node)).collect::<Value>(),
        "positions": positions,
        "coordinates": options.coordinates.as_ref().map(|keys| keys.each_ref().map(|key| shortened(key))),
        "scores": scores,
    });
    add_labels(&mut data, graph, &nodes, &levels, census, options)?;
    data["edges"] = edges::describe(weighted, &nodes, with_jp, MOST_BYTES.saturating_sub(json_bytes(&data)));
    Ok(data)
}

/// In the words of the page's address.
fn opening(options: &ReportOptions, prefers_communities: bool) -> Value {
    match (options.opening_name(), options.opening_score()) {
        (Some(name), _) => json!({"saved": name}),
        (_, Some(score)) => json!({"by": score.name(), "tau": options.opening_tau(score)}),
        _ if prefers_communities => json!({"by": "communities"}),
        _ => json!({"by": Score::Count.name()}),
    }
}

/// Adds the groupings that the page opens at, and as many others, and attributes, as there is room for.
fn add_labels(
    data: &mut Value,
    graph: &Graph,
    nodes: &PageNodes,
    levels: &Levels,
    mut census: Census,
    options: &ReportOptions,
) -> Result<()> {
    let mut groupings = Vec::new();
    if let Some(name) = options.opening_name() {
        let known = || options.saved.iter().map(|saved| saved.name.clone()).collect();
        let saved = options.saved.iter().find(|saved| saved.name == name);
        let saved = saved.ok_or_else(|| Error::UnknownLabels { name: name.to_owned(), known: known() })?;
        groupings.push(grouping::of_saved(graph, nodes, saved, &mut census));
    }
    let mut room = Room::new(json_bytes(data) + groupings.iter().map(json_bytes).sum::<usize>());
    let levels = levels.describe(graph, nodes, &mut census);
    let shortest = Value::from(levels::cut_to(room.bytes.min(FIRST_BYTES_FOR_LEVELS), levels.clone()));
    let shortest =
        if groupings.is_empty() { Some(room.take(shortest)) } else { room.admit("the communities", shortest) };

    for saved in options.saved.iter().filter(|saved| Some(saved.name.as_str()) != options.opening_name()) {
        let name = format!("the kept result “{}”", shortened(&saved.name));
        groupings.extend(room.admit(&name, grouping::of_saved(graph, nodes, saved, &mut census)));
    }
    let mut attributes = Vec::new();
    let is_a_coordinate = |key: &str| options.coordinates.iter().flatten().any(|other| other == key);
    for column in attributes::columns(graph, &options.attributes).filter(|column| !is_a_coordinate(column.key)) {
        let name = format!("the attribute “{}”", shortened(column.key));
        attributes.extend(room.admit(&name, column.describe(nodes, &census)));
    }
    if let Some(shortest) = shortest {
        groupings.extend(levels::cut_to((json_bytes(&shortest) + room.bytes).min(MOST_BYTES_FOR_LEVELS), levels));
    }
    data["groupings"] = groupings.into();
    data["attributes"] = attributes.into();
    data["leftOut"] = room.left_out().into();
    Ok(())
}

/// The bytes that are left for the parts that a page can do without.
struct Room {
    bytes: usize,
    refused: Vec<String>,
}

impl Room {
    fn new(used: usize) -> Self {
        Self { bytes: (MOST_BYTES - BYTES_FOR_EDGES).saturating_sub(used), refused: Vec::new() }
    }

    /// For a part that the page has to have.
    fn take(&mut self, part: Value) -> Value {
        self.bytes = self.bytes.saturating_sub(json_bytes(&part));
        part
    }

    fn admit(&mut self, name: &str, part: Value) -> Option<Value> {
        let Some(left) = self.bytes.checked_sub(json_bytes(&part)) else {
            self.refused.push(name.to_owned());
            return None;
        };
        self.bytes = left;
        Some(part)
    }

    fn left_out(mut self) -> Vec<String> {
        const NAMED: usize = 5;
        if self.refused.len() > NAMED {
            let others = self.refused.split_off(NAMED).len();
            self.refused.push(format!("{others} more of those"));
        }
        self.refused
    }
}

/// Whether direction means something: some pairs are linked both ways, and some are not. A file of an undirected
/// graph lists every pair once, or every pair twice.
fn is_like_the_web(graph: &Graph) -> bool {
    graph.geometry.is_none() && (graph.edge_count() + 1..2 * graph.edge_count()).contains(&graph.link_count())
}

fn top_pages(graph: &Graph) -> Value {
    let involvements = mutual::involvements(&graph.crs);
    let mut pages: Vec<u32> = graph.crs.nodes().filter(|&page| involvements[page as usize] > 0).collect();
    pages.sort_by_key(|&page| Reverse(involvements[page as usize]));
    let row = |&page: &u32| json!([shortened(graph.name(page)), involvements[page as usize]]);
    json!({"mutualLinks": mutual::total(&involvements), "top": pages.iter().take(TOP_PAGES).map(row).collect::<Value>()})
}
