//! Samples that are the same in every run.

use crate::base::scramble;

/// `count` different numbers below `among`, or all of them. Each is from anywhere in its own stretch, since even steps
/// could fall in with a pattern in the rows.
pub(super) fn draw(count: usize, among: usize, seed: u64) -> Vec<u32> {
    let (count, among) = (count.min(among) as u64, among as u64);
    let from_stretch = |stretch: u64| {
        let (start, end) = (stretch * among / count, (stretch + 1) * among / count);
        (start + scramble(scramble(seed) ^ stretch) % (end - start)) as u32
    };
    (0..count).map(from_stretch).collect()
}
