//! What a search leaves out on a large network: the steps that take much time and change little.
//!
//! They stand in for each other, so each seems to gain little while the others are in place.

const SLOTS_OF_A_LARGE_NETWORK: usize = 1 << 19;

#[derive(Clone, Copy)]
pub(super) struct ShortCuts {
    /// So many nodes that lie together in memory may take their turns one after another.
    pub longest_run: usize,
    /// A pass is the last if it moves at most so many nodes.
    pub last_moves: usize,
    /// The bold rounds end with one that changes the saving by fewer nats than this.
    pub least_change: f64,
    /// Settling ends with a round that takes away at most one group in so many.
    pub groups_for_each_last_merge: Option<usize>,
    /// After a merge only the guest's nodes choose again. A host can be most of the network, and take one small guest
    /// after another.
    pub leaves_hosts_alone: bool,
    /// The tiles of a continuum are the start for plain modularity, which spares its slowest round.
    pub starts_from_tiles: bool,
    /// The finer levels are found piece by piece.
    pub works_in_pieces: bool,
}

impl ShortCuts {
    const NONE: Self = Self {
        longest_run: 1,
        last_moves: 0,
        least_change: 0.0,
        groups_for_each_last_merge: None,
        leaves_hosts_alone: false,
        starts_from_tiles: false,
        works_in_pieces: false,
    };

    pub fn for_size(nodes: usize, slots: usize) -> Self {
        if slots < SLOTS_OF_A_LARGE_NETWORK {
            return Self::NONE;
        }
        Self {
            longest_run: 16,
            last_moves: nodes / 1000,
            least_change: 1e-5 * slots as f64,
            groups_for_each_last_merge: Some(50),
            leaves_hosts_alone: true,
            starts_from_tiles: true,
            works_in_pieces: true,
        }
    }
}
