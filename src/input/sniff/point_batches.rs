//! New points for a store take the columns that its import took. A few rows are too little to guess from afresh.

use crate::input::model::{Parsed, ReadOptions};
use crate::input::plan::{ColumnKind, Columns};
use crate::points::Layout;

/// For a file of nothing but numbers, whose columns have no names.
pub fn columns_of_an_array(width: usize, options: &ReadOptions) -> Parsed<Columns> {
    let mut kinds = vec![ColumnKind::Coordinate; width];
    if let Some(imported) = options.imported_layout() {
        take_as_imported(imported, &[], &mut kinds, false, |_| true);
    }
    Columns::new(Vec::new(), kinds, options.points.as_ref())
}

/// Corrects the guess in `kinds`, wherever the import had the column: under the same name, or else at the same place in
/// a table of the same width. `has_fractions` tells whether a column holds numbers that are not whole.
pub fn take_as_imported(
    imported: &Layout,
    header: &[String],
    kinds: &mut [ColumnKind],
    may_have_names: bool,
    has_fractions: impl Fn(usize) -> bool,
) {
    let goes_by_name = !header.is_empty() && !imported.header.is_empty();
    let width = kinds.iter().rposition(|&kind| kind != ColumnKind::Empty).map_or(0, |last| last + 1);
    let mut name_column = None;
    for (column, kind) in kinds.iter_mut().enumerate().filter(|(_, kind)| **kind != ColumnKind::Empty) {
        let then = match header.get(column) {
            Some(name) if goes_by_name => imported.column_called(name),
            _ => (width == imported.width).then_some(column),
        };
        let Some(then) = then else { continue };
        // With no names to go by, fractions where the import had a name or a class are one coordinate too many.
        let was_left_out_by_choice = !imported.chosen.is_empty() && imported.names != Some(then);
        let is_another_coordinate = !goes_by_name && !was_left_out_by_choice && has_fractions(column);
        if imported.coordinates.contains(&then) || is_another_coordinate {
            *kind = ColumnKind::Coordinate;
        } else if imported.names == Some(then) && may_have_names {
            name_column = Some(column);
        } else {
            *kind = if *kind == ColumnKind::Coordinate { ColumnKind::LeftOut } else { ColumnKind::Attribute };
        }
    }
    if let Some(column) = name_column {
        for kind in kinds.iter_mut().filter(|kind| **kind == ColumnKind::Name) {
            *kind = ColumnKind::Attribute;
        }
        kinds[column] = ColumnKind::Name;
    }
}
