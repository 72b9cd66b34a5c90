//! Similar nodes by each score, and parts of a graph, against the definitions.

use std::collections::BTreeSet;

use fastrand::Rng;
use snndb::{Graph, Part, Similar, SimilarOptions, Similarity, Store, Via};

use crate::support::{Model, for_each_seed, numbered_graph, on_threads};

/// Sparse, with some nodes that have a large share of all as neighbours. Half of them are two-mode.
pub fn graph_with_hubs(rng: &mut Rng) -> Graph {
    let (nodes, is_two_mode) = (rng.u32(200..450), rng.bool());
    let mut links: Vec<(u32, u32)> = (0..rng.u32(..2 * nodes)).map(|_| (rng.u32(..nodes), rng.u32(..nodes))).collect();
    for _ in 0..rng.u32(1..5) {
        let (hub, share, is_target) = (rng.u32(..nodes), rng.choice([0.5, 0.9, 1.0]).unwrap(), rng.bool());
        let spokes = (0..nodes).filter(|_| rng.f64() < share);
        links.extend(spokes.map(|spoke| if is_target { (spoke, hub) } else { (hub, spoke) }));
    }
    numbered_graph(
        links.into_iter().map(|(source, target)| (source, if is_two_mode { nodes + target } else { target })),
    )
}

/// Another node's id, how many neighbours it shares, its score, and whether it is adjacent.
type Entry = (u32, u32, f64, bool);

fn by_brute_force(graph: &Graph, options: &SimilarOptions) -> Vec<Vec<Entry>> {
    let links: BTreeSet<(u32, u32)> = graph.links().collect();
    let mut sets = vec![BTreeSet::new(); graph.node_count()];
    for &(source, target) in &links {
        sets[source as usize].extend((options.via != Via::In).then_some(target));
        sets[target as usize].extend((options.via != Via::Out).then_some(source));
    }
    let mut holders = vec![0.0f64; sets.len()];
    sets.iter().flatten().for_each(|&neighbor| holders[neighbor as usize] += 1.0);
    let entry = |node: u32, other: u32| {
        let (own, theirs) = (&sets[node as usize], &sets[other as usize]);
        let shared: Vec<f64> = own.intersection(theirs).map(|&neighbor| holders[neighbor as usize]).collect();
        let score = match options.by {
            Similarity::Jaccard => shared.len() as f64 / (own.len() + theirs.len() - shared.len()) as f64,
            Similarity::AdamicAdar => shared.iter().map(|degree| 1.0 / degree.ln()).sum(),
            Similarity::ResourceAllocation => shared.iter().map(|degree| 1.0 / degree).sum(),
            _ => shared.len() as f64,
        };
        (other, shared.len() as u32, score, links.contains(&(node, other)) || links.contains(&(other, node)))
    };
    let list_of = |node: u32| {
        let others = (0..sets.len() as u32).filter(|&other| other != node).map(|other| entry(node, other));
        let mut list: Vec<Entry> =
            others.filter(|&(_, shared, _, adjacent)| shared > 0 && !(adjacent && options.not_adjacent)).collect();
        // The sort is stable, and these sums differ in their last digits where the true ones are equal.
        list.sort_by_key(|&(_, _, score, _)| -(score * 1e11).round() as i64);
        list.truncate(options.top.unwrap_or(usize::MAX));
        list
    };
    (0..sets.len() as u32).map(list_of).collect()
}

fn of_every_node(graph: &Graph, options: &SimilarOptions) -> Vec<Vec<Entry>> {
    let mut lists = vec![Vec::new(); graph.node_count()];
    let mut last = 0;
    let collect = |batch: &[snndb::Ranked<'_>]| {
        for one in batch {
            let node = graph.id(one.node)? as usize;
            lists[node].push((graph.id(one.other)?, one.shared, one.score, one.adjacent));
            assert!(std::mem::replace(&mut last, node) <= node && one.rank as usize == lists[node].len());
        }
        Ok::<_, snndb::Error>(())
    };
    graph.most_similar(options).visit_batches(collect).unwrap();
    lists
}

fn assert_ranks_are_right(rng: &mut Rng, graph: &Graph, by: Similarity, via: Via) {
    let mut options = SimilarOptions::default().by(by).via(via).not_adjacent(rng.bool());
    options.top = rng.choice([Some(0), Some(1), Some(3), Some(3), Some(10), Some(10), None]).unwrap();
    let found = on_threads(rng.usize(1..4), || of_every_node(graph, &options));
    for (node, (found, expected)) in found.iter().zip(by_brute_force(graph, &options)).enumerate() {
        let is_same = |(a, b): (&Entry, &Entry)| (a.0, a.1, a.3) == (b.0, b.1, b.3) && (a.2 - b.2).abs() < 1e-13 * b.2;
        assert!(
            found.len() == expected.len() && found.iter().zip(&expected).all(is_same),
            "{options:?}, node {node}: {found:?}, {expected:?}"
        );
    }

    let store = Store::temporary(graph.clone(), &Default::default()).unwrap();
    for node in rng.choose_multiple(0..graph.node_count() as u32, 3) {
        let one = graph.similar_with(graph.name(node), &options).unwrap();
        assert_eq!(one, store.similar_with(graph.name(node), &options).unwrap());
        let as_entry = |other: &Similar| (graph.id(&other.node).unwrap(), other.shared, other.score, other.adjacent);
        assert_eq!(one.iter().map(as_entry).collect::<Vec<_>>(), found[node as usize], "{options:?}");
    }
}

#[test]
fn ranks_are_those_of_the_definition_for_each_score_and_kind_of_neighbour() {
    for &by in Similarity::ALL {
        for &via in Via::ALL {
            for_each_seed(12, |rng| {
                let graph = if rng.u8(..3) == 0 { graph_with_hubs(rng) } else { Model::random(rng).graph() };
                assert_ranks_are_right(rng, &graph, by, via);
            });
        }
    }
}

#[test]
fn a_hub_of_equal_spokes_gives_each_the_first_others() {
    let graph =
        numbered_graph((1..=100_000).flat_map(|spoke| [(0, spoke), (spoke, 100_000 + spoke)]).chain([(0, 300_000)]));
    for &by in Similarity::ALL {
        let lists = of_every_node(&graph, &SimilarOptions::default().by(by).top(2));
        let others: Vec<&str> = lists[77_777].iter().map(|entry| graph.name(entry.0)).collect();
        assert_eq!(others, if by == Similarity::Jaccard { ["300000", "1"] } else { ["1", "2"] });
    }
}

#[test]
fn a_part_and_shared_neighbours_are_the_rows_of_the_whole() {
    for_each_seed(20, |rng| {
        let graph = if rng.bool() { graph_with_hubs(rng) } else { Model::random(rng).graph() };
        // Nodes that are added later have ids out of name order.
        let mut store = Store::temporary(graph, &snndb::StoreOptions::default().index(false)).unwrap();
        store.add(Graph::from_links([("-77", "0"), ("-77", "1")]).unwrap()).unwrap();
        let whole = store.weighted_graph().unwrap();
        let graph = whole.graph();
        let neighbors_of = |name: &str| -> BTreeSet<String> {
            whole.neighbors(name).unwrap().into_iter().map(|one| one.node).collect()
        };
        for _ in 0..5 {
            let [centre, other] = [(); 2].map(|()| graph.name(rng.u32(..graph.node_count() as u32)));
            let members = neighbors_of(centre);
            let is_inside = |name: &str| name == centre || members.contains(name);
            let edges: Vec<_> = whole.edges().filter(|edge| is_inside(edge.source) && is_inside(edge.target)).collect();
            let links = graph.links().map(|(source, target)| (graph.name(source), graph.name(target)));
            let links: Vec<_> = links.filter(|(source, target)| is_inside(source) && is_inside(target)).collect();
            let mut nodes = Vec::new();
            whole
                .visit_nodes(|node| {
                    nodes.extend(is_inside(node.name).then(|| format!("{node:?}")));
                    Ok::<_, snndb::Error>(())
                })
                .unwrap();
            let around = Part::Around(centre.into());
            for part in [store.part(&around).unwrap(), whole.part(&around).unwrap()] {
                assert_eq!(
                    (part.edges().collect::<Vec<_>>(), part.links().collect::<Vec<_>>()),
                    (edges.clone(), links.clone())
                );
                assert_eq!(part.nodes().map(|node| format!("{node:?}")).collect::<Vec<_>>(), nodes);
            }

            let (mut expected, of_the_other) = (whole.neighbors(centre).unwrap(), neighbors_of(other));
            expected.retain(|neighbor| of_the_other.contains(&neighbor.node));
            assert_eq!(store.shared_neighbors(centre, other).unwrap(), expected);
            assert_eq!(whole.shared_neighbors(centre, other).unwrap(), expected);
        }
    });
}

#[test]
fn scores_that_are_equal_on_paper_tie() {
    // "a" shares one neighbour of `degree` with "b", and two of `of_two` with "c".
    for (by, degree, of_two) in [(Similarity::ResourceAllocation, 98, 196), (Similarity::AdamicAdar, 3, 9)] {
        let mut links = Vec::new();
        for (shared, other, degree) in [("p", "b", degree), ("q", "c", of_two), ("r", "c", of_two)] {
            let holders =
                ["a", other].map(str::to_owned).into_iter().chain((2..degree).map(|one| format!("z{shared}{one}")));
            links.extend(holders.map(|holder| (holder, shared.to_owned())));
        }
        let found = Graph::from_links(links).unwrap().similar_with("a", &SimilarOptions::default().by(by)).unwrap();
        assert_eq!((found[0].node.as_str(), found[1].node.as_str(), found[0].score), ("b", "c", found[1].score));
    }
}
