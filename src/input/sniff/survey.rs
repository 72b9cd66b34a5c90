//! A first look at a table's columns: which are named as ends, which number the rows, and which come first.

use super::rows::MOST_COLUMNS;
use super::table::{Numbering, Table};
use super::{periods, row_numbers};
use crate::input::words::names;

pub fn survey(mut table: Table<'_>) -> Table<'_> {
    let under_short_header = row_numbers::under_short_header(&table);
    if under_short_header == Numbering::Sure {
        table.heading.names.insert(0, String::new());
    }
    table.named_pairs = find_named_pairs(&table);
    table.twin_pairs = names::twin_pairs(table.names());
    find_first_pair(&mut table, under_short_header);
    table
}

fn find_named_pairs(table: &Table<'_>) -> Vec<[usize; 2]> {
    let mut pairs = names::directed_pairs(table.names());
    pairs.extend(names::plain_ends(table.names()).map(|(ends, _)| ends));
    if pairs.is_empty() {
        // These names are loose, so the data has to agree.
        let are_one_kind = |&ends: &[usize; 2]| table.shared(ends) > 0 || ends.iter().all(|&end| end < 2);
        let mut matching = names::matching_pairs(table.names()).into_iter();
        pairs.extend(matching.find(|&ends| !periods::are_plainly_times(table, ends)).filter(are_one_kind));
    }
    pairs
}

fn find_first_pair(table: &mut Table<'_>, under_short_header: Numbering) {
    let are_names_in_place = under_short_header != Numbering::UnderShortHeader;
    let given = table.options.weight.as_ref().and_then(|given| table.resolve(given).ok());
    let weight = given.or_else(|| names::weight_column(table.names(), table.options));
    let weight = weight.filter(|_| table.width > 2 && are_names_in_place);
    let is_usable = |&column: &usize| Some(column) != weight && !table.column(column).cells.is_empty();
    table.usable = (0..table.width.min(MOST_COLUMNS)).filter(is_usable).collect();
    if under_short_header == Numbering::UnderShortHeader && table.usable.len() > 2 {
        table.numbering = under_short_header;
    }
    // Each round trip through pandas can add another column of row numbers.
    while table.numbering == Numbering::None {
        if row_numbers::was_a_header(table) {
            table.row_numbers.push(table.usable.remove(0));
        }
        match row_numbers::in_first_column(table) {
            Numbering::None => break,
            Numbering::Sure => table.row_numbers.push(table.usable.remove(0)),
            _ if !table.row_numbers.is_empty() => break,
            doubt => table.numbering = doubt,
        }
    }
    if let [first, second, ..] = table.usable[..] {
        let is_reversed =
            names::lone_end(table.name(first)) == Some(1) || names::lone_end(table.name(second)) == Some(0);
        table.first_pair = if is_reversed { [second, first] } else { [first, second] };
    }
}
