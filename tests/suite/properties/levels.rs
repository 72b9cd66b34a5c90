//! The levels of a graph's communities, a limit on their size, and the confidences.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use snndb::{CommunityOptions, Level, Levels, Threshold, WeightedGraph};

use crate::support::{Model, adjusted_rand, clique, for_each_seed, numbered_graph, on_threads};

type Pairs = Vec<(u32, u32)>;

fn weighed(pairs: impl IntoIterator<Item = (u32, u32)>) -> WeightedGraph {
    numbered_graph(pairs).weigh(&Default::default()).unwrap()
}

fn groups(weighted: &WeightedGraph, options: CommunityOptions) -> Vec<Vec<String>> {
    weighted.communities(&options).unwrap().clusters
}

/// Each scale is a size of group, and how many edges a node draws within its group of that size. The last is all nodes.
fn nested(scales: &[(u32, u32)], rng: &mut Rng) -> Pairs {
    let nodes = scales[scales.len() - 1].0;
    let mut pairs = Vec::new();
    for &(size, draws) in scales {
        for node in (0..nodes).flat_map(|node| vec![node; draws as usize]) {
            pairs.push((node, node / size * size + rng.u32(..size)));
        }
    }
    pairs
}

fn agreement_with_size(found: &Levels, level: &Level, size: u32) -> f64 {
    let known = found.nodes.iter().map(|name| name.parse::<u32>().unwrap() / size);
    adjusted_rand(known.zip(level.labels.iter().copied()))
}

/// Whether each of `parts` lies inside one of `wholes`.
fn lie_inside(parts: &[Vec<String>], wholes: &[Vec<String>]) -> bool {
    let mut homes = HashMap::new();
    for (place, members) in wholes.iter().enumerate() {
        homes.extend(members.iter().map(|node| (node, place)));
    }
    parts.iter().all(|members| members.iter().all(|node| homes[node] == homes[&members[0]]))
}

#[track_caller]
fn assert_connected(weighted: &WeightedGraph, groups: &[Vec<String>]) {
    for members in groups.iter().filter(|members| members.len() > 1) {
        let is_member: BTreeSet<&str> = members.iter().map(String::as_str).collect();
        let ends = weighted.edges().map(|edge| (edge.source, edge.target));
        let inner = ends.filter(|(source, target)| is_member.contains(source) && is_member.contains(target));
        let inner = snndb::Graph::from_links(inner).unwrap().weigh(&Default::default()).unwrap();
        assert_eq!(&inner.cluster(&members[0], Threshold::count(0)).unwrap(), members);
    }
}

#[track_caller]
fn assert_is_a_ladder(weighted: &WeightedGraph) -> usize {
    let found = weighted.levels().unwrap();
    assert!((1..=10).contains(&found.levels.len()));
    assert_eq!(found.levels.iter().filter(|level| level.is_default).count(), 1);
    let mut above: Option<Vec<Vec<String>>> = None;
    for (level, number) in found.levels.iter().zip(1..) {
        let communities = weighted.communities(&CommunityOptions::default().level(number)).unwrap();
        let clusters = communities.clusters;
        assert_eq!(level.is_default, clusters == groups(weighted, CommunityOptions::default()));
        assert_connected(weighted, &clusters);

        let mut sizes: Vec<usize> = clusters.iter().map(Vec::len).collect();
        assert_eq!(sizes.iter().sum::<usize>(), found.nodes.len());
        assert_eq!(
            (level.level, level.clusters, level.modularity),
            (number, sizes.len() as u64, communities.modularity)
        );
        assert_eq!(level.largest as usize, sizes.iter().copied().max().unwrap_or(0));
        while sizes.len() > 2 {
            sizes = sizes[1..sizes.len() - 1].to_vec();
        }
        assert_eq!(level.median_size, sizes.iter().sum::<usize>() as f64 / sizes.len().max(1) as f64);
        for (node, &label) in found.nodes.iter().zip(&level.labels) {
            assert!(clusters[label as usize - 1].contains(node));
        }
        if let Some(above) = above {
            assert!(clusters.len() > above.len() && lie_inside(&clusters, &above));
        } else if !level.is_default {
            assert!(10 * level.largest <= 9 * found.nodes.len() as u64);
        }
        above = Some(clusters);
    }
    found.levels.len()
}

#[test]
fn levels_are_nested_and_connected_cover_the_same_nodes_and_have_true_figures() {
    for_each_seed(100, |rng| _ = assert_is_a_ladder(&Model::random(rng).graph().weigh(&Default::default()).unwrap()));
    for_each_seed(2, |rng| assert!(assert_is_a_ladder(&weighed(nested(&[(10, 3), (60, 1), (360, 1)], rng))) >= 4));
}

#[test]
fn each_scale_of_groups_inside_groups_is_a_level() {
    let families: [&[(u32, u32)]; 4] = [
        &[(40, 7), (160, 3), (2560, 1)],
        &[(16, 8), (128, 3), (1024, 1)],
        &[(200, 6), (1000, 2), (3000, 1)],
        &[(20, 9), (80, 4), (480, 2), (2400, 1)],
    ];
    for scales in families {
        for_each_seed(2, |rng| {
            let found = weighed(nested(scales, rng)).levels().unwrap();
            for &(size, _) in &scales[..scales.len() - 1] {
                let best =
                    found.levels.iter().map(|level| agreement_with_size(&found, level, size)).fold(0.0, f64::max);
                assert!(best >= 0.95, "groups of {size} in {scales:?}: {best}");
            }
        });
    }
}

#[test]
fn the_ladder_runs_from_a_few_groups_to_a_handful_of_nodes_in_steps_that_differ() {
    for_each_seed(2, |rng| {
        let levels = weighed(nested(&[(30, 6), (3000, 1)], rng)).levels().unwrap().levels;
        assert!(levels[0].clusters <= 10 && levels[levels.len() - 1].median_size <= 5.0);
        for pair in levels.windows(2) {
            let agreement = adjusted_rand(pair[0].labels.iter().copied().zip(pair[1].labels.iter().copied()));
            assert!(agreement < 0.95, "{agreement}");
        }
    });
}

#[test]
fn neither_threads_nor_line_order_nor_lone_nodes_change_a_level() {
    let rng = &mut Rng::with_seed(1);
    let spread = |(a, b)| (2 * a, 2 * b);
    let mut pairs: Pairs = nested(&[(25, 3), (250, 2), (5000, 1)], rng).into_iter().map(spread).collect();
    let options = CommunityOptions::default().max_size(3).confidence(true);
    let answers = |pairs: &Pairs| {
        let weighted = weighed(pairs.iter().copied());
        (weighted.levels().unwrap(), weighted.communities(&options).unwrap())
    };
    let expected = answers(&pairs);
    pairs.extend([(7, 7), (4001, 4001)]);
    for threads in [1, 5] {
        rng.shuffle(&mut pairs);
        assert!(on_threads(threads, || answers(&pairs)) == expected);
    }
}

/// From 262,144 edges on, the search takes short cuts, and finds the finer levels piece by piece.
#[test]
fn a_large_graph_has_its_planted_scales_as_nested_levels_on_any_number_of_threads() {
    let weighted = weighed(nested(&[(20, 8), (200, 4), (24_000, 2)], &mut Rng::with_seed(1)));
    assert!(weighted.graph().edge_count() > 1 << 18);
    let found = on_threads(3, || weighted.levels().unwrap());
    assert!(found == on_threads(1, || weighted.levels().unwrap()));
    for size in [20, 200] {
        assert!(found.levels.iter().any(|level| agreement_with_size(&found, level, size) > 0.95), "groups of {size}");
    }
    let default = found.levels.iter().position(|level| level.is_default).unwrap();
    assert!(default + 1 < found.levels.len());
    for pair in found.levels.windows(2) {
        let parts_and_wholes: BTreeSet<_> = pair[1].labels.iter().zip(&pair[0].labels).collect();
        assert_eq!(parts_and_wholes.len() as u64, pair[1].clusters);
    }
    let alone = weighted.communities(&CommunityOptions::default().skip_levels(true)).unwrap();
    assert_eq!((alone.modularity, alone.place), (found.levels[default].modularity, None));
}

#[test]
fn a_few_faint_groups_of_a_large_graph_are_not_taken_for_noise() {
    for_each_seed(2, |rng| {
        let weighted = weighed(nested(&[(20_000, 3), (60_000, 2)], rng));
        assert!(weighted.communities(&CommunityOptions::default().skip_levels(true)).unwrap().has_structure);
    });
}

#[test]
fn a_large_mesh_gets_the_groups_of_modularity() {
    let side = 300;
    let steps = |node: u32| [node + 1, node + side, node + side + 1].map(|other| (node, other));
    let weighted = weighed((0..side * side).filter(|node| node % side + 1 < side).flat_map(steps));
    let found = weighted.communities(&CommunityOptions::default().skip_levels(true)).unwrap();
    assert!(found.resolution == Some(1.0) && found.has_structure && found.modularity > 0.94, "{}", found.modularity);
}

#[test]
fn a_limit_on_size_splits_only_the_larger_groups_into_connected_parts() {
    for_each_seed(100, |rng| {
        let weighted = Model::random(rng).graph().weigh(&Default::default()).unwrap();
        let most = rng.u32(1..8);
        let default = groups(&weighted, CommunityOptions::default());
        let limited = groups(&weighted, CommunityOptions::default().max_size(most));
        assert!(limited.iter().all(|members| members.len() <= most as usize));
        assert!(default.iter().all(|members| members.len() > most as usize || limited.contains(members)));
        assert!(lie_inside(&limited, &default));
        assert_eq!(limited.concat().len(), default.concat().len());
        assert_connected(&weighted, &limited);
    });
}

#[test]
fn a_limit_on_size_takes_the_coarsest_parts_that_fit() {
    let weighted = weighed(nested(&[(10, 6), (60, 1), (360, 1)], &mut Rng::with_seed(1)));
    let count = weighted.levels().unwrap().levels.len() as u32;
    let mut expected: Vec<Vec<String>> = Vec::new();
    for level in 1..=count {
        for members in groups(&weighted, CommunityOptions::default().level(level)) {
            if members.len() <= 25 && !expected.iter().any(|taken| taken.contains(&members[0])) {
                expected.push(members);
            }
        }
    }
    let limited = groups(&weighted, CommunityOptions::default().level(1).max_size(25));
    assert_eq!(BTreeSet::from_iter(limited), BTreeSet::from_iter(expected));
}

#[test]
fn a_clique_and_a_star_that_no_level_parts_are_split_all_the_same() {
    let sizes = |pairs: Pairs| -> Vec<usize> {
        groups(&weighed(pairs), CommunityOptions::default().max_size(30)).iter().map(Vec::len).collect()
    };
    assert_eq!(sizes(clique(0..100).collect()), [30, 30, 30, 10]);
    let of_a_star = sizes((1..100).map(|leaf| (0, leaf)).collect());
    assert!(of_a_star[0] <= 30 && of_a_star.iter().sum::<usize>() == 100);
}

#[test]
fn confidence_is_the_chance_that_a_walk_of_two_steps_stays_inside() {
    let weighted = weighed(clique(0..4).chain(clique(4..8)).chain([(3, 4)]));
    let found = weighted.communities(&CommunityOptions::default().confidence(true)).unwrap();
    // Each node counts half an edge more than it has.
    let (inner, on_the_border) = (3.0 / 3.5, 3.0 / 4.5);
    let expected = [(2.0 * inner + on_the_border) / 3.5, 3.0 * inner / 4.5];
    let confidences = found.confidences.unwrap();
    assert!((confidences[0][0] - expected[0]).abs() < 1e-12 && (confidences[0][3] - expected[1]).abs() < 1e-12);

    let alone = weighted.communities(&CommunityOptions::default().max_size(1).confidence(true)).unwrap();
    assert_eq!(alone.confidences.unwrap(), [[0.0]; 8]);
}

#[test]
fn leaving_out_the_least_sure_fifth_raises_the_agreement() {
    for_each_seed(3, |rng| {
        let weighted = weighed(nested(&[(100, 3), (1000, 2)], rng));
        let found = weighted.communities(&CommunityOptions::default().confidence(true)).unwrap();
        let mut rows = Vec::new();
        for ((members, confidences), number) in found.clusters.iter().zip(found.confidences.unwrap()).zip(0..) {
            let known = members.iter().map(|name| name.parse::<u32>().unwrap() / 100);
            rows.extend(confidences.into_iter().zip(known.map(|known| (known, number))));
        }
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [all, surest] = [0, rows.len() / 5].map(|from| adjusted_rand(rows[from..].iter().map(|row| row.1)));
        assert!(1.0 - surest < (1.0 - all) / 2.0, "{all}, then {surest}");
    });
}
