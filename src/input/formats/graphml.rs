//! GraphML. Nested graphs are flattened; ports are ignored; hyperedges are refused.

use quick_xml::events::BytesStart;

use super::xml_events::{Xml, attribute};
use super::{second_graph, xml_events};
use crate::input::labels::LabelledGraph;
use crate::input::limits;
use crate::input::problem::{LineResult, Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Sample, Text, trim};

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

/// An open element.
enum Open {
    Key(Option<Role>),
    Graph { is_directed: bool },
    Node { line: u64, id: String, label: Option<(Role, String)> },
    Edge { line: u64, ends: [String; 2], is_directed: bool, weight: Option<String> },
    Value(Role, String),
    Other,
}

#[derive(Default)]
struct Document {
    graph: LabelledGraph,
    keys: Vec<(String, Role)>,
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
            // One piece past the limit on names is enough for the value to be refused.
            if let Some(Open::Value(_, value)) = document.path.last_mut()
                && value.len() <= limits::NAME_BYTES
            {
                value.push_str(piece);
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
                let role = key_role(tag, sink.options.weight.as_deref())?;
                self.keys.extend(attribute(tag, "id")?.zip(role));
                Open::Key(role)
            }
            ("default", Some(Open::Key(Some(Role::Weight)))) => Open::Value(Role::Weight, String::new()),
            ("graph", parent) => {
                let is_directed = attribute(tag, "edgedefault")?.as_deref() == Some("directed");
                if self.path.len() == 1 && parent.is_some() {
                    sink.tally.details.push(if is_directed { "directed" } else { "undirected" }.into());
                }
                Open::Graph { is_directed }
            }
            ("node", Some(Open::Graph { .. })) => Open::Node { line, id: required("id")?, label: None },
            ("edge", Some(&Open::Graph { is_directed })) => {
                let is_directed =
                    attribute(tag, "directed")?.map_or(is_directed, |value| ["true", "1"].contains(&value.as_str()));
                Open::Edge { line, ends: [required("source")?, required("target")?], is_directed, weight: None }
            }
            ("hyperedge", _) => {
                return Err(Problem::unsupported("found a hyperedge, expected edges between two nodes"));
            }
            ("data", Some(Open::Node { .. } | Open::Edge { .. })) => {
                let key = attribute(tag, "key")?;
                let role = self.keys.iter().find(|(id, _)| Some(id) == key.as_ref());
                role.map_or(Open::Other, |&(_, role)| Open::Value(role, String::new()))
            }
            ("NodeLabel", _) => Open::Value(Role::DrawnLabel, String::new()),
            _ => Open::Other,
        })
    }

    fn close(&mut self, sink: &mut Sink<'_>) -> Parsed<()> {
        match self.path.pop() {
            Some(Open::Node { line, id, label }) => {
                sink.end_line(line, self.graph.node(&id, label.as_ref().map(|(_, label)| label.as_str())))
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
            Some(Open::Value(role, value)) if !trim(&value).is_empty() => {
                match (self.path.iter_mut().rev().find(|open| !matches!(open, Open::Other)), role) {
                    (Some(Open::Key(_)), _) => self.default_weight = Some(value),
                    (Some(Open::Edge { weight, .. }), Role::Weight) => *weight = Some(value),
                    (Some(Open::Node { label, .. }), _)
                        if role < label.as_ref().map_or(Role::Weight, |&(best, _)| best) =>
                    {
                        *label = Some((role, value))
                    }
                    _ => {}
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

fn key_role(key: &BytesStart<'_>, weight_name: Option<&str>) -> LineResult<Option<Role>> {
    let name = attribute(key, "attr.name")?.or(attribute(key, "id")?).unwrap_or_default();
    let domain = attribute(key, "for")?.unwrap_or_else(|| "all".into());
    let roles = [
        ("node", "label", Role::Label),
        ("node", "name", Role::Name),
        ("edge", weight_name.unwrap_or("weight"), Role::Weight),
    ];
    let fits = |&(owner, wanted, _): &(&str, &str, Role)| {
        [owner, "all"].contains(&domain.as_str()) && name.eq_ignore_ascii_case(wanted)
    };
    Ok(roles.into_iter().find(fits).map(|(.., role)| role))
}
