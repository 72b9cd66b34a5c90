//! Sums by label over one node's neighbours, cleared at the cost of what was added.

pub(super) struct LabelSums {
    sums: Vec<f64>,
    counts: Vec<u32>,
    labels: Vec<u32>,
}

impl LabelSums {
    pub fn new(label_count: usize) -> Self {
        Self { sums: vec![0.0; label_count], counts: vec![0; label_count], labels: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, label: u32, amount: f64) {
        if self.counts[label as usize] == 0 {
            self.labels.push(label);
        }
        self.counts[label as usize] += 1;
        self.sums[label as usize] += amount;
    }

    /// Empties itself into `visit`: each label in the order first added, its sum and its count.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(u32, f64, u32)) {
        for label in self.labels.drain(..) {
            visit(
                label,
                std::mem::take(&mut self.sums[label as usize]),
                std::mem::take(&mut self.counts[label as usize]),
            );
        }
    }
}
