//! Communities by strength, on graphs whose edges are random.

use std::collections::BTreeMap;

use fastrand::Rng;
use snndb::{Basis, Communities, CommunityOptions, Graph, ImportOptions, Store, StrengthRule, WeightedGraph};

use crate::support::{Model, adjusted_rand, clique, for_each_seed, on_threads};

type Rows = Vec<(u32, u32, f64)>;

const NODES: u32 = 360;

/// The strengths inside groups and between them overlap.
fn planted(rng: &mut Rng, group_of: impl Fn(u32) -> u32) -> Rows {
    let edges: Vec<_> = clique(0..NODES).filter(|_| rng.f64() < 0.3).collect();
    edges.into_iter().map(|(a, b)| (a, b, rng.f64() + if group_of(a) == group_of(b) { 0.8 } else { 0.0 })).collect()
}

fn graph_of(rows: &Rows) -> Graph {
    let named = rows.iter().map(|&(a, b, weight)| (a.to_string(), b.to_string(), weight));
    Graph::from_rows(named, StrengthRule::Max).unwrap()
}

fn weighed(rows: &Rows) -> WeightedGraph {
    graph_of(rows).weigh(&Default::default()).unwrap()
}

fn by_strength() -> CommunityOptions {
    CommunityOptions::default().by(Basis::Strength)
}

fn numbers(found: &Communities) -> BTreeMap<u32, u32> {
    let groups = found.clusters.iter().zip(&found.numbers);
    groups.flat_map(|(members, &number)| members.iter().map(move |name| (name.parse().unwrap(), number))).collect()
}

fn agreement(found: &Communities, group_of: impl Fn(u32) -> u32) -> f64 {
    adjusted_rand(numbers(found).into_iter().map(|(node, number)| (group_of(node), number)))
}

#[test]
fn groups_that_only_the_strengths_tell_are_found_in_any_unit_and_on_any_number_of_threads() {
    for_each_seed(3, |rng| {
        let rows = planted(rng, |node| node % 6);
        let found = weighed(&rows).communities(&by_strength()).unwrap();
        assert!(found.has_structure && agreement(&found, |node| node % 6) > 0.98);
        assert!(agreement(&weighed(&rows).communities(&Default::default()).unwrap(), |node| node % 6) < 0.05);

        let in_other_units = rows.iter().map(|&(a, b, weight)| (b, a, weight * 1e-30)).collect();
        let again = on_threads(3, || weighed(&in_other_units).communities(&by_strength()).unwrap());
        assert_eq!(again.clusters, found.clusters);

        let (number_of, total) = (numbers(&found), rows.iter().map(|row| row.2).sum::<f64>());
        let (mut inner, mut volumes) = (0.0, [0.0; NODES as usize]);
        for (a, b, weight) in &rows {
            inner += if number_of[a] == number_of[b] { weight / total } else { 0.0 };
            [a, b].into_iter().for_each(|end| volumes[number_of[end] as usize] += weight / (2.0 * total));
        }
        let modularity = inner - volumes.iter().map(|share| share * share).sum::<f64>();
        assert!((found.modularity - modularity).abs() < 1e-12);
    });
}

#[test]
fn random_strengths_on_random_edges_show_no_structure() {
    for_each_seed(3, |rng| assert!(!weighed(&planted(rng, |_| 0)).communities(&by_strength()).unwrap().has_structure));
}

#[test]
fn the_levels_have_groups_within_groups() {
    let mut rng = Rng::with_seed(1);
    let mut rows = planted(&mut rng, |node| node % 3);
    rows.iter_mut().filter(|(a, b, _)| a % 9 == b % 9).for_each(|row| row.2 += 2.0);
    let found = weighed(&rows).levels_by(Basis::Strength).unwrap();
    for groups in [3, 9] {
        let agreements = found
            .levels
            .iter()
            .map(|level| adjusted_rand((0..NODES).map(|node| node % groups).zip(level.labels.clone())));
        assert!(agreements.fold(0.0, f64::max) > 0.95, "{groups} groups");
    }
    let limited = weighed(&rows).communities(&by_strength().max_size(15)).unwrap();
    assert!(limited.clusters.iter().all(|group| group.len() <= 15));
}

#[test]
fn any_strengths_from_zero_up_give_every_node_a_group() {
    for_each_seed(60, |rng| {
        let weights = rng.choose_multiple([0.0, 5e-324, 1e-9, 1.0, 3.0, 1e12, 1e300], 3);
        let weights = &weights[..rng.usize(1..=3)];
        let pairs = Model::random_pairs(rng, 80);
        let rows = pairs.iter().map(|&(a, b)| (a as u32, b as u32, weights[rng.usize(..weights.len())])).collect();
        let weighted = weighed(&rows);
        let nodes = weighted.levels().unwrap().nodes.len();
        for options in [by_strength().confidence(true), by_strength().resolution(1.0), by_strength().max_size(2)] {
            let found = weighted.communities(&options).unwrap();
            assert_eq!(numbers(&found).len(), nodes);
            assert!((-1.0..=1.0).contains(&found.modularity));
            assert!(found.confidences.iter().flatten().flatten().all(|one| (0.0..=1.0).contains(one)));
        }
    });
}

#[test]
fn kept_groups_stay_put_under_noise_and_follow_a_change_of_the_strengths_alone() {
    for_each_seed(3, |rng| {
        let folder = tempfile::tempdir().unwrap();
        let import = |rows: &Rows| {
            Store::import(folder.path().join("g.db"), graph_of(rows), &ImportOptions::default().replace(true)).unwrap()
        };
        let carry_on = |rows: &Rows| {
            let mut store = import(rows);
            let found = store.save_communities("nightly", &CommunityOptions::default().start_from("nightly")).unwrap();
            store.check().unwrap();
            found
        };
        let mut rows = planted(rng, |node| node % 6);
        let first = import(&rows).save_communities("nightly", &by_strength()).unwrap();
        assert_eq!(carry_on(&rows).clusters, first.clusters);
        for _ in 0..5 {
            rows.iter_mut().for_each(|row| row.2 += if rng.u8(..100) == 0 { rng.f64() } else { 0.0 });
            assert_eq!(carry_on(&rows).shifts.unwrap().moved, 0);
        }

        // Group 0 splits, and groups 1 and 2 merge.
        let group_of = |node: u32| if node.is_multiple_of(12) { 6 } else { [0, 1, 1, 3, 4, 5][node as usize % 6] };
        for (a, b, weight) in rows.iter_mut().filter(|(a, b, _)| a % 6 < 3 && b % 6 < 3) {
            *weight = rng.f64() + if group_of(*a) == group_of(*b) { 0.8 } else { 0.0 };
        }
        let changed = carry_on(&rows);
        assert!(agreement(&changed, group_of) >= 0.98 && changed.by == Basis::Strength);
        assert!([3, 4, 5].iter().all(|node| numbers(&changed)[node] == numbers(&first)[node]));
    });
}

#[test]
fn groups_that_went_by_the_edges_give_way_to_those_by_strength() {
    let rows = planted(&mut Rng::with_seed(1), |node| node % 4);
    let mut store = Store::temporary(graph_of(&rows), &Default::default()).unwrap();
    store.save_communities("groups", &CommunityOptions::default()).unwrap();
    let found = store.save_communities("groups", &by_strength().start_from("groups")).unwrap();
    assert!(agreement(&found, |node| node % 4) >= 0.98);
    let again = store.communities(&CommunityOptions::default().start_from("groups")).unwrap();
    assert_eq!((again.by, again.clusters), (Basis::Strength, found.clusters));
}
