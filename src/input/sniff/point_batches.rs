//! New points for a store take the columns that its import took. A few rows are too little to guess from afresh.

use crate::input::plan::ColumnKind;
use crate::points::Layout;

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
        if imported.coordinates.contains(&then) {
            *kind = ColumnKind::Coordinate;
        } else if !goes_by_name && has_fractions(column) && (!imported.was_chosen || imported.names == Some(then)) {
            // It is one coordinate too many, and not the name or the class that the import had there.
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
