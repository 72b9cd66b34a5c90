//! GraphML. Nested graphs are flattened; ports are ignored; hyperedges are refused.

use quick_xml::events::BytesStart;

use super::xml_events::{Xml, attribute};
use super::{second_graph, xml_events};
use crate::base::Value;
use crate::input::labels::LabelledGraph;
use crate::input::problem::{LineResult, Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Sample, Text, trim};
use crate::input::{limits, numbers};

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
    Weight,
}

/// A `key` element: what the `data` that refer to it mean.
struct DataKey {
    id: String,
    role: Option<Role>,
    /// The name of the attribute, if nodes can have it.
    attribute: Option<String>,
    /// Its `attr.type`.
    kind: String,
    default: Option<String>,
}

impl DataKey {
    fn new(tag: &BytesStart<'_>, weight_name: Option<&str>) -> LineResult<Self> {
        let id = attribute(tag, "id")?.unwrap_or_default();
        let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
        let domain = attribute(tag, "for")?.unwrap_or_else(|| "all".into());
        let is_for = |owner: &str| domain == owner || domain == "all";
        let roles = [
            ("node", "label", Role::Label),
            ("node", "name", Role::Name),
            ("edge", weight_name.unwrap_or("weight"), Role::Weight),
        ];
        let role = roles.into_iter().find(|&(owner, wanted, _)| is_for(owner) && name.eq_ignore_ascii_case(wanted));
        let kind = attribute(tag, "attr.type")?.unwrap_or_default();
        Ok(Self {
            id,
            role: role.map(|(.., role)| role),
            attribute: Some(name).filter(|name| is_for("node") && !name.is_empty()),
            kind,
            default: None,
        })
    }

    fn value_of<'a>(&self, text: &'a str) -> Value<'a> {
        let word = trim(text);
        match (self.kind.as_str(), word.to_ascii_lowercase().as_str()) {
            (_, "") | ("float" | "double", "nan") => Value::Null,
            ("boolean", "true" | "1") => Value::Bool(true),
            ("boolean", "false" | "0") => Value::Bool(false),
            ("int" | "integer" | "long" | "float" | "double", _) => numbers::among_numbers(word).unwrap_or(word.into()),
            _ => text.into(),
        }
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
    default_weight: Option<String>,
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
                if text.len() > limits::TOKEN_BYTES {
                    let finding = format!("a value is longer than the limit of {} MiB", limits::TOKEN_BYTES >> 20);
                    return Err(Problem::past_limit(finding).at(line));
                }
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
        let required = |key| attribute(tag, key)?.ok_or_else(|| Problem::malformed(format!("the {name} has no {key}")));
        Ok(match (name, self.path.last()) {
            ("key", _) => {
                self.keys.push(DataKey::new(tag, sink.options.weight.as_deref())?);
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
                Open::Node { line, id: required("id")?, label: None, data: Vec::new() }
            }
            ("edge", Some(&Open::Graph { is_directed })) => {
                let is_directed =
                    attribute(tag, "directed")?.map_or(is_directed, |value| ["true", "1"].contains(&value.as_str()));
                Open::Edge { line, ends: [required("source")?, required("target")?], is_directed, weight: None }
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
                    Some((key.attribute.as_deref()?, key.value_of(own.or(key.default.as_ref())?)))
                });
                sink.end_line(line, self.graph.node(&id, label.as_ref().map(|(_, label)| label.as_str()), attributes))
            }
            Some(Open::Edge { line, ends: [source, target], is_directed, weight }) => {
                let weight = weight.as_deref().or(self.default_weight.as_deref()).map(trim);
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
        let is_owner = |open: &&mut Open| !matches!(open, Open::Other | Open::Value { .. });
        match self.path.iter_mut().rev().find(is_owner) {
            Some(Open::Key(_)) if role == Some(Role::Weight) => self.default_weight = Some(text),
            Some(&mut Open::Key(key)) => self.keys[key].default = Some(text),
            Some(Open::Edge { weight, .. }) if role == Some(Role::Weight) => *weight = Some(text),
            Some(Open::Node { label, data, .. }) => {
                let best_so_far = label.as_ref().map_or(Role::Weight, |&(best, _)| best);
                if let Some(role) = role.filter(|&role| role < best_so_far) {
                    *label = Some((role, text.clone()));
                }
                data.extend(key.map(|key| (key, text)));
            }
            _ => {}
        }
    }
}
