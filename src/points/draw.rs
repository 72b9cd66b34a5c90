//! Samples that are the same in every run.

/// The finaliser of SplitMix64, by which a counter becomes a fixed sequence of random numbers.
pub(super) fn scramble(number: u64) -> u64 {
    let number = number.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let number = (number ^ number >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let number = (number ^ number >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    number ^ number >> 31
}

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
