//! Names for nodes in formats that give each an id and perhaps a label.

use hashbrown::{HashMap, HashSet};

use crate::base::{Setting, Value};
use crate::graph::{Attributes, Interner, Key, Names};
use crate::input::model::{LineResult, Parsed, Problem, Sink, check_name, excerpt, trim, trim_spaces};

/// A node is named by its label. Nodes that share one are each named `label (id)`, so none merge.
/// If no label is unique, the labels are classes rather than names, and the ids are used.
///
/// Adds the nodes, and returns their names in the order of `ids`.
pub fn name_nodes(ids: &Names, labels: &[Option<Box<str>>], sink: &mut Sink<'_>) -> Names {
    let mut taken = Interner::default();
    let wanted: Vec<u32> =
        ids.iter().zip(labels).map(|(id, label)| taken.intern(label.as_deref().unwrap_or(id))).collect();
    let mut uses = vec![0u32; wanted.len()];
    for &name in &wanted {
        uses[name as usize] += 1;
    }
    let labelled = labels.iter().flatten().count();
    let shared =
        labels.iter().zip(&wanted).filter(|(label, name)| label.is_some() && uses[**name as usize] > 1).count();
    let use_labels = shared < labelled && !sink.options.ignore_labels;

    let mut example = None;
    let mut names = Names::default();
    for ((id, label), &name) in ids.iter().zip(labels).zip(&wanted) {
        match label.as_deref().filter(|_| use_labels) {
            None => names.push(id),
            Some(label) if uses[name as usize] == 1 => names.push(label),
            Some(label) => {
                let name = unused_name(label, id, &mut taken);
                example.get_or_insert_with(|| excerpt(&name));
                names.push(&name);
            }
        }
    }
    for key in keys_of(&names, sink) {
        sink.builder.add_node(key);
    }

    sink.tally.selection.used_labels = use_labels;
    if use_labels {
        sink.tally.details.push("nodes named by label".into());
    } else if labelled > 0 && !sink.options.ignore_labels {
        sink.tally.notes.push(Problem::unused("no label belongs to one node alone, so nodes are named by their ids"));
    }
    if let Some(example) = example {
        let note = Problem::ambiguous(format!(
            "{shared} node(s) have a duplicate label, so their id is added, as in {example}"
        ));
        sink.tally.notes.push(note.advise("to name all nodes by id", [Setting::IgnoreLabels.to(true)]));
    }
    names
}

pub fn keys_of(names: &Names, sink: &mut Sink<'_>) -> Vec<Key> {
    names.iter().map(|name| sink.builder.key(name)).collect()
}

fn unused_name(label: &str, id: &str, taken: &mut Interner) -> String {
    let mut name = label.to_owned();
    loop {
        name = format!("{name} ({id})");
        let before = taken.names().len();
        if taken.intern(&name) as usize == before {
            return name;
        }
    }
}

pub fn clean_label(label: &str) -> LineResult<Option<Box<str>>> {
    let label = trim(label);
    if label.is_empty() {
        return Ok(None);
    }
    check_name(label)?;
    Ok(Some(label.into()))
}

struct PendingLink {
    ends: [u32; 2],
    is_directed: Option<bool>,
    strength: f64,
    line: u64,
}

/// Holds links until the end of the file, since they may come before the nodes they name.
#[derive(Default)]
pub struct LabelledGraph {
    ids: Interner,
    labels: Vec<Option<Box<str>>>,
    is_declared: Vec<bool>,
    links: Vec<PendingLink>,
    /// By the ids of their nodes, whose names are known only at the end.
    attributes: Attributes,
    /// Whether `01` and `1` are the same id.
    ids_are_numbers: bool,
}

impl LabelledGraph {
    pub fn with_numbers_as_ids() -> Self {
        Self { ids_are_numbers: true, ..Self::default() }
    }

    /// Those of the links, and of the nodes so far.
    pub fn mentioned_ids(&self) -> impl Iterator<Item = &str> {
        self.ids.names().iter()
    }

    /// For a file that lists no nodes.
    pub fn declare_mentioned_ids(&mut self) {
        self.is_declared.fill(true);
    }

    fn index(&mut self, id: &str) -> LineResult<u32> {
        // Any other blank around an id was written as an entity, and so on purpose.
        let id = trim_spaces(id);
        check_name(id)?;
        let index = self.ids.intern(id);
        self.labels.resize(self.ids.names().len(), None);
        self.is_declared.resize(self.ids.names().len(), false);
        Ok(index)
    }

    /// Returns the node's place.
    pub fn node<'a>(
        &mut self,
        id: &str,
        label: Option<&str>,
        attributes: impl Iterator<Item = (&'a str, Value<'a>)>,
    ) -> LineResult<u32> {
        let index = self.index(id)? as usize;
        if self.is_declared[index] {
            return Err(Problem::malformed(format!("the node id {} is declared twice", excerpt(id))));
        }
        self.is_declared[index] = true;
        let id = self.ids.names().get(index as u32);
        self.labels[index] = match clean_label(label.unwrap_or_default())? {
            // Unlike a label, an id keeps the blanks that were written on purpose.
            Some(label) if *label == *trim(id) => Some(id.into()),
            other => other,
        };
        for (key, value) in attributes {
            self.attributes.insert(id, key, value);
        }
        Ok(index as u32)
    }

    /// Their places.
    pub fn declared_nodes(&self) -> Vec<u32> {
        (0..).zip(&self.is_declared).filter(|&(_, &is_declared)| is_declared).map(|(place, _)| place).collect()
    }

    pub fn add_attribute(&mut self, node: u32, key: &str, value: Value<'_>) {
        self.attributes.insert(self.ids.names().get(node), key, value);
    }

    pub fn link(
        &mut self,
        source: &str,
        target: &str,
        is_directed: Option<bool>,
        strength: f64,
        line: u64,
    ) -> LineResult<()> {
        let ends = [self.index(source)?, self.index(target)?];
        self.links.push(PendingLink { ends, is_directed, strength, line });
        Ok(())
    }

    /// Where labels repeat and each node has a `name` of its own, the labels are classes.
    fn prefer_unique_names(&mut self) {
        let labels: Vec<&str> = self.labels.iter().flatten().map(|label| &**label).collect();
        if labels.iter().collect::<HashSet<_>>().len() == labels.len() {
            return;
        }
        let mut name_of = HashMap::new();
        for (id, key, value) in self.attributes.iter() {
            if let (true, Value::Text(name)) = (key.eq_ignore_ascii_case("name"), value) {
                name_of.extend(clean_label(name).ok().flatten().map(|name| (id, name)));
            }
        }
        let nodes = self.is_declared.iter().filter(|&&is_declared| is_declared).count();
        if name_of.values().collect::<HashSet<_>>().len() == nodes {
            self.labels = self.ids.names().iter().map(|id| name_of.remove(id)).collect();
        }
    }

    /// Gives each id that no node has the place of the node with the same number.
    fn match_by_number(&self, places: &mut [Option<usize>]) {
        let numbers = || self.ids.names().iter().map(|id| id.parse::<i64>().ok());
        let place_of: HashMap<i64, usize> =
            numbers().zip(&*places).filter_map(|(number, &place)| number.zip(place)).collect();
        for (number, place) in numbers().zip(places) {
            *place = place.or_else(|| place_of.get(&number?).copied());
        }
    }

    pub fn finish(mut self, is_directed: bool, sink: &mut Sink<'_>) -> Parsed<()> {
        self.prefer_unique_names();
        let mut ids = Names::default();
        let mut labels = Vec::new();
        // For each id that was seen, its place among the declared ones.
        let mut places = Vec::new();
        for ((id, label), &is_declared) in
            self.ids.names().iter().zip(std::mem::take(&mut self.labels)).zip(&self.is_declared)
        {
            places.push(is_declared.then_some(labels.len()));
            if is_declared {
                ids.push(id);
                labels.push(label);
            }
        }
        if self.ids_are_numbers && places.contains(&None) {
            self.match_by_number(&mut places);
        }
        let names = name_nodes(&ids, &labels, sink);
        let keys = keys_of(&names, sink);
        let name_of: HashMap<&str, &str> =
            if self.attributes.keys().count() > 0 { ids.iter().zip(names.iter()).collect() } else { HashMap::new() };
        for (id, key, value) in self.attributes.iter() {
            let name = name_of[id];
            let is_label = key.eq_ignore_ascii_case("label") || key.eq_ignore_ascii_case("name");
            let repeats_name = match value {
                Value::Text(text) => trim(text) == trim(name),
                Value::Integer(number) => name.parse() == Ok(number),
                _ => false,
            };
            if !(is_label && repeats_name) {
                sink.tally.attributes.insert(name, key, value);
            }
        }
        let key = |end: u32| match places[end as usize] {
            Some(place) => Ok(keys[place]),
            None => {
                let id = excerpt(self.ids.names().get(end));
                Err(Problem::malformed(format!("the edge names the id {id}, which no node has")))
            }
        };
        for link in &self.links {
            let result = match (key(link.ends[0]), key(link.ends[1])) {
                (Ok(source), Ok(target)) => {
                    sink.link(source, target, !link.is_directed.unwrap_or(is_directed), link.strength);
                    Ok(())
                }
                (Err(problem), _) | (_, Err(problem)) => Err(problem),
            };
            sink.end_line(link.line, result)?;
        }
        Ok(())
    }
}
