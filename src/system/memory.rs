//! Refuses a graph that cannot fit before the system kills the process for it.

use std::path::Path;

use super::cgroup;
use super::kernel_files::number_after;
use crate::base::{Error, Result};

/// Just under the peak use while a graph is weighed and stored, so that no graph that fits is refused.
const BYTES_PER_EDGE: u64 = 24;
const BYTES_PER_NODE: u64 = 80;
/// Below this, asking the system costs more than it can save.
const ALWAYS_FITS: u64 = 64 << 20;

/// Fails if the machine plainly has too little memory for a graph of at least this size.
pub(crate) fn require_room(nodes: u64, edges: u64) -> Result<()> {
    let needed = nodes.saturating_mul(BYTES_PER_NODE).saturating_add(edges.saturating_mul(BYTES_PER_EDGE));
    match limit_below(needed) {
        Some(limit) => Err(Error::TooLarge(format!(
            "the graph needs at least {} MB of memory and this process may use {} MB; \
             use a larger machine, or keep fewer edges",
            needed / 1_000_000,
            limit / 1_000_000
        ))),
        None => Ok(()),
    }
}

/// The bytes that this process may use, if they are fewer than `needed`.
pub(crate) fn limit_below(needed: u64) -> Option<u64> {
    if needed <= ALWAYS_FITS {
        return None;
    }
    let address_space = number_after(Path::new("/proc/self/limits"), "Max address space");
    memory_limit().into_iter().chain(address_space).min().filter(|&limit| limit < needed)
}

/// The bytes of memory and swap that the machine, or the container, lets this process fill before it is
/// killed. What other processes hold is not taken off. Known on Linux only.
pub fn memory_limit() -> Option<u64> {
    let bytes = |label| number_after(Path::new("/proc/meminfo"), label).map(|kilobytes| kilobytes * 1024);
    let swap = bytes("SwapTotal:").unwrap_or(0);
    let machine = bytes("MemTotal:").map(|memory| memory + swap);
    machine.into_iter().chain(cgroup::limit(Path::new("/"), swap)).min()
}
