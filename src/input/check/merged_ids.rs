//! Watches for labels that stand for several ids, where a table has both: a gene's symbol beside its accession.

use hashbrown::{HashMap, HashSet};

use crate::base::Advice;
use crate::input::model::{Problem, excerpt, is_missing_value};
use crate::input::plan::Ends;

pub struct MergedIds {
    pub ids: [usize; 2],
    advice: Option<Advice>,
    id_of: HashMap<String, Box<str>>,
    merging: HashSet<Box<str>>,
    first: Option<(u64, String)>,
}

pub fn is_id(cell: &str) -> bool {
    !cell.is_empty() && cell != "-" && !is_missing_value(cell)
}

impl MergedIds {
    /// `advice` asks for the columns `ids`.
    pub fn new(ids: Ends, advice: Option<Advice>) -> Self {
        Self { ids, advice, id_of: HashMap::new(), merging: HashSet::new(), first: None }
    }

    pub fn see(&mut self, line: u64, labels: [&str; 2], ids: [&str; 2]) {
        for (label, id) in labels.into_iter().zip(ids) {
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
        Some(Problem { advice: Vec::from_iter(self.advice), ..Problem::ambiguous(finding).at(line) })
    }
}
