//! Which steps of the two sweeps become levels.
//!
//! Real groups hold over a range of scales, so the steps at which least changes come first. The others fill the gaps.

use crate::community::sizes::Sizes;

pub(crate) const MOST_LEVELS: usize = 10;
/// The usual least distance between levels, in entropy: about 28% more groups.
const USUAL_GAP: f64 = 0.25;
/// Levels nearer than that hardly differ if their adjusted Rand index is above this.
const AGREEMENT_OF_COPIES: f64 = 0.96;
/// Groups are steady if a step changes their entropy by less than this.
const STEADY_CHANGE: f64 = 0.02;
/// A sweep lags behind its density, so of two steps that are alike, the later is the better.
const WEIGHT_OF_THE_NEXT_CHANGE: f64 = 0.3;
/// A coarse level in which one group holds more than this share of the nodes says nothing.
const MOST_SHARE_OF_ONE_GROUP: f64 = 0.9;

/// The steps of each sweep, coarsest first.
pub(super) struct Choice {
    pub coarser: Vec<Chosen>,
    pub finer: Vec<Chosen>,
}

#[derive(Clone, Copy)]
pub(super) struct Chosen {
    pub step: usize,
    /// Less changes here than in the steps on both sides, so these are likely real groups.
    pub stands_out: bool,
}

#[derive(Clone, Copy)]
struct Candidate {
    is_finer: bool,
    step: usize,
    sizes: Sizes,
    /// Next to nothing changes in this step, or in the next.
    is_steady: bool,
    /// How much the entropy changes around this step.
    drift: f64,
    stands_out: bool,
}

/// Takes the sizes after each step. `coarser` starts from the default groups, and `finer` ends at them.
pub(super) fn choose(coarser: &[Sizes], default: Sizes, finer: &[Sizes]) -> Choice {
    let has_groups = |sizes: Sizes| 2 * sizes.alone <= sizes.nodes;
    let single_nodes = libm::log(default.nodes as f64);
    let mut candidates = candidates_of(finer, true, single_nodes, has_groups);
    let finest = candidates.first().map(|candidate| candidate.step);
    candidates.extend(candidates_of(coarser, false, default.entropy(), says_something));

    // The ladder is to reach down to the tightest groups, so only steady ones come before those.
    let rank = |one: &Candidate| (!one.is_steady, !(one.is_finer && Some(one.step) == finest));
    candidates.sort_by(|a, b| rank(a).cmp(&rank(b)).then(a.drift.total_cmp(&b.drift)));

    let mut gap = USUAL_GAP;
    let mut chosen = spaced(&candidates, default, gap);
    while chosen.len() >= MOST_LEVELS {
        gap *= 1.1;
        chosen = spaced(&candidates, default, gap);
    }
    chosen.sort_by_key(|candidate| std::cmp::Reverse(candidate.step));
    let steps = |is_finer| {
        let of_sweep = chosen.iter().filter(|one| one.is_finer == is_finer);
        of_sweep.map(|&Candidate { step, stands_out, .. }| Chosen { step, stands_out }).collect()
    };
    Choice { coarser: steps(false), finer: steps(true) }
}

fn candidates_of(
    steps: &[Sizes],
    is_finer: bool,
    first_entropy: f64,
    is_fit: impl Fn(Sizes) -> bool,
) -> Vec<Candidate> {
    // What each step changes, and then nothing once the sweep is over.
    let mut changes = Vec::new();
    let mut entropy = first_entropy;
    for sizes in steps {
        changes.push(entropy - sizes.entropy());
        entropy = sizes.entropy();
    }
    changes.push(0.0);
    let drifts: Vec<f64> = changes.windows(2).map(|pair| pair[0] + WEIGHT_OF_THE_NEXT_CHANGE * pair[1]).collect();

    let mut candidates = Vec::new();
    for (step, &drift) in drifts.iter().enumerate() {
        let sizes = steps[step];
        let is_steady = changes[step].min(changes[step + 1]) < STEADY_CHANGE;
        // The first steps change little only because few nodes can join at all.
        let has_settled = step > 1 && drift <= drifts[step - 1];
        let stands_out = has_settled && drifts.get(step + 1).is_none_or(|&next| drift <= next);
        if is_fit(sizes) {
            candidates.push(Candidate { is_finer, step, sizes, is_steady, drift, stands_out });
        }
    }
    candidates
}

/// Takes each in turn, unless it is too near to the default groups or to one that was taken.
fn spaced(candidates: &[Candidate], default: Sizes, gap: f64) -> Vec<Candidate> {
    let mut chosen: Vec<Candidate> = Vec::new();
    for &candidate in candidates {
        let distance_to = |other: Sizes| (candidate.sizes.entropy() - other.entropy()).abs();
        // The default groups are often steady ones with a few joined, so those may lie nearer to it.
        let is_apart_from_default =
            if candidate.is_steady { !hardly_differ(candidate.sizes, default) } else { distance_to(default) >= gap };
        if is_apart_from_default && chosen.iter().all(|one| distance_to(one.sizes) >= gap) {
            chosen.push(candidate);
        }
    }
    chosen
}

pub(super) fn says_something(coarse: Sizes) -> bool {
    coarse.largest as f64 <= MOST_SHARE_OF_ONE_GROUP * coarse.nodes as f64
}

/// Of two nested levels. To set a few nodes alone makes no new groups.
pub(super) fn hardly_differ(a: Sizes, b: Sizes) -> bool {
    let has_same_groups = a.groups_of_several() == b.groups_of_several();
    (a.entropy() - b.entropy()).abs() < USUAL_GAP
        && (has_same_groups || a.agreement_with_nested(b) > AGREEMENT_OF_COPIES)
}
