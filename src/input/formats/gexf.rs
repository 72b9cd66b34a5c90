//! GEXF, the format of Gephi. Nested nodes are flattened, and the times of a dynamic graph are ignored.

use quick_xml::events::BytesStart;

use super::declared_attributes::DeclaredAttributes;
use super::labels::LabelledGraph;
use super::lines::second_graph;
use super::weight_key::WeightKey;
use super::xml_events::{self, Xml, attribute, required};
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, limits, trim};

pub fn matches(sample: &Sample, _: bool) -> bool {
    trim(&sample.text).starts_with('<') && ["<gexf", ":gexf "].iter().any(|root| sample.text.contains(root))
}

/// Each `attvalue`, by the place of its attribute.
type Values = Vec<(usize, String)>;

enum Open {
    Attributes { are_of_edges: bool },
    Default,
    Node { line: u64, id: String, label: Option<String>, values: Values },
    Edge { line: u64, ends: [String; 2], is_directed: Option<bool>, weight: Option<String>, values: Values },
    Other,
}

#[derive(Default)]
struct Document {
    graph: LabelledGraph,
    of_nodes: DeclaredAttributes,
    of_edges: DeclaredAttributes,
    /// Whether the last attribute that was declared is of edges.
    is_last_of_edges: bool,
    /// `None` until the graph opens.
    is_directed: Option<bool>,
    path: Vec<Open>,
    weight: WeightKey,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut document = Document::default();
    xml_events::for_each(text, |line, event| match event {
        Xml::Start(tag) if tag.local_name().into_inner() == "graph" && document.is_directed.is_some() => {
            Err(second_graph(line))
        }
        Xml::Start(tag) => {
            let (open, result) = match document.open(tag, line) {
                Ok(open) => (open, Ok(())),
                Err(problem) => (Open::Other, Err(problem)),
            };
            document.path.push(open);
            sink.end_line(line, result)
        }
        Xml::Text(piece) => {
            let attributes = if document.is_last_of_edges { &mut document.of_edges } else { &mut document.of_nodes };
            if let (Some(Open::Default), Some(last)) = (document.path.last(), attributes.all().len().checked_sub(1)) {
                let default = attributes.default_of(last);
                default.push_str(piece);
                limits::check_token(default.len(), line)?;
            }
            Ok(())
        }
        Xml::End => document.close(sink),
    })?;
    let is_directed = document.is_directed == Some(true);
    sink.tally.details.push(if is_directed { "directed" } else { "undirected" }.into());
    document.weight.report(sink);
    document.of_nodes.give_defaults(&mut document.graph)?;
    document.graph.finish(is_directed, sink)
}

impl Document {
    fn open(&mut self, tag: &BytesStart<'_>, line: u64) -> LineResult<Open> {
        // The third type, `mutual`, is a link each way.
        let is_directed = |key| attribute(tag, key).map(|kind| kind.map(|kind| kind.eq_ignore_ascii_case("directed")));
        match (tag.local_name().into_inner(), self.path.last()) {
            ("graph", _) => self.is_directed = is_directed("defaultedgetype")?.or(Some(false)),
            ("attributes", _) => {
                return Ok(Open::Attributes { are_of_edges: attribute(tag, "class")?.as_deref() == Some("edge") });
            }
            ("attribute", Some(&Open::Attributes { are_of_edges })) => {
                if self.of_nodes.all().len() + self.of_edges.all().len() == limits::ATTRIBUTES {
                    return Err(Problem::past_limit(format!(
                        "it declares more attributes than the limit of {}",
                        limits::ATTRIBUTES
                    )));
                }
                let id = required(tag, "id")?;
                let title = attribute(tag, "title")?.unwrap_or_else(|| id.clone());
                let kind = attribute(tag, "type")?.unwrap_or_default();
                let attributes = if are_of_edges { &mut self.of_edges } else { &mut self.of_nodes };
                attributes.declare(id, title, kind);
                self.is_last_of_edges = are_of_edges;
            }
            ("default", _) => return Ok(Open::Default),
            ("node", _) => {
                return Ok(Open::Node {
                    line,
                    id: required(tag, "id")?,
                    label: attribute(tag, "label")?,
                    values: Vec::new(),
                });
            }
            ("edge", _) => {
                let (ends, weight) = ([required(tag, "source")?, required(tag, "target")?], attribute(tag, "weight")?);
                return Ok(Open::Edge { line, ends, is_directed: is_directed("type")?, weight, values: Vec::new() });
            }
            ("attvalue", _) => {
                // The first version of the format says `id`.
                let key = attribute(tag, "for")?.map_or_else(|| required(tag, "id"), Ok)?;
                let (attributes, values) = match self.path.iter_mut().rev().find(|open| !matches!(open, Open::Other)) {
                    Some(Open::Node { values, .. }) => (&self.of_nodes, values),
                    Some(Open::Edge { values, .. }) => (&self.of_edges, values),
                    _ => return Ok(Open::Other),
                };
                let value = required(tag, "value")?;
                values.extend(attributes.place_of(&key).map(|place| (place, value)));
            }
            _ => {}
        }
        Ok(Open::Other)
    }

    fn close(&mut self, sink: &mut Sink<'_>) -> Parsed<()> {
        match self.path.pop() {
            Some(Open::Node { line, id, label, values }) => {
                sink.end_line(line, self.of_nodes.add_node(&mut self.graph, &id, label.as_deref(), values))
            }
            Some(Open::Edge { line, ends: [source, target], is_directed, weight, values }) => {
                let own = weight.as_deref().map(|weight| ("weight", weight));
                let named = with_defaults(&self.of_edges, &values);
                // Gephi leaves out a weight of 1. That is no weight to be told of, unless one is needed.
                let is_implied = sink.options.needs_weights() && self.weight.allows("weight", sink.options);
                let weight =
                    self.weight.value(own.into_iter().chain(named), sink.options).or(is_implied.then_some("1"));
                let result = sink.admit(weight.map(trim), "the edges' weights").and_then(|admitted| {
                    admitted.map_or(Ok(()), |strength| self.graph.link(&source, &target, is_directed, strength, line))
                });
                sink.end_line(line, result)
            }
            _ => Ok(()),
        }
    }
}

/// Of several values for one attribute, as a dynamic graph has, the last is taken.
fn with_defaults<'a>(
    attributes: &'a DeclaredAttributes,
    values: &'a Values,
) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
    attributes.all().iter().enumerate().filter_map(|(place, declared)| {
        let own = values.iter().rev().find(|&&(other, _)| other == place).map(|(_, text)| text);
        Some((declared.name.as_str(), own.or(declared.default.as_ref())?.as_str()))
    })
}
