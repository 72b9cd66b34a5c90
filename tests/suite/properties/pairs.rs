use std::collections::BTreeSet;

use snndb::{Graph, PairOptions, Via};

use crate::support::{for_each_seed, numbered_graph, on_threads};

type Row = (String, String, u32, f64);

fn by_brute_force(graph: &Graph, options: &PairOptions) -> Vec<Row> {
    let nodes = 0..graph.node_count() as u32;
    let mut sets: Vec<BTreeSet<u32>> =
        nodes.clone().map(|node| options.with_self.then_some(node).into_iter().collect()).collect();
    for (source, target) in graph.links() {
        if options.via != Via::In {
            sets[source as usize].insert(target);
        }
        if options.via != Via::Out {
            sets[target as usize].insert(source);
        }
    }
    let mut rows = Vec::new();
    for a in nodes.clone() {
        for b in a + 1..nodes.end {
            let (first, second) = (&sets[a as usize], &sets[b as usize]);
            let shared = first.intersection(second).count() as u32;
            if shared >= options.min_shared {
                let jaccard = f64::from(shared) / first.union(second).count() as f64;
                rows.push((graph.name(a).to_owned(), graph.name(b).to_owned(), shared, jaccard));
            }
        }
    }
    rows
}

fn assert_pairs_are_right(graph: &Graph, options: &PairOptions, threads: usize) {
    let pairs = graph.pairs(options).unwrap();
    let mut rows: Vec<Row> = Vec::new();
    let collect = |batch: &[snndb::Pair<'_>]| {
        rows.extend(
            batch.iter().map(|pair| (pair.source.to_owned(), pair.target.to_owned(), pair.shared, pair.jaccard)),
        );
        Ok::<_, snndb::Error>(())
    };
    on_threads(threads, || pairs.visit_batches(collect)).unwrap();
    assert!(rows == by_brute_force(graph, options), "{options:?}");
    assert!(rows.len() as u64 <= pairs.bound());
}

#[test]
fn pairs_are_those_of_the_definition_in_order_and_within_their_bound() {
    for_each_seed(150, |rng| {
        let nodes = rng.u32(2..40);
        let graph =
            numbered_graph((0..rng.u32(1..200)).map(|_| (rng.u32(..nodes), rng.u32(..nodes))).collect::<Vec<_>>());
        let via = *rng.choice(Via::ALL).unwrap();
        let options = PairOptions::default().via(via).with_self(rng.bool()).min_shared(rng.u32(1..4));
        assert_pairs_are_right(&graph, &options, rng.usize(1..5));
    });
}

#[test]
fn more_pairs_than_one_wave_holds_keep_their_order() {
    let wheel = numbered_graph((1..1300).flat_map(|node| [(0, node), (node, node + 1)]));
    assert_pairs_are_right(&wheel, &PairOptions::default(), 3);
}

#[test]
fn hubs_change_no_pair() {
    for_each_seed(30, |rng| {
        let graph = super::similar::graph_with_hubs(rng);
        let options = PairOptions::default().via(*rng.choice(Via::ALL).unwrap()).with_self(rng.bool());
        assert_pairs_are_right(&graph, &options.min_shared(rng.u32(2..5)), rng.usize(1..4));
    });
}

#[test]
fn a_hub_whose_spokes_share_nothing_else_is_known_to_give_no_pairs() {
    let graph = numbered_graph((1..=100_000).flat_map(|spoke| [(0, spoke), (spoke, 100_000 + spoke)]));
    let pairs = graph.pairs(&PairOptions::default().min_shared(2)).unwrap();
    assert!(pairs.bound() < 100_001, "{}", pairs.bound());
    pairs.visit_batches(|batch| Err::<(), _>(snndb::Error::Mismatch(format!("{batch:?}")))).unwrap();
}
