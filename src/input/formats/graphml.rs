//! GraphML. Nested graphs are flattened; ports are ignored; hyperedges are refused.

use hashbrown::HashMap;
use quick_xml::events::BytesStart;

use super::declared_attributes::DeclaredAttributes;
use super::labels::LabelledGraph;
use super::lines::second_graph;
use super::xml_events::{self, Xml, attribute, required};
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, ReadOptions, Sink, limits, trim};
use crate::input::words::weights;

pub fn matches(sample: &Sample, _: bool) -> bool {
    trim(&sample.text).starts_with('<') && ["<graphml", ":graphml"].iter().any(|root| sample.text.contains(root))
}

/// What a piece of text is wanted for. Of a node's texts, the earliest kind here names it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Role {
    Label,
    Name,
    /// The label that yEd draws.
    DrawnLabel,
}

/// A `key` element: what the `data` that refer to it mean.
struct DataKey {
    role: Option<Role>,
    /// Its place among the attributes, if nodes can have it.
    attribute: Option<usize>,
}

/// An open element. Keys are referred to by their place in the document's list.
enum Open {
    Key(usize),
    Graph { is_directed: bool },
    Node { line: u64, id: String, label: Option<(Role, String)>, data: Vec<(usize, String)> },
    Edge { line: u64, ends: [String; 2], is_directed: bool, weight: Option<String> },
    Value { key: Option<usize>, role: Option<Role>, text: String },
    Other,
}

/// The one of the keys that is surest to be the edges' weight.
struct WeightKey {
    place: usize,
    name: String,
    /// Lower is surer.
    rank: usize,
    default: Option<String>,
}

#[derive(Default)]
struct Document {
    graph: LabelledGraph,
    keys: Vec<DataKey>,
    place_of_key: HashMap<String, usize>,
    attributes: DeclaredAttributes,
    weight: Option<WeightKey>,
    has_graph: bool,
    path: Vec<Open>,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut document = Document::default();
    xml_events::for_each(text, |line, event| match event {
        Xml::Start(tag) => {
            if tag.local_name().into_inner() == "graph" && document.path.len() == 1 {
                if document.has_graph {
                    return Err(second_graph(line));
                }
                document.has_graph = true;
            }
            let (open, result) = match document.open(tag, line, sink) {
                Ok(open) => (open, Ok(())),
                Err(problem) => (Open::Other, Err(problem)),
            };
            document.path.push(open);
            sink.end_line(line, result)
        }
        Xml::Text(piece) => {
            if let Some(Open::Value { text, .. }) = document.path.last_mut() {
                text.push_str(piece);
                limits::check_token(text.len(), line)?;
            }
            Ok(())
        }
        Xml::End => document.close(sink),
    })?;
    if let Some(key) = document.weight.take().filter(|_| sink.options.needs_weights()) {
        sink.tally.selection.weight = vec![key.name];
    }
    document.attributes.give_defaults(&mut document.graph)?;
    document.graph.finish(true, sink)
}

impl Document {
    fn open(&mut self, tag: &BytesStart<'_>, line: u64, sink: &mut Sink<'_>) -> LineResult<Open> {
        let name = tag.local_name().into_inner();
        Ok(match (name, self.path.last()) {
            ("key", _) => Open::Key(self.declare_key(tag, sink.options)?),
            ("default", Some(&Open::Key(key))) => self.open_value(key),
            ("graph", parent) => {
                let is_directed = attribute(tag, "edgedefault")?.as_deref() == Some("directed");
                if self.path.len() == 1 && parent.is_some() {
                    sink.tally.details.push(if is_directed { "directed" } else { "undirected" }.into());
                }
                Open::Graph { is_directed }
            }
            ("node", Some(Open::Graph { .. })) => {
                Open::Node { line, id: required(tag, "id")?, label: None, data: Vec::new() }
            }
            ("edge", Some(&Open::Graph { is_directed })) => {
                let is_directed =
                    attribute(tag, "directed")?.map_or(is_directed, |value| ["true", "1"].contains(&value.as_str()));
                Open::Edge {
                    line,
                    ends: [required(tag, "source")?, required(tag, "target")?],
                    is_directed,
                    weight: None,
                }
            }
            ("hyperedge", _) => {
                return Err(Problem::unsupported("found a hyperedge, expected edges between two nodes"));
            }
            ("data", Some(Open::Node { .. } | Open::Edge { .. })) => {
                let key = attribute(tag, "key")?.and_then(|id| self.place_of_key.get(&id));
                key.map_or(Open::Other, |&key| self.open_value(key))
            }
            ("NodeLabel", _) => Open::Value { key: None, role: Some(Role::DrawnLabel), text: String::new() },
            _ => Open::Other,
        })
    }

    /// Returns its place.
    fn declare_key(&mut self, tag: &BytesStart<'_>, options: &ReadOptions) -> LineResult<usize> {
        let place = self.keys.len();
        let id = attribute(tag, "id")?.unwrap_or_default();
        let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
        let kind = attribute(tag, "attr.type")?.unwrap_or_default();
        let domain = attribute(tag, "for")?.unwrap_or_else(|| "all".into());
        let is_for = |owner: &str| domain == owner || domain == "all";

        if let Some(rank) = weights::rank_of_attribute(&name, options).filter(|_| is_for("edge"))
            && self.weight.as_ref().is_none_or(|best| rank < best.rank)
        {
            self.weight = Some(WeightKey { place, name: name.clone(), rank, default: None });
        }
        let roles = [("label", Role::Label), ("name", Role::Name)];
        let role = roles.into_iter().find(|&(wanted, _)| is_for("node") && name.eq_ignore_ascii_case(wanted));
        let attribute = (is_for("node") && !name.is_empty()).then(|| self.attributes.declare(id.clone(), name, kind));
        self.keys.push(DataKey { role: role.map(|(_, role)| role), attribute });
        self.place_of_key.entry(id).or_insert(place);
        Ok(place)
    }

    fn open_value(&self, key: usize) -> Open {
        Open::Value { key: Some(key), role: self.keys[key].role, text: String::new() }
    }

    fn close(&mut self, sink: &mut Sink<'_>) -> Parsed<()> {
        match self.path.pop() {
            Some(Open::Node { line, id, label, data }) => {
                let label = label.as_ref().map(|(_, label)| label.as_str());
                sink.end_line(line, self.attributes.add_node(&mut self.graph, &id, label, data))
            }
            Some(Open::Edge { line, ends: [source, target], is_directed, weight }) => {
                let default = self.weight.as_ref().and_then(|key| key.default.as_deref());
                let weight = weight.as_deref().or(default).map(trim).filter(|weight| !weight.is_empty());
                let result = match sink.admit(weight, "the edges' weights") {
                    Ok(Some(strength)) => self.graph.link(&source, &target, Some(is_directed), strength, line),
                    Ok(None) => Ok(()),
                    Err(problem) => Err(problem),
                };
                sink.end_line(line, result)
            }
            Some(Open::Value { key, role, text }) => {
                self.deliver(key, role, text);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Gives a finished value to the key, node or edge around it.
    fn deliver(&mut self, key: Option<usize>, role: Option<Role>, text: String) {
        // An empty value names and weighs nothing, but it does set a default aside.
        let role = role.filter(|_| !trim(&text).is_empty());
        let weight_key = self.weight.as_mut().filter(|weight| key == Some(weight.place));
        let attribute = key.and_then(|key| self.keys[key].attribute);
        let is_owner = |open: &&mut Open| !matches!(open, Open::Other | Open::Value { .. });
        match self.path.iter_mut().rev().find(is_owner) {
            Some(Open::Key(_)) => {
                if let Some(weight_key) = weight_key {
                    weight_key.default = Some(text.clone());
                }
                if let Some(attribute) = attribute {
                    *self.attributes.default_of(attribute) = text;
                }
            }
            Some(Open::Edge { weight, .. }) if weight_key.is_some() && !trim(&text).is_empty() => *weight = Some(text),
            Some(Open::Node { label, data, .. }) => {
                if let Some(role) = role.filter(|&role| label.as_ref().is_none_or(|&(best, _)| role < best)) {
                    *label = Some((role, text.clone()));
                }
                data.extend(attribute.map(|attribute| (attribute, text)));
            }
            _ => {}
        }
    }
}
