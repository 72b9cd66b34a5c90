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

#[derive(Clone, Copy, Default)]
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
    pub nodes: BTreeMap<u32, NodeChange>,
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

    /// Follows the edits at one target through to involvements, given who linked to it before them.
    pub fn count_involvements(&mut self, target: u32, sources_before: &[u32]) {
        let mut sources_after = Vec::new();
        for &source in sources_before {
            // A source whose row was not read has had no edit.
            if !self.rows.contains_key(&source) || self.is_linked(source, target) {
                sources_after.push(source);
            }
        }
        sources_after.extend(self.edited_links[&target].iter().filter(|&&source| self.is_linked(source, target)));

        // Takes back what the target gave before, and gives what it does now.
        for (sources, sign) in [(sources_before, -1), (&sources_after, 1)] {
            let others = sources.len() as i64 - 1;
            for &source in sources {
                self.nodes.entry(source).or_default().involvements += sign * others;
            }
            self.mutual_links += sign * (sources.len() as i64 * others / 2);
        }
    }
}
