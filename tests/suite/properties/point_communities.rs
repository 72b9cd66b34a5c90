//! The communities of points: shapes and blobs that were planted.

use std::f64::consts::TAU;

use fastrand::Rng;
use snndb::{Communities, CommunityOptions, Input, PointOptions, Points, Progress, WeightedGraph};

use crate::support::{adjusted_rand, for_each_seed, on_threads};

type Group = Vec<Vec<f64>>;

fn normal(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (TAU * rng.f64()).cos()
}

fn blob(rng: &mut Rng, count: usize, centre: &[f64]) -> Group {
    (0..count).map(|_| centre.iter().map(|centre| centre + normal(rng)).collect()).collect()
}

fn ring(rng: &mut Rng, count: usize, radius: f64) -> Group {
    let point = |_| {
        let (angle, radius) = (TAU * rng.f64(), radius + 0.1 * normal(rng));
        vec![radius * angle.cos(), radius * angle.sin()]
    };
    (0..count).map(point).collect()
}

fn weighed(groups: &[Group]) -> WeightedGraph {
    weighed_with(groups, 20)
}

fn weighed_with(groups: &[Group], k: u32) -> WeightedGraph {
    let points = Points::new(groups.concat().concat(), groups[0][0].len()).unwrap();
    let input = Input::from_points(points, &PointOptions::default().k(k), &Progress::default()).unwrap();
    input.graph.weigh(&Default::default()).unwrap()
}

fn communities_of(groups: &[Group]) -> Communities {
    weighed(groups).communities(&Default::default()).unwrap()
}

/// Of each level with the groups, taken so many at a time, and whether that level is the default.
fn agreements(groups: &[Group], at_a_time: usize) -> Vec<(f64, bool)> {
    let known = || groups.iter().enumerate().flat_map(|(place, group)| vec![(place / at_a_time) as u32; group.len()]);
    let levels = weighed(groups).levels().unwrap().levels;
    levels.into_iter().map(|level| (adjusted_rand(known().zip(level.labels)), level.is_default)).collect()
}

fn agreement_of_the_default(groups: &[Group]) -> f64 {
    agreements(groups, 1).into_iter().find(|&(_, is_default)| is_default).unwrap().0
}

fn near(rng: &mut Rng, centre: &[f64], spread: f64) -> Vec<f64> {
    centre.iter().map(|centre| centre + spread * normal(rng)).collect()
}

/// One community for each group, with all but a twentieth of its points.
#[track_caller]
fn assert_found(groups: &[Group]) {
    let found = communities_of(groups);
    assert_eq!((found.clusters.len(), found.has_structure), (groups.len(), groups.len() > 1));
    let mut start = 0;
    for group in groups {
        let rows = start..start + group.len();
        let held_by =
            |cluster: &Vec<String>| cluster.iter().filter(|name| rows.contains(&name.parse().unwrap())).count();
        assert!(found.clusters.iter().map(held_by).max().unwrap() * 20 >= group.len() * 19);
        start = rows.end;
    }
}

#[test]
fn a_ring_is_not_sliced() {
    for_each_seed(3, |rng| assert_found(&[ring(rng, 1000, 1.0), ring(rng, 2000, 2.0)]));
}

#[test]
fn blobs_that_touch_stay_apart_at_any_size() {
    for_each_seed(2, |rng| {
        for count in [100, 3000] {
            assert_found(&[blob(rng, count, &[0.0, 0.0]), blob(rng, count, &[5.5, 0.0])]);
        }
    });
}

#[test]
fn blobs_of_unequal_size_in_many_dimensions_are_whole() {
    let centre = |axis: usize| (0..20).map(|column| if column == axis { 5.0 } else { 0.0 }).collect::<Vec<f64>>();
    for_each_seed(2, |rng| {
        assert_found(&[blob(rng, 100, &centre(0)), blob(rng, 400, &centre(1)), blob(rng, 2000, &centre(2))]);
    });
}

#[test]
fn one_blob_and_equal_points_have_no_structure() {
    for_each_seed(2, |rng| assert_found(&[blob(rng, 2000, &[0.0; 3])]));
    assert_found(&[vec![vec![1.0, 2.0]; 3000]]);
    assert_found(&[vec![vec![1.0, 2.0]; 300], vec![vec![1.0, 3.0]; 300]]);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let rng = &mut Rng::with_seed(1);
    let groups = [ring(rng, 3000, 4.0), blob(rng, 3000, &[0.0, 0.0])];
    let on = |threads| on_threads(threads, || communities_of(&groups));
    assert_eq!(on(1), on(3));
}

#[test]
fn small_moons_whose_tiles_are_nearly_cliques_stay_apart() {
    let moon = |rng: &mut Rng, [x, y]: [f64; 2], side: f64| -> Group {
        let angles = (0..125).map(|step| TAU / 2.0 * f64::from(step) / 124.0);
        angles
            .map(|angle| vec![x + angle.cos() + 0.07 * normal(rng), y + side * angle.sin() + 0.07 * normal(rng)])
            .collect()
    };
    for_each_seed(12, |rng| assert_found(&[moon(rng, [0.0, 0.0], 1.0), moon(rng, [1.0, 0.5], -1.0)]));
}

#[test]
fn stray_points_do_not_bridge_blobs_in_many_dimensions() {
    let mut other_centre = [0.0; 20];
    other_centre[0] = 4.6;
    for_each_seed(6, |rng| assert_found(&[blob(rng, 3000, &[0.0; 20]), blob(rng, 3000, &other_centre)]));
}

#[test]
fn three_small_blobs_that_touch_are_not_one_group() {
    for_each_seed(4, |rng| {
        let blobs = [[1.0, 4.5], [2.0, 0.8], [-1.8, 2.0]].map(|centre| blob(rng, 100, &centre));
        let found = communities_of(&blobs);
        assert!(found.has_structure && (2..=4).contains(&found.clusters.len()));
        let agreement = agreement_of_the_default(&blobs);
        // If one blob is clearly apart, the other two stay joined, which scores about a half.
        assert!(agreement > 0.4, "{agreement}");
    });
}

#[test]
fn an_even_square_has_no_structure_though_chance_leaves_gaps_in_it() {
    for_each_seed(4, |rng| assert_found(&[(0..2000).map(|_| vec![rng.f64(), rng.f64()]).collect()]));
}

#[test]
fn many_small_topics_in_many_dimensions_are_the_default_and_their_themes_a_level() {
    for_each_seed(2, |rng| {
        let mut topics = Vec::new();
        for _ in 0..6 {
            let theme = near(rng, &[0.0; 24], 1.5);
            for _ in 0..15 {
                let topic = near(rng, &theme, 1.1);
                topics.push(blob(rng, 30, &topic));
            }
        }
        let of_topics = agreement_of_the_default(&topics);
        let of_themes = agreements(&topics, 15).into_iter().map(|(agreement, _)| agreement).fold(0.0, f64::max);
        assert!(of_topics > 0.9 && of_themes > 0.95, "{of_topics}, {of_themes}");
    });
}

#[test]
fn a_rare_group_beside_a_large_one_is_a_group_at_some_level() {
    for_each_seed(3, |rng| {
        let mut centre = [0.0; 10];
        centre[0] = 8.0;
        let levels = weighed(&[blob(rng, 12, &centre), blob(rng, 1500, &[0.0; 10])]).levels().unwrap().levels;
        // The large one's fringe can lie nearer to it than to its own middle.
        let has_it = |labels: &[u32]| {
            let size = labels.iter().filter(|&&label| label == labels[0]).count();
            labels[..12].iter().all(|&label| label == labels[0]) && size <= 14
        };
        assert!(levels.iter().any(|level| has_it(&level.labels)));
    });
}

#[test]
fn far_strays_have_the_lowest_confidence() {
    const STRAYS: usize = 8;
    for dimensions in [2, 12] {
        for_each_seed(3, |rng| {
            let origin = vec![0.0; dimensions];
            let stray = |_| {
                let direction = near(rng, &origin, 1.0);
                let length = direction.iter().map(|part| part * part).sum::<f64>().sqrt();
                direction.iter().map(|part| 20.0 * part / length).collect()
            };
            let strays = (0..STRAYS).map(stray).collect();
            let mut beside = origin.clone();
            beside[0] = 5.5;
            let weighted = weighed(&[strays, blob(rng, 400, &origin), blob(rng, 400, &beside)]);

            let found = weighted.communities(&CommunityOptions::default().confidence(true)).unwrap();
            let mut rows: Vec<_> =
                found.confidences.unwrap().concat().into_iter().zip(found.clusters.concat()).collect();
            rows.sort_by(|a, b| a.0.total_cmp(&b.0));
            assert!(
                rows[..STRAYS].iter().all(|(_, name)| name.parse::<usize>().unwrap() < STRAYS),
                "{:?}",
                &rows[..12]
            );
        });
    }
}

#[test]
fn rings_stay_whole_though_noise_gives_them_many_dimensions() {
    for_each_seed(3, |rng| {
        let mut rings = [ring(rng, 1500, 1.0), ring(rng, 3000, 2.0)];
        for point in rings.iter_mut().flatten() {
            point.extend(near(rng, &[0.0; 8], 0.06));
        }
        assert_found(&rings);
    });
}

#[test]
fn one_blob_seldom_has_structure_though_few_neighbors_leave_weak_borders_in_it() {
    let rng = &mut Rng::with_seed(1);
    let mut has_structure = || weighed_with(&[blob(rng, 600, &[0.0; 2])], 10).levels().unwrap().has_structure;
    assert!((0..12).filter(|_| has_structure()).count() <= 2);
}

#[test]
fn a_stray_beside_equal_points_has_no_confidence() {
    let groups = [vec![vec![100.0, -100.0]], vec![vec![0.0; 2]; 100], vec![vec![5.0; 2]; 100]];
    let found = weighed(&groups).communities(&CommunityOptions::default().confidence(true)).unwrap();
    for (name, confidence) in found.clusters.concat().into_iter().zip(found.confidences.unwrap().concat()) {
        assert!(if name == "0" { confidence == 0.0 } else { confidence > 0.9 }, "{name}: {confidence}");
    }
}

#[test]
fn copies_of_a_point_share_a_group_at_every_level_and_by_default_that_of_their_blob() {
    for_each_seed(24, |rng| {
        let (dimensions, size) = (rng.choice([2, 3, 10, 40]).unwrap(), rng.choice([60, 300]).unwrap());
        let mut groups = [0.0, 12.0, 24.0].map(|centre| blob(rng, size, &vec![centre; dimensions]));
        // One that lies well inside.
        let inner: Vec<f64> = groups[0][0].iter().map(|value| value / 2.0).collect();
        let copies = rng.choice([3, 15, 21, 26, 150]).unwrap();
        groups[0].splice(0..0, vec![inner; copies]);
        for level in weighed(&groups).levels().unwrap().levels {
            assert!(level.labels[..copies].iter().all(|&label| label == level.labels[0]), "level {}", level.level);
            let companions =
                level.labels[copies..copies + size].iter().filter(|&&label| label == level.labels[0]).count();
            assert!(
                !level.is_default || 10 * companions >= 9 * size,
                "{copies} with {companions} of {size} in {dimensions}"
            );
        }
    });
}
