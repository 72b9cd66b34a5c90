//! Criterion benchmarks of the count alone: `cargo bench --bench kernel`.

use criterion::{BatchSize, Criterion, Throughput};
use snndb::{CountOptions, Graph, Kernel};

const NODES: u32 = 100_000;
const PAIRS: usize = 1_000_000;

fn graph(mut pair: impl FnMut(&mut fastrand::Rng) -> [u32; 2]) -> Graph {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut names: Vec<String> = (0..NODES).map(|node| node.to_string()).collect();
    rng.shuffle(&mut names);
    let pairs = (0..PAIRS).map(|_| pair(&mut rng).map(|node| names[node as usize].as_str()).into());
    Graph::from_links(pairs).expect("the graph is small")
}

fn main() {
    let hubs = graph(|rng| [(); 2].map(|()| (rng.f64().powi(5) * f64::from(NODES)) as u32));
    let groups = graph(|rng| {
        let node = rng.u32(..NODES);
        [node, node / 50 * 50 + rng.u32(..50)]
    });
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for (shape, graph) in [("hubs", hubs), ("groups", groups)] {
        let mut group = criterion.benchmark_group(shape);
        group.throughput(Throughput::Elements(graph.edge_count() as u64));
        for &kernel in Kernel::ALL.iter().filter(|&&kernel| kernel != Kernel::Auto && kernel.is_supported()) {
            let options = CountOptions::default().kernel(kernel);
            group.bench_function(kernel.name(), |bencher| {
                bencher.iter_batched(|| graph.clone(), |graph| graph.weigh(&options), BatchSize::LargeInput)
            });
        }
    }
    criterion.final_summary();
}
