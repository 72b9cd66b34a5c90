//! What the tests share: a folder to run the binary in, and a brute-force model to compare with.

mod model;
mod workdir;

use std::io::Write;
use std::sync::Once;

use snndb::Kernel;

pub use model::{Model, for_each_seed};
#[cfg(any(target_os = "linux", windows))]
pub use workdir::in_own_process;
pub use workdir::{Run, Workdir};

/// The worked example of `docs/definitions.md`.
pub const FIVE_NODES: &str = "0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n2 4\n3 4\n";

pub fn lines_of<T: std::fmt::Display>(pairs: impl IntoIterator<Item = (T, T)>) -> String {
    pairs.into_iter().map(|(source, target)| format!("{source} {target}\n")).collect()
}

/// Each node joined to the next `reach`, so that with two or more every edge is in a triangle.
pub fn band(nodes: u32, reach: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..nodes).flat_map(move |node| (node + 1..nodes.min(node + reach + 1)).map(move |other| (node, other)))
}

pub fn clique(nodes: std::ops::Range<u32>) -> impl Iterator<Item = (u32, u32)> {
    nodes.clone().flat_map(move |node| (node + 1..nodes.end).map(move |other| (node, other)))
}

pub fn numbered_graph(pairs: impl IntoIterator<Item = (u32, u32)>) -> snndb::Graph {
    snndb::Graph::from_links(pairs.into_iter().map(|(source, target)| (source.to_string(), target.to_string())))
        .unwrap()
}

pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// The kernels that this CPU can run. Says once which go untested.
pub fn supported_kernels() -> Vec<Kernel> {
    static SAID: Once = Once::new();
    let (supported, lacking): (Vec<Kernel>, Vec<Kernel>) = Kernel::ALL.iter().partition(|kernel| kernel.is_supported());
    SAID.call_once(|| {
        for kernel in lacking {
            // The test harness would hold back what `eprintln!` writes.
            #[expect(clippy::explicit_write)]
            writeln!(std::io::stderr(), "\nnote: this CPU cannot run the kernel {kernel}, so it is not tested")
                .unwrap();
        }
    });
    supported
}

/// The adjusted Rand index, from each node's known group and the one that was found.
pub fn adjusted_rand(labels: impl IntoIterator<Item = (u32, u32)>) -> f64 {
    let mut counts: [std::collections::HashMap<(u32, u32), f64>; 3] = Default::default();
    for (known, found) in labels {
        for (count, key) in counts.iter_mut().zip([(known, 0), (0, found), (known, found)]) {
            *count.entry(key).or_default() += 1.0;
        }
    }
    let pairs = |size: f64| size * (size - 1.0) / 2.0;
    let all = pairs(counts[0].values().sum());
    let [known, found, both] = counts.map(|count| count.into_values().map(pairs).sum::<f64>());
    let by_chance = known * found / all;
    (both - by_chance) / ((known + found) / 2.0 - by_chance)
}
