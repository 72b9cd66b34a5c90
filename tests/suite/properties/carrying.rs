//! Communities that start from a kept result, on planted groups that change.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use snndb::{Communities, CommunityOptions, ImportOptions, Input, PointOptions, Points, Shifts, Store};

use crate::support::{Model, adjusted_rand, clique, for_each_seed, numbered_graph, on_threads};

type Edges = BTreeSet<(u32, u32)>;
type Numbers = BTreeMap<u32, u32>;

const GROUPS: u32 = 10;
const SIZE: u32 = 60;
const INSIDE: f64 = 0.3;
const BETWEEN: f64 = 0.004;

fn planted(rng: &mut Rng, nodes: u32, group_of: impl Fn(u32) -> u32) -> Edges {
    clique(0..nodes).filter(|&(a, b)| rng.f64() < if group_of(a) == group_of(b) { INSIDE } else { BETWEEN }).collect()
}

fn numbers(found: &Communities) -> Numbers {
    let mut numbers = Numbers::new();
    for (members, &number) in found.clusters.iter().zip(&found.numbers) {
        numbers.extend(members.iter().map(|name| (name.parse::<u32>().unwrap(), number)));
    }
    numbers
}

/// A store whose communities are kept as `nightly`.
struct Nightly {
    folder: tempfile::TempDir,
    store: Store,
    numbers: Numbers,
}

impl Nightly {
    fn new(input: impl Into<Input>, options: &CommunityOptions) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Store::import(folder.path().join("g.db"), input, &ImportOptions::default()).unwrap();
        let numbers = numbers(&store.save_communities("nightly", options).unwrap());
        Self { folder, store, numbers }
    }

    fn replace(&mut self, edges: &Edges) {
        let (path, options) = (self.folder.path().join("g.db"), ImportOptions::default().replace(true));
        self.store = Store::import(path, numbered_graph(edges.iter().copied()), &options).unwrap();
    }

    /// Also holds every result to what is promised of it.
    fn carry_on(&mut self) -> Shifts {
        let options = CommunityOptions::default().start_from("nightly");
        let path = self.folder.path().join("g.db");
        let preview = on_threads(3, || Store::open(path).unwrap().communities(&options).unwrap());
        let found = self.store.save_communities("nightly", &options).unwrap();
        assert_eq!(found, preview);
        self.store.check().unwrap();

        let (before, now, shifts) = (&self.numbers, numbers(&found), found.shifts.unwrap());
        let moved = now.iter().filter(|(node, number)| before.get(node).is_some_and(|then| then != *number));
        assert_eq!(shifts.moved, moved.count() as u64);
        assert_eq!(shifts.new_nodes, now.keys().filter(|node| !before.contains_key(node)).count() as u64);
        self.numbers = now;
        shifts
    }

    fn agreement(&self, group_of: impl Fn(u32) -> u32) -> f64 {
        adjusted_rand(self.numbers.iter().map(|(&node, &number)| (group_of(node), number)))
    }

    fn sizes(&self) -> BTreeMap<u32, usize> {
        let mut sizes = BTreeMap::new();
        self.numbers.values().for_each(|&number| *sizes.entry(number).or_default() += 1);
        sizes
    }
}

fn every_scale(edges: &Edges) -> Vec<CommunityOptions> {
    let levels = numbered_graph(edges.iter().copied()).weigh(&Default::default()).unwrap().levels().unwrap().levels;
    let options = CommunityOptions::default;
    let of_levels = levels.iter().map(|level| options().level(level.level));
    [options(), options().resolution(0.5), options().resolution(12.0), options().max_size(25)]
        .into_iter()
        .chain(of_levels)
        .collect()
}

#[test]
fn a_graph_that_was_imported_again_as_it_was_gives_the_kept_result_at_every_scale() {
    for_each_seed(2, |rng| {
        let edges = planted(rng, 300, |node| node / 50);
        for options in every_scale(&edges) {
            let mut nightly = Nightly::new(numbered_graph(edges.iter().copied()), &options);
            nightly.replace(&edges);
            assert_eq!(nightly.carry_on(), Shifts::default(), "{options:?}");
        }
    });
}

#[test]
fn a_little_noise_moves_few_nodes_and_keeps_the_scale() {
    let rng = &mut Rng::with_seed(1);
    let first = planted(rng, GROUPS * SIZE, |node| node / SIZE);
    for options in every_scale(&first) {
        let mut edges = first.clone();
        let mut nightly = Nightly::new(numbered_graph(edges.iter().copied()), &options);
        let groups = nightly.sizes().len();
        for _ in 0..4 {
            edges.retain(|_| rng.f64() > 0.005);
            let random_pair = |_| (rng.u32(..GROUPS * SIZE), rng.u32(..GROUPS * SIZE));
            edges.extend((0..edges.len() / 200).map(random_pair).collect::<Edges>());
            nightly.replace(&edges);
            let moved = nightly.carry_on().moved;
            assert!(moved * 50 <= u64::from(GROUPS * SIZE), "{options:?}: {moved}");
        }
        let sizes = nightly.sizes();
        assert!(sizes.len().abs_diff(groups) * 10 <= groups, "{options:?}: {groups} groups, and now {}", sizes.len());
        assert!(sizes.values().all(|&size| options.max_size.is_none_or(|most| size <= most as usize)));
    }
}

/// The first group has lost its last third, and the second and third are one.
fn regrouped(node: u32) -> u32 {
    match node / SIZE {
        0 if node >= 2 * SIZE / 3 => GROUPS,
        2 => 1,
        group => group,
    }
}

#[test]
fn a_split_and_a_merge_are_followed_at_once_or_over_many_nights() {
    for_each_seed(6, |rng| {
        let (first, last) = (planted(rng, GROUPS * SIZE, |node| node / SIZE), planted(rng, GROUPS * SIZE, regrouped));
        let options = [CommunityOptions::default(), CommunityOptions::default().resolution(2.0)];
        let mut nightly = Nightly::new(numbered_graph(first.iter().copied()), rng.choice(&options).unwrap());
        let before = nightly.numbers.clone();
        // Of the two that merge, the one with the lower number loses some nodes, and so is the smaller.
        let [smaller, larger] = if before[&SIZE] < before[&(2 * SIZE)] { [1, 2] } else { [2, 1] };
        let is_left = |&&(a, b): &&(u32, u32)| [a, b].iter().all(|node| node / SIZE != smaller || node % 6 != 1);
        let is_changed = |&&(a, b): &&(u32, u32)| (a / SIZE == b / SIZE) != (regrouped(a) == regrouped(b));
        let nights = rng.choice([1, 8]).unwrap();
        let (mut split, mut merged) = (Vec::new(), Vec::new());
        for night in 1..=nights {
            let has_happened = |&&(a, b): &&(u32, u32)| (a + b) % nights < night;
            let staying = first.iter().filter(|edge| !(is_changed(edge) && has_happened(edge)));
            nightly.replace(
                &staying.chain(last.iter().filter(is_changed).filter(has_happened)).filter(is_left).copied().collect(),
            );
            let shifts = nightly.carry_on();
            split.extend(shifts.split);
            merged.extend(shifts.merged);
        }
        assert!(nightly.agreement(regrouped) >= 0.98, "{}", nightly.agreement(regrouped));
        assert_eq!(split, [(before[&0], GROUPS + 1)]);
        assert_eq!(merged, [(before[&(smaller * SIZE)], before[&(larger * SIZE)])]);
        assert!((3 * SIZE..GROUPS * SIZE).chain([0]).all(|node| nightly.numbers[&node] == before[&node]));
    });
}

#[test]
fn groups_merge_also_if_they_are_several_or_most_of_the_graph() {
    // The sizes, how many of the first merge, and a node's edges inside its group and outside.
    let cases: [(&[u32], usize, f64, f64); 4] = [
        (&[20; 10], 4, 99.0, 0.0),
        (&[20; 4], 2, 99.0, 0.0),
        (&[300, 300, 50, 50, 50, 50], 2, 16.0, 2.0),
        (&[100; 10], 4, 12.0, 6.0),
    ];
    for (sizes, merging, inside, outside) in cases {
        for_each_seed(2, |rng| {
            let apart: Vec<u32> = sizes.iter().zip(0..).flat_map(|(&size, group)| vec![group; size as usize]).collect();
            let merged: Vec<u32> =
                apart.iter().map(|&group| if (group as usize) < merging { 0 } else { group }).collect();
            let mut draw = |groups: &[u32]| -> Edges {
                let chance = |a: u32, b: u32| {
                    let is_inside = groups[a as usize] == groups[b as usize];
                    if is_inside {
                        inside / f64::from(sizes[apart[a as usize] as usize])
                    } else {
                        outside / apart.len() as f64
                    }
                };
                clique(0..apart.len() as u32).filter(|&(a, b)| rng.f64() < chance(a, b)).collect()
            };
            let mut nightly = Nightly::new(numbered_graph(draw(&apart)), &CommunityOptions::default());
            nightly.replace(&draw(&merged));
            assert_eq!(nightly.carry_on().merged.len(), merging - 1, "{sizes:?}");
            assert!(nightly.agreement(|node| merged[node as usize]) >= 0.98, "{sizes:?}");
        });
    }
}

#[test]
fn a_new_blob_in_many_dimensions_is_one_new_group() {
    for_each_seed(6, |rng| {
        let first: Vec<f64> = (0..6).flat_map(|group| blob(rng, f64::from(group) * 20.0, 150, 50)).collect();
        let input = Input::from_points(Points::new(first, 50).unwrap(), &PointOptions::default(), &Default::default());
        let mut nightly = Nightly::new(input.unwrap(), &CommunityOptions::default());
        nightly.store.add_points(Points::new(blob(rng, -20.0, 150, 50), 50).unwrap()).unwrap();
        assert_eq!((nightly.carry_on().new, nightly.sizes()[&7]), (vec![7], 150));
    });
}

#[test]
fn new_nodes_join_their_groups_and_a_new_group_gets_a_number_that_was_never_used() {
    for_each_seed(4, |rng| {
        let all = planted(rng, (GROUPS + 1) * SIZE, |node| node / SIZE);
        let is_there = |node: u32| node < GROUPS * SIZE && !node.is_multiple_of(20);
        let first = all.iter().copied().filter(|&(a, b)| is_there(a) && is_there(b));
        let mut nightly = Nightly::new(numbered_graph(first), &CommunityOptions::default());

        let of_the_last = nightly.numbers.iter().filter(|&(_, &number)| number == GROUPS).map(|(&node, _)| node);
        let leavers: Vec<u32> = of_the_last.collect();
        nightly.store.remove_nodes(leavers.iter().map(u32::to_string)).unwrap();
        assert_eq!(nightly.carry_on().gone, [GROUPS]);

        let stays = |node: u32| node / SIZE != leavers[0] / SIZE;
        nightly.store.add(numbered_graph(all.iter().copied().filter(|&(a, b)| stays(a) && stays(b)))).unwrap();
        let shifts = nightly.carry_on();
        assert_eq!((shifts.moved, shifts.new, shifts.gone), (0, vec![GROUPS + 1], vec![]));
        assert_eq!(nightly.agreement(|node| node / SIZE), 1.0);
    });
}

#[test]
fn on_any_graph_each_node_with_an_edge_gets_a_connected_group() {
    for_each_seed(150, |rng| {
        let mut model = Model::random(rng);
        let options = CommunityOptions::default;
        let scales = [options(), options().resolution(2.0), options().max_size(rng.u32(1..6))];
        let options = rng.choice(scales).unwrap();
        let mut store = Store::temporary(model.graph(), &Default::default()).unwrap();
        if store.save_communities("kept", &options).unwrap().clusters.is_empty() {
            return;
        }
        let gone: Vec<(usize, usize)> = model.links.iter().copied().skip(1).filter(|_| rng.u8(..3) == 0).collect();
        store.remove_links(Model::graph_of(gone.clone())).unwrap();
        model.links.retain(|link| !gone.contains(link));
        let new = Model::random_pairs(rng, 30);
        store.add(Model::graph_of(new.clone())).unwrap();
        model.add(&new);

        let found = store.communities(&CommunityOptions::default().start_from("kept")).unwrap();
        let with_edges = || model.nodes.iter().copied().filter(|&node| model.degree(node) > 0);
        assert_eq!(found.clusters.iter().map(Vec::len).sum::<usize>(), with_edges().count());
        for members in &found.clusters {
            let mut left: Vec<usize> =
                with_edges().filter(|&node| members.contains(&Model::name(node).into())).collect();
            let mut reached = vec![left.pop().unwrap()];
            while let Some(node) = reached.pop() {
                reached.extend(left.extract_if(.., |&mut other| model.joins(node, other)));
            }
            assert!(
                left.is_empty() && options.max_size.is_none_or(|most| members.len() <= most as usize),
                "{members:?}"
            );
        }
    });
}

/// Around a centre that lies so far along the first axis.
fn blob(rng: &mut Rng, along: f64, count: usize, dimensions: usize) -> Vec<f64> {
    let mut bell = || (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0;
    (0..count * dimensions).map(|place| bell() + if place % dimensions == 0 { along } else { 0.0 }).collect()
}

#[test]
fn groups_of_points_stay_while_a_blob_comes_and_another_goes() {
    for dimensions in [2, 12] {
        for_each_seed(3, |rng| {
            let first: Vec<f64> =
                [0.0, 9.0, 18.0].iter().flat_map(|&along| blob(rng, along, 300, dimensions)).collect();
            let input = Input::from_points(
                Points::new(first, dimensions).unwrap(),
                &PointOptions::default(),
                &Default::default(),
            );
            let mut nightly = Nightly::new(input.unwrap(), &CommunityOptions::default());
            assert_eq!(nightly.sizes().len(), 3);

            let new = [blob(rng, 9.0, 20, dimensions), blob(rng, 27.0, 100, dimensions)].concat();
            nightly.store.add_points(Points::new(new, dimensions).unwrap()).unwrap();
            nightly.store.remove_nodes((0..300).map(|row| row.to_string())).unwrap();
            let of_the_first = nightly.numbers[&0];
            let Shifts { moved, new, gone, split, merged, .. } = nightly.carry_on();
            assert_eq!((moved, new, gone, split, merged), (0, vec![4], vec![of_the_first], vec![], vec![]));
            assert_eq!((nightly.sizes()[&4], nightly.sizes()[&nightly.numbers[&300]]), (100, 320));
        });
    }
}

#[test]
fn a_strip_of_points_splits_when_its_middle_goes_and_merges_when_that_is_filled() {
    for_each_seed(3, |rng| {
        let strip: Vec<[f64; 2]> = (0..1500).map(|_| [3.0 * rng.f64(), rng.f64()]).collect();
        let is_in_the_gap = |&row: &usize| (1.6..2.0).contains(&strip[row][0]) && strip[row][1] > 0.02;
        let gap: Vec<usize> = (0..strip.len()).filter(is_in_the_gap).collect();
        let input =
            Input::from_points(Points::new(strip.concat(), 2).unwrap(), &PointOptions::default(), &Default::default());
        let mut nightly = Nightly::new(input.unwrap(), &CommunityOptions::default());

        nightly.store.remove_nodes(gap.iter().map(usize::to_string)).unwrap();
        assert_eq!(nightly.carry_on().split, [(1, 2)]);
        assert!(nightly.agreement(|row| u32::from(strip[row as usize][0] > 1.8)) > 0.98);
        nightly.store.add_points(Points::new(gap.iter().flat_map(|&row| strip[row]).collect(), 2).unwrap()).unwrap();
        assert_eq!((nightly.carry_on().merged, nightly.sizes().len()), (vec![(2, 1)], 1));
    });
}
