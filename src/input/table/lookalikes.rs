//! Tables that split into columns well enough, and would give a wrong graph if read as an edge list.

use hashbrown::HashSet;

use super::columns::{MOST_COLUMNS, Table};
use super::evidence::{Column, is_decimal, is_number};
use super::records::Separator;
use crate::base::Setting;
use crate::input::problem::{Parsed, excerpt};

impl Table<'_> {
    pub fn refuse_matrix(&self) -> Parsed<()> {
        let header = self.header.unwrap_or_default();
        let is_labelled = header.len() > 3
            && self.rows.len() > 2
            && self.rows.iter().zip(&header[1..]).all(|(row, name)| row.cell(0) == name);
        let number =
            |row: usize, column: usize| self.rows.get(row).and_then(|row| row.cell(column).parse::<f64>().ok());
        // With or without a first row of column numbers, and a first column of labels.
        let is_matrix_from = |[top, left]: [usize; 2]| {
            let (height, width) = (self.rows.len().saturating_sub(top), self.width - left);
            let cells = || (0..height).flat_map(|row| (0..width.min(MOST_COLUMNS)).map(move |column| (row, column)));
            let is_binary = || cells().all(|(row, column)| matches!(number(top + row, left + column), Some(0.0 | 1.0)));
            let is_symmetric = || {
                cells().all(|(row, column)| {
                    number(top + row, left + column)
                        .is_some_and(|value| Some(value) == number(top + column, left + row))
                })
            };
            let has_plain_diagonal =
                || [0.0, 1.0].iter().any(|&value| (0..height).all(|row| number(top + row, left + row) == Some(value)));
            height >= 3 && width >= 3 && (is_binary() || (height == width && has_plain_diagonal() && is_symmetric()))
        };
        if is_labelled || [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().any(is_matrix_from) {
            return Err(self.unclear_ends(
                "this looks like an adjacency matrix, not a list of edges; \
                 save it as an edge list or in Matrix Market format",
            ));
        }
        Ok(())
    }

    pub fn refuse_adjacency_list(&self) -> Parsed<()> {
        let widths: HashSet<usize> = self.rows.iter().map(|row| row.filled().count()).collect();
        let is_ragged =
            self.header.is_none() && widths.len() > 3 && self.rows.iter().all(|row| !row.filled().any(is_decimal));
        if (is_ragged && self.column(2).shared_with(&self.column(0)) > 0) || self.column(1).cells.contains(&"{}") {
            return Err(self.unclear_ends(
                "this looks like an adjacency list, not a list of edges; save it with one edge on each line",
            ));
        }
        Ok(())
    }

    /// Fails if the ends seem to be parts of names, or names with something stuck to them.
    pub fn refuse_wrong_split(&self, ends: [usize; 2]) -> Parsed<()> {
        const PUNCTUATION: &[char] = &['(', ')', '[', ']', '{', '}', ',', ';', ':', '\''];
        let [sources, targets] = ends.map(|end| self.column(end));
        let bare = |column: &Column<'_>| {
            column.distinct.iter().map(|name| name.trim_matches(PUNCTUATION).to_owned()).collect::<HashSet<_>>()
        };
        let marked = [&sources, &targets]
            .into_iter()
            .find(|column| column.mostly(|name| name.trim_matches(PUNCTUATION) != name));
        if let Some(marked) =
            marked.filter(|_| sources.shared_with(&targets) == 0 && !bare(&sources).is_disjoint(&bare(&targets)))
        {
            let name = excerpt(marked.cells[0]);
            let finding =
                format!("sources and targets match only without the punctuation in names such as {name}; remove it");
            return Err(self.unclear_ends(&finding).advise("if it separates the fields", [Setting::Delimiter.any()]));
        }
        if self.separator == Separator::Blanks && self.header.is_none() && ends == [0, 1] {
            let third = self.column(2);
            // networkx puts its dict of attributes third, unless a name has a space in it.
            let has_late_dict =
                self.rows.iter().any(|row| row.cells.len() > 3 && row.cells[row.cells.len() - 1].starts_with('{'));
            if has_late_dict
                || third.distinct.iter().any(|word| {
                    !is_number(word) && (sources.distinct.contains(word) || targets.distinct.contains(word))
                })
            {
                return Err(self.unclear_ends(
                    "the names seem to have spaces in them, and spaces separate the fields; \
                     quote the names, or save the file with tabs or commas",
                ));
            }
        }
        Ok(())
    }
}
