//! Passes through every scale once, from single nodes up to whole components.
//!
//! Each step lowers the density at which groups join, lets the groups of the step before move as wholes, and contracts
//! the result. So the steps are nested, and most of them work on a small network. A node that joined the wrong group
//! early stays in it, until a step is [polished](Sweep::polished).

use rayon::prelude::*;

use super::labels::renumber;
use super::moves::{Pace, move_nodes_at};
use super::network::Network;
use super::partition::Partition;
use super::potts::{Mass, Potts};
use super::scale::Scale;
use super::sizes::Sizes;
use super::tidy::{absorb_crumbs, connected_pieces};

/// With a factor of 2, the steps would pass over some scales at which real groups hold.
const FACTOR_OF_A_STEP: f64 = std::f64::consts::SQRT_2;
/// What is still to move after these, moves in the next step.
const PASSES_OF_A_STEP: usize = 2;
const PASSES_OF_POLISHING: usize = 5;

/// How to sweep.
#[derive(Clone, Copy)]
pub(super) struct Course {
    pub mass: Mass,
    /// The first density, as a multiple of that between a typical node and its closest neighbour.
    pub start: f64,
    /// A smaller group joins a neighbour, whatever the objective says.
    pub least_nodes: u64,
    /// From this density up, groups are to be tight, so they take in no crumbs.
    pub tight_density: f64,
}

impl Course {
    fn least_nodes_at(&self, objective: &Potts, network: &Network<'_>) -> u64 {
        if objective.density < self.tight_density * network.units.edge { self.least_nodes } else { 1 }
    }

    pub fn absorb_crumbs(&self, network: &Network<'_>, labels: &mut [u32], objective: &Potts) {
        let least_nodes = self.least_nodes_at(objective, network);
        if least_nodes > 1 {
            absorb_crumbs(network, labels, least_nodes);
        }
    }
}

#[derive(Clone)]
pub(super) struct Step {
    pub objective: Potts,
    pub sizes: Sizes,
    /// The share of the edges that lie between groups.
    pub leak: f64,
    /// The group that each group of the step before is now in.
    merged: Vec<u32>,
}

impl Step {
    fn leading_to(groups: &Network<'_>, objective: Potts, merged: Vec<u32>) -> Self {
        let sizes = Sizes::of(groups.nodes().map(|group| groups.content(group).nodes));
        Self { objective, sizes, leak: groups.share_between_nodes(), merged }
    }
}

pub(super) struct Sweep {
    course: Course,
    pace: Pace,
    /// The finest first.
    pub steps: Vec<Step>,
    /// The one that would come next, and change nothing.
    idle_step: Step,
}

impl Sweep {
    pub fn of(given: &Network<'_>, course: Course) -> Self {
        Self::starting_at(course.start * typical_density(&[given], course.mass), given, course, Pace::InBatches)
    }

    pub fn starting_at(density: f64, given: &Network<'_>, course: Course, pace: Pace) -> Self {
        let mut steps = Vec::new();
        let mut objective = Potts::new(course.mass, density);
        let mut contracted = None;
        loop {
            let network = contracted.as_ref().unwrap_or(given);
            if !network.has_edges() {
                let idle_step = Step::leading_to(network, objective, network.nodes().collect());
                return Self { course, pace, steps, idle_step };
            }
            let mut partition = Partition::of_single_nodes(network);
            move_nodes_at(pace, &mut partition, &objective, PASSES_OF_A_STEP);
            let mut merged = partition.labels;
            course.absorb_crumbs(network, &mut merged, &objective);
            let count = renumber(&mut merged);
            if count < network.len() {
                contracted = Some(network.contract(&merged, count));
            }
            steps.push(Step::leading_to(contracted.as_ref().unwrap_or(given), objective, merged));
            objective.density /= FACTOR_OF_A_STEP;
        }
    }

    /// Adds steps that change nothing, until it has so many.
    pub fn go_on_until(&mut self, steps: usize) {
        while self.steps.len() < steps {
            self.steps.push(self.idle_step.clone());
            self.idle_step.objective.density /= FACTOR_OF_A_STEP;
        }
    }

    /// `network` is the one that was swept.
    pub fn scale_of(&self, step: usize, network: &Network<'_>) -> Scale {
        let objective = &self.steps[step].objective;
        Scale::of_potts(objective, network, self.course.least_nodes_at(objective, network))
    }

    /// Whether the steps before and after it have the same groups.
    pub fn is_amid_equal_steps(&self, step: usize) -> bool {
        let groups_at = |step: usize| self.steps.get(step).map(|step| step.sizes.groups);
        step > 0 && groups_at(step - 1) == groups_at(step + 1)
    }

    /// The group of each given node after that step.
    pub fn labels_after(&self, step: usize) -> Vec<u32> {
        let mut labels = self.steps[step].merged.clone();
        for earlier in self.steps[..step].iter().rev() {
            labels = earlier.merged.iter().map(|&group| labels[group as usize]).collect();
        }
        labels
    }

    /// The same, once the given nodes have moved one by one. `network` has those nodes, with all or some of their
    /// edges, and each group is connected in it.
    pub fn polished(&self, step: usize, network: &Network<'_>) -> Vec<u32> {
        let objective = Potts { opens_groups: false, ..self.steps[step].objective };
        let mut partition = Partition::new(network, connected_pieces(network, &self.labels_after(step)));
        move_nodes_at(self.pace, &mut partition, &objective, PASSES_OF_POLISHING);
        let mut labels = connected_pieces(network, &partition.labels);
        self.course.absorb_crumbs(network, &mut labels, &objective);
        labels
    }
}

/// The geometric mean, over the given nodes, of the density between a node and its closest neighbour.
pub(super) fn typical_density(networks: &[&Network<'_>], mass: Mass) -> f64 {
    let sums_of = |network: &&Network<'_>| {
        let (mut logs, mut nodes) = (0.0, 0.0);
        for node in network.nodes() {
            let own = network.content(node);
            let densities = network.row(node).map(|(other, edges)| mass.density(own, network.content(other), edges));
            if let Some(highest) = densities.reduce(f64::max) {
                logs += own.nodes as f64 * libm::log(highest);
                nodes += own.nodes as f64;
            }
        }
        (logs, nodes)
    };
    let (logs, nodes): (Vec<f64>, Vec<f64>) = networks.par_iter().map(sums_of).unzip();
    libm::exp(logs.iter().sum::<f64>() / nodes.iter().sum::<f64>())
}
