//! Which columns of a table of points have a vector in each cell, and whether those are the coordinates.

use super::rows::{Column, Row};
use crate::base::Setting;
use crate::input::model::{Parsed, Problem};
use crate::input::plan::{ColumnKind, Columns, Spelling};
use crate::input::words::vectors;

/// That of most cells, if most have one. A bad cell is then reported, and does not change what its column is.
pub fn usual_length(column: &Column<'_>) -> Option<usize> {
    let mut lengths: Vec<usize> = column.cells.iter().filter_map(|cell| vectors::length(cell)).collect();
    lengths.sort_unstable();
    let commonest = lengths.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
    (2 * commonest.len() > column.cells.len()).then_some(commonest[0])
}

/// A vector is the coordinates, and it alone, if it has more numbers than all the other coordinates.
pub fn prefer_a_vector(kinds: &mut [ColumnKind], spellings: &[Spelling]) -> Parsed<()> {
    let others = kinds.iter().filter(|&&kind| kind == ColumnKind::Coordinate).count();
    let is_longer = |&column: &usize| matches!(spellings[column], Spelling::Vector(length) if length > others);
    match (0..kinds.len()).filter(is_longer).collect::<Vec<_>>()[..] {
        [] => {}
        [vector] => {
            kinds
                .iter_mut()
                .filter(|kind| **kind == ColumnKind::Coordinate)
                .for_each(|kind| *kind = ColumnKind::Attribute);
            kinds[vector] = ColumnKind::Coordinate;
        }
        [first, second, ..] => {
            let finding = format!("columns {} and {} both hold vectors", first + 1, second + 1);
            return Err(Problem::ambiguous(finding).advise("to take one of them, or several", [Setting::Columns.any()]));
        }
    }
    Ok(())
}

/// About a column of lists that is not among the coordinates.
pub fn doubt(columns: &Columns, data: &[Row]) -> Option<Problem> {
    let has_a_vector =
        columns.of_kind(ColumnKind::Coordinate).any(|column| columns.spellings[column] != Spelling::Number);
    let holds_lists = |&column: &usize| {
        let cells = Column::new(data, column).cells;
        let holds_one = |cell: &&&str| vectors::length(vectors::list_within(cell).unwrap_or(cell)).is_some();
        2 * cells.iter().filter(holds_one).count() > cells.len()
    };
    let column = columns.of_kind(ColumnKind::Attribute).find(holds_lists).filter(|_| !has_a_vector)?;
    let uneven =
        if columns.spellings[column] == Spelling::Number { " of different lengths or amid other text" } else { "" };
    let finding =
        format!("{} holds lists of numbers{uneven}, and was not taken as the coordinates", columns.title(column));
    Some(Problem::ambiguous(finding).advise("to name the coordinates", [Setting::Columns.any()]))
}
