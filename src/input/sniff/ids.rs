//! Finds the ids in a table that has both labels and ids of its nodes: a gene's symbol beside its accession.

use hashbrown::HashSet;

use super::table::Table;
use crate::input::check::merged_ids::is_id;
use crate::input::plan::Ends;
use crate::input::words::names;

/// Another named pair of columns that holds ids of the same nodes.
pub fn ids_beside(table: &Table<'_>, labels: Ends) -> Option<Ends> {
    // Loose names speak of the same ends only where those are named too.
    let matching = if table.named_pairs.contains(&labels) { names::matching_pairs(table.names()) } else { Vec::new() };
    let mut others = table.twin_pairs.iter().chain(&table.named_pairs).chain(&matching).copied();
    others.find(|&ids| !ids.iter().any(|id| labels.contains(id)) && are_ids_of(table, ids, labels))
}

/// Nearly every id has one label, and most labels that come again come with the same id.
fn are_ids_of(table: &Table<'_>, ids: [usize; 2], labels: [usize; 2]) -> bool {
    const IDS_PER_EXCEPTION: usize = 10;
    let mut uses = 0;
    let mut pairs = HashSet::new();
    for row in table.rows {
        for end in (0..2).filter(|&end| is_id(row.cell(ids[end]))) {
            uses += 1;
            pairs.insert((row.cell(ids[end]), row.cell(labels[end])));
        }
    }
    let id_count = pairs.iter().map(|&(id, _)| id).collect::<HashSet<_>>().len();
    let label_count = pairs.iter().map(|&(_, label)| label).collect::<HashSet<_>>().len();
    let are_called_labels = ["symbol", "label"].iter().any(|word| names::normal(table.name(ids[0])).contains(word));
    let is_filled = uses > table.rows.len() && !ids.iter().any(|&column| table.column(column).is_measure());
    let ids_have_one_label = (pairs.len() - id_count) * IDS_PER_EXCEPTION <= id_count;
    let (labels_again, with_another_id) = (uses - label_count, pairs.len() - label_count);
    is_filled && !are_called_labels && ids_have_one_label && with_another_id * 2 <= labels_again
}
