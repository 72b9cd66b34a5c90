//! GraphML. Nested graphs are flattened; ports are ignored; hyperedges are refused.

use quick_xml::events::BytesStart;

use super::xml_events::{Xml, attribute, required, typed_value};
use super::{second_graph, xml_events};
use crate::input::labels::LabelledGraph;
use crate::input::problem::{LineResult, Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Sample, Text, trim};
use crate::input::{ReadOptions, limits, weights};

pub(super) fn matches(sample: &Sample, _: bool) -> bool {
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
    id: String,
    role: Option<Role>,
    /// The name of the attribute, if nodes can have it.
    attribute: Option<String>,
    /// How sure it is to be the edges' weight. Lower is surer.
    weight_rank: Option<usize>,
    /// Its `attr.type`.
    kind: String,
    default: Option<String>,
}

impl DataKey {
    fn new(tag: &BytesStart<'_>, options: &ReadOptions) -> LineResult<Self> {
        let id = attribute(tag, "id")?.unwrap_or_default();
        let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
        let domain = attribute(tag, "for")?.unwrap_or_else(|| "all".into());
        let is_for = |owner: &str| domain == owner || domain == "all";
        let roles = [("label", Role::Label), ("name", Role::Name)];
        let role = roles.into_iter().find(|&(wanted, _)| is_for("node") && name.eq_ignore_ascii_case(wanted));
        let kind = attribute(tag, "attr.type")?.unwrap_or_default();
        Ok(Self {
            id,
            role: role.map(|(_, role)| role),
            weight_rank: weights::rank_of_attribute(&name, options).filter(|_| is_for("edge")),
            attribute: Some(name).filter(|name| is_for("node") && !name.is_empty()),
            kind,
            default: None,
        })
    }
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

#[derive(Default)]
struct Document {
    graph: LabelledGraph,
    keys: Vec<DataKey>,
    /// The one of the keys that is surest to be the weight.
    weight_key: Option<usize>,
    has_graph: bool,
    path: Vec<Open>,
}

pub(super) fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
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
    document.graph.finish(true, sink)
}

impl Document {
    fn open(&mut self, tag: &BytesStart<'_>, line: u64, sink: &mut Sink<'_>) -> LineResult<Open> {
        let name = tag.local_name().into_inner();
        Ok(match (name, self.path.last()) {
            ("key", _) => {
                self.keys.push(DataKey::new(tag, sink.options)?);
                let ranked = self.keys.iter().enumerate().filter_map(|(place, key)| Some((key.weight_rank?, place)));
                self.weight_key = ranked.min().map(|(_, place)| place);
                Open::Key(self.keys.len() - 1)
            }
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
                let id = attribute(tag, "key")?;
                match self.keys.iter().position(|key| Some(&key.id) == id.as_ref()) {
                    Some(key) => self.open_value(key),
                    None => Open::Other,
                }
            }
            ("NodeLabel", _) => Open::Value { key: None, role: Some(Role::DrawnLabel), text: String::new() },
            _ => Open::Other,
        })
    }

    fn open_value(&self, key: usize) -> Open {
        Open::Value { key: Some(key), role: self.keys[key].role, text: String::new() }
    }

    fn close(&mut self, sink: &mut Sink<'_>) -> Parsed<()> {
        match self.path.pop() {
            Some(Open::Node { line, id, label, data }) => {
                let attributes = self.keys.iter().enumerate().filter_map(|(index, key)| {
                    let own = data.iter().rev().find(|&&(other, _)| other == index).map(|(_, text)| text);
                    Some((key.attribute.as_deref()?, typed_value(&key.kind, own.or(key.default.as_ref())?)))
                });
                sink.end_line(line, self.graph.node(&id, label.as_ref().map(|(_, label)| label.as_str()), attributes))
            }
            Some(Open::Edge { line, ends: [source, target], is_directed, weight }) => {
                let default = self.weight_key.and_then(|key| self.keys[key].default.as_deref());
                let weight = weight.as_deref().or(default).map(trim).filter(|weight| !weight.is_empty());
                let result = match sink.keeps(weight, "the edges' weights") {
                    Ok(true) => self.graph.link(&source, &target, Some(is_directed), line),
                    Ok(false) => Ok(()),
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
        let is_weight = key.is_some() && key == self.weight_key && !trim(&text).is_empty();
        let is_owner = |open: &&mut Open| !matches!(open, Open::Other | Open::Value { .. });
        match self.path.iter_mut().rev().find(is_owner) {
            Some(&mut Open::Key(key)) => self.keys[key].default = Some(text),
            Some(Open::Edge { weight, .. }) if is_weight => *weight = Some(text),
            Some(Open::Node { label, data, .. }) => {
                if let Some(role) = role.filter(|&role| label.as_ref().is_none_or(|&(best, _)| role < best)) {
                    *label = Some((role, text.clone()));
                }
                data.extend(key.map(|key| (key, text)));
            }
            _ => {}
        }
    }
}
