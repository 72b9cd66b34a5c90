//! snndb lays out the pages of a new file's edges itself, and reads the whole graph of a file from its pages. A temporary
//! store goes through SQLite both ways, and so does any query of a view.

use fastrand::Rng;
use snndb::{CountOptions, Graph, ImportOptions, Store, StoreOptions};

use crate::support::for_each_seed;

/// Of one page up to a few hundred, with hubs, weights past one byte, and names that are too long to copy.
fn random_links(rng: &mut Rng) -> Vec<(String, String)> {
    let (nodes, count) = rng.choice([(5, 8), (60, 500), (200, 25_000), (9000, 25_000)]).unwrap();
    let longest = rng.choice([0, 6, 30]).unwrap();
    let names: Vec<String> = (0..nodes).map(|node| format!("{node}{}", "é".repeat(rng.usize(..=longest)))).collect();
    let mut end = || names[(rng.f64().powi(2) * nodes as f64) as usize].clone();
    (0..count).map(|_| (end(), end())).collect()
}

fn rows_of_edges(store: &Store) -> Vec<String> {
    let mut rows = Vec::new();
    let keep = |output: snndb::SqlOutput<'_>| {
        rows.push(format!("{output:?}"));
        Ok(())
    };
    store.sql("SELECT slot, snn, name FROM snn_adjacency", keep).unwrap();
    rows
}

#[test]
fn a_file_holds_the_rows_that_sqlite_would_write_and_gives_the_graph_back() {
    for_each_seed(12, |rng| {
        let folder = tempfile::tempdir().unwrap();
        let mut links = random_links(rng);
        let graph = Graph::from_links(links.clone()).unwrap();
        let mut store = Store::import(folder.path().join("g.db"), graph.clone(), &ImportOptions::default()).unwrap();
        let through_sqlite = Store::temporary(graph.clone(), &StoreOptions::default()).unwrap();
        assert!(rows_of_edges(&store) == rows_of_edges(&through_sqlite));
        assert!(store.weighted_graph().unwrap() == graph.weigh(&CountOptions::default()).unwrap());

        // SQLite now splits those pages, and with all names copied some rows are of a kind that only it reads.
        let more: Vec<_> = random_links(rng).into_iter().take(20).collect();
        store.add(Graph::from_links(more.clone()).unwrap()).unwrap();
        if rng.bool() {
            store.index_names().unwrap();
        }
        links.extend(more);
        let expected = Graph::from_links(links).unwrap().weigh(&CountOptions::default()).unwrap();
        assert!(store.weighted_graph().unwrap() == expected);
        store.check().unwrap();
    });
}
