//! How the default groups of `communities` are found.
//!
//! The communities are the groups with which the graph can be written down most briefly, if each group has a density
//! of its own and the edges between groups are noise. A search looks for them, and errs towards fewer groups. Where
//! that model does not fit the graph, because no groups shorten its description or because the edges between them
//! are no noise, the communities are those of plain modularity. A graph of points has its own method, in `points`.
//! By strength, all this is done twice; see `contrast`.
//!
//! A search visits nodes and breaks ties by their ids, which a node with no edge would shift. So it is given none.

use std::cell::LazyCell;

use rayon::prelude::*;

use super::description::Description;
use super::network::Network;
use super::partition::Partition;
use super::points::Copies;
use super::scale::Scale;
use super::tidy::{absorb_crumbs, connected_pieces};
use super::weighing::{Basis, Contrast, Units, Weighing};
use super::{contrast, leiden, points, search, seeds};
use crate::base::stop::checkpoint;
use crate::graph::Graph;
use crate::snn::WeightedGraph;

/// Groups must make the graph e times as likely as no groups do. Less is next to no evidence.
const LEAST_SAVING: f64 = 1.0;

/// A label for each node. The nodes of one label are connected.
pub(crate) struct Found {
    pub labels: Vec<u32>,
    pub scale: Scale,
    /// Whether some partition describes the graph more briefly than none does; for points, whether there are two groups.
    pub has_structure: bool,
}

/// The edges as a search sees them.
pub(super) fn network_of(graph: &Graph, weighing: Weighing) -> Network<'_> {
    let (multiplicities, units) = match weighing {
        Weighing::Alike => return Network::of(&graph.crs),
        Weighing::Overlaps => (points::overlaps(&graph.crs), Units::plain(weighing)),
        Weighing::Strengths(contrast) => contrast::multiplicities(graph, contrast),
    };
    Network::weighted(&graph.crs, multiplicities, units)
}

/// The labels of the default groups, for a graph that may have nodes with no edge. Each of those gets its own.
pub(crate) fn labels_of_all(weighted: &WeightedGraph) -> Vec<u32> {
    let crs = &weighted.graph.crs;
    let linked = weighted.without_lone_nodes();
    let found = by_default(&linked, Basis::Edges, &|_| ());
    let ids = crs.nodes_with_edges();
    let mut labels: Vec<u32> = crs.nodes().collect();
    for (&node, &label) in ids.iter().zip(&found.labels) {
        labels[node as usize] = ids[label as usize];
    }
    labels
}

/// Also returns the network that they were found in. `report` is told roughly what share of the work is done.
pub(super) fn default_groups<'a>(
    weighted: &'a WeightedGraph,
    basis: Basis,
    report: &dyn Fn(f64),
) -> (Found, Network<'a>) {
    let graph = &weighted.graph;
    let search = |weighing: Weighing, report: &dyn Fn(f64)| {
        let network = network_of(graph, weighing);
        (groups_in(weighted, &network, report), network)
    };
    if basis == Basis::Edges {
        return search(Weighing::of(graph, basis), report);
    }
    let mild = search(Weighing::Strengths(Contrast::Mild), &|share| report(share / 2.0));
    let sharp = search(Weighing::Strengths(Contrast::Sharp), &|share| report((1.0 + share) / 2.0));
    let [for_mild, for_sharp] = [&mild, &sharp].map(|(found, _)| contrast::evidence(graph, &found.labels));
    // The sharp contrast can make groups out of chance, so they need the evidence.
    let has_structure = mild.0.has_structure || for_mild.max(for_sharp) > LEAST_SAVING;
    let (found, network) = if for_sharp > for_mild { sharp } else { mild };
    (Found { has_structure, ..found }, network)
}

pub(crate) fn by_default(weighted: &WeightedGraph, basis: Basis, report: &dyn Fn(f64)) -> Found {
    default_groups(weighted, basis, report).0
}

fn groups_in(weighted: &WeightedGraph, network: &Network<'_>, report: &dyn Fn(f64)) -> Found {
    if let Some(geometry) = &weighted.graph.geometry {
        let (mut labels, scale) = points::find(&weighted.graph, geometry, network, report);
        Copies::of(&weighted.graph).settle(&mut labels);
        return Found { has_structure: !points::is_one_group(&labels), labels, scale };
    }
    let weighing = network.units.weighing;
    let by_modularity = LazyCell::new(|| leiden::maximise(network, 1.0, report));
    let (mut partition, mut saving) =
        search::shortest_description(network, seeds::closest_neighbors(weighted, network), report);
    if saving <= LEAST_SAVING {
        // Faint groups can be missed from below, and found from a coarse start.
        (partition, saving) = search::shortest_description(network, by_modularity.clone(), report);
    }
    let has_structure = saving > LEAST_SAVING;
    if !has_structure || slices_a_continuum(weighted, &partition) {
        let labels = if has_structure && network.short_cuts().starts_from_tiles {
            leiden::go_on_from(network, partition.labels, report)
        } else {
            by_modularity.clone()
        };
        return Found { labels, scale: Scale { weighing, ..Scale::of_modularity(1.0) }, has_structure };
    }
    let mut labels = connected_pieces(network, &partition.labels);
    // The model leaves a node alone if its edges are spread like noise.
    absorb_crumbs(network, &mut labels, Scale::OF_A_GRAPH.least_nodes);
    Found { labels, scale: Scale { weighing, ..Scale::OF_A_GRAPH }, has_structure }
}

/// The groups of plain modularity.
pub(crate) fn at_resolution(weighted: &WeightedGraph, resolution: f64, basis: Basis, report: &dyn Fn(f64)) -> Found {
    let weighing = if basis == Basis::Strength { Weighing::Strengths(Contrast::Plain) } else { Weighing::Alike };
    let network = network_of(&weighted.graph, weighing);
    let mut labels = leiden::maximise(&network, resolution, report);
    Copies::of(&weighted.graph).unite(&mut labels);
    let partition = Partition::new(&network, labels.clone());
    // These groups may show nothing only because the resolution does not suit the graph.
    let has_structure = Description::fitted_to(&partition).saving(&partition.groups) > LEAST_SAVING
        || by_default(weighted, basis, &|_| ()).has_structure;
    Found { labels, scale: Scale { weighing, ..Scale::of_modularity(resolution) }, has_structure }
}

/// In a mesh, or a graph of nearest neighbours in space, the model would cut a smooth region into small tiles. The
/// sign of it is that most edges between groups close a triangle, and lie on a border that is heavier than chance.
fn slices_a_continuum(weighted: &WeightedGraph, partition: &Partition<'_>) -> bool {
    let Partition { network, labels, groups, .. } = partition;
    let members = partition.members();
    let volume = network.volume();
    let smooth_edges_of = |label: u32| {
        checkpoint();
        let mut borders = partition.counters.for_this_thread();
        borders.count(network, members.of(label), labels);
        let is_heavy =
            |other: u32| groups[label as usize].attracts(groups[other as usize], borders.edges_to(other), volume);
        let mut smooth = 0;
        for &node in members.of(label) {
            for ((neighbor, shared), (_, edges)) in weighted.weighted_row(node).zip(network.row(node)) {
                let other = labels[neighbor as usize];
                smooth += edges * u64::from(shared > 0 && other != label && is_heavy(other));
            }
        }
        smooth
    };
    let smooth: u64 = (0..groups.len() as u32).into_par_iter().map(smooth_edges_of).sum();
    let outer: u64 = groups.iter().map(|group| group.volume - 2 * group.inner_edges).sum();
    2 * smooth > outer
}
