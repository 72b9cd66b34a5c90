//! What a search knows of a set of nodes, and what it asks of an objective.

/// Sums over a set of nodes. They are integers, so no order of adding changes them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Group {
    pub nodes: u64,
    /// The sum of their degrees.
    pub volume: u64,
    /// In plain edges, whatever the [units](super::weighing::Units) of the others.
    pub squared_degrees: u64,
    pub inner_edges: u64,
}

impl Group {
    pub fn of_node(degree: u64) -> Self {
        Self { nodes: 1, volume: degree, squared_degrees: degree * degree, inner_edges: 0 }
    }

    /// `border` is the number of edges between the two.
    #[inline]
    pub fn with(self, other: Self, border: u64) -> Self {
        Self {
            nodes: self.nodes + other.nodes,
            volume: self.volume + other.volume,
            squared_degrees: self.squared_degrees + other.squared_degrees,
            inner_edges: self.inner_edges + other.inner_edges + border,
        }
    }

    /// `border` is the number of edges between the part and the rest.
    #[inline]
    pub fn without(self, part: Self, border: u64) -> Self {
        Self {
            nodes: self.nodes - part.nodes,
            volume: self.volume - part.volume,
            squared_degrees: self.squared_degrees - part.squared_degrees,
            inner_edges: self.inner_edges - part.inner_edges - border,
        }
    }

    /// Whether most ends of its nodes' edges lead to another of them.
    #[inline]
    pub fn is_mostly_inside(self) -> bool {
        4 * self.inner_edges > self.volume
    }

    /// Whether `border` is more edges than chance would put between the two, in a graph whose degrees sum to `volume`.
    #[inline]
    pub fn attracts(self, other: Self, border: u64, volume: u64) -> bool {
        u128::from(border) * u128::from(volume) > u128::from(self.volume) * u128::from(other.volume)
    }
}

/// A measure of a partition that is a sum over its groups. A search raises it.
pub(super) trait Objective: Sync {
    /// Whether a node may leave its group for a new one.
    fn opens_groups(&self) -> bool {
        false
    }

    /// Whether a node may move to the group `joined`, given its edges into its own group and into that one.
    fn lets_move(&self, _node: u32, _edges_left: u64, _edges_joined: u64, _joined: Group) -> bool {
        true
    }

    fn worth(&self, group: Group) -> f64;

    /// A set of nodes adds to any group at most its own worth, and this for each edge between the two. So most groups
    /// next to a node need not be looked at.
    fn most_gain_per_edge(&self, _joining: Group) -> f64 {
        f64::INFINITY
    }
}

/// A gain smaller than this is rounding, and following it could go in circles.
pub(super) const LEAST_GAIN: f64 = 1e-6;
