//! How many nats a partition saves in describing a graph.
//!
//! In the model, each group has its own density, and all edges between groups fall at one rate; within that, a
//! node gets edges by its degree. A partition saves what the edges cost less under it than with no groups, and
//! pays for saying who is in each group and how dense that is. The idea is that of L. Zhang and T. Peixoto,
//! "Statistical inference of assortative community structures" (2020). Here a pair has at most one edge, which
//! makes a small clique the strong evidence that it is.
//!
//! Where edges have strengths, a weak one counts as a part of an edge.
//!
//! Logarithms come from `libm`, since the last bit of the system's can depend on the CPU.

use libm::{lgamma, log, log1p};

use super::group::{Group, Objective};
use super::partition::Partition;

/// See [`Description::cost_of_naming`]. Higher odds keep more small groups apart: a factor of e takes one nat off each.
const LEAST_ODDS_OF_NEW_GROUP: f64 = 8.0;
/// Where nodes have many edges, the noise around a small group outweighs it sooner, so the odds rise with the degree.
const ODDS_PER_DEGREE: f64 = 2.0;

/// The model of one graph, at the rate of edges between groups that one partition has.
#[derive(Clone, Copy)]
pub(super) struct Description {
    /// All nodes with edges, as one group.
    whole: Group,
    /// What the product of two degrees comes to in edges, if there are no groups.
    edges_per_product: f64,
    /// The edges between groups, as a share of those that chance would put there.
    outer_rate: f64,
    odds_of_new_group: f64,
    log_of_odds: f64,
    /// What a multiplicity of 1 comes to in edges.
    edge_share: f64,
    most_per_pair: f64,
}

impl Description {
    pub fn fitted_to(partition: &Partition<'_>) -> Self {
        let (groups, units) = (&partition.groups, partition.network.units);
        let edge_share = 1.0 / units.edge;
        let products_of = |group| degree_products(group, edge_share);
        let with_edges = || groups.iter().filter(|group| group.volume > 0);
        let mut whole = with_edges().fold(Group::default(), |sum, &group| sum.with(group, 0));
        let inner_edges = std::mem::replace(&mut whole.inner_edges, whole.volume / 2) as f64 * edge_share;
        let edges = whole.inner_edges as f64 * edge_share;
        let edges_per_product = edges / products_of(whole);
        let inner_by_chance = edges_per_product * with_edges().map(|&group| products_of(group)).sum::<f64>();
        // One edge is added to each side, so that the rate is never 0.
        let outer_rate = (edges - inner_edges + 1.0) / (edges - inner_by_chance + 1.0);
        let mean_degree = whole.volume as f64 * edge_share / whole.nodes as f64;
        let odds_of_new_group = LEAST_ODDS_OF_NEW_GROUP.max(ODDS_PER_DEGREE * mean_degree);
        Self {
            whole,
            edges_per_product,
            outer_rate: outer_rate.min(1.0),
            odds_of_new_group,
            log_of_odds: log(odds_of_new_group),
            edge_share,
            most_per_pair: units.most_per_pair,
        }
    }

    /// A multiplicity, or a sum of them, in edges.
    #[inline]
    pub fn in_edges(&self, multiplicity: u64) -> f64 {
        multiplicity as f64 * self.edge_share
    }

    /// What the partition that this was fitted to saves, against having no groups.
    pub fn saving(&self, groups: &[Group]) -> f64 {
        let mut outside = self.block(self.whole);
        let mut saving = self.cost_of_no_groups() - outside.log_likelihood();
        let mut outer_edges = self.whole.inner_edges;
        let mut count = 0.0;
        for &group in groups.iter().filter(|group| group.volume > 0) {
            count += 1.0;
            saving -= self.cost_of_naming(group);
            let block = self.block(group);
            if block.edges > self.outer_rate * block.by_chance {
                saving += block.log_likelihood();
                outer_edges -= group.inner_edges;
                outside.by_chance -= block.by_chance;
                outside.pairs -= block.pairs;
            }
        }
        // Rounding must leave neither a trace of an edge, nor less than nothing for chance.
        outside.edges = self.in_edges(outer_edges);
        outside.by_chance = outside.by_chance.max(f64::EPSILON);
        saving + outside.log_likelihood() - self.shared_cost_of_naming(count)
    }

    /// One group of all and a group for each node both say that there are none.
    fn cost_of_no_groups(&self) -> f64 {
        let nodes = self.whole.nodes as f64;
        let all_together = self.cost_of_naming(self.whole) + self.shared_cost_of_naming(1.0);
        let each_alone = nodes * self.cost_of_naming(Group::of_node(1)) + self.shared_cost_of_naming(nodes);
        all_together.min(each_alone)
    }

    /// The group's part of the cost of a partition. Each node in turn joins a group with odds by its size so far, or
    /// starts one with fixed odds α. Saying what all did takes ln Γ(N + α) - ln Γ(α) - Σ (ln α + ln Γ(size)). A group's
    /// density takes half the logarithm of the edges behind it.
    #[inline]
    pub fn cost_of_naming(&self, group: Group) -> f64 {
        if group.nodes == 0 {
            return 0.0;
        }
        0.5 * log1p(self.in_edges(group.inner_edges)) - self.log_of_odds - lgamma(group.nodes as f64)
    }

    /// The part of the [cost of naming](Self::cost_of_naming) that is no group's own. A few groups are named more cheaply
    /// at odds of 1.
    fn shared_cost_of_naming(&self, groups: f64) -> f64 {
        let nodes = self.whole.nodes as f64;
        let at_usual_odds = lgamma(nodes + self.odds_of_new_group) - lgamma(self.odds_of_new_group);
        let at_odds_of_one = lgamma(nodes + 1.0) + groups * self.log_of_odds;
        at_usual_odds.min(at_odds_of_one)
    }

    #[inline]
    fn block(&self, group: Group) -> Block {
        let nodes = group.nodes as f64;
        Block {
            edges: self.in_edges(group.inner_edges),
            by_chance: self.edges_per_product * degree_products(group, self.edge_share),
            pairs: nodes * (nodes - 1.0) / 2.0 * self.most_per_pair,
        }
    }
}

impl Objective for Description {
    fn worth(&self, group: Group) -> f64 {
        Fit(*self).worth(group) - self.cost_of_naming(group)
    }
}

/// The description of the edges alone, which is blind to how many groups there are and how large.
pub(super) struct Fit(pub Description);

impl Objective for Fit {
    /// What the group's pairs cost less at its own density than at the outer rate; 0 unless it is the denser.
    #[inline]
    fn worth(&self, group: Group) -> f64 {
        let Block { edges, by_chance, pairs } = self.0.block(group);
        let expected = self.0.outer_rate * by_chance;
        if edges <= expected {
            return 0.0;
        }
        let gaps = pairs - edges;
        let saved_on_gaps = if gaps > 0.0 { gaps * log1p((expected - edges) / (pairs - expected)) } else { 0.0 };
        edges * log(edges / expected) + saved_on_gaps
    }

    /// The worth is convex, so the pairs between two sets add no more than they would be worth alone. And those are
    /// worth most if the other set has no other edges.
    #[inline]
    fn most_gain_per_edge(&self, joining: Group) -> f64 {
        let expected_per_edge = self.0.outer_rate * self.0.edges_per_product * self.0.in_edges(joining.volume);
        self.0.edge_share * (-log(expected_per_edge)).max(0.0)
    }
}

/// Pairs of nodes that have one density.
struct Block {
    edges: f64,
    by_chance: f64,
    pairs: f64,
}

impl Block {
    /// At the density that fits it best, less a term that is the same for every partition.
    fn log_likelihood(&self) -> f64 {
        if self.edges == 0.0 {
            return 0.0;
        }
        let gaps = self.pairs - self.edges;
        let of_gaps = if gaps > 0.0 { gaps * log1p(-self.edges / self.pairs) } else { 0.0 };
        self.edges * log(self.edges / self.by_chance) + of_gaps
    }
}

/// The sum over the group's pairs of the product of their degrees.
#[inline]
fn degree_products(group: Group, edge_share: f64) -> f64 {
    let volume = group.volume as f64 * edge_share;
    (volume * volume - group.squared_degrees as f64) / 2.0
}
