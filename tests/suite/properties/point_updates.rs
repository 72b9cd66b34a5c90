//! Points that come and go, against one import of those that are there.

use std::cell::Cell;
use std::collections::BTreeMap;

use fastrand::Rng;
use snndb::{Graph, Input, Metric, PointOptions, Points, Progress, Store};

use super::points::{Rows, awkward_rows};
use crate::support::for_each_seed;

type Named = BTreeMap<String, Vec<f64>>;

fn points_of(named: &Named) -> Points {
    let dimensions = named.values().next().unwrap().len();
    Points::new(named.values().flatten().copied().collect(), dimensions).unwrap().named(named.keys()).unwrap()
}

fn imported(named: &Named, options: &PointOptions) -> Store {
    let input = Input::from_points(points_of(named), options, &Progress::default()).unwrap();
    Store::temporary(input, &Default::default()).unwrap()
}

fn links(graph: &Graph) -> Vec<(&str, &str)> {
    graph.links().map(|(source, target)| (graph.name(source), graph.name(target))).collect()
}

/// The names come in no order, so that a new point wins some ties and loses others.
fn with_names(rng: &mut Rng, rows: Rows) -> Vec<(String, Vec<f64>)> {
    let mut names: Vec<String> =
        (0..rows.len()).map(|row| if row % 3 == 0 { format!("p{row}") } else { row.to_string() }).collect();
    rng.shuffle(&mut names);
    names.into_iter().zip(rows).collect()
}

fn radii(store: &Store) -> String {
    let mut text = String::new();
    let query = "SELECT node, radius, inner_radius FROM snn_point";
    let note = |output: snndb::SqlOutput<'_>| {
        text.push_str(&format!("{output:?}"));
        Ok(())
    };
    store.sql(query, note).unwrap();
    text
}

#[test]
fn the_links_are_always_those_of_one_import_with_ties_and_equal_points() {
    let patched = Cell::new(0);
    for_each_seed(60, |rng| {
        let (count, dimensions) = (rng.choice([12, 60, 900]).unwrap(), rng.choice([1, 2, 3, 5, 7, 17]).unwrap());
        let mut rows = awkward_rows(rng, 2 * count, dimensions);
        let metric = *rng.choice(&[Metric::Euclidean, Metric::Cosine, Metric::Manhattan]).unwrap();
        rows.iter_mut().filter(|row| row.iter().all(|&value| value == 0.0)).for_each(|row| row[0] = 1.0);
        let options = PointOptions::default().k(rng.u32(1..6)).metric(metric);
        let mut waiting = with_names(rng, rows);
        let mut there: Named = waiting.split_off(count).into_iter().collect();
        let mut store = imported(&there, &options);

        for _ in 0..6 {
            let some = rng.choice([1, 1, 2, count / 5]).unwrap();
            if rng.u8(..3) > 0 && some <= waiting.len() {
                let new: Named = waiting.drain(..some).collect();
                let changes = store.add_points(points_of(&new)).unwrap();
                patched.set(patched.get() + u32::from(!changes.recounted));
                there.extend(new);
            } else if there.len() > some + 6 {
                let leavers = rng.choose_multiple(there.keys().cloned(), some);
                waiting.extend(leavers.iter().map(|name| there.remove_entry(name).unwrap()));
                if rng.u8(..4) > 0 {
                    store.remove_nodes(&leavers).unwrap();
                } else {
                    // The next change mends what an edit in SQL leaves undone.
                    let delete = format!("DELETE FROM nodes WHERE node IN ('{}')", leavers.join("', '"));
                    store.sql_write(&delete, |_| Ok(())).unwrap();
                    let new: Named = waiting.drain(..1).collect();
                    assert!(store.add_points(points_of(&new)).unwrap().dropped_edits);
                    there.extend(new);
                }
            }
            let fresh = imported(&there, &options);
            assert!(links(&store.graph().unwrap()) == links(&fresh.graph().unwrap()), "{options:?}, {dimensions}");
            assert!(radii(&store) == radii(&fresh), "{options:?}, {dimensions}");
            store.check().unwrap();
        }
    });
    assert!(patched.get() > 40, "both ways must be tested: {patched:?}");
}

#[test]
fn new_points_are_standardized_by_the_means_and_deviations_of_the_import() {
    // These have means of 0, and deviations of 1 and 100.
    let corners = [("a", [-1.0, -100.0]), ("b", [1.0, -100.0]), ("c", [-1.0, 100.0]), ("d", [1.0, 100.0])];
    let named =
        |points: &[(&str, [f64; 2])]| points.iter().map(|(name, point)| ((*name).into(), point.to_vec())).collect();
    let mut store = imported(&named(&corners), &PointOptions::default().k(1).standardize(true));
    // The first would shrink its column to nothing, and then "y" would be nearest to "x".
    let new = [("far", [9000.0, 0.0]), ("x", [-1.0, 20.0]), ("y", [1.0, 20.0])];
    store.add_points(points_of(&named(&new))).unwrap();
    assert!(links(&store.graph().unwrap()).ends_with(&[("x", "c"), ("y", "d")]));
    store.check().unwrap();
}

#[test]
fn an_approximate_store_keeps_its_recall() {
    let rng = &mut Rng::with_seed(1);
    let rows: Rows = (0..5300).map(|row| (0..10).map(|_| rng.f64() + f64::from(row % 7) * 0.2).collect()).collect();
    let mut all = with_names(rng, rows);
    let new: Named = all.split_off(5000).into_iter().collect();
    let mut there: Named = all.into_iter().collect();
    let options = PointOptions::default().k(8);
    let mut store = imported(&there, &options.clone().approximate(true));
    let recall = |store: &Store, there: &Named| {
        let (found, exact) = (store.graph().unwrap(), imported(there, &options).graph().unwrap());
        let found: std::collections::HashSet<_> = found.links().collect();
        exact.links().filter(|link| found.contains(link)).count() as f64 / found.len() as f64
    };
    let before = recall(&store, &there);
    assert!((0.95..1.0).contains(&before), "{before}");

    store.add_points(points_of(&new)).unwrap();
    there.extend(new);
    let leavers = rng.choose_multiple(there.keys().cloned(), 50);
    store.remove_nodes(&leavers).unwrap();
    there.retain(|name, _| !leavers.contains(name));
    assert!(recall(&store, &there) >= before);
    store.check().unwrap();
}

#[test]
fn coordinates_take_the_bytes_that_their_precision_needs() {
    let rng = &mut Rng::with_seed(1);
    type Draw = fn(&mut Rng) -> f64;
    let kinds: [(Draw, usize); 4] = [
        (|rng| rng.u8(..).into(), 1),
        (|rng| f64::from(rng.i32(-9999..9999)) / 1000.0, 2),
        (|rng| (rng.f32() / 3.0).into(), 4),
        (|rng| rng.f64() / 3.0, 8),
    ];
    for (value, bytes) in kinds {
        let named: Named = (0..700).map(|row| (row.to_string(), (0..384).map(|_| value(rng)).collect())).collect();
        let mut found = 0;
        let query = "SELECT sum(pgsize) FROM dbstat WHERE name = 'snn_coordinates'";
        let note_size = |output: snndb::SqlOutput<'_>| {
            if let snndb::SqlOutput::Row([snndb::Value::Integer(size)]) = output {
                found = *size as usize;
            }
            Ok(())
        };
        imported(&named, &PointOptions::default().k(2)).sql(query, note_size).unwrap();
        let needed = 700 * 384 * bytes;
        assert!((needed..needed + needed / 10).contains(&found), "{found} for {needed}");
    }
}
