//! GraphML, for Gephi, Cytoscape, networkx and igraph.

use std::fmt::{self, Display};
use std::io::{BufWriter, Write};

use hashbrown::{HashMap, HashSet};

use crate::base::{Result, Value};
use crate::graph::Attributes;
use crate::query::{Clustering, Subgraph};
use crate::snn::{Edge, Score, WeightedGraph};

/// Writes the graph with `snn`, `jaccard`, `cosine` and any `strength` on its edges. With a clustering, each node
/// in a cluster has its number, from 1, as `cluster`. A node's name is its id, and its `name` too, since
/// igraph garbles an `&` in an id.
///
/// No attribute is called `weight`: zero is a valid count, and tools read a zero weight as no edge.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// let mut text = Vec::new();
/// snndb::output::write_graphml(&weighted, None, &mut text)?;
/// assert!(String::from_utf8_lossy(&text).contains("<node id=\"d\">"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_graphml(weighted: &WeightedGraph, clustering: Option<&Clustering>, writer: impl Write) -> Result<()> {
    let clusters = clustering.map(|clustering| (1..).zip(clustering.clusters.iter().cloned()).collect::<Vec<_>>());
    write_graphml_with(weighted, &GraphmlOptions { clusters, ..GraphmlOptions::default() }, writer)
}

/// What [`write_graphml_with`] puts on the nodes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GraphmlOptions {
    /// Clusters by their numbers, as a [kept result](crate::SavedClustering) has them.
    pub clusters: Option<Vec<(u32, Vec<String>)>>,
    /// One whose key is, in any letter case, `name`, `degree`, that of an earlier one or, beside clusters, `cluster`
    /// gets `attribute_` in front.
    pub attributes: Attributes,
}

/// Like [`write_graphml`], with a kept result or with attributes.
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_graphml_with(weighted: &WeightedGraph, options: &GraphmlOptions, writer: impl Write) -> Result<()> {
    let nodes = weighted.graph.names.iter().zip(weighted.graph.crs.degrees());
    write(nodes, weighted.edges(), weighted.graph.strengths.is_some(), options, writer)
}

/// Like [`write_graphml_with`], for a part of a graph.
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_graphml_of_part(part: &Subgraph, options: &GraphmlOptions, writer: impl Write) -> Result<()> {
    write(part.nodes().map(|node| (node.name, node.degree)), part.edges(), part.keeps_strengths, options, writer)
}

/// The nodes come with their degrees.
fn write<'a>(
    nodes: impl Iterator<Item = (&'a str, u32)>,
    edges: impl Iterator<Item = Edge<'a>>,
    keeps_strengths: bool,
    options: &GraphmlOptions,
    writer: impl Write,
) -> Result<()> {
    let GraphmlOptions { clusters, attributes } = options;
    let mut writer = BufWriter::new(writer);
    writeln!(writer, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(writer, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut node_keys = vec![("name", "string"), ("degree", "int")];
    if clusters.is_some() {
        node_keys.push(("cluster", "int"));
    }
    for (name, kind) in &node_keys {
        writeln!(writer, r#"  <key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    let mut edge_keys = vec![("snn", "int"), ("jaccard", "double"), ("cosine", "double")];
    if keeps_strengths {
        edge_keys.push(("strength", "double"));
    }
    for (name, kind) in edge_keys {
        writeln!(writer, r#"  <key id="{name}" for="edge" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    let data = NodeData::of(attributes);
    let names = column_names(node_keys.iter().map(|&(name, _)| name), attributes);
    for (index, (name, kind)) in names.iter().zip(&data.kinds).enumerate() {
        writeln!(writer, r#"  <key id="a{index}" for="node" attr.name="{}" attr.type="{kind}"/>"#, Escaped(name))?;
    }

    writeln!(writer, r#"  <graph edgedefault="undirected">"#)?;
    let mut cluster_of: HashMap<&str, u32> = HashMap::new();
    for (number, members) in clusters.iter().flatten() {
        cluster_of.extend(members.iter().map(|name| (name.as_str(), *number)));
    }
    for (name, degree) in nodes {
        write!(writer, r#"    <node id="{0}"><data key="name">{0}</data>"#, Escaped(name))?;
        write!(writer, r#"<data key="degree">{degree}</data>"#)?;
        if let Some(number) = cluster_of.get(name) {
            write!(writer, r#"<data key="cluster">{number}</data>"#)?;
        }
        for (index, value) in data.by_node.get(name).into_iter().flatten() {
            match value {
                Value::Integer(number) => write!(writer, r#"<data key="a{index}">{number}</data>"#)?,
                Value::Real(number) => write!(writer, r#"<data key="a{index}">{}</data>"#, Double(*number))?,
                Value::Text(text) => write!(writer, r#"<data key="a{index}">{}</data>"#, Escaped(text))?,
                _ => {}
            }
        }
        writeln!(writer, "</node>")?;
    }
    for edge in edges {
        write!(writer, r#"    <edge source="{}" target="{}">"#, Escaped(edge.source), Escaped(edge.target))?;
        let [jaccard, cosine] = [Score::Jaccard, Score::Cosine].map(|score| edge.score(score));
        write!(
            writer,
            r#"<data key="snn">{}</data><data key="jaccard">{jaccard}</data><data key="cosine">{cosine}</data>"#,
            edge.snn
        )?;
        if let Some(strength) = edge.strength() {
            write!(writer, r#"<data key="strength">{}</data>"#, Double(strength))?;
        }
        writeln!(writer, "</edge>")?;
    }
    writeln!(writer, "  </graph>\n</graphml>")?;
    Ok(writer.flush()?)
}

/// What each attribute is called. Cytoscape takes names that differ only in their letter case for one column.
fn column_names<'a>(ours: impl Iterator<Item = &'a str>, attributes: &Attributes) -> Vec<String> {
    let given: HashSet<String> = attributes.keys().map(str::to_lowercase).collect();
    let mut taken: HashSet<String> = ours.map(str::to_owned).collect();
    let mut names = Vec::new();
    for key in attributes.keys() {
        let mut name = key.to_owned();
        while taken.contains(&name.to_lowercase()) || (name != key && given.contains(&name.to_lowercase())) {
            name = format!("attribute_{name}");
        }
        taken.insert(name.to_lowercase());
        names.push(name);
    }
    names
}

/// Attributes in the order in which GraphML wants them. Keys go by their place among all keys.
struct NodeData<'a> {
    /// For each key, the narrowest type that holds all its values.
    kinds: Vec<&'static str>,
    by_node: HashMap<&'a str, Vec<(usize, Value<'a>)>>,
}

impl<'a> NodeData<'a> {
    fn of(attributes: &'a Attributes) -> Self {
        let places: HashMap<&str, usize> = attributes.keys().zip(0..).collect();
        let mut data = Self { kinds: vec!["long"; places.len()], by_node: HashMap::new() };
        for (node, key, value) in attributes.iter() {
            let place = places[key];
            match value {
                Value::Text(_) => data.kinds[place] = "string",
                Value::Real(_) if data.kinds[place] == "long" => data.kinds[place] = "double",
                _ => {}
            }
            data.by_node.entry(node).or_default().push((place, value));
        }
        data
    }
}

/// A number as XML Schema spells it. No attribute is NaN.
struct Double(f64);

impl Display for Double {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            f64::INFINITY => formatter.write_str("INF"),
            f64::NEG_INFINITY => formatter.write_str("-INF"),
            number => write!(formatter, "{number:?}"),
        }
    }
}

/// Text as it may stand in an element, or between the quotes of an XML attribute.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' | '\u{7F}'..='\u{9F}' => {
                write!(formatter, "&#{};", u32::from(character))
            }
            // XML 1.0 has no way to write these, so they are spelled out.
            '\0'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => character.escape_unicode().fmt(formatter),
            _ => character.fmt(formatter),
        })
    }
}
