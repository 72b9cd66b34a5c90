//! Takes the names out of the cells of an adjacency list, which may have brackets, weights and padding.

use crate::graph::is_plain_integer;
use crate::input::model::is_padding;
use crate::input::plan::Notation;
use crate::input::words::brackets;

pub struct List<'a> {
    pub node: &'a str,
    pub targets: Vec<&'a str>,
    /// One for each target, or none at all.
    pub weights: Vec<&'a str>,
}

impl Notation {
    pub fn list<'a>(self, mut fields: impl Iterator<Item = &'a str>) -> List<'a> {
        let node = fields.next().unwrap_or_default();
        if let Some(mark) = self.weight_mark {
            let cells = fields.filter(|cell| !cell.is_empty());
            let (targets, weights) = cells.map(|cell| cell.rsplit_once(mark).unwrap_or((cell, ""))).unzip();
            return List { node, targets, weights };
        }
        let mut targets = Vec::new();
        for cell in fields {
            let is_a_list = brackets::is_bracketed(cell) || (self.has_printed_cells && !brackets::is_dict(cell));
            match self.split {
                Some(mark) => targets.extend(brackets::names_in(cell, mark, self.has_lists)),
                None if is_a_list => targets.extend(brackets::names_in(cell, ',', self.has_lists)),
                None if self.is_listing => targets.push(brackets::unquoted(cell.trim_end_matches(','))),
                None => targets.push(cell),
            }
        }
        targets.retain(|name| !name.is_empty());
        if self.has_numbered_nodes {
            while targets.pop_if(|name| is_padding(name)).is_some() {}
            for name in &mut targets {
                *name = name.strip_suffix(".0").filter(|whole| is_plain_integer(whole)).unwrap_or(name);
            }
        }
        List { node, targets, weights: Vec::new() }
    }
}
