//! GraphML, for Gephi, Cytoscape, networkx and igraph.

use std::fmt::{self, Display};
use std::io::{BufWriter, Write};

use hashbrown::HashMap;

use crate::base::Result;
use crate::query::Clustering;
use crate::snn::{Score, WeightedGraph};

/// Writes the graph with `snn`, `jaccard` and `cosine` on its edges. With a clustering, each node in
/// a cluster has its number, from 1, as `cluster`. A node's id is its name.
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
    let mut writer = BufWriter::new(writer);
    writeln!(writer, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(writer, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut keys = vec![
        ("node", "degree", "int"),
        ("edge", "snn", "int"),
        ("edge", "jaccard", "double"),
        ("edge", "cosine", "double"),
    ];
    let mut cluster_of: HashMap<&str, usize> = HashMap::new();
    if let Some(clustering) = clustering {
        keys.push(("node", "cluster", "int"));
        for (index, members) in clustering.clusters.iter().enumerate() {
            cluster_of.extend(members.iter().map(|name| (name.as_str(), index + 1)));
        }
    }
    for (owner, name, kind) in keys {
        writeln!(writer, r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    writeln!(writer, r#"  <graph edgedefault="undirected">"#)?;
    for (name, node) in weighted.graph.names.iter().zip(0..) {
        write!(
            writer,
            r#"    <node id="{}"><data key="degree">{}</data>"#,
            Attribute(name),
            weighted.graph.crs.degree(node)
        )?;
        if let Some(number) = cluster_of.get(name) {
            write!(writer, r#"<data key="cluster">{number}</data>"#)?;
        }
        writeln!(writer, "</node>")?;
    }
    for edge in weighted.edges() {
        write!(writer, r#"    <edge source="{}" target="{}">"#, Attribute(edge.source), Attribute(edge.target))?;
        let [jaccard, cosine] = [Score::Jaccard, Score::Cosine].map(|score| edge.score(score));
        writeln!(
            writer,
            r#"<data key="snn">{}</data><data key="jaccard">{jaccard}</data><data key="cosine">{cosine}</data></edge>"#,
            edge.snn
        )?;
    }
    writeln!(writer, "  </graph>\n</graphml>")?;
    Ok(writer.flush()?)
}

/// A name as an attribute's value.
struct Attribute<'a>(&'a str);

impl Display for Attribute<'_> {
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
