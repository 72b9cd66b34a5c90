//! Coordinates in as few bytes as hold them exactly.

use half::f16;

/// Up to here, the product with a power of ten is close enough to round to the right whole number.
const LARGEST_WHOLE_NUMBER: f64 = (1u64 << 48) as f64;
const POWERS_OF_TEN: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// Some values, all in one encoding.
#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub encoding: Encoding,
    /// The least significant byte of a value comes first.
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Encoding {
    /// The bytes of one value.
    pub width: usize,
    /// `None` for floats. Otherwise a value n stands for (`least` + n) / 10 ^ decimals, which is how integers and the
    /// numbers of most text files are shortest.
    pub decimals: Option<usize>,
    pub least: i64,
}

impl Packed {
    /// Only the sign of a zero may be lost.
    pub fn of(values: &[f64]) -> Self {
        let as_floats = Encoding::of_floats(values);
        let as_decimals = Encoding::of_decimals(values).filter(|encoding| encoding.width < as_floats.width);
        let encoding = as_decimals.unwrap_or(as_floats);
        let mut bytes = Vec::with_capacity(values.len() * encoding.width);
        for &value in values {
            bytes.extend_from_slice(&encoding.bits_of(value).to_le_bytes()[..encoding.width]);
        }
        Self { encoding, bytes }
    }

    /// The number of values, or `None` if nothing is ever packed like this.
    pub fn count(&self) -> Option<usize> {
        let Encoding { width, decimals, .. } = self.encoding;
        let is_known = match decimals {
            None => [2, 4, 8].contains(&width),
            Some(decimals) => (1..8).contains(&width) && decimals < POWERS_OF_TEN.len(),
        };
        (is_known && self.bytes.len().is_multiple_of(width)).then(|| self.bytes.len() / width)
    }

    /// `values` must have room for just the [`count`](Self::count).
    pub fn unpack_into(&self, values: &mut [f64]) {
        fn each<const WIDTH: usize>(bytes: &[u8], values: &mut [f64], decode: impl Fn([u8; WIDTH]) -> f64) {
            for (value, &bytes) in values.iter_mut().zip(bytes.as_chunks().0) {
                *value = decode(bytes);
            }
        }
        let Encoding { width, decimals, least } = self.encoding;
        match (decimals, width) {
            (None, 2) => each(&self.bytes, values, |bytes| f16::from_le_bytes(bytes).to_f64()),
            (None, 4) => each(&self.bytes, values, |bytes| f32::from_le_bytes(bytes).into()),
            (None, _) => each(&self.bytes, values, f64::from_le_bytes),
            (Some(decimals), _) => {
                for (value, bytes) in values.iter_mut().zip(self.bytes.chunks(width)) {
                    let above_least = bytes.iter().rev().fold(0, |sum, &byte| sum << 8 | i64::from(byte));
                    *value = least.wrapping_add(above_least) as f64 / POWERS_OF_TEN[decimals];
                }
            }
        }
    }
}

impl Encoding {
    fn of_floats(values: &[f64]) -> Self {
        let width = if values.iter().all(|&value| f16::from_f64(value).to_f64() == value) {
            2
        } else if values.iter().all(|&value| f64::from(value as f32) == value) {
            4
        } else {
            8
        };
        Self { width, decimals: None, least: 0 }
    }

    fn of_decimals(values: &[f64]) -> Option<Self> {
        let fits = |value: f64, power: f64| {
            let whole = (value * power).round();
            whole.abs() <= LARGEST_WHOLE_NUMBER && whole / power == value
        };
        let decimals = POWERS_OF_TEN.iter().position(|&power| values.iter().all(|&value| fits(value, power)))?;
        let wholes = || values.iter().map(|value| (value * POWERS_OF_TEN[decimals]).round() as i64);
        let (least, greatest) = (wholes().min()?, wholes().max()?);
        let width = (greatest - least).max(1).ilog2() as usize / 8 + 1;
        Some(Self { width, decimals: Some(decimals), least })
    }

    fn bits_of(self, value: f64) -> u64 {
        match (self.decimals, self.width) {
            (None, 2) => f16::from_f64(value).to_bits().into(),
            (None, 4) => (value as f32).to_bits().into(),
            (None, _) => value.to_bits(),
            (Some(decimals), _) => ((value * POWERS_OF_TEN[decimals]).round() as i64 - self.least) as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Packed;

    #[test]
    fn values_come_back_exactly_from_the_fewest_bytes() {
        let cases: [(&[f64], usize); 8] = [
            (&[0.0, 255.0, 17.0], 1),
            (&[-128.0, 127.0], 1),
            (&[5.1, 3.5, -0.2], 1),
            (&[0.000_061_035_156_25, -1.5, 0.333_251_953_125], 2),
            (&[-0.123_456, 0.654_321], 3),
            (&[0.1f32.into(), 1e30f32.into()], 4),
            (&[std::f64::consts::PI, 1.0], 8),
            (&[1e150, -1e-150, 0.0], 8),
        ];
        for (values, width) in cases {
            let packed = Packed::of(values);
            let mut unpacked = vec![0.0; packed.count().unwrap()];
            packed.unpack_into(&mut unpacked);
            assert_eq!((&unpacked[..], packed.bytes.len()), (values, width * values.len()));
        }
    }
}
