//! What depends on the processor: the kernel's inner loop in its portable and vector forms, and hints
//! about memory. All `unsafe` vector code is here and in `panels`.
//!
//! Memory safety does not rest on the graph being valid: every index into the marks is checked, or masked to
//! their length, and rows are read through slices or masked loads.
#![allow(unsafe_code)]

use crate::base::{Error, Result, keyword_enum};

keyword_enum! {
    /// The instructions that [`Method::Crs`](crate::Method::Crs) counts with, and that neighbours are searched with. All give the same result.
    #[derive(Default)]
    Kernel {
        /// The widest that this CPU runs.
        #[default]
        Auto = "auto",
        /// Plain Rust, for any CPU.
        Portable = "portable",
        /// Eight ids at a time.
        Avx2 = "avx2",
        /// Sixteen ids at a time.
        Avx512 = "avx512",
    }
}

impl Kernel {
    /// Whether this CPU can run the kernel.
    pub fn is_supported(self) -> bool {
        is_supported(self)
    }
}

/// The one that `wanted` stands for on this CPU.
///
/// # Errors
/// If the CPU cannot run it.
pub fn kernel_in_use(wanted: Kernel) -> Result<Kernel> {
    Ok(Scanner::new(wanted)?.kernel())
}

/// The words that two AVX-512 registers hold.
const WINDOW: usize = 32;

/// A set of node ids, one bit each, in a power of two of words and a window's worth more.
#[derive(Debug)]
pub(crate) struct Marks(Box<[u32]>);

impl Marks {
    pub fn new(node_count: usize) -> Self {
        Self(vec![0; node_count.div_ceil(32).next_power_of_two() + WINDOW].into_boxed_slice())
    }

    fn word_mask(&self) -> usize {
        self.0.len() - WINDOW - 1
    }

    /// Fills an empty set with ascending `ids`.
    pub fn fill(&mut self, ids: &[u32]) {
        // Ids ascend, so a word's bits gather in a register and it is never read back.
        let mut word = usize::MAX;
        let mut bits = 0;
        for &id in ids {
            let earlier_bits = if id as usize / 32 == word { bits } else { 0 };
            bits = earlier_bits | 1 << (id % 32);
            word = id as usize / 32;
            self.0[word] = bits;
        }
    }

    /// Empties a set that holds no more than `ids`.
    pub fn clear(&mut self, ids: &[u32]) {
        for &id in ids {
            self.0[id as usize / 32] = 0;
        }
    }
}

/// What one pass over a row finds.
pub(crate) struct Scan {
    /// How many of its ids are marked.
    pub marked: u32,
    /// How many of its ids are below the one asked about: that id's place in the row.
    pub below: u32,
}

/// Work in plain Rust that is compiled once for each kernel, so that its loops use that kernel's vectors. `run` and all
/// that it calls in those loops have to be `#[inline(always)]`.
pub(crate) trait VectorJob {
    type Output;

    fn run(self) -> Self::Output;
}

/// A kernel that this CPU is known to run. [`Scanner::new`] is the only way to get one.
#[derive(Clone, Copy)]
pub(crate) struct Scanner(Kernel);

impl Scanner {
    pub fn new(kernel: Kernel) -> Result<Self> {
        match kernel {
            Kernel::Auto if is_supported(Kernel::Avx512) => Ok(Self(Kernel::Avx512)),
            Kernel::Auto if is_supported(Kernel::Avx2) => Ok(Self(Kernel::Avx2)),
            Kernel::Auto => Ok(Self(Kernel::Portable)),
            _ if is_supported(kernel) => Ok(Self(kernel)),
            _ => Err(Error::InvalidArgument(format!("this CPU cannot run the {kernel} kernel; use auto or portable"))),
        }
    }

    /// Never `Auto`.
    #[inline]
    pub fn kernel(self) -> Kernel {
        self.0
    }

    #[inline]
    pub fn scan(self, marks: &Marks, row: &[u32], id: u32) -> Scan {
        match self.0 {
            // SAFETY: `new` saw that the CPU has the features this function is compiled for.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { x86::scan_avx512(marks, row, id) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { x86::scan_avx2(marks, row, id) },
            _ => scan_portable(marks, row, id),
        }
    }

    pub fn run<J: VectorJob>(self, job: J) -> J::Output {
        match self.0 {
            // SAFETY: `new` saw AVX-512.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { x86::run_avx512(job) },
            // SAFETY: `new` saw AVX2.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { x86::run_avx2(job) },
            _ => job.run(),
        }
    }

    /// How many bits are set in both.
    #[inline]
    pub fn shared_bits(self, a: &[u64], b: &[u64]) -> u32 {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 if is_x86_feature_detected!("avx512vpopcntdq") => {
                // SAFETY: `new` saw AVX-512, and the guard saw its popcount.
                unsafe { x86::shared_bits_avx512(a, b) }
            }
            // SAFETY: `new` saw AVX2 and POPCNT, which it demands for both of these kernels.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 | Kernel::Avx2 => unsafe { x86::shared_bits_avx2(a, b) },
            _ => shared_bits(a, b),
        }
    }
}

fn is_supported(kernel: Kernel) -> bool {
    match kernel {
        Kernel::Auto | Kernel::Portable => true,
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt"),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 => is_x86_feature_detected!("avx512f") && is_supported(Kernel::Avx2),
        #[cfg(not(target_arch = "x86_64"))]
        _ => false,
    }
}

/// Zeros for an array that is read at random. On Linux it asks for huge pages, which miss the TLB less.
pub(crate) fn zeros_for_random_access(length: usize) -> Vec<u32> {
    with_huge_pages(vec![0; length])
}

/// An empty array with room for `length` items, in memory like that of [`zeros_for_random_access`].
pub(crate) fn room_for_random_access<T>(length: usize) -> Vec<T> {
    with_huge_pages(Vec::with_capacity(length))
}

fn with_huge_pages<T>(items: Vec<T>) -> Vec<T> {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let start = items.as_ptr().cast::<u8>();
        let skipped = start.align_offset(HUGE_PAGE);
        let length = (items.capacity() * size_of::<T>()).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            // SAFETY: the range lies inside the vector's memory, and this advice changes no content.
            unsafe { libc::madvise(start.wrapping_add(skipped).cast_mut().cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    items
}

/// Asks for `items[index]` to be brought into the cache. Any index is harmless.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has SSE, and a prefetch never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(
            items.as_ptr().wrapping_add(index).cast(),
        );
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

#[inline]
fn scan_portable(marks: &Marks, row: &[u32], id: u32) -> Scan {
    let mut scan = Scan { marked: 0, below: 0 };
    for &other in row {
        scan.marked += marks.0[(other as usize / 32) & marks.word_mask()] >> (other % 32) & 1;
        scan.below += u32::from(other < id);
    }
    scan
}

/// Inlined into each caller, where the compiler vectorises it for that caller's instructions.
#[inline(always)]
fn shared_bits(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u32
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Marks, Scan, WINDOW, shared_bits};

    #[target_feature(enable = "avx512f")]
    pub fn run_avx512<J: super::VectorJob>(job: J) -> J::Output {
        job.run()
    }

    #[target_feature(enable = "avx2")]
    pub fn run_avx2<J: super::VectorJob>(job: J) -> J::Output {
        job.run()
    }

    #[target_feature(enable = "avx512f,avx512vpopcntdq")]
    pub fn shared_bits_avx512(a: &[u64], b: &[u64]) -> u32 {
        shared_bits(a, b)
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn shared_bits_avx2(a: &[u64], b: &[u64]) -> u32 {
        shared_bits(a, b)
    }

    #[target_feature(enable = "avx512f,popcnt")]
    pub fn scan_avx512(marks: &Marks, row: &[u32], id: u32) -> Scan {
        let [word_mask, id, one] = [marks.word_mask() as i32, id as i32, 1].map(|value| _mm512_set1_epi32(value));
        let mut scan = Scan { marked: 0, below: 0 };
        for chunk in row.chunks(16) {
            let lanes = ((1u32 << chunk.len()) - 1) as u16;
            // SAFETY: only the lanes that lie inside `chunk` are read.
            let ids = unsafe { _mm512_maskz_loadu_epi32(lanes, chunk.as_ptr().cast()) };
            let indexes = _mm512_and_si512(_mm512_srli_epi32::<5>(ids), word_mask);
            let [first, last] = [chunk[0], chunk[chunk.len() - 1]].map(|id| id as usize / 32);
            // Crawled and hand-numbered graphs have runs of close ids, which need no gather.
            let words = if last.wrapping_sub(first) < WINDOW {
                let (low, high) = marks.0[first..first + WINDOW].split_at(WINDOW / 2);
                // SAFETY: each half is sixteen words long.
                let [low, high] = [low, high].map(|half| unsafe { _mm512_loadu_si512(half.as_ptr().cast()) });
                _mm512_permutex2var_epi32(low, _mm512_sub_epi32(indexes, _mm512_set1_epi32(first as i32)), high)
            } else {
                // SAFETY: each index was masked to less than the number of words.
                unsafe { _mm512_i32gather_epi32::<4>(indexes, marks.0.as_ptr().cast()) }
            };
            scan.marked += _mm512_mask_test_epi32_mask(lanes, _mm512_rorv_epi32(words, ids), one).count_ones();
            scan.below += _mm512_mask_cmplt_epu32_mask(lanes, ids, id).count_ones();
        }
        scan
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn scan_avx2(marks: &Marks, row: &[u32], id: u32) -> Scan {
        let [word_mask, id, top_bit] = [marks.word_mask() as i32, id as i32, 31].map(|value| _mm256_set1_epi32(value));
        let mut scan = Scan { marked: 0, below: 0 };
        for chunk in row.chunks(8) {
            let lanes =
                _mm256_cmpgt_epi32(_mm256_set1_epi32(chunk.len() as i32), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            let count_signs =
                |signs| _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_and_si256(signs, lanes))).count_ones();
            // SAFETY: only the lanes that lie inside `chunk` are read.
            let ids = unsafe { _mm256_maskload_epi32(chunk.as_ptr().cast(), lanes) };
            let indexes = _mm256_and_si256(_mm256_srli_epi32::<5>(ids), word_mask);
            // SAFETY: each index was masked to less than the number of words.
            let words = unsafe { _mm256_i32gather_epi32::<4>(marks.0.as_ptr().cast(), indexes) };
            scan.marked += count_signs(_mm256_sllv_epi32(words, _mm256_andnot_si256(ids, top_bit)));
            // Ids are below 2^31, so a signed comparison is right.
            scan.below += count_signs(_mm256_cmpgt_epi32(id, ids));
        }
        scan
    }
}
