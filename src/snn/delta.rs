//! What a few added or removed links change, worked out from the rows of their ends alone.
//!
//! An edge that comes or goes changes its own weight and, for each shared neighbour, two more.

use std::collections::BTreeMap;

use hashbrown::HashMap;

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub snn: u32,
    /// Whether the row's node links to this neighbour.
    pub linked: bool,
}

/// A node's neighbours.
pub(crate) type NeighborRow = HashMap<u32, Slot>;

/// An edge's weight before and after; `None` where the edge is not there.
#[derive(Clone, Copy)]
pub(crate) struct WeightChange {
    pub before: Option<i64>,
    pub after: Option<i64>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct NodeChange {
    pub degree: i64,
    pub triangles: i64,
    pub involvements: i64,
}

#[derive(Default)]
pub(crate) struct Delta {
    /// The rows of the edited links' ends. Their neighbours and `linked` follow the edits.
    pub rows: HashMap<u32, NeighborRow>,
    /// Keyed by the smaller id, then the larger.
    pub weights: BTreeMap<[u32; 2], WeightChange>,
    pub nodes: HashMap<u32, NodeChange>,
    /// For each target, the sources whose link came or went.
    pub edited_links: BTreeMap<u32, Vec<u32>>,
    pub links: i64,
    pub edges: i64,
    pub triangles: i64,
    pub mutual_links: i64,
}

impl Delta {
    pub fn is_linked(&self, source: u32, target: u32) -> bool {
        self.rows.get(&source).and_then(|row| row.get(&target)).is_some_and(|slot| slot.linked)
    }

    /// Makes a link present or absent. The rows of both ends must be in `rows`.
    pub fn set_link(&mut self, source: u32, target: u32, present: bool) {
        if self.is_linked(source, target) == present {
            return;
        }
        let sign = if present { 1 } else { -1 };
        self.links += sign;
        self.edited_links.entry(target).or_default().push(source);
        let edge_stays = self.is_linked(target, source);
        if !edge_stays {
            self.toggle_edge([source, target], sign);
        }
        if let Some(slot) = self.rows.entry(source).or_default().get_mut(&target) {
            slot.linked = present;
        }
    }

    /// Adds the edge if `sign` is 1, and removes it if that is -1.
    fn toggle_edge(&mut self, [a, b]: [u32; 2], sign: i64) {
        let (small, large) = if self.rows[&a].len() <= self.rows[&b].len() { (a, b) } else { (b, a) };
        let shared: Vec<u32> =
            self.rows[&small].keys().copied().filter(|node| self.rows[&large].contains_key(node)).collect();
        for &third in &shared {
            for end in [a, b] {
                let change = self.weight_change(end, third);
                change.after = change.after.map(|weight| weight + sign);
            }
            self.nodes.entry(third).or_default().triangles += sign;
        }
        let triangles = shared.len() as i64;
        self.weight_change(a, b).after = if sign > 0 { Some(triangles) } else { None };
        self.edges += sign;
        self.triangles += sign * triangles;
        for (end, other) in [(a, b), (b, a)] {
            let change = self.nodes.entry(end).or_default();
            change.degree += sign;
            change.triangles += sign * triangles;
            let row = self.rows.entry(end).or_default();
            if sign > 0 {
                // The weight in this slot is never read: `weights` has the edge from now on.
                row.insert(other, Slot { snn: 0, linked: false });
            } else {
                row.remove(&other);
            }
        }
    }

    fn weight_change(&mut self, end: u32, other: u32) -> &mut WeightChange {
        let before = self.rows[&end].get(&other).map(|slot| slot.snn.into());
        self.weights.entry([end.min(other), end.max(other)]).or_insert(WeightChange { before, after: before })
    }

    /// The neighbours of an edited link's target that link to it, leaving out those that the rows cannot tell it of.
    /// Also returns those.
    pub fn sources_of(&self, target: u32) -> (Vec<u32>, Vec<u32>) {
        let (mut sources, mut unknown) = (Vec::new(), Vec::new());
        for (&neighbor, slot) in &self.rows[&target] {
            // An edge that the target does not link along exists only because the neighbour does.
            if !slot.linked || self.is_linked(neighbor, target) {
                sources.push(neighbor);
            } else if !self.rows.contains_key(&neighbor) {
                unknown.push(neighbor);
            }
        }
        (sources, unknown)
    }

    /// Follows the edits at one target through to involvements, given who links to it after them. No link may have
    /// been edited twice.
    pub fn count_involvements(&mut self, target: u32, sources: &[u32]) {
        let (came, went): (Vec<u32>, Vec<u32>) =
            self.edited_links[&target].iter().partition(|&&source| self.is_linked(source, target));
        let after = sources.len() as i64;
        let before = after - came.len() as i64 + went.len() as i64;
        self.mutual_links += (after * (after - 1) - before * (before - 1)) / 2;

        // The target gives each of its sources one for each of the others.
        for (nodes, gain) in [(sources, after - before), (&came, before - 1), (&went, 1 - before)] {
            for &node in nodes {
                self.nodes.entry(node).or_default().involvements += gain;
            }
        }
    }
}
