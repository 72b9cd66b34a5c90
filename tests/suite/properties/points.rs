//! Nearest neighbours against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use snndb::{Graph, Input, Metric, PointOptions, Points, Progress};

use crate::support::{for_each_seed, on_threads, supported_kernels};

pub type Rows = Vec<Vec<f64>>;
type Links = BTreeSet<(usize, usize)>;

fn linked(rows: &Rows, options: &PointOptions) -> Input {
    Input::from_points(Points::new(rows.concat(), rows[0].len()).unwrap(), options, &Progress::default()).unwrap()
}

/// Points are named by their rows, and so have those as their ids.
fn links_of(graph: &Graph) -> Links {
    graph.links().map(|(source, target)| (source as usize, target as usize)).collect()
}

fn distance(a: &[f64], b: &[f64], metric: Metric) -> f64 {
    let length = |row: &[f64]| row.iter().map(|value| value * value).sum::<f64>().sqrt();
    match metric {
        Metric::Manhattan => a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum(),
        Metric::Cosine => 1.0 - a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>() / length(a) / length(b),
        _ => a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum(),
    }
}

/// The links out of every `step`-th point.
fn brute_force(rows: &Rows, options: &PointOptions, step: usize) -> Links {
    let mut links = Links::new();
    for point in (0..rows.len()).step_by(step) {
        let others = (0..rows.len()).filter(|&other| other != point);
        let mut others: Vec<(f64, usize)> =
            others.map(|other| (distance(&rows[point], &rows[other], options.metric), other)).collect();
        others.select_nth_unstable_by(options.k as usize - 1, |a, b| a.partial_cmp(b).unwrap());
        links.extend(others[..options.k as usize].iter().map(|&(_, other)| (point, other)));
    }
    links
}

/// Clumps far from the origin or not, on a coarse grid or not, with some points repeated.
pub fn awkward_rows(rng: &mut Rng, count: usize, dimensions: usize) -> Rows {
    let offset = rng.choice([0.0, 0.0, 1e6, -3e12]).unwrap();
    let unit = rng.choice([1.0, 1.0, 1e-3, 1e-140, 1e100]).unwrap();
    let apart = rng.choice([0.0, 3.0, 1e7]).unwrap();
    let (grid, repeats) = (rng.choice([2, 5, 1 << 30]).unwrap(), rng.choice([0.0, 0.1, 0.9]).unwrap());
    let mut rows = Rows::new();
    while rows.len() < count {
        if !rows.is_empty() && rng.f64() < repeats {
            rows.push(rows[rng.usize(..rows.len())].clone());
            continue;
        }
        let centre = offset + apart * f64::from(rng.u8(..3));
        rows.push((0..dimensions).map(|_| (centre + f64::from(rng.u32(..grid)) / f64::from(grid)) * unit).collect());
    }
    rows
}

#[test]
fn exact_lists_equal_brute_force_with_ties_equal_points_and_offsets() {
    for_each_seed(120, |rng| {
        let most = rng.choice([8, 60, 1000]).unwrap();
        let (count, dimensions) = (rng.usize(2..most), rng.choice([1, 2, 3, 4, 5, 6, 7, 8, 17, 33]).unwrap());
        let rows = awkward_rows(rng, count, dimensions);
        let metric = rng.choice([Metric::Euclidean, Metric::Manhattan]).unwrap();
        let options = PointOptions::default().k(rng.u32(1..count.min(30) as u32)).metric(metric);
        let expected = brute_force(&rows, &options, 1);
        for kernel in supported_kernels() {
            let found = on_threads(rng.usize(1..4), || linked(&rows, &options.clone().kernel(kernel)));
            assert!(
                links_of(&found.graph) == expected,
                "{count} points in {dimensions} dimensions, {options:?}, {kernel}"
            );
        }
    });
}

#[test]
fn cosine_goes_by_angle_whatever_the_lengths() {
    for_each_seed(20, |rng| {
        let (count, dimensions) = (rng.usize(10..500), rng.usize(3..20));
        let mut row = || {
            let length = 10f64.powi(rng.i32(-5..5));
            (0..dimensions).map(|_| (rng.f64() - 0.5) * length).collect()
        };
        let rows: Rows = (0..count).map(|_| row()).collect();
        let options = PointOptions::default().k(5).metric(Metric::Cosine);
        assert!(links_of(&linked(&rows, &options).graph) == brute_force(&rows, &options, 1));
    });
}

#[test]
fn standardizing_undoes_the_units_of_columns() {
    let mut rng = Rng::with_seed(1);
    let rows: Rows = (0..300).map(|_| vec![rng.f64(), rng.f64(), rng.f64(), 7.0]).collect();
    let in_other_units: Rows = rows.iter().map(|row| vec![row[0] * 1000.0 + 5.0, row[1], row[2] / 64.0, 0.0]).collect();
    let links =
        |rows: &Rows, standardize| links_of(&linked(rows, &PointOptions::default().standardize(standardize)).graph);
    assert!(links(&rows, true) == links(&in_other_units, true));
    assert!(links(&rows, false) != links(&in_other_units, false));
}

#[test]
fn ties_go_by_name_and_not_by_row() {
    for_each_seed(20, |rng| {
        let dimensions = rng.choice([2, 9]).unwrap();
        let mut named: Vec<(String, Vec<f64>)> = (0..200)
            .map(|point| (format!("p{point}"), (0..dimensions).map(|_| f64::from(rng.u8(..3))).collect()))
            .collect();
        let options = PointOptions::default().k(7).standardize(rng.bool());
        let mut shuffled_graph = || {
            rng.shuffle(&mut named);
            let points = Points::new(named.iter().flat_map(|(_, row)| row.clone()).collect(), dimensions).unwrap();
            let points = points.named(named.iter().map(|(name, _)| name)).unwrap();
            Input::from_points(points, &options, &Progress::default()).unwrap().graph
        };
        assert!(shuffled_graph() == shuffled_graph());
    });
}

#[test]
fn many_equal_points_link_to_the_first_of_them() {
    const COUNT: usize = 200_000;
    for dimensions in [2, 10] {
        let points = Points::new(vec![1.5; COUNT * dimensions], dimensions).unwrap();
        let graph = Input::from_points(points, &PointOptions::default().k(3), &Progress::default()).unwrap().graph;
        let expected = (0..COUNT)
            .flat_map(|point| (0..4).filter(move |&other| other != point).take(3).map(move |other| (point, other)));
        assert!(links_of(&graph) == expected.collect());
    }
}

#[test]
fn the_approximate_search_is_the_same_everywhere_and_knows_its_recall() {
    const STEP: usize = 10;
    let mut rng = Rng::with_seed(7);
    let rows: Rows = (0..6000).map(|_| (0..24).map(|_| rng.f64()).collect()).collect();
    let options = PointOptions::default().k(8).approximate(true);
    let first = on_threads(1, || linked(&rows, &options));
    for kernel in supported_kernels() {
        let other = on_threads(3, || linked(&rows, &options.clone().kernel(kernel)));
        assert!(other.graph == first.graph && other.recall == first.recall, "{kernel}");
    }
    let (found, truth) = (links_of(&first.graph), brute_force(&rows, &options, STEP));
    assert_eq!(found.len(), 6000 * 8);
    let recall = truth.intersection(&found).count() as f64 / truth.len() as f64;
    assert!(recall > 0.9 && (recall - first.recall.unwrap()).abs() < 0.02, "{recall} and {:?}", first.recall);
}

#[test]
fn a_constant_column_is_standardized_to_nothing() {
    let rng = &mut Rng::with_seed(1);
    let rows: Rows = (0..300).map(|_| vec![rng.f64(), rng.f64(), rng.f64()]).collect();
    let widened: Rows = rows.iter().map(|row| [&row[..], &[0.1]].concat()).collect();
    let options = PointOptions::default().standardize(true).metric(Metric::Cosine);
    assert_eq!(links_of(&linked(&widened, &options).graph), links_of(&linked(&rows, &options).graph));
}

#[test]
fn rows_in_proportion_tie_by_cosine_at_any_size() {
    let rows = vec![vec![1.0, 1.0], vec![3.0, 3.0], vec![2e-170, 2e-170], vec![5.0, 0.0]];
    let graph = linked(&rows, &PointOptions::default().k(1).metric(Metric::Cosine)).graph;
    assert_eq!(links_of(&graph), Links::from([(0, 1), (1, 0), (2, 0), (3, 0)]));
}
