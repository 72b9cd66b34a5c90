//! Node names and their order.

use std::cmp::Ordering;
use std::ops::Range;

use rayon::slice::ParallelSliceMut;

use crate::base::{Error, Result};
use crate::system::cpu::{prefetch, room_for_random_access};

/// Whether `name` is an integer as a program would print it: no `+`, leading zero or `-0`.
pub(crate) fn is_plain_integer(name: &str) -> bool {
    match name.strip_prefix('-').unwrap_or(name).as_bytes() {
        [b'1'..=b'9', rest @ ..] => rest.iter().all(u8::is_ascii_digit),
        _ => name == "0",
    }
}

/// The value of a name that is a plain integer, if it fits.
pub fn as_integer(name: &str) -> Option<i64> {
    name.parse().ok().filter(|_| is_plain_integer(name))
}

/// Refuses what no node may be called.
pub(crate) fn require_name(name: &str) -> Result<()> {
    if name.is_empty() || name.contains('\0') {
        return Err(Error::InvalidArgument(format!("{name:?} is no node name: it is empty or holds a NUL")));
    }
    Ok(())
}

/// Compares two node names: plain integers of any length by value, then the rest bytewise.
///
/// ```
/// let mut names = ["b", "10", "007", "9", "-3"];
/// names.sort_by(|a, b| snndb::name_order(a, b));
/// assert_eq!(names, ["-3", "9", "10", "007", "b"]);
/// ```
pub fn name_order(a: &str, b: &str) -> Ordering {
    let (rank_a, rank_b) = (magnitude(a), magnitude(b));
    rank_a.cmp(&rank_b).then_with(|| if rank_a < 0 { b.cmp(a) } else { a.cmp(b) })
}

/// An integer's length, negated below zero. The `snn_name_order` view computes the same.
fn magnitude(name: &str) -> i64 {
    match (is_plain_integer(name), name.starts_with('-')) {
        (false, _) => i64::MAX,
        (true, false) => name.len() as i64,
        (true, true) => -(name.len() as i64),
    }
}

/// A list of names in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    /// Moves to memory that suits reading at random, with room for as many names again and a little more.
    pub fn make_room_for_as_many(&mut self) {
        // The buffer is empty, and so is valid text.
        let mut text = String::from_utf8(room_for_random_access(self.text.len() * 9 / 4)).unwrap_or_default();
        let mut ends = room_for_random_access(self.ends.len() * 9 / 4);
        text.push_str(&self.text);
        ends.extend_from_slice(&self.ends);
        *self = Self { text, ends };
    }

    pub fn get(&self, id: u32) -> &str {
        &self.text[self.place(id)]
    }

    /// Unlike [`get`](Self::get), this does not touch the text, so it can be prefetched.
    #[inline]
    pub fn bytes(&self, id: u32) -> &[u8] {
        &self.text.as_bytes()[self.place(id)]
    }

    /// The first of two steps that bring a name into the cache.
    #[inline]
    pub fn prefetch_place(&self, id: u32) {
        prefetch(&self.ends, (id as usize).saturating_sub(1));
    }

    #[inline]
    pub fn prefetch_text(&self, id: u32) {
        let place = self.place(id);
        prefetch(self.text.as_bytes(), place.start);
        prefetch(self.text.as_bytes(), place.end.saturating_sub(1));
    }

    #[inline]
    fn place(&self, id: u32) -> Range<usize> {
        let id = id as usize;
        let start = if id == 0 { 0 } else { self.ends[id - 1] };
        start..self.ends[id]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub fn is_in_name_order(&self) -> bool {
        self.iter().is_sorted_by(|a, b| name_order(a, b).is_lt())
    }

    /// The ids, sorted by name.
    pub fn ids_in_name_order(&self) -> Vec<u32> {
        if self.is_in_name_order() {
            return (0..self.len() as u32).collect();
        }
        // With each name at hand, a comparison waits for memory once rather than twice.
        let mut named: Vec<(&str, u32)> = self.iter().zip(0..).collect();
        named.par_sort_unstable_by(|a, b| name_order(a.0, b.0).then(a.1.cmp(&b.1)));
        named.into_iter().map(|(_, id)| id).collect()
    }

    /// Each id's place in name order.
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.len()];
        for (rank, id) in self.ids_in_name_order().into_iter().enumerate() {
            ranks[id as usize] = rank as u32;
        }
        ranks
    }

    /// Finds a name in a list that is in name order.
    pub fn search(&self, name: &str) -> Option<u32> {
        let (mut low, mut high) = (0, self.len() as u32);
        while low < high {
            let middle = low + (high - low) / 2;
            match name_order(self.get(middle), name) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Some(middle),
            }
        }
        None
    }
}
