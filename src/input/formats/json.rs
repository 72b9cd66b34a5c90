//! Node-link JSON, as networkx and d3 have it; Cytoscape's `elements`; and a bare list or lines of links.

use serde_json::{Map, Value as Json};

use super::json_records::{keys_of_ends, keys_that_could_be_ends};
use super::json_values::{Cursor, json_text};
use super::labels::LabelledGraph;
use super::lines::second_graph;
use super::weight_key::WeightKey;
use crate::base::{Setting, Value};
use crate::graph::is_plain_integer;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, SIDES, Sink, excerpt, first_few, unexpected};
use crate::input::words::nouns;

type Object = Map<String, Json>;
type Keys = [Option<String>; 2];

const ENDS: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["src", "dst"]];
/// The keys by which links may refer to a node, the likeliest first.
const IDS: [&str; 4] = ["id", "key", "name", "label"];

pub fn matches(sample: &Sample, _: bool) -> bool {
    let start: String = sample.text.chars().filter(|character| !character.is_whitespace()).take(3).collect();
    // `[[Page]]` is a link in a wiki.
    let is_nested = start.strip_prefix("[[").is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    is_nested || ["{\"", "[{", "[\""].iter().any(|opening| start.starts_with(opening))
}

/// What the items of an array are.
#[derive(Clone, Copy, PartialEq)]
enum Items {
    Nodes,
    Links,
    /// Each is a link if it has both ends.
    Either,
}

#[derive(Default)]
struct Document {
    /// The keys of the source and of the target, where they are not left to [`ENDS`].
    keys: Keys,
    graph: LabelledGraph,
    /// With their lines. They are held until the links show which key is their id.
    nodes: Vec<(u64, Object)>,
    is_directed: Option<bool>,
    has_links: bool,
    /// Whether they are under a key such as `links`, and not bare records.
    has_list_of_links: bool,
    /// Whether a link names a node by a string, which is never a place in the list of nodes.
    has_text_ends: bool,
    /// The first line on which an end is a list.
    list_as_end: Option<u64>,
    weight: WeightKey,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let sample = text.sample()?;
    let keys = match keys_of_ends(&sample, sink.options)? {
        Some([source, target]) => {
            sink.tally.details.push(format!("source {}, target {}", excerpt(&source), excerpt(&target)));
            [Some(source), Some(target)]
        }
        None => [sink.options.source.clone(), sink.options.target.clone()],
    };
    if let [Some(source), Some(target)] = &keys {
        sink.tally.selection.name_ends([source, target]);
    }
    let (mut cursor, mut document) = (Cursor { text }, Document { keys, ..Document::default() });
    while let Some(first) = cursor.peek()? {
        match first {
            b'[' => document.read_items(&mut cursor, Items::Either, sink)?,
            b'{' => document.read_object(&mut cursor, true, sink)?,
            _ => return Err(cursor.unexpected("an object or an array")),
        }
    }
    if !document.has_links {
        return Err(no_edges(&sample));
    }
    let is_directed = document.is_directed.unwrap_or(true);
    sink.tally.details.push(if is_directed { "directed" } else { "undirected" }.into());
    document.declare_nodes(sink)?;
    document.weight.report(sink);
    document.graph.finish(is_directed, sink)
}

fn no_edges(sample: &Sample) -> Problem {
    let mut problem = Problem::unsupported(
        "the JSON has no edges: expected a list called \"links\" or \"edges\", of objects with a \"source\" and a \"target\"",
    );
    let Some(keys) = keys_that_could_be_ends(sample) else { return problem };
    problem.finding += &format!("; its records have {}", first_few(keys.iter().map(String::as_str)));
    problem.advise("if each record is a link", [Setting::Source.any(), Setting::Target.any()])
}

impl Document {
    fn read_object(&mut self, cursor: &mut Cursor<'_, '_>, is_outermost: bool, sink: &mut Sink<'_>) -> Parsed<()> {
        let (line, had_links) = (cursor.text.line(), self.has_links);
        let mut rest = Object::new();
        cursor.for_each_key(|cursor, key| match (key.as_str(), cursor.peek()?) {
            ("nodes" | "links" | "edges", Some(b'[')) if had_links => Err(second_graph(line)),
            ("nodes" | "vertices", Some(b'[')) => self.read_items(cursor, Items::Nodes, sink),
            ("links" | "edges", Some(b'[')) => self.read_items(cursor, Items::Links, sink),
            // TopoJSON's `arcs` are lines on a map, and it has no nodes.
            ("arcs", Some(b'[')) if !self.nodes.is_empty() => self.read_items(cursor, Items::Links, sink),
            ("elements", Some(b'[')) => self.read_items(cursor, Items::Either, sink),
            ("elements" | "graph", Some(b'{')) if is_outermost => self.read_object(cursor, false, sink),
            _ => cursor.value().map(|(_, value)| _ = rest.insert(key, value)),
        })?;
        // JSON Lines have a link in each object.
        if is_outermost && (had_links || (!self.has_links && self.nodes.is_empty() && has_an_end(&rest, &self.keys))) {
            let result = self.add_link(line, &rest, sink);
            return sink.end_line(line, result);
        }
        match (says_directed(&rest), rest.get("directed")) {
            (Some(is_directed), _) => self.is_directed = Some(is_directed),
            (None, Some(unclear)) if is_outermost && !unclear.is_null() => {
                return Err(unexpected(&json_text(unclear), "true or false under \"directed\"").at(line));
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn read_items(&mut self, cursor: &mut Cursor<'_, '_>, items: Items, sink: &mut Sink<'_>) -> Parsed<()> {
        self.has_links |= items == Items::Links;
        self.has_list_of_links |= items == Items::Links;
        cursor.for_each_item(|cursor| {
            let (line, item) = cursor.value()?;
            // Cytoscape may say which it is.
            let items = if item["group"] == "edges" { Items::Links } else { items };
            let result = as_object(item, items).and_then(|object| {
                if items == Items::Links || (items == Items::Either && ends_of(&object, &self.keys).is_some()) {
                    return self.add_link(line, &object, sink);
                }
                self.nodes.push((line, object));
                Ok(())
            });
            sink.end_line(line, result)
        })
    }

    fn add_link(&mut self, line: u64, link: &Object, sink: &mut Sink<'_>) -> LineResult<()> {
        self.has_links = true;
        let [source, target] = ends_of(link, &self.keys).ok_or("the link lacks a source or a target")?;
        let values = link.iter().filter(|(_, value)| !value.is_null()).map(|(key, value)| (key.as_str(), value));
        let weight = self.weight.value(values, sink.options).map(json_text);
        if let Some(strength) = sink.admit(weight.as_deref(), "the links' weights")? {
            self.has_text_ends |= source.is_string() || target.is_string();
            if source.is_array() || target.is_array() {
                self.list_as_end.get_or_insert(line);
            }
            let mut ids = [id_of(source)?, id_of(target)?];
            if sink.options.two_mode {
                let given = [&sink.options.source, &sink.options.target];
                ids = [0, 1].map(|end| format!("{}:{}", given[end].as_deref().unwrap_or(SIDES[end]), ids[end]));
            }
            // In a graph's own list of links, where networkx puts any attribute, it is for the graph to say.
            let is_directed = says_directed(link).filter(|_| !self.has_list_of_links);
            self.graph.link(&ids[0], &ids[1], is_directed, strength, line)?;
        }
        Ok(())
    }

    /// The key whose values the links use. `None` where they use the nodes' places in the list, as d3 allows.
    fn key_of_ids(&self) -> Option<&'static str> {
        let is_everywhere = |key: &&str| self.nodes.iter().all(|(_, node)| node.contains_key(*key));
        let covers_the_links = |key: &&str| {
            let ids: hashbrown::HashSet<String> = self.nodes.iter().map(|(_, node)| json_text(&node[*key])).collect();
            self.graph.mentioned_ids().all(|id| ids.contains(id))
        };
        let is_a_place = |id: &str| id.parse().is_ok_and(|place: usize| place < self.nodes.len());
        let covering = IDS.into_iter().filter(is_everywhere).find(covers_the_links);
        let has_integer_ids = self.nodes.iter().any(|(_, node)| node.get("id").is_some_and(Json::is_number));
        if covering.is_none() && !self.has_text_ends && !has_integer_ids && self.graph.mentioned_ids().all(is_a_place) {
            return None;
        }
        covering.or_else(|| IDS.into_iter().find(is_everywhere)).or(Some("id"))
    }

    fn declare_nodes(&mut self, sink: &mut Sink<'_>) -> Parsed<()> {
        if self.nodes.is_empty() {
            // Only a node that is declared shows a list to be one name.
            if let Some(line) = self.list_as_end {
                let finding = "found a list in the JSON, expected one node; write each link as an object of its own";
                return Err(Problem::unsupported(finding).at(line));
            }
            if let ([Some(source), Some(target)], false) = (&self.keys, sink.options.two_mode) {
                let are_numbers = self.graph.mentioned_ids().all(is_plain_integer);
                sink.tally.leads.two_nouns =
                    (are_numbers && nouns::are_two_nouns(source, target)).then(|| [source.clone(), target.clone()]);
            }
            self.graph.declare_mentioned_ids();
            return Ok(());
        }
        if sink.options.two_mode {
            let problem = Problem::usage("the JSON lists its nodes, so they have one set of ids");
            return Err(problem.advise("for such a file", [Setting::TwoMode.to(false)]));
        }
        let key = self.key_of_ids();
        if key.is_none() {
            sink.tally.details.push("links by the places of nodes".into());
        }
        for (place, (line, node)) in self.nodes.iter().enumerate() {
            let id = match key {
                Some(key) => {
                    node.get(key).map_or_else(|| Err(Problem::malformed(format!("the node has no {key}"))), id_of)
                }
                None => Ok(place.to_string()),
            };
            let labels = if key.is_some() { &["label", "name"][..] } else { &["id", "label", "name"] };
            let label = labels.iter().find_map(|&key| node.get(key).filter(|label| !label.is_null())).map(json_text);
            let attributes =
                node.iter().filter(|(key, _)| *key != "id").map(|(key, value)| (key.as_str(), attribute(value)));
            let result = id.and_then(|id| self.graph.node(&id, label.as_deref(), attributes));
            sink.end_line(*line, result.map(drop))?;
        }
        Ok(())
    }
}

/// Cytoscape wraps each item's values in `data`. A node may be just its id, and a link just `[source, target]`.
fn as_object(item: Json, items: Items) -> LineResult<Object> {
    match (item, items) {
        (Json::Object(mut object), _) => {
            let is_wrapped = !IDS.iter().chain(ENDS.as_flattened()).any(|&key| object.contains_key(key));
            match object.get_mut("data") {
                Some(Json::Object(data)) if is_wrapped => Ok(std::mem::take(data)),
                _ => Ok(object),
            }
        }
        (Json::Array(values), Items::Links) if (2..=3).contains(&values.len()) => {
            Ok(["source", "target", "weight"].map(str::to_owned).into_iter().zip(values).collect())
        }
        (id @ (Json::String(_) | Json::Number(_)), Items::Nodes) => Ok(Object::from_iter([("id".to_owned(), id)])),
        (other, _) => Err(Problem::malformed(format!(
            "found {} in the JSON, expected a node or a link as an object",
            excerpt(&other.to_string())
        ))),
    }
}

fn has_an_end(object: &Object, keys: &Keys) -> bool {
    let given = keys.iter().flatten().map(String::as_str);
    given.chain(ENDS.into_iter().flatten()).any(|key| object.contains_key(key))
}

/// The truth value that a graph or a link has under `directed`, if any.
fn says_directed(object: &Object) -> Option<bool> {
    match json_text(object.get("directed")?).to_ascii_lowercase().as_str() {
        "true" | "1" | "1.0" | "yes" => Some(true),
        "false" | "0" | "0.0" | "no" => Some(false),
        _ => None,
    }
}

fn ends_of<'a>(link: &'a Object, [source_key, target_key]: &Keys) -> Option<[&'a Json; 2]> {
    ENDS.iter().find_map(|[source, target]| {
        let source = link.get(source_key.as_deref().unwrap_or(source))?;
        Some([source, link.get(target_key.as_deref().unwrap_or(target))?])
    })
}

fn id_of(value: &Json) -> LineResult<String> {
    // d3 puts the node itself in the place of its id once it has run.
    let value = IDS.iter().find_map(|key| value.get(key)).unwrap_or(value);
    match json_text(value) {
        _ if value.is_null() || value.is_object() => Err("found null or an object, expected a node's id".into()),
        id => Ok(id),
    }
}

/// Lists and objects are left out.
fn attribute(value: &Json) -> Value<'_> {
    match value {
        Json::String(text) if !text.is_empty() => Value::Text(text),
        Json::Bool(truth) => Value::Bool(*truth),
        Json::Number(number) => {
            number.as_i64().map(Value::Integer).or(number.as_f64().map(Value::Real)).unwrap_or(Value::Null)
        }
        _ => Value::Null,
    }
}
