//! How alike two nodes are, from the neighbours that they share.

use std::ops::Add;

use crate::base::keyword_enum;

keyword_enum! {
    /// What similar nodes are ranked by. Below, d is the number of nodes that have a shared neighbour among their own.
    #[derive(Default)]
    Similarity {
        /// The number of shared neighbours.
        #[default]
        Count = "count",
        /// That number, divided by the number that either node has.
        Jaccard = "jaccard",
        /// The sum of 1 / ln d over the shared neighbours.
        AdamicAdar = "adamic-adar",
        /// The sum of 1 / d.
        ResourceAllocation = "resource-allocation",
    }
}

impl Similarity {
    /// `sizes` are how many neighbours each node has. Only Jaccard's score needs them.
    #[inline]
    pub(super) fn score(self, sum: impl Sum, sizes: impl FnOnce() -> [u32; 2]) -> f64 {
        if self != Self::Jaccard {
            return sum.total();
        }
        let [own, other] = sizes();
        f64::from(sum.shared()) / (f64::from(own) + f64::from(other - sum.shared()))
    }
}

/// What some shared neighbours add up to. The default is none.
pub(super) trait Sum: Copy + Default + PartialEq + Add<Output = Self> + Send + Sync {
    /// One neighbour that so many nodes have.
    fn of_neighbor(by: Similarity, holders: usize) -> Self;

    fn shared(self) -> u32;

    fn total(self) -> f64;

    /// The total or a little more, found more quickly.
    fn ceiling(self) -> f64;
}

/// For the scores in which all neighbours count the same.
impl Sum for u32 {
    fn of_neighbor(_: Similarity, _: usize) -> Self {
        1
    }

    fn shared(self) -> u32 {
        self
    }

    fn total(self) -> f64 {
        self.into()
    }

    fn ceiling(self) -> f64 {
        self.into()
    }
}

/// A sum of fractions with 64 binary places, above the number of its terms in the last 32 bits. Unlike floats, these
/// add up alike in any order, and closely enough that 1/3 + 1/4 ties with 1/2 + 1/12, and 2/ln 9 with 1/ln 3.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Fractions(u128);

impl Fractions {
    const ONE: u128 = 1 << 64;
    const BITS_OF_THE_COUNT: u32 = 32;
}

impl Add for Fractions {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sum for Fractions {
    fn of_neighbor(by: Similarity, holders: usize) -> Self {
        let term = match by {
            // No two nodes share it.
            _ if holders < 2 => 0,
            Similarity::Count | Similarity::Jaccard => Self::ONE,
            Similarity::AdamicAdar => {
                let (base, power) = as_a_power(holders);
                (Self::ONE as f64 / libm::log(base)) as u128 / u128::from(power)
            }
            Similarity::ResourceAllocation => (Self::ONE + holders as u128 / 2) / holders as u128,
        };
        Self(term << Self::BITS_OF_THE_COUNT | 1)
    }

    #[inline]
    fn shared(self) -> u32 {
        self.0 as u32
    }

    fn total(self) -> f64 {
        // Each term was rounded in its last place, so the sum's last few say nothing, and must not break a tie.
        const UNSURE: u128 = 1 << 8;
        (((self.0 >> Self::BITS_OF_THE_COUNT) + UNSURE / 2) & !(UNSURE - 1)) as f64 / Self::ONE as f64
    }

    #[inline]
    fn ceiling(self) -> f64 {
        // The upper half has 32 of the places.
        ((self.0 >> 64) as u64 + 1) as f64 / (1u64 << 32) as f64
    }
}

/// The smallest base of which the number is a power, and that power.
fn as_a_power(number: usize) -> (f64, u32) {
    for power in (2..=number.ilog2()).rev() {
        let base = libm::pow(number as f64, 1.0 / f64::from(power)).round();
        if (base as u64).checked_pow(power) == Some(number as u64) {
            return (base, power);
        }
    }
    (number as f64, 1)
}
