//! GML: nested lists of keys and values, with `node` and `edge` lists inside `graph`.

use super::gml_tokens::{self, Token};
use super::labels::LabelledGraph;
use super::lines::second_graph;
use super::weight_key::WeightKey;
use crate::base::Value;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, limits, unexpected};
use crate::input::words::names::names_a_pair;
use crate::input::words::numbers;

const KEYS_BEFORE_THE_GRAPH: usize = 200;

/// Keys such as `Creator`, and lists of them, may come before `graph [`.
pub fn matches(sample: &Sample, _: bool) -> bool {
    // A header of two words reads as a key and its value too.
    let first_line: Vec<&str> = sample.lines().next().unwrap_or_default().split([',', '\t', ' ']).take(2).collect();
    if names_a_pair(&first_line) {
        return false;
    }
    let mut text = sample.replay();
    let mut next = || gml_tokens::next(&mut text).ok().flatten().map(|(_, token)| token);
    let mut depth = 0;
    for _ in 0..KEYS_BEFORE_THE_GRAPH {
        let key = match next() {
            Some(Token::Word(key)) => key,
            Some(Token::Close) if depth > 0 => {
                depth -= 1;
                continue;
            }
            _ => break,
        };
        match next() {
            Some(Token::Open) if depth == 0 && key.eq_ignore_ascii_case("graph") => return true,
            Some(Token::Open) => depth += 1,
            Some(Token::Word(_) | Token::Quoted(_)) => {}
            _ => break,
        }
    }
    false
}

/// The values of the node or edge being read.
#[derive(Default)]
struct Element {
    line: u64,
    id: Option<String>,
    label: Option<String>,
    name: Option<String>,
    source: Option<String>,
    target: Option<String>,
    /// Of an edge: its other keys and values, one of which may be the weight.
    values: Vec<(String, String)>,
    /// Of a node: each key but its id, with the token of its value.
    attributes: Vec<(String, Token)>,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut graph = LabelledGraph::with_numbers_as_ids();
    let mut element = Element::default();
    let mut weight = WeightKey::default();
    let mut is_directed = false;
    let mut has_graph = false;
    let mut path: Vec<List> = Vec::new();
    while let Some((line, token)) = gml_tokens::next(text)? {
        let spelled_key = match token {
            Token::Word(key) if key.contains('\\') => {
                return Err(unexpected(&key, "a key; a quote inside a string is written &quot;").at(line));
            }
            Token::Word(key) => key,
            Token::Close => {
                let Some(list) = path.pop() else {
                    return Err(
                        Problem::malformed("found \"]\", which closes no list; check the brackets before it").at(line)
                    );
                };
                let result = match list {
                    List::Node => add_node(&element, &mut graph),
                    List::Edge => add_edge(&element, &mut weight, &mut graph, sink),
                    List::Graph | List::Other => Ok(()),
                };
                sink.end_line(element.line, result)?;
                continue;
            }
            Token::Open => return Err(unexpected("[", "a key before it").at(line)),
            Token::Quoted(string) => return Err(unexpected(&string, "a key before this string").at(line)),
        };
        let key = spelled_key.to_ascii_lowercase();
        let next = gml_tokens::next(text)?;
        if let (Some(List::Node), Some((_, value @ (Token::Word(_) | Token::Quoted(_))))) = (path.last(), &next)
            && key != "id"
        {
            element.attributes.push((spelled_key, value.clone()));
        }
        match next {
            Some((_, Token::Open)) => {
                let list = List::named(&key, path.last());
                match list {
                    List::Graph if has_graph => return Err(second_graph(line)),
                    List::Graph => has_graph = true,
                    List::Node | List::Edge => element = Element { line, ..Element::default() },
                    _ if path.len() >= limits::NESTING => {
                        return Err(Problem::past_limit(format!(
                            "lists are nested deeper than the limit of {}",
                            limits::NESTING
                        ))
                        .at(line));
                    }
                    _ => {}
                }
                path.push(list);
            }
            Some((_, Token::Word(value) | Token::Quoted(value))) => match (path.last(), key.as_str()) {
                (Some(List::Graph), "directed") => is_directed = value != "0",
                (Some(List::Node), "id") => element.id = Some(value),
                (Some(List::Node), "label") => element.label = Some(value),
                (Some(List::Node), "name") => element.name = Some(value),
                (Some(List::Edge), "source") => element.source = Some(value),
                (Some(List::Edge), "target") => element.target = Some(value),
                (Some(List::Edge), _) => element.values.push((key, value)),
                _ => {}
            },
            Some((_, Token::Close)) | None => {
                return Err(unexpected(&key, "a value after this key; the file may be cut short").at(line));
            }
        }
    }
    if !path.is_empty() {
        return Err(
            Problem::malformed("the file ends inside a list, so it is cut short or lacks a \"]\"").at(text.line())
        );
    }
    sink.tally.details.push(if is_directed { "directed" } else { "undirected" }.into());
    weight.report(sink);
    graph.finish(is_directed, sink)
}

#[derive(Clone, Copy)]
enum List {
    Graph,
    Node,
    Edge,
    Other,
}

impl List {
    fn named(key: &str, parent: Option<&Self>) -> Self {
        match (parent, key) {
            (None, "graph") => Self::Graph,
            (Some(Self::Graph), "node") => Self::Node,
            (Some(Self::Graph), "edge") => Self::Edge,
            _ => Self::Other,
        }
    }
}

fn add_node(node: &Element, graph: &mut LabelledGraph) -> LineResult<()> {
    let attributes = node.attributes.iter().map(|(key, token)| (key.as_str(), value_of(token)));
    let id = node.id.as_ref().ok_or("the node has no id")?;
    graph.node(id, node.label.as_deref().or(node.name.as_deref()), attributes)?;
    Ok(())
}

fn value_of(token: &Token) -> Value<'_> {
    match token {
        // As igraph and networkx write a missing number.
        Token::Word(word) if word.eq_ignore_ascii_case("nan") => Value::Null,
        Token::Word(word) => numbers::among_numbers(word).unwrap_or(Value::Text(word)),
        Token::Quoted(text) if !text.is_empty() => Value::Text(text),
        _ => Value::Null,
    }
}

fn add_edge(edge: &Element, weight: &mut WeightKey, graph: &mut LabelledGraph, sink: &mut Sink<'_>) -> LineResult<()> {
    let (source, target) =
        edge.source.as_ref().zip(edge.target.as_ref()).ok_or("the edge lacks a source or a target")?;
    let values = edge.values.iter().map(|(key, value)| (key.as_str(), value.as_str()));
    if let Some(strength) = sink.admit(weight.surest_value(values, sink.options), "the edges' weights")? {
        graph.link(source, target, None, strength, edge.line)?;
    }
    Ok(())
}
