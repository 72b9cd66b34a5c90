//! Counts the edges from some nodes to each label, at a cost that follows those edges.

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct Borders {
    edges: Vec<u64>,
    /// Those that have edges, in the order in which they were met.
    labels: Vec<u32>,
}

impl Borders {
    pub fn new(label_count: usize) -> Self {
        Self { edges: vec![0; label_count], labels: Vec::new() }
    }

    pub fn clear(&mut self) {
        for label in self.labels.drain(..) {
            self.edges[label as usize] = 0;
        }
    }

    #[inline]
    pub fn add(&mut self, label: u32, edges: u64) {
        if self.edges[label as usize] == 0 {
            self.labels.push(label);
        }
        self.edges[label as usize] += edges;
    }

    pub fn edges_to(&self, label: u32) -> u64 {
        self.edges[label as usize]
    }

    /// Each label that was met, with its edges.
    pub fn iter(&self) -> impl Iterator<Item = (u32, u64)> {
        self.labels.iter().map(|&label| (label, self.edges_to(label)))
    }
}

/// One for each thread, since a new one for each task would cost more than the task.
pub(super) struct BorderCounters {
    of_threads: Vec<Padded>,
    label_count: usize,
}

/// Threads that write to one cache line slow each other down.
#[repr(align(128))]
struct Padded(Mutex<Borders>);

impl BorderCounters {
    pub fn new(label_count: usize) -> Self {
        let of_threads = (0..rayon::current_num_threads()).map(|_| Padded(Mutex::new(Borders::new(0)))).collect();
        Self { of_threads, label_count }
    }

    /// Start no parallel work while holding it: this thread might take a task that waits for it.
    pub fn for_this_thread(&self) -> MutexGuard<'_, Borders> {
        let thread = rayon::current_thread_index().unwrap_or(0);
        let mut borders = self.of_threads[thread].0.lock().unwrap_or_else(PoisonError::into_inner);
        // Most threads never get a task of a small network.
        if borders.edges.len() < self.label_count {
            *borders = Borders::new(self.label_count);
        }
        borders
    }
}
