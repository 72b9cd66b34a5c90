//! Real graphs that change from night to night, and texts that come after their topics were found.

use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use snndb::{CommunityOptions, Graph, Input, Metric, PointOptions, Points, Progress, ReadOptions, Store};

use super::levels::{DIMENSIONS, embeddings, text};
use super::path;

#[test]
#[ignore = "needs the public data"]
fn ten_nights_move_few_nodes_and_end_near_a_fresh_run() {
    for name in ["email-Enron.txt.gz", "ca-GrQc.txt", "wiki-Vote.txt", "facebook_combined.txt"] {
        let files = [path(&format!("data/graphs/{name}"))];
        let graph = Input::read(&files, &ReadOptions::default(), &Progress::default()).unwrap().graph;
        let mut edges: Vec<(u32, u32)> = graph.links().map(|(a, b)| (a.min(b), a.max(b))).collect();
        edges.sort_unstable();
        edges.dedup();
        Rng::with_seed(1).shuffle(&mut edges);
        let of = |edges: &[(u32, u32)]| {
            Graph::from_links(edges.iter().map(|&(a, b)| (graph.name(a), graph.name(b)))).unwrap()
        };

        // Each night, the oldest hundredth of the edges goes and as many come.
        let nights: Vec<&[(u32, u32)]> = edges.chunks(edges.len() / 110).collect();
        let mut store = Store::temporary(of(&nights[..100].concat()), &Default::default()).unwrap();
        store.save_communities("nightly", &CommunityOptions::default()).unwrap();
        let mut modularity = 0.0;
        for night in 0..10 {
            store.remove(of(nights[night])).unwrap();
            store.add(of(nights[100 + night])).unwrap();
            let found = store.save_communities("nightly", &CommunityOptions::default().start_from("nightly")).unwrap();
            let (moved, nodes) = (found.shifts.unwrap().moved, found.clusters.concat().len() as u64);
            assert!(moved * 50 <= nodes, "{name}: {moved} of {nodes} in night {night}");
            modularity = found.modularity;
        }
        let fresh = store.communities(&CommunityOptions::default()).unwrap().modularity;
        assert!(modularity >= fresh - 0.02, "{name}: {modularity} and {fresh}");
    }
}

#[test]
#[ignore = "needs the public data"]
fn new_texts_land_among_their_own_label_as_often_as_stored_ones() {
    for name in ["banking77", "clinc150"] {
        let (values, labels) = (embeddings(name), text(&format!("data/texts/{name}.labels")));
        let labels: Vec<&str> = labels.lines().collect();
        let (new, old): (Vec<usize>, Vec<usize>) = (0..labels.len()).partition(|row| row % 4 == 0);
        let points_of = |rows: &[usize]| {
            let values = rows.iter().flat_map(|row| &values[row * DIMENSIONS..][..DIMENSIONS]).copied().collect();
            Points::new(values, DIMENSIONS).unwrap()
        };
        let input =
            Input::from_points(points_of(&old), &PointOptions::default().metric(Metric::Cosine), &Progress::default());
        let mut store = Store::temporary(input.unwrap(), &Default::default()).unwrap();
        let topics = store.save_communities("topics", &CommunityOptions::default()).unwrap();

        let (mut label_of, mut stored_right) = (HashMap::new(), 0);
        for (members, number) in topics.clusters.iter().zip(topics.numbers) {
            let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
            members.iter().for_each(|row| *counts.entry(labels[old[row.parse::<usize>().unwrap()]]).or_default() += 1);
            let (label, count) = counts.into_iter().max_by_key(|&(_, count)| count).unwrap();
            label_of.insert(Some(number), label);
            stored_right += count;
        }
        let placed = store.assign(points_of(&new), "topics").unwrap();
        let new_right = placed.iter().zip(&new).filter(|&(one, &row)| label_of[&one.cluster] == labels[row]).count();
        let shares = [stored_right as f64 / old.len() as f64, new_right as f64 / new.len() as f64];
        assert!(shares[1] >= shares[0] - 0.03, "{name}: {shares:?}");

        let mut rng = Rng::with_seed(1);
        let like_no_text = Points::new((0..50 * DIMENSIONS).map(|_| rng.f64() - 0.5).collect(), DIMENSIONS).unwrap();
        assert!(store.assign(like_no_text, "topics").unwrap().iter().all(|one| one.confidence < 0.01));
    }
}
