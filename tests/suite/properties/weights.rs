use snndb::{CountOptions, Graph, Kernel, Method, Score};

use crate::support::{Model, for_each_seed, numbered_graph, on_threads, supported_kernels};

fn every_way_to_count() -> Vec<CountOptions> {
    let kernels = supported_kernels().into_iter().map(|kernel| (Method::Crs, kernel));
    let options = |(method, kernel)| {
        let mut options = CountOptions::default();
        (options.method, options.kernel) = (method, kernel);
        options
    };
    kernels.chain([(Method::Dense, Kernel::Auto)]).map(options).collect()
}

/// Skewed ends make hubs; `spread` leaves gaps between ids.
fn skewed_pairs(rng: &mut fastrand::Rng, nodes: u32, count: usize, skew: i32, spread: u32) -> Vec<(u32, u32)> {
    let mut shuffled: Vec<u32> = (0..nodes).map(|node| node * spread).collect();
    rng.shuffle(&mut shuffled);
    let mut end = || shuffled[(rng.f64().powi(skew) * f64::from(nodes)) as usize];
    (0..count).map(|_| (end(), end())).collect()
}

#[test]
fn every_method_equals_the_definition() {
    for_each_seed(150, |rng| {
        let model = Model::random(rng);
        let expected: Vec<_> = model
            .edges()
            .into_iter()
            .map(|(a, b)| {
                (
                    Model::name(a),
                    Model::name(b),
                    Score::ALL.iter().map(|&score| model.score(a, b, score)).collect::<Vec<_>>(),
                )
            })
            .collect();
        for options in every_way_to_count() {
            let weighted = model.graph().weigh(&options).unwrap();
            let found: Vec<_> = weighted
                .edges()
                .map(|edge| {
                    (edge.source, edge.target, Score::ALL.iter().map(|&score| edge.score(score)).collect::<Vec<_>>())
                })
                .collect();
            assert_eq!(found, expected, "{options:?}");
        }
    });
}

#[test]
fn every_method_equals_the_reference_on_long_rows() {
    for_each_seed(12, |rng| {
        let (nodes, count, skew) = (rng.u32(50..4000), rng.usize(100..30_000), rng.i32(1..5));
        let graph = numbered_graph(skewed_pairs(rng, nodes, count, skew, 1));
        for options in every_way_to_count() {
            graph.clone().weigh(&options).unwrap().check().unwrap();
        }
    });
}

/// With more nodes than the dense core has columns, its rows are part bits and part list.
#[test]
fn every_kernel_equals_the_reference_with_hubs_in_a_large_graph() {
    let graph = numbered_graph(skewed_pairs(&mut fastrand::Rng::with_seed(1), 60_000, 400_000, 4, 1));
    let hubs = graph.row_ptr().windows(2).filter(|row| row[1] - row[0] > 256).count();
    assert!(graph.node_count() > 50_000 && hubs > 128, "{} nodes, {hubs} hubs", graph.node_count());
    let first = graph.clone().weigh(&CountOptions::default()).unwrap();
    first.check().unwrap();
    for options in every_way_to_count().iter().filter(|options| options.method == Method::Crs) {
        assert!(graph.clone().weigh(options).unwrap() == first, "{options:?}");
    }
}

#[test]
fn threads_and_line_order_change_nothing() {
    for_each_seed(6, |rng| {
        let spread = rng.choice([1, 1_000_000]).unwrap();
        let mut pairs = skewed_pairs(rng, 2000, 20_000, 3, spread);
        let expected = numbered_graph(pairs.clone()).weigh(&CountOptions::default()).unwrap();
        for threads in [1, 3, 16] {
            rng.shuffle(&mut pairs);
            assert!(
                on_threads(threads, || numbered_graph(pairs.clone()).weigh(&CountOptions::default())).unwrap()
                    == expected
            );
        }
    });
}

#[test]
fn ids_follow_name_order_and_links_keep_their_direction() {
    for_each_seed(100, |rng| {
        let model = Model::random(rng);
        let graph = model.graph();
        for (id, &node) in (0..).zip(&model.nodes) {
            assert_eq!((graph.name(id), graph.id(Model::name(node)).unwrap()), (Model::name(node), id));
        }
        let links: Vec<_> = graph.links().map(|(source, target)| [graph.name(source), graph.name(target)]).collect();
        assert_eq!(
            links,
            model.links.iter().map(|&(source, target)| [source, target].map(Model::name)).collect::<Vec<_>>()
        );
    });
}

#[test]
fn a_graph_without_nodes_weighs_nothing() {
    let weighted = Graph::from_links::<&str>([]).unwrap().weigh(&CountOptions::default()).unwrap();
    assert_eq!((weighted.graph().row_ptr(), weighted.triangles()), (&[0][..], 0));
    assert!(Graph::from_links([("a", "")]).is_err());
}
