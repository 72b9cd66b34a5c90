//! The communities of points: shapes and blobs that were planted.

use std::f64::consts::TAU;

use fastrand::Rng;
use snndb::{Communities, Input, PointOptions, Points, Progress};

use crate::support::{for_each_seed, on_threads};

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

fn communities_of(groups: &[Group]) -> Communities {
    let points = Points::new(groups.concat().concat(), groups[0][0].len()).unwrap();
    let input = Input::from_points(points, &PointOptions::default(), &Progress::default()).unwrap();
    input.graph.weigh(&Default::default()).unwrap().communities(&Default::default()).unwrap()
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
