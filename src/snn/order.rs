//! The order of nodes by degree, in one byte a node so that it stays in cache.

use crate::graph::Crs;

/// Sorts nodes into classes of about equal degree. Any order gives the right counts; a rough one by degree
/// is enough to make them quick.
pub(super) struct DegreeOrder {
    classes: Vec<u8>,
    class_sizes: [usize; 256],
}

impl DegreeOrder {
    pub fn new(crs: &Crs) -> Self {
        let mut classes = Vec::with_capacity(crs.node_count());
        let mut class_sizes = [0; 256];
        for row in crs.row_ptr().windows(2) {
            let class = Self::class_of(row[1] - row[0]);
            classes.push(class as u8);
            class_sizes[class] += 1;
        }
        Self { classes, class_sizes }
    }

    /// A degree as a tiny float: its four leading bits, and how many were cut off after them.
    ///
    /// A larger degree never has a lower class, and the degrees in one class differ by less than an eighth.
    /// Up to 15 the class is the degree. Then 16 and 17 are class 16, 30 and 31 are 23, and 32 to 35 are 24.
    /// The largest degree that a graph can have is class 231, so a class fits a byte.
    pub fn class_of(degree: usize) -> usize {
        let bits_cut = degree.max(8).ilog2() as usize - 3;
        let leading_bits = degree >> bits_cut;
        bits_cut * 8 + leading_bits
    }

    #[inline]
    pub fn class(&self, node: u32) -> usize {
        self.classes[node as usize].into()
    }

    /// Different for every node; the id settles ties.
    #[inline]
    pub fn rank(&self, node: u32) -> u64 {
        (self.class(node) as u64) << 32 | u64::from(node)
    }

    /// The lowest class that, with all above it, has at most `most` nodes; and how many that is.
    pub fn top(&self, most: usize) -> (usize, usize) {
        let mut class = self.class_sizes.len();
        let mut count = 0;
        while class > 0 && count + self.class_sizes[class - 1] <= most {
            class -= 1;
            count += self.class_sizes[class];
        }
        (class, count)
    }
}

#[cfg(test)]
mod tests {
    use super::DegreeOrder;

    #[test]
    fn the_classes_are_those_of_the_worked_example() {
        let degrees = [0, 15, 16, 17, 30, 31, 32, 35, i32::MAX as usize];
        assert_eq!(degrees.map(DegreeOrder::class_of), [0, 15, 16, 16, 23, 23, 24, 24, 231]);
    }
}
