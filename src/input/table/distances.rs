//! Tables of nearest neighbours that also give the distance to each.

use super::evidence::{Row, is_number, whole_number};
use super::guess::Table;
use super::nearest::{has_row_names, is_padding};

/// Which columns hold neighbours, and which their distances.
pub(super) struct Paired {
    /// Whether the first column is neither, and so names the rows.
    pub has_row_names: bool,
    /// A neighbour's column and that of its distance, the nearest first.
    pub columns: Vec<[usize; 2]>,
}

impl Paired {
    /// The two kinds of column may alternate, or fill half of the table each. Only distances are in order along every
    /// row and have fractions.
    pub fn of(table: &Table<'_>) -> Option<Self> {
        let start = match table.width % 2 {
            0 if has_row_names(table) => 2,
            odd => odd,
        };
        let count = table.width.saturating_sub(start) / 2;
        if count < 2 {
            return None;
        }
        let in_halves: Vec<[usize; 2]> = (start..start + count).map(|column| [column, column + count]).collect();
        let in_turn: Vec<[usize; 2]> = (0..count).map(|rank| [start + 2 * rank, start + 2 * rank + 1]).collect();
        let swapped = |columns: &[[usize; 2]]| columns.iter().map(|&[first, second]| [second, first]).collect();
        let arrangements = [swapped(&in_halves), swapped(&in_turn), in_halves, in_turn];

        let rows = table.rows_under_column_numbers();
        let columns = arrangements.into_iter().find(|columns: &Vec<_>| fit(rows, columns))?;
        Some(Self { has_row_names: start > 0, columns })
    }
}

fn fit(rows: &[Row], columns: &[[usize; 2]]) -> bool {
    let (mut all_rise, mut all_fall, mut has_fraction) = (true, true, false);
    for row in rows {
        let mut distances = Vec::new();
        for [neighbor, distance] in columns.iter().map(|pair| pair.map(|column| row.cell(column))) {
            if is_padding(neighbor) {
                continue;
            }
            if whole_number(neighbor).is_none() || !is_number(distance) {
                return false;
            }
            distances.push(distance.replace(',', ".").parse().unwrap_or(f64::NAN));
        }
        all_rise &= distances.is_sorted();
        all_fall &= distances.iter().rev().is_sorted();
        has_fraction |= distances.iter().any(|distance| distance.fract() != 0.0);
    }
    // Similarities fall.
    has_fraction && (all_rise || all_fall)
}
