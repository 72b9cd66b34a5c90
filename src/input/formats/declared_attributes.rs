//! The attributes that GraphML and GEXF declare ahead of the nodes, each with a type and perhaps a default.

use hashbrown::{HashMap, HashSet};

use super::labels::LabelledGraph;
use super::xml_events::typed_value;
use crate::base::Value;
use crate::graph::Interner;
use crate::input::model::{LineResult, Parsed, Problem};
use crate::system::memory;

pub struct Declared {
    pub name: String,
    /// Its type, as the file calls it.
    pub kind: String,
    pub default: Option<String>,
}

/// Defaults are given out at the end, when it is known whether there is room for them: a small file can give each of
/// many nodes each of many defaults.
#[derive(Default)]
pub struct DeclaredAttributes {
    all: Vec<Declared>,
    place_of_id: HashMap<String, usize>,
    /// networkx declares a name once for each type that it has.
    names: Interner,
    has_defaults: bool,
    /// Where there are defaults, the places of each node and name for which the node has a value of its own.
    overridden: HashSet<(u32, u32)>,
}

impl DeclaredAttributes {
    /// Returns its place. Of two with one id, values refer to the first.
    pub fn declare(&mut self, id: String, name: String, kind: String) -> usize {
        self.place_of_id.entry(id).or_insert(self.all.len());
        self.all.push(Declared { name, kind, default: None });
        self.all.len() - 1
    }

    pub fn all(&self) -> &[Declared] {
        &self.all
    }

    /// The default of the attribute at this place, which has an empty one from now on if it had none.
    pub fn default_of(&mut self, place: usize) -> &mut String {
        self.has_defaults = true;
        self.all[place].default.get_or_insert_default()
    }

    pub fn place_of(&self, id: &str) -> Option<usize> {
        self.place_of_id.get(id).copied()
    }

    /// `values` go by the places of their attributes. Of several for one, as a dynamic graph has, the last is taken.
    pub fn add_node(
        &mut self,
        graph: &mut LabelledGraph,
        id: &str,
        label: Option<&str>,
        mut values: Vec<(usize, String)>,
    ) -> LineResult<()> {
        values.reverse();
        values.sort_by_key(|&(place, _)| place);
        values.dedup_by_key(|&mut (place, _)| place);
        let typed = values.iter().map(|(place, text)| {
            let Declared { name, kind, .. } = &self.all[*place];
            (name.as_str(), typed_value(kind, text))
        });
        let node = graph.node(id, label, typed)?;
        if self.has_defaults {
            for (place, _) in values {
                self.overridden.insert((node, self.names.intern(&self.all[place].name)));
            }
        }
        Ok(())
    }

    pub fn give_defaults(mut self, graph: &mut LabelledGraph) -> Parsed<()> {
        let mut defaults = Vec::new();
        for Declared { name, kind, default } in &self.all {
            let value = default.as_deref().map_or(Value::Null, |text| typed_value(kind, text));
            if value != Value::Null {
                defaults.push((self.names.intern(name), name.as_str(), value));
            }
        }
        let nodes = graph.declared_nodes();
        require_room(defaults.iter().map(|&(_, _, value)| value), nodes.len())?;
        for node in nodes {
            for &(place, name, value) in &defaults {
                if !self.overridden.contains(&(node, place)) {
                    graph.add_attribute(node, name, value);
                }
            }
        }
        Ok(())
    }
}

fn require_room<'a>(defaults: impl ExactSizeIterator<Item = Value<'a>>, nodes: usize) -> Parsed<()> {
    const BYTES_PER_VALUE: u64 = 32;
    /// Values are held by the ids of their nodes and by their names at once.
    const COPIES: u64 = 2;
    let count = defaults.len();
    let text_bytes = |value| if let Value::Text(text) = value { text.len() as u64 } else { 0 };
    let bytes_per_node: u64 = defaults.map(|value| COPIES * (BYTES_PER_VALUE + text_bytes(value))).sum();
    let needed = bytes_per_node.saturating_mul(nodes as u64);
    let Some(limit) = memory::limit_below(needed) else { return Ok(()) };
    Err(Problem::past_limit(format!(
        "giving {count} default value(s) to each of its {nodes} nodes needs at least {} MB, and this process may use {} \
         MB; remove the <default> elements that you do not need",
        needed / 1_000_000,
        limit / 1_000_000
    )))
}
