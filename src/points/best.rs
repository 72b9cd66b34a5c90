//! The nearest candidates so far.

/// At most `k` measures with their numbers, ascending by measure and then by number.
#[derive(Clone)]
pub(super) struct Best {
    entries: Vec<(f64, u32)>,
    k: usize,
    ceiling: f64,
}

impl Best {
    pub fn new(k: usize) -> Self {
        Self { entries: Vec::with_capacity(k), k, ceiling: f64::INFINITY }
    }

    /// One that takes no measure above `ceiling`, and so often stays empty.
    pub fn up_to(k: usize, ceiling: f64) -> Self {
        Self { entries: Vec::new(), k, ceiling }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// No larger measure can get in. An equal one can, with a lower number.
    #[inline]
    pub fn limit(&self) -> f64 {
        if self.entries.len() < self.k { self.ceiling } else { self.entries[self.k - 1].0 }
    }

    #[inline]
    pub fn offer(&mut self, measure: f64, number: u32) {
        let entry = (measure, number);
        if measure > self.ceiling {
            return;
        } else if self.entries.len() < self.k {
            self.entries.push(entry);
        } else if entry >= self.entries[self.k - 1] {
            return;
        }
        let mut place = self.entries.len() - 1;
        while place > 0 && entry < self.entries[place - 1] {
            self.entries[place] = self.entries[place - 1];
            place -= 1;
        }
        self.entries[place] = entry;
    }

    pub fn entries(&self) -> &[(f64, u32)] {
        &self.entries
    }

    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.entries.iter().map(|&(_, number)| number)
    }

    pub fn write_numbers(&self, list: &mut [u32]) {
        for (slot, number) in list.iter_mut().zip(self.numbers()) {
            *slot = number;
        }
    }
}

/// The `k` nearest other places of each place, in the order in which a search went through them.
pub(super) struct Lists {
    pub k: usize,
    pub order: Vec<u32>,
    pub neighbors: Vec<u32>,
}

impl Lists {
    pub fn index_of_each_place(&self) -> Vec<u32> {
        let mut index_of = vec![0; self.order.len()];
        (0..).zip(&self.order).for_each(|(index, &place)| index_of[place as usize] = index);
        index_of
    }

    pub fn at(&self, index: u32) -> &[u32] {
        &self.neighbors[index as usize * self.k..][..self.k]
    }
}
