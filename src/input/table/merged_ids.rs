//! Watches for labels that stand for several ids, where a table has both: a gene's symbol beside its accession.

use hashbrown::{HashMap, HashSet};

use super::evidence::is_missing_value;
use super::guess::{Reading, Table};
use super::names;
use super::records::Fields;
use crate::base::Advice;
use crate::input::problem::{Problem, excerpt};

pub(super) struct MergedIds {
    labels: [usize; 2],
    pub ids: [usize; 2],
    advice: Vec<Advice>,
    id_of: HashMap<String, Box<str>>,
    merging: HashSet<Box<str>>,
    first: Option<(u64, String)>,
}

fn is_id(cell: &str) -> bool {
    !cell.is_empty() && cell != "-" && !is_missing_value(cell)
}

impl MergedIds {
    /// `None` unless another named pair of columns holds ids of the same nodes.
    pub fn watch(table: &Table<'_>, labels: [usize; 2]) -> Option<Self> {
        // Loose names speak of the same ends only where those are named too.
        let matching_pairs =
            if table.named_pairs.contains(&labels) { names::matching_pairs(table.names()) } else { Vec::new() };
        let mut others = table.twin_pairs.iter().chain(&table.named_pairs).chain(&matching_pairs).copied();
        let ids = others.find(|&ids| !ids.iter().any(|id| labels.contains(id)) && are_ids_of(table, ids, labels))?;
        let advice = Reading::Columns(ids).advice(table);
        Some(Self { labels, ids, advice, id_of: HashMap::new(), merging: HashSet::new(), first: None })
    }

    pub fn see(&mut self, line: u64, fields: &Fields) {
        for end in 0..2 {
            let (label, id) = (fields.get(self.labels[end]), fields.get(self.ids[end]));
            if !is_id(id) {
                continue;
            }
            let earlier = self.id_of.entry_ref(label).or_insert_with(|| id.into());
            if **earlier != *id && self.merging.insert(label.into()) && self.first.is_none() {
                self.first =
                    Some((line, format!("{} is both {} and {}", excerpt(label), excerpt(earlier), excerpt(id))));
            }
        }
    }

    pub fn warning(self) -> Option<Problem> {
        let (line, example) = self.first?;
        let [source, target] = self.ids.map(|column| column + 1);
        let finding = format!(
            "{} name(s) stand for several ids of columns {source} and {target}, which were merged: on line {line}, {example}",
            self.merging.len()
        );
        Some(Problem { advice: self.advice, ..Problem::ambiguous(finding).at(line) })
    }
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
