//! Short numbers for a table. Any of them can be typed back as `--tau`, so none is rounded to the wrong side.

const DECIMALS: i32 = 4;
/// With more, the digits of a score no longer make an exact integer.
const MOST_DECIMALS: i32 = 15;

pub fn nearest(number: f64) -> f64 {
    let scale = 10f64.powi(DECIMALS);
    // Adding 0 turns a rounded -0 into 0.
    (number * scale).round() / scale + 0.0
}

/// An edge's score, as a τ that the edge passes.
pub fn score(score: f64) -> f64 {
    at_most(score, DECIMALS)
}

/// The ends of a range of τ, both still inside it. A narrow range takes more decimals.
pub fn range(low: f64, high: f64) -> [f64; 2] {
    for decimals in DECIMALS..=MOST_DECIMALS {
        let inner_low = -at_most(-low, decimals) + 0.0;
        let inner_high = at_most(high, decimals);
        if inner_low <= inner_high {
            return [inner_low, inner_high];
        }
    }
    [low, high]
}

/// Not `floor`, since 0.57 × 10,000 is a little under 5,700.
fn at_most(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    let digits = (number * scale).round();
    if digits / scale <= number { digits / scale } else { (digits - 1.0) / scale }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_to_the_safe_side() {
        assert_eq!([2.0 / 3.0, 0.57, 1.0, 0.0].map(score), [0.6666, 0.57, 1.0, 0.0]);
        assert_eq!(range(0.5f64.next_up(), 2.0 / 3.0), [0.5001, 0.6666]);
        assert_eq!(range(0.471_401, 0.471_404_5), [0.471_401, 0.471_404]);
        assert_eq!(range(1.0 / 3.0, 1.0 / 3.0), [1.0 / 3.0; 2]);
        assert!(range(0.0, 0.0)[0].is_sign_positive());
    }
}
