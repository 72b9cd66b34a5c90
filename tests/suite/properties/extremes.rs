//! Nothing is timed here: a quadratic method would not finish at these sizes, and a recursive one
//! would overflow its stack.

use snndb::{ClusterMethod, CountOptions, Score, Store, StoreOptions, Threshold};

use crate::support::{band, clique, numbered_graph};

fn store_of(pairs: impl IntoIterator<Item = (u32, u32)>) -> Store {
    Store::temporary(numbered_graph(pairs), &StoreOptions::default()).unwrap()
}

#[test]
fn a_star_of_a_million_leaves() {
    let store = store_of((1..=1_000_000).map(|leaf| (0, leaf)));
    let info = store.info().unwrap();
    assert_eq!((info.edges, info.max_snn), (1_000_000, Some(0)));
    assert_eq!(store.ladder("7", Score::Count).unwrap()[0].size, 1_000_001);
}

#[test]
fn two_hubs_that_share_70_000_leaves() {
    let store = store_of((2..70_002).flat_map(|leaf| [(0, leaf), (leaf, 1)]).chain([(0, 1)]));
    assert_eq!(store.neighbors("0").unwrap()[0].snn, 70_000);
    assert_eq!(store.cluster("1", Threshold::count(70_000), ClusterMethod::Index).unwrap(), ["0", "1"]);
    store.check().unwrap();
}

#[test]
fn a_strip_of_triangles_a_million_nodes_long() {
    let store = store_of(band(1_000_000, 2));
    for &method in ClusterMethod::ALL {
        assert_eq!(store.cluster("0", Threshold::count(1), method).unwrap().len(), 1_000_000);
    }
}

#[test]
fn a_12_clique_by_recursive_sql() {
    assert_eq!(store_of(clique(0..12)).cluster("0", Threshold::count(10), ClusterMethod::Cte).unwrap().len(), 12);
}

#[test]
fn a_page_with_100_000_inbound_links_each_listed_twice() {
    let mutual = store_of((1..=100_000).flat_map(|page| [(page, 0); 2])).mutual(Some(1)).unwrap();
    assert_eq!((mutual.total, mutual.pages), (4_999_950_000, vec![("1".to_owned(), 99_999)]));
}

/// Where a and b are joined if a + b >= n, each count peels one node off the cluster.
#[test]
fn a_hierarchy_as_deep_as_the_graph_has_nodes() {
    const NODES: u32 = 900;
    let graph = numbered_graph(clique(1..NODES + 1).filter(|(a, b)| a + b > NODES));
    let weighted = graph.clone().weigh(&CountOptions::default()).unwrap();
    // A small stack, which a frame for each level would not fit in.
    let queries = move || {
        let store = Store::temporary(graph, &StoreOptions::default()).unwrap();
        let ladder = store.ladder("900", Score::Count).unwrap();
        assert_eq!(ladder, weighted.ladder("900", Score::Count).unwrap());
        assert!(ladder.len() >= NODES as usize - 2, "{}", ladder.len());
        for tau in [0, 1, 450, 898].map(Threshold::count) {
            assert_eq!(store.cluster("900", tau, ClusterMethod::Index).unwrap(), weighted.cluster("900", tau).unwrap());
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(queries).unwrap().join().unwrap();
}
