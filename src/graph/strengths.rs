//! Strengths: the one number for each edge that is kept from the input.

use rayon::prelude::*;

use super::Crs;
use crate::base::keyword_enum;
use crate::system::cpu::room_for_random_access;

keyword_enum! {
    /// How the rows that name an edge's two ends, in either order, make its strength.
    StrengthRule {
        /// The largest of their input weights.
        Max = "max",
        /// The sum of their input weights.
        Sum = "sum",
        /// How many there are.
        Count = "count",
    }
}

impl StrengthRule {
    /// Whether each row must have an input weight.
    pub fn needs_weights(self) -> bool {
        self != Self::Count
    }

    /// The strength of an edge that gets more rows, of which the strength is `added`.
    pub(crate) fn merge(self, earlier: Strength, added: f64) -> f64 {
        match (earlier.get(), self) {
            (None, _) => added,
            (Some(earlier), Self::Max) => earlier.max(added),
            (Some(earlier), Self::Sum | Self::Count) => earlier + added,
        }
    }
}

/// That of one edge, or none. It is half the size of an `Option<f64>`, and can be `Eq`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Strength(u64);

impl Strength {
    pub const NONE: Self = Self(f64::NAN.to_bits());

    #[inline]
    pub fn of(value: f64) -> Self {
        // Adding 0 turns -0 into 0, which SQLite does too.
        if value.is_nan() { Self::NONE } else { Self((value + 0.0).to_bits()) }
    }

    #[inline]
    pub fn get(self) -> Option<f64> {
        (self != Self::NONE).then(|| f64::from_bits(self.0))
    }
}

impl From<Option<f64>> for Strength {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::NONE, Self::of)
    }
}

impl std::fmt::Debug for Strength {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.get().fmt(formatter)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Strengths {
    pub rule: StrengthRule,
    /// For each slot. An edge's two slots have the same.
    pub of_slots: Vec<Strength>,
}

/// What one row gives to the strength of its edge: its input weight, or 1 if rows are counted.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub ends: [u32; 2],
    pub amount: f64,
}

impl Strengths {
    /// The ends of each share are those of an edge, with the smaller id first. An edge with no share has no strength.
    pub(super) fn of(crs: &Crs, rule: StrengthRule, mut shares: Vec<Share>) -> Self {
        let edge_of = |share: &Share| u64::from(share.ends[0]) << 32 | u64::from(share.ends[1]);
        shares.par_sort_unstable_by_key(edge_of);

        let mut of_slots = room_for_random_access(crs.col_idx().len());
        of_slots.resize(crs.col_idx().len(), Strength::NONE);
        let mut of_each_edge = shares.chunk_by_mut(|a, b| a.ends == b.ends).peekable();
        for (source, target, [slot, mirror]) in crs.edges_with_mirrors() {
            if let Some(shares) = of_each_edge.next_if(|shares| shares[0].ends == [source, target]) {
                let strength = combine(rule, shares);
                (of_slots[slot], of_slots[mirror]) = (strength, strength);
            }
        }
        Self { rule, of_slots }
    }
}

fn combine(rule: StrengthRule, shares: &mut [Share]) -> Strength {
    // The rounding of a sum depends on the order of its terms, so that must not be the order of the lines.
    shares.sort_unstable_by(|a, b| a.amount.total_cmp(&b.amount));
    shares.iter().fold(Strength::NONE, |so_far, share| Strength::of(rule.merge(so_far, share.amount)))
}
