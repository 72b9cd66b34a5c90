//! The attributes that the page can colour by. Their classes, which each get a colour, are those of the whole graph.

use std::cmp::Reverse;

use hashbrown::HashMap;
use serde_json::{Value, json};

use super::embedding::shortened;
use super::nodes::PageNodes;
use super::partition::Census;
use crate::base::Value as Cell;
use crate::cluster::NONE;
use crate::graph::{Attributes, Graph};
use crate::query::identity;

/// As many as `page/paint.js` has colours for.
const COMMONEST: usize = 20;
const RANGES: usize = 6;
/// More distinct whole numbers than this are a quantity, and not the names of classes.
const MOST_NUMBERED_CLASSES: usize = 60;

/// One attribute of all nodes.
pub(super) struct Column<'a> {
    pub key: &'a str,
    /// The distinct ones.
    values: Vec<Cell<'a>>,
    /// For each node, an index into those, or `NONE`.
    codes: Vec<u32>,
}

/// One for each key that a node of the graph has.
pub(super) fn columns<'a>(graph: &Graph, attributes: &'a Attributes) -> impl Iterator<Item = Column<'a>> {
    let mut cells: HashMap<&str, Vec<(u32, Cell<'a>)>> = HashMap::new();
    for (name, key, cell) in attributes.iter() {
        if let Some(node) = graph.names.search(name) {
            cells.entry(key).or_default().push((node, cell));
        }
    }
    let count = graph.node_count();
    attributes.keys().filter_map(move |key| Some(Column::new(key, cells.remove(key)?, count)))
}

impl<'a> Column<'a> {
    fn new(key: &'a str, mut cells: Vec<(u32, Cell<'a>)>, nodes: usize) -> Self {
        cells.sort_by_key(|&(node, _)| node);
        let (mut values, mut codes, mut code_of_value) = (Vec::new(), vec![NONE; nodes], HashMap::new());
        for (node, cell) in cells {
            codes[node as usize] = *code_of_value.entry(identity(cell)).or_insert_with(|| {
                values.push(cell);
                values.len() as u32 - 1
            });
        }
        Self { key, values, codes }
    }

    pub fn number_of(&self, node: u32) -> Option<f64> {
        shown(*self.values.get(self.codes[node as usize] as usize)?).as_f64()
    }

    /// With the distinct values of the page's nodes, and for each of those nodes an index into them, or -1.
    pub fn describe(&self, nodes: &PageNodes, census: &Census) -> Value {
        let mut values = Vec::new();
        let mut place_of_code: HashMap<u32, i64> = HashMap::from([(NONE, -1)]);
        let mut codes = Vec::new();
        for code in nodes.ids.iter().map(|&node| self.codes[node as usize]) {
            codes.push(*place_of_code.entry(code).or_insert_with(|| {
                values.push(shown(self.values[code as usize]));
                values.len() as i64 - 1
            }));
        }
        let mut counts = vec![0; self.values.len()];
        for &code in self.codes.iter().filter(|&&code| code != NONE) {
            counts[code as usize] += 1;
        }
        let (classes, class_of_code) = match self.as_quantities() {
            Some(numbers) => by_range(&numbers, &counts),
            None => self.by_value(&counts),
        };
        // The class of the nodes with no value comes last.
        let class_of = |&code: &u32| class_of_code.get(code as usize).copied().unwrap_or(classes.len() as u8);
        let class_of_node: Vec<u8> = self.codes.iter().map(class_of).collect();
        json!({
            "key": shortened(self.key),
            "values": values,
            "codes": codes,
            "classes": classes,
            "hasGaps": self.codes.contains(&NONE),
            "shares": (nodes.ids.len() < self.codes.len()).then(|| census.shares(nodes, &class_of_node)),
        })
    }

    fn as_quantities(&self) -> Option<Vec<f64>> {
        let numbers: Vec<f64> = self.values.iter().map(|&cell| shown(cell).as_f64()).collect::<Option<_>>()?;
        (numbers.len() > MOST_NUMBERED_CLASSES || numbers.iter().any(|number| number.fract() != 0.0)).then_some(numbers)
    }

    /// A class for each of the commonest values, and one for all others. Also returns the class of each value.
    fn by_value(&self, counts: &[usize]) -> (Vec<Value>, Vec<u8>) {
        let mut commonest: Vec<usize> = (0..counts.len()).collect();
        commonest.sort_by_key(|&code| Reverse(counts[code]));
        let (mut classes, mut class_of_code) = (Vec::new(), vec![COMMONEST as u8; counts.len()]);
        for &code in commonest.iter().take(COMMONEST) {
            class_of_code[code] = classes.len() as u8;
            classes.push(json!({"value": shown(self.values[code])}));
        }
        if counts.len() > COMMONEST {
            classes.push(json!({"others": counts.len() - COMMONEST}));
        }
        (classes, class_of_code)
    }
}

/// Ranges that hold about as many nodes each. Also returns the class of each value.
fn by_range(numbers: &[f64], counts: &[usize]) -> (Vec<Value>, Vec<u8>) {
    let mut rising: Vec<usize> = (0..numbers.len()).collect();
    rising.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
    let total: usize = counts.iter().sum();
    let (mut classes, mut class_of_code): (Vec<Value>, _) = (Vec::new(), vec![0; numbers.len()]);
    let mut nodes_below = 0;
    for code in rising {
        let shade = RANGES * nodes_below / total;
        match classes.last_mut().filter(|range| range["shade"] == shade) {
            Some(range) => range["high"] = numbers[code].into(),
            None => classes.push(json!({"shade": shade, "low": numbers[code], "high": numbers[code]})),
        }
        class_of_code[code] = classes.len() as u8 - 1;
        nodes_below += counts[code];
    }
    (classes, class_of_code)
}

/// A number that JavaScript cannot hold goes as text.
fn shown(cell: Cell<'_>) -> Value {
    const EXACT_INTEGERS: u64 = 1 << 53;
    match cell {
        Cell::Integer(number) if number.unsigned_abs() <= EXACT_INTEGERS => number.into(),
        Cell::Real(number) if number.is_finite() => number.into(),
        Cell::Text(text) => shortened(text).into(),
        other => identity(other).into(),
    }
}
