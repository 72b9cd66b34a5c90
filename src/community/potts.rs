//! The objective of groups at a given scale: their inner edges, less a cost that grows with the square of their mass.
//!
//! With volume for mass it is modularity. With the number of nodes it is the constant Potts model of V. Traag,
//! P. Van Dooren and Y. Nesterov, "Narrow scope for resolution-limit-free community detection" (2011).

use super::group::{Group, Objective};
use super::network::Network;

#[derive(Clone, Copy, Debug)]
pub(super) enum Mass {
    Nodes,
    Volume,
}

impl Mass {
    #[inline]
    pub fn of(self, group: Group) -> f64 {
        match self {
            Self::Nodes => group.nodes as f64,
            Self::Volume => group.volume as f64,
        }
    }

    /// The edges between two sets of nodes, for each pair of units of their masses.
    pub fn density(self, a: Group, b: Group, edges: u64) -> f64 {
        edges as f64 / (self.of(a) * self.of(b))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Potts {
    pub mass: Mass,
    /// Two sets of nodes gain by joining if the [density](Mass::density) between them is above this.
    pub density: f64,
    /// A larger group is worth nothing at all, so none comes about.
    pub most_nodes: u64,
    pub opens_groups: bool,
}

impl Potts {
    pub fn new(mass: Mass, density: f64) -> Self {
        Self { mass, density, most_nodes: u64::MAX, opens_groups: true }
    }

    /// Modularity, times the number of edges.
    pub fn modularity(network: &Network<'_>, resolution: f64) -> Self {
        Self::new(Mass::Volume, resolution / network.volume().max(2) as f64)
    }

    /// What two sets of these masses gain by joining across so many edges.
    #[inline]
    pub fn gain_of_joining(&self, masses: [f64; 2], edges: u64) -> f64 {
        edges as f64 - self.density * masses[0] * masses[1]
    }
}

impl Objective for Potts {
    #[inline]
    fn opens_groups(&self) -> bool {
        self.opens_groups
    }

    #[inline]
    fn most_gain_per_edge(&self, _: Group) -> f64 {
        1.0
    }

    #[inline]
    fn worth(&self, group: Group) -> f64 {
        if group.nodes > self.most_nodes {
            return f64::NEG_INFINITY;
        }
        let mass = self.mass.of(group);
        group.inner_edges as f64 - 0.5 * self.density * mass * mass
    }
}
