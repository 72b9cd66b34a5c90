use fastrand::Rng;
use snndb::{ClusterOptions, Communities, CommunityOptions, CountOptions, Graph, Score};

use crate::support::{Model, adjusted_rand, band, clique, for_each_seed, numbered_graph, on_threads};

fn find(graph: Graph, options: &CommunityOptions) -> Communities {
    graph.weigh(&CountOptions::default()).unwrap().communities(options).unwrap()
}

fn members(found: &Communities) -> Vec<Vec<u32>> {
    found.clusters.iter().map(|members| members.iter().map(|name| name.parse().unwrap()).collect()).collect()
}

fn communities(pairs: impl IntoIterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    members(&find(numbered_graph(pairs), &CommunityOptions::default()))
}

/// A graph with known groups.
#[derive(Default)]
struct Planted {
    pairs: Vec<(u32, u32)>,
    groups: Vec<u32>,
}

impl Planted {
    /// Adds a group in which so many pairs are drawn.
    fn add_group(&mut self, size: u32, draws: u32, rng: &mut Rng) {
        let first = self.groups.len() as u32;
        self.groups.extend((0..size).map(|_| first));
        self.pairs.extend((0..draws).map(|_| (first + rng.u32(..size), first + rng.u32(..size))));
    }

    fn add_noise(&mut self, draws: usize, rng: &mut Rng) {
        let nodes = self.groups.len() as u32;
        self.pairs.extend((0..draws).map(|_| (rng.u32(..nodes), rng.u32(..nodes))));
    }

    fn find(&self) -> Communities {
        find(numbered_graph(self.pairs.iter().copied()), &CommunityOptions::default())
    }

    /// The adjusted Rand index of the communities.
    fn agreement(&self) -> f64 {
        let found = self.find();
        assert!(found.has_structure);
        let mut labels = Vec::new();
        for (community, number) in members(&found).iter().zip(0..) {
            labels.extend(community.iter().map(|&node| (self.groups[node as usize], number)));
        }
        adjusted_rand(labels)
    }
}

/// Groups of power-law size, of which the larger are the sparser.
fn social(nodes: usize, rng: &mut Rng) -> Planted {
    let mut planted = Planted::default();
    while planted.groups.len() < nodes {
        let size = (8.0 / rng.f64().powf(2.0 / 3.0)).min(1000.0);
        planted.add_group(size as u32, (1.2 * size.powf(1.5)) as u32, rng);
    }
    planted.add_noise(planted.pairs.len() / 5, rng);
    planted
}

#[test]
fn groups_of_every_size_are_found_though_the_larger_are_sparser() {
    for_each_seed(2, |rng| {
        let agreement = social(10_000, rng).agreement();
        assert!(agreement > 0.98, "{agreement}");
    });
}

#[test]
fn one_large_sparse_group_stays_whole_beside_many_small_dense_ones() {
    for_each_seed(3, |rng| {
        let mut planted = Planted::default();
        planted.add_group(2000, 2000 * rng.u32(4..12), rng);
        (0..60).for_each(|_| planted.add_group(12, 80, rng));
        planted.add_noise(1500, rng);
        let agreement = planted.agreement();
        assert!(agreement > 0.97, "{agreement}");
    });
}

#[test]
fn two_large_sparse_groups_are_neither_cut_up_nor_joined() {
    for_each_seed(3, |rng| {
        let mut planted = Planted::default();
        (0..2).for_each(|_| planted.add_group(1500, 6000, rng));
        planted.add_noise(4000, rng);
        let agreement = planted.agreement();
        assert!(agreement > 0.9, "{agreement}");
    });
}

/// Plain modularity would merge neighbouring cliques here.
#[test]
fn a_ring_of_small_cliques_stays_apart() {
    let ring = (0..60).flat_map(|index| clique(5 * index..5 * index + 5).chain([(5 * index, (5 * index + 6) % 300)]));
    assert_eq!(
        communities(ring),
        (0..60).map(|index| (5 * index..5 * index + 5).collect::<Vec<_>>()).collect::<Vec<_>>()
    );
}

#[test]
fn planted_groups_are_found_when_half_of_the_edges_are_noise() {
    const SIZE: u32 = 40;
    for_each_seed(3, |rng| {
        let mut pairs = Vec::new();
        for node in (0..20 * SIZE).flat_map(|node| [node; 6]) {
            pairs.extend([(node, node / SIZE * SIZE + rng.u32(..SIZE)), (node, rng.u32(..20 * SIZE))]);
        }
        let found = communities(pairs);
        let misplaced: usize = found
            .iter()
            .map(|members| members.iter().filter(|&node| node / SIZE != members[members.len() / 2] / SIZE).count())
            .sum();
        assert!(found.len() == 20 && misplaced <= 8, "{} groups, {misplaced} nodes misplaced", found.len());
    });
}

#[test]
fn a_random_graph_and_an_rmat_have_no_structure() {
    for_each_seed(3, |rng| {
        let mut random = Planted::default();
        random.add_group(1000, 1000 * rng.u32(2..15), rng);
        let mut rmat = Planted::default();
        for _ in 0..16 << 10 {
            let mut pair = (0, 0);
            for _ in 0..10 {
                let odds = rng.f64();
                let quadrant = [0.57, 0.76, 0.95].iter().filter(|&&bound| odds >= bound).count() as u32;
                pair = (2 * pair.0 + quadrant / 2, 2 * pair.1 + quadrant % 2);
            }
            rmat.pairs.push(pair);
        }
        for found in [random.find(), rmat.find()] {
            assert_eq!((found.has_structure, found.resolution), (false, Some(1.0)));
        }
    });
}

#[test]
fn a_mesh_is_not_cut_into_small_tiles() {
    const SIDE: u32 = 60;
    let corners = (0..SIDE * (SIDE - 1)).filter(|node| node % SIDE != SIDE - 1);
    let mesh = corners.flat_map(|node| [1, SIDE, SIDE + 1].map(|step| (node, node + step)));
    let found = find(numbered_graph(mesh), &CommunityOptions::default());
    assert_eq!((found.has_structure, found.resolution), (true, Some(1.0)));
    assert!(found.clusters.len() < 30 && found.modularity > 0.8, "{}", found.clusters.len());
}

#[test]
fn names_that_follow_the_layout_do_not_make_a_group_grow_along_it() {
    let found = find(numbered_graph(band(2000, 5)), &CommunityOptions::default().resolution(1.0));
    assert!(found.modularity > 0.91, "{}", found.modularity);
}

#[test]
fn a_clique_has_no_structure_at_any_resolution() {
    for (size, resolution) in (2..12).flat_map(|size| [(size, 1.0), (size, 5.0)]) {
        assert!(
            !find(numbered_graph(clique(0..size)), &CommunityOptions::default().resolution(resolution)).has_structure
        );
    }
}

#[test]
fn a_higher_resolution_gives_smaller_groups() {
    let ring =
        || (0..60).flat_map(|index| clique(5 * index..5 * index + 5).chain([(5 * index, (5 * index + 6) % 300)]));
    let at = |resolution| find(numbered_graph(ring()), &CommunityOptions::default().resolution(resolution));
    let [coarse, usual, fine, finest] = [0.1, 1.0, 5.0, 1000.0].map(at);
    assert!(coarse.clusters.len() < usual.clusters.len() && usual.clusters.len() < 60);
    assert_eq!((fine.clusters.len(), finest.clusters.len()), (60, 300));
    assert!(usual.modularity > coarse.modularity.max(fine.modularity));
    assert!(finest.has_structure);
}

#[test]
fn communities_are_connected_cover_the_nodes_with_edges_and_have_true_figures() {
    for_each_seed(150, |rng| {
        let model = Model::random(rng);
        let mut options = CommunityOptions::default();
        options.resolution = rng.bool().then(|| 0.1 + 3.0 * rng.f64());
        let found = find(model.graph(), &options);
        let home =
            |node| found.clusters.iter().position(|members| members.iter().any(|name| name == Model::name(node)));

        let mut listed = found.clusters.concat();
        let mut with_edges = model.clusters(Score::Count, 0.0).concat();
        listed.sort();
        with_edges.sort_unstable();
        assert_eq!(listed, with_edges);
        for (index, summary) in found.summaries.iter().enumerate() {
            let with_ends_inside = |ends: usize| {
                let is_inside = |node| usize::from(home(node) == Some(index));
                model.edges().into_iter().filter(move |&(a, b)| is_inside(a) + is_inside(b) == ends)
            };
            assert_eq!(summary.inner_edges, with_ends_inside(2).count() as u64);
            assert_eq!(summary.outer_edges, with_ends_inside(1).count() as u64);
            if summary.size > 1 {
                let inner = Model::graph_of(with_ends_inside(2)).weigh(&CountOptions::default()).unwrap();
                let reached = inner.cluster(&found.clusters[index][0], snndb::Threshold::count(0)).unwrap();
                assert_eq!(reached, found.clusters[index]);
            }
        }
        let names: Vec<Vec<&str>> =
            found.clusters.iter().map(|members| members.iter().map(String::as_str).collect()).collect();
        assert!((found.modularity - model.modularity(&names)).abs() < 1e-12);
    });
}

#[test]
fn neither_threads_nor_line_order_change_the_result_and_refining_gives_it_too() {
    for_each_seed(1, |rng| {
        let mut pairs = social(6000, rng).pairs;
        pairs.extend((0..40_000).map(|_| (rng.u32(..6000), rng.u32(..6000))));
        for options in [CommunityOptions::default(), CommunityOptions::default().resolution(2.0)] {
            let expected = find(numbered_graph(pairs.iter().copied()), &options);
            for threads in [1, 5] {
                rng.shuffle(&mut pairs);
                assert!(on_threads(threads, || find(numbered_graph(pairs.iter().copied()), &options)) == expected);
            }
        }
        let weighted = numbered_graph(pairs).weigh(&CountOptions::default()).unwrap();
        let refined = weighted.clusters(&ClusterOptions::auto(Score::Cosine).refine(true)).unwrap();
        assert!(refined.clusters == weighted.communities(&CommunityOptions::default()).unwrap().clusters);
    });
}

#[test]
fn nodes_with_no_edge_change_no_group() {
    for_each_seed(6, |rng| {
        // Sparse and faint, so that the order of the search decides much. The odd numbers are left free.
        let mut node_near = |node: u32| (node + rng.u32(1..40)) % 1500;
        let pairs: Vec<(u32, u32)> = (0..3000).map(|draw| (2 * (draw % 1500), 2 * node_near(draw % 1500))).collect();
        let lone_nodes: Vec<u32> = (0..rng.usize(1..50)).map(|_| 2 * rng.u32(..1600) + 1).collect();
        let with_lone_nodes = pairs.iter().copied().chain(lone_nodes.iter().map(|&node| (node, node)));
        let graphs = [numbered_graph(pairs.clone()), numbered_graph(with_lone_nodes)];
        for options in [CommunityOptions::default(), CommunityOptions::default().resolution(1.0)] {
            let [without, with] = graphs.clone().map(|graph| find(graph, &options));
            assert!(without == with && with.clusters.len() > 5, "{options:?}");
        }
        let refining = ClusterOptions::auto(Score::Count).refine(true);
        let [without, with] = graphs.map(|graph| graph.weigh(&CountOptions::default()).unwrap().clusters(&refining));
        assert!(without.unwrap().clusters == with.unwrap().clusters);
    });
}
