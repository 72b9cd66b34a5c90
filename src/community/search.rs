//! Looks for the partition with the shortest description, by rounds in which nodes move and then groups merge.
//!
//! The first rounds are bold. A large sparse group starts as many fragments, of which any two are better apart,
//! though all are best together; so these rounds merge at a small loss too, and the best partition that they pass
//! through is kept. The last rounds settle that one.

use super::description::{Description, Fit};
use super::group::Group;
use super::merges::merge_groups;
use super::moves::move_nodes;
use super::network::Network;
use super::partition::Partition;

/// Each round merges a fair share of the groups that would, so this is only a guard.
const MOST_ROUNDS: usize = 100;
/// More passes over the nodes would mostly refine borders that the next merges remove.
const PASSES_WHILE_BOLD: usize = 3;
const PASSES_WHILE_SETTLING: usize = 10;
/// Once some groups have been found, the bold rounds end when this many since the best have made things worse.
const PATIENCE: usize = 3;
/// The nats that a bold merge may lose for each end of an edge in the smaller group. That lets the fragments of a
/// random graph merge, and keeps most distinct groups out of the rounds, which saves time.
const BOLDNESS: f64 = 0.3;
/// See [`benefit_of_the_doubt`].
const DOUBT: f64 = 0.5;

/// Returns the partition, and the most nats that any on the way saved.
pub(super) fn shortest_description<'a>(
    network: &'a Network<'a>,
    seeds: Vec<u32>,
    report: &dyn Fn(f64),
) -> (Partition<'a>, f64) {
    if network.volume() == 0 {
        return (Partition::new(network, seeds), 0.0);
    }
    // How many rounds there will be is not known, but each takes less time than the one before.
    let mut left = 1.0;
    let mut end_round = || {
        left *= 0.7;
        report(1.0 - left);
    };
    let (labels, best_saving) = explore(Partition::new(network, seeds), &mut end_round);
    let partition = settle(Partition::new(network, labels), &mut end_round);
    let saving = Description::fitted_to(&partition).saving(&partition.groups);
    (partition, saving.max(best_saving))
}

/// Nodes move for the fit alone. With the cost of naming, the largest group would swallow the others before they
/// have formed. Returns the description of the result.
fn place_nodes(partition: &mut Partition<'_>, most_passes: usize) -> Description {
    move_nodes(partition, &Fit(Description::fitted_to(partition)), most_passes);
    Description::fitted_to(partition)
}

/// The bold rounds.
fn explore(mut partition: Partition<'_>, end_round: &mut impl FnMut()) -> (Vec<u32>, f64) {
    let mut best_labels = Vec::new();
    let mut best_saving = f64::MIN;
    let mut last_saving = f64::MIN;
    let mut setbacks = 0;
    for _ in 0..MOST_ROUNDS {
        let description = place_nodes(&mut partition, PASSES_WHILE_BOLD);
        end_round();
        let saving = description.saving(&partition.groups);
        if saving > best_saving {
            best_labels.clone_from(&partition.labels);
            best_saving = saving;
            setbacks = 0;
        } else if saving <= last_saving && best_saving > 0.0 {
            setbacks += 1;
        }
        if (saving - last_saving).abs() < partition.network.short_cuts().least_change {
            break;
        }
        last_saving = saving;
        let allowance = |a: Group, b: Group, _| BOLDNESS * description.in_edges(a.volume.min(b.volume));
        if setbacks == PATIENCE || !merge_groups(&mut partition, &description, &allowance) {
            break;
        }
    }
    (best_labels, best_saving)
}

fn settle<'a>(mut partition: Partition<'a>, end_round: &mut impl FnMut()) -> Partition<'a> {
    let volume = partition.network.volume();
    let last_merge = partition.network.short_cuts().groups_for_each_last_merge;
    let mut groups_before = usize::MAX;
    for _ in 0..MOST_ROUNDS {
        let description = place_nodes(&mut partition, PASSES_WHILE_SETTLING);
        end_round();
        let groups = partition.groups.len();
        if last_merge.is_some_and(|one_in| groups_before - groups <= groups / one_in) {
            break;
        }
        groups_before = groups;
        let allowance = |a, b, border| benefit_of_the_doubt(&description, a, b, border, volume);
        if !merge_groups(&mut partition, &description, &allowance) {
            break;
        }
    }
    partition
}

/// In a sparse graph, a wide range of scales describes it about equally well, and the coarser are of more use. So two
/// groups with a border that is heavier than chance stay apart only if that pays for their names and half as much
/// again: up to half a bit for each node. That holds neither for a single edge, nor amid so much noise that the two
/// together would still have most of their edges outside.
pub(super) fn benefit_of_the_doubt(description: &Description, a: Group, b: Group, border: u64, volume: u64) -> f64 {
    let both = a.with(b, border);
    if description.in_edges(border) < 2.0 || !both.is_mostly_inside() || !a.attracts(b, border, volume) {
        return 0.0;
    }
    DOUBT * (description.cost_of_naming(a) + description.cost_of_naming(b) - description.cost_of_naming(both))
}
