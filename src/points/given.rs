//! A graph of points whose distances are given, and not measured: as a square table, or as lists of neighbours.

use hashbrown::HashMap;
use rayon::prelude::*;

use super::Points;
use super::nearest::{inner_rank, names_in_order};
use crate::base::stop::checkpoint;
use crate::base::{Error, Result};
use crate::graph::{Crs, Geometry, Graph, Names};

/// Ids, each with its distance, the nearest first.
type List = Vec<(u32, f64)>;

/// What rounding in 32 bits leaves of a distance that should be 0, such as 1 less a cosine.
pub(crate) fn rounding_of_distances(table: &Points) -> f64 {
    1e-5 * table.values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()))
}

/// Each row of `table` has the distances from its point to all of them.
pub(super) fn of_table(table: &Points, k: usize) -> Result<Graph> {
    let (count, rounding) = (table.count(), rounding_of_distances(table));
    if table.dimensions != count {
        return Err(Error::InvalidArgument(format!(
            "a table of distances is square, and this one has {count} rows and {} columns of numbers; if one of those \
             names the points, say which",
            table.dimensions
        )));
    }
    if is_triangular(table) {
        let fault = "the table of distances has only zeros on one side of its diagonal; add its transpose to fill it";
        return Err(Error::InvalidArgument(fault.into()));
    }
    let (ids, rows_of_columns) = (table.names.ranks(), rows_of_columns(table));
    let list_of = |row: u32| {
        checkpoint();
        let mut list = List::with_capacity(count);
        for (&other, &distance) in rows_of_columns.iter().zip(table.row(row)) {
            if distance < -rounding || (other == row && distance > rounding) {
                let [from, to] = [row, other].map(|row| table.names.get(row));
                return Err(Error::InvalidArgument(format!(
                    "the distance from {from:?} to {to:?} is {distance}; none may be negative, and that from a point to \
                     itself is 0, so turn similarities into distances first"
                )));
            }
            list.extend((other != row).then_some((ids[other as usize], distance.max(0.0))));
        }
        Ok(nearest_in(list, k))
    };
    // The first error in the order of the rows, on any number of threads.
    let lists: Vec<Result<List>> = (0..count as u32).into_par_iter().map(list_of).collect();
    graph_of(&table.names, &lists.into_iter().collect::<Result<Vec<_>>>()?)
}

fn is_triangular(table: &Points) -> bool {
    let is_empty = |side: fn(&[f64], usize) -> &[f64]| {
        (0..table.count()).all(|row| side(table.row(row as u32), row).iter().all(|&distance| distance == 0.0))
    };
    is_empty(|row, diagonal| &row[..diagonal]) != is_empty(|row, diagonal| &row[diagonal..])
}

/// Columns are in the order of the rows, unless they have the rows' names in another.
fn rows_of_columns(table: &Points) -> Vec<u32> {
    let mut rows: HashMap<&str, u32> = table.names.iter().zip(0..).collect();
    let row_of = |&column: &usize| rows.remove(table.layout.header.get(column)?.as_str());
    let by_name: Option<Vec<u32>> = table.layout.coordinates.iter().map(row_of).collect();
    by_name.filter(|_| !table.are_numbered).unwrap_or_else(|| (0..table.count() as u32).collect())
}

/// Each list has rows, and their distances. Also returns k.
pub(crate) fn of_lists(names: &Names, mut lists: Vec<Vec<(usize, f64)>>) -> Result<(Graph, usize)> {
    let has_itself = |(row, list): &(usize, &Vec<(usize, f64)>)| list.iter().any(|(other, _)| other == row);
    // Among equal points, a search can put the others first and leave the point itself out.
    let start_with_themselves = 2 * lists.iter().enumerate().filter(has_itself).count() > lists.len();
    let k = lists.iter().map(Vec::len).max().unwrap_or(0) - usize::from(start_with_themselves);
    let (ids, mut checked) = (names.ranks(), Vec::new());
    for (row, list) in lists.iter_mut().enumerate() {
        checkpoint();
        let fault = |fault: String| {
            Error::InvalidArgument(format!("the list of the point {:?} {fault}", names.get(row as u32)))
        };
        let mut others = List::new();
        for (other, distance) in std::mem::take(list).into_iter().filter(|&(other, _)| other != row) {
            let id = *ids
                .get(other)
                .ok_or_else(|| fault(format!("has row {other}, and the rows are 0 to {}", ids.len() - 1)))?;
            if !(distance.is_finite() && distance >= 0.0) {
                return Err(fault(format!("has the distance {distance}, which must be a finite number from 0 up")));
            }
            others.push((id, distance));
        }
        if others.is_empty() || k == 0 {
            return Err(fault("has no other point".into()));
        }
        checked.push(nearest_in(others, k));
    }
    Ok((graph_of(names, &checked)?, k))
}

fn nearest_in(mut list: List, k: usize) -> List {
    let order = |a: &(u32, f64), b: &(u32, f64)| (a.1 + 0.0).total_cmp(&(b.1 + 0.0)).then(a.0.cmp(&b.0));
    if list.len() > k {
        list.select_nth_unstable_by(k, order);
        list = list[..k].to_vec();
    }
    list.sort_unstable_by(order);
    list
}

/// The lists go by row, and none is empty. Such points have no positions, so all get the same.
fn graph_of(names: &Names, lists: &[List]) -> Result<Graph> {
    let rows = names.ids_in_name_order();
    let mut geometry = Geometry { radii: Vec::new(), inner_radii: Vec::new(), positions: vec![[0.0; 2]; rows.len()] };
    let mut links = Vec::new();
    for (list, id) in rows.iter().map(|&row| &lists[row as usize]).zip(0..) {
        links.extend(list.iter().map(|&(target, _)| [id, target]));
        geometry.radii.push(list[list.len() - 1].1);
        geometry.inner_radii.push(list[inner_rank(list.len()) - 1].1);
    }
    let graph = Graph::new(names_in_order(names, &rows)?, Crs::from_pairs(rows.len(), links, Vec::new()));
    Ok(Graph { geometry: Some(geometry), ..graph })
}
