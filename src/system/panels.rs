//! The inner loop of the search for neighbours: a few queries against sixteen places at a time, in 32-bit floats. It
//! only filters. Whatever it lets through is measured again, so it may round as the CPU likes.
//!
//! Compilers do not keep the sums in registers reliably, so the vector forms are written out.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use super::cpu::Kernel;
use super::cpu::Scanner;

/// Places side by side.
pub(crate) const PANEL: usize = 16;
/// Their sums fill most of the registers.
pub(crate) const QUERIES: usize = 12;

/// A value for each place of a panel.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f32; PANEL]);

/// The closeness of a query and a place is the place's start plus the sum of the products of their columns; or for
/// Manhattan distance, less the sum of the differences. Either way, more is nearer.
pub(crate) struct Filter {
    /// For each column, the value of each query.
    pub columns: Vec<[f32; QUERIES]>,
    /// The closeness that each query asks for.
    pub least: [f32; QUERIES],
    pub is_manhattan: bool,
}

impl Filter {
    /// For each query, a bit for each place that is close enough. `panel` has an item for each column.
    #[inline]
    pub fn passing(&self, scanner: Scanner, panel: &[Lanes], start: &Lanes) -> [u16; QUERIES] {
        match self.is_manhattan {
            true => self.passing_by::<true>(scanner, panel, start),
            false => self.passing_by::<false>(scanner, panel, start),
        }
    }

    #[inline]
    fn passing_by<const MANHATTAN: bool>(&self, scanner: Scanner, panel: &[Lanes], start: &Lanes) -> [u16; QUERIES] {
        match scanner.kernel() {
            // SAFETY: a scanner has this kernel only on a CPU with AVX-512.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { x86::avx512::<MANHATTAN>(self, panel, start) },
            // SAFETY: likewise for AVX2, and the guard saw the fused steps.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 if is_x86_feature_detected!("fma") => unsafe { x86::avx2::<MANHATTAN>(self, panel, start) },
            _ => std::array::from_fn(|query| self.portable::<MANHATTAN>(query, panel, start)),
        }
    }

    fn portable<const MANHATTAN: bool>(&self, query: usize, panel: &[Lanes], start: &Lanes) -> u16 {
        let mut sums = start.0;
        for (queries, places) in self.columns.iter().zip(panel) {
            for (sum, place) in sums.iter_mut().zip(places.0) {
                *sum += if MANHATTAN { -(queries[query] - place).abs() } else { queries[query] * place };
            }
        }
        sums.iter().rev().fold(0, |bits, &sum| bits << 1 | u16::from(sum >= self.least[query]))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Filter, Lanes, QUERIES};

    #[target_feature(enable = "avx512f")]
    pub fn avx512<const MANHATTAN: bool>(filter: &Filter, panel: &[Lanes], start: &Lanes) -> [u16; QUERIES] {
        // SAFETY: both are sixteen floats.
        let load = |lanes: &Lanes| unsafe { transmute::<Lanes, __m512>(*lanes) };
        let mut sums = [load(start); QUERIES];
        for (queries, places) in filter.columns.iter().zip(panel) {
            for query in 0..QUERIES {
                let (sum, query, places) = (&mut sums[query], _mm512_set1_ps(queries[query]), load(places));
                *sum = match MANHATTAN {
                    true => _mm512_sub_ps(*sum, _mm512_abs_ps(_mm512_sub_ps(query, places))),
                    false => _mm512_fmadd_ps(query, places, *sum),
                };
            }
        }
        let mut passing = [0; QUERIES];
        for query in 0..QUERIES {
            passing[query] = _mm512_cmp_ps_mask::<_CMP_GE_OQ>(sums[query], _mm512_set1_ps(filter.least[query]));
        }
        passing
    }

    /// Eight places at a time.
    #[target_feature(enable = "avx2,fma")]
    pub fn avx2<const MANHATTAN: bool>(filter: &Filter, panel: &[Lanes], start: &Lanes) -> [u16; QUERIES] {
        let (sign, mut passing) = (_mm256_set1_ps(-0.0), [0; QUERIES]);
        for half in 0..2 {
            // SAFETY: both are sixteen floats.
            let load = |lanes: &Lanes| unsafe { transmute::<&Lanes, &[__m256; 2]>(lanes) }[half];
            let mut sums = [load(start); QUERIES];
            for (queries, places) in filter.columns.iter().zip(panel) {
                for query in 0..QUERIES {
                    let (sum, query, places) = (&mut sums[query], _mm256_set1_ps(queries[query]), load(places));
                    *sum = match MANHATTAN {
                        true => _mm256_sub_ps(*sum, _mm256_andnot_ps(sign, _mm256_sub_ps(query, places))),
                        false => _mm256_fmadd_ps(query, places, *sum),
                    };
                }
            }
            for query in 0..QUERIES {
                let is_close = _mm256_cmp_ps::<_CMP_GE_OQ>(sums[query], _mm256_set1_ps(filter.least[query]));
                passing[query] |= (_mm256_movemask_ps(is_close) as u16) << (8 * half);
            }
        }
        passing
    }
}
