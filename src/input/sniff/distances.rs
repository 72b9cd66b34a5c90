//! Tables of neighbours that also give the distance or the similarity of each.

use super::rows::{Column, Row};
use super::table::Table;
use crate::input::model::{is_number, is_padding, whole_number};
use crate::input::words::names;

/// Which columns hold neighbours, and which their distances.
pub struct Paired {
    /// How many columns come before those. The last of them is the row's own node.
    pub start: usize,
    /// A neighbour's column and that of its distance, the nearest first.
    pub columns: Vec<[usize; 2]>,
    /// Whether the header says which are the distances.
    pub is_named: bool,
}

impl Paired {
    /// The two kinds of column may alternate, or fill half of the table each. Distances are known by their names, or by
    /// having fractions and being in order along every row.
    pub fn of(table: &Table<'_>) -> Option<Self> {
        // Rows may end in a separator.
        let is_filled = |column: &usize| table.rows.iter().any(|row| !row.cell(*column).is_empty());
        let filled = (0..table.width).rev().find(is_filled).map_or(0, |last| last + 1);
        [table.width, filled].into_iter().find_map(|width| Self::in_first(width, table))
    }

    /// The column of each row's own node: the one before the pairs, or else the nearest, if that is always equally near.
    pub fn own_column(&self, table: &Table<'_>) -> Option<usize> {
        let [nearest, distances] = self.columns[0].map(|column| Column::new(table.rows_under_column_numbers(), column));
        let is_itself = nearest.never_repeats() && distances.distinct.len() * 2 <= distances.cells.len();
        self.start.checked_sub(1).or(is_itself.then_some(self.columns[0][0]))
    }

    fn in_first(width: usize, table: &Table<'_>) -> Option<Self> {
        let start = match width % 2 {
            0 if table.has_row_names() => 2,
            odd => odd,
        };
        let count = width.saturating_sub(start) / 2;
        if count < 2 {
            return None;
        }
        let in_halves: Vec<[usize; 2]> = (start..start + count).map(|column| [column, column + count]).collect();
        let in_turn: Vec<[usize; 2]> = (0..count).map(|rank| [start + 2 * rank, start + 2 * rank + 1]).collect();
        let swapped = |columns: &[[usize; 2]]| columns.iter().map(|&[first, second]| [second, first]).collect();

        let rows = table.rows_under_column_numbers();
        [swapped(&in_halves), swapped(&in_turn), in_halves, in_turn].into_iter().find_map(|columns: Vec<_>| {
            let is_named = are_named_as_distances(&columns, table);
            let distances = distances_in(rows, &columns)?;
            let are_alike = look_like_distances(&distances) && !are_named_differently(&columns, table);
            (is_named || are_alike).then_some(Self { start, columns, is_named })
        })
    }
}

/// All by the same word.
fn are_named_as_distances(columns: &[[usize; 2]], table: &Table<'_>) -> bool {
    let words_of = |pair: &[usize; 2]| pair.map(|column| names::word_for_distance(table.name(column)));
    let first = words_of(&columns[0]);
    matches!(first, [None, Some(_)]) && columns.iter().all(|pair| words_of(pair) == first)
}

/// `km` beside `minutes`, or `weight` beside `similarity`, says two things about one link.
fn are_named_differently(columns: &[[usize; 2]], table: &Table<'_>) -> bool {
    let [first, second] = [0, 1].map(|rank| table.name(columns[rank][1]));
    let is_a_distance = |name: &str| names::word_for_distance(name).is_some_and(|word| word != "weight");
    let [first_words, second_words] =
        [first, second].map(|name| names::words(&name.replace(|character: char| character.is_ascii_digit(), "")));
    let have_a_word_in_common =
        first_words == second_words || first_words.iter().any(|word| second_words.contains(word));
    let are_synonyms = is_a_distance(first) && is_a_distance(second);
    !have_a_word_in_common && !are_synonyms
}

/// Those of each row. `None` if one is no number, or a neighbour is a fraction.
fn distances_in(rows: &[Row], columns: &[[usize; 2]]) -> Option<Vec<Vec<f64>>> {
    let mut of_each_row = Vec::new();
    for row in rows {
        let mut distances = Vec::new();
        for [neighbor, distance] in columns.iter().map(|pair| pair.map(|column| row.cell(column))) {
            if is_padding(neighbor) {
                continue;
            }
            if is_number(neighbor) && whole_number(neighbor).is_none() {
                return None;
            }
            distances.push(distance.replace(',', ".").parse().ok()?);
        }
        of_each_row.push(distances);
    }
    Some(of_each_row)
}

fn look_like_distances(rows: &[Vec<f64>]) -> bool {
    let has_fraction = rows.iter().flatten().any(|distance| distance.fract() != 0.0);
    // Similarities fall.
    has_fraction && (rows.iter().all(|row| row.is_sorted()) || rows.iter().all(|row| row.iter().rev().is_sorted()))
}
