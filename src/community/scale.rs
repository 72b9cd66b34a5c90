//! The scale of some groups: the rule by which two sets of nodes were found to be one group, or two.

use super::network::Network;
use super::potts::{Mass, Potts};
use super::weighing::Weighing;
use crate::graph::Graph;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub rule: Rule,
    pub weighing: Weighing,
    /// A smaller group joins a neighbour, whatever the rule says.
    pub least_nodes: u64,
    pub most_nodes: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    /// They are one if that makes the [description](super::description) shorter.
    Description,
    /// If that raises modularity at this resolution.
    Modularity(f64),
    /// If they have more than so many edges between them for each pair of nodes.
    Density(f64),
    /// If the border between the points is no neck or valley, in at most so many dimensions.
    Shapes(f64),
}

impl Scale {
    pub const OF_A_GRAPH: Self =
        Self { rule: Rule::Description, weighing: Weighing::Alike, least_nodes: 2, most_nodes: None };

    pub fn of_shapes(most_dimensions: f64) -> Self {
        Self { rule: Rule::Shapes(most_dimensions), weighing: Weighing::Overlaps, ..Self::OF_A_GRAPH }
    }

    pub fn of_modularity(resolution: f64) -> Self {
        Self { rule: Rule::Modularity(resolution), ..Self::OF_A_GRAPH }
    }

    /// A density by volume is kept as a resolution, which goes on meaning the same as the graph grows.
    pub(super) fn of_potts(objective: &Potts, network: &Network<'_>, least_nodes: u64) -> Self {
        let rule = match objective.mass {
            Mass::Nodes => Rule::Density(objective.density / network.units.edge),
            Mass::Volume => Rule::Modularity(objective.density * network.volume() as f64),
        };
        Self { rule, weighing: network.units.weighing, least_nodes, most_nodes: None }
    }

    /// A graph of points can have been replaced by one of links, or the reverse. A rule that cannot apply to it then
    /// gives way to the default one.
    pub(super) fn fitted_to(self, graph: &Graph) -> Self {
        let default = match (graph.geometry.is_some(), self.weighing, self.rule) {
            (true, Weighing::Overlaps, _) => return self,
            (false, Weighing::Overlaps, _) => Self::OF_A_GRAPH,
            (true, _, Rule::Description) => Self::of_shapes(f64::INFINITY),
            _ => return self,
        };
        self.most_nodes.map_or(default, |most_nodes| default.with_size_limit(most_nodes))
    }

    /// The resolution, if the rule is modularity.
    pub fn resolution(&self) -> Option<f64> {
        if let Rule::Modularity(resolution) = self.rule { Some(resolution) } else { None }
    }

    /// A limit on size leaves nodes alone too.
    pub fn with_size_limit(self, most_nodes: u64) -> Self {
        Self { most_nodes: Some(most_nodes), least_nodes: 1, ..self }
    }
}
