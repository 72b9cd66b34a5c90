//! Kept communities, with what it takes to carry them on.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use rusqlite::{Connection, OptionalExtension};
use serde_json::{Value, json};

use super::saved::{self, Head, Member};
use crate::base::Error;
use crate::community::carry::{GroupTrace, Trace, Trail};
use crate::community::scale::{Rule, Scale};
use crate::community::weighing::{Contrast, Weighing};
use crate::graph::Graph;
use crate::query::Lasting;
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// In place of any result of that name.
pub(crate) fn write(db: &Connection, name: &str, lasting: &Lasting<'_>) -> StoreResult<()> {
    let Lasting { graph, method, modularity, trail } = lasting;
    let member = |node: u32| Member {
        node: graph.name(node),
        cluster: trail.numbers[node as usize],
        trace: trail.traces[node as usize],
    };
    let id = saved::write(db, name, method, *modularity, graph.crs.nodes().map(member).collect())?;
    db.execute("INSERT INTO snn_saved_trail VALUES (?, ?, ?)", (id, scale_to_json(&trail.scale), trail.last_number))?;
    let mut insert = db.prepare("INSERT INTO snn_saved_group VALUES (?, ?, ?, ?)")?;
    for (cluster, GroupTrace { wear, pull }) in &trail.groups {
        insert.execute((id, cluster, wear, pull))?;
    }
    Ok(())
}

/// A kept result that can be carried on, before its members are read.
pub(crate) struct Start {
    name: String,
    pub head: Head,
    scale: Scale,
    last_number: u32,
    groups: BTreeMap<u32, GroupTrace>,
}

impl Start {
    pub fn read(db: &Connection, name: &str) -> StoreResult<Self> {
        let head = saved::head(db, name)?;
        let mut of_groups = "SELECT cluster, 0.0, 0.0 FROM snn_saved_cluster WHERE saved = ?";
        let (mut scale, mut last_number): (Option<String>, u32) = (None, 0);
        if migrate::format(db)? > 2 {
            of_groups = "SELECT cluster, wear, pull FROM snn_saved_group WHERE saved = ?";
            let of_trail = "SELECT scale, last_number FROM snn_saved_trail WHERE saved = ?";
            (scale, last_number) =
                db.query_row(of_trail, [head.id], |row| row.try_into()).optional()?.unwrap_or_default();
        }
        let mut groups = BTreeMap::new();
        for group in db.prepare(of_groups)?.query_map([head.id], |row| row.try_into())? {
            let (number, wear, pull) = group?;
            groups.insert(number, GroupTrace { wear, pull });
        }
        let last_number = groups.keys().copied().fold(last_number, u32::max);
        let scale = match scale {
            Some(json) => scale_from_json(&json).ok_or_else(|| damaged(name))?,
            None => scale_of_format_2(&head.method).ok_or_else(|| no_communities(name, &head.method))?,
        };
        if last_number > i32::MAX as u32 {
            return Err(damaged(name));
        }
        Ok(Self { name: name.to_owned(), head, scale, last_number, groups })
    }

    /// With those of its members that `graph` has.
    pub fn in_graph<'a>(self, db: &Connection, graph: &'a Graph) -> StoreResult<Lasting<'a>> {
        let Self { name, head, scale, last_number, groups } = self;
        let ids: HashMap<&str, usize> = graph.names.iter().zip(0..).collect();
        let (mut numbers, mut traces) = (vec![0; ids.len()], vec![None; ids.len()]);
        let of_traces = if migrate::format(db)? > 2 { "fingerprint, lead" } else { "NULL, NULL" };
        let mut query =
            db.prepare(&format!("SELECT node, cluster, {of_traces} FROM snn_saved_member WHERE saved = ?"))?;
        let mut rows = query.query([head.id])?;
        while let Some(row) = rows.next()? {
            let Some(&node) = ids.get(row.get_ref(0)?.as_str()?) else { continue };
            numbers[node] = row.get(1)?;
            if numbers[node] == 0 || numbers[node] > last_number {
                return Err(damaged(&name));
            }
            let (fingerprint, lead): (Option<i64>, Option<i64>) = (row.get(2)?, row.get(3)?);
            traces[node] = fingerprint.zip(lead).map(|(fingerprint, lead)| Trace { fingerprint, lead: lead as u64 });
        }
        if !numbers.is_empty() && numbers.iter().all(|&number| number == 0) {
            let finding = format!(
                "no node of the kept result {name:?} has an edge in this graph, so there is nothing to start from; find \
                 its communities afresh"
            );
            return Err(Error::NothingMatches(finding).into());
        }
        let trail = Trail { scale, last_number, groups, numbers, traces };
        Ok(Lasting { graph, method: head.method, modularity: head.modularity, trail })
    }
}

fn no_communities(name: &str, method: &str) -> Error {
    Error::InvalidArgument(format!(
        "the kept result {name:?} ({method}) cannot be started from; only communities can, so find and save those first"
    ))
}

fn damaged(name: &str) -> Fault {
    Fault::Invalid(format!("the kept result {name:?} has an impossible scale or number; save it afresh"))
}

/// That format kept the method in words, and nothing else. On points, the default scale is
/// [fitted](Scale::fitted_to) later.
fn scale_of_format_2(method: &str) -> Option<Scale> {
    if method == "communities" {
        return Some(Scale::OF_A_GRAPH);
    }
    method.strip_prefix("communities by modularity at resolution ")?.parse().ok().map(Scale::of_modularity)
}

const WEIGHINGS: [(Weighing, &str); 5] = [
    (Weighing::Alike, "alike"),
    (Weighing::Overlaps, "overlaps"),
    (Weighing::Strengths(Contrast::Plain), "strengths"),
    (Weighing::Strengths(Contrast::Mild), "mild strengths"),
    (Weighing::Strengths(Contrast::Sharp), "sharp strengths"),
];

/// Part of the file format.
fn scale_to_json(scale: &Scale) -> String {
    let (rule, value) = match scale.rule {
        Rule::Description => ("description", 0.0),
        Rule::Modularity(resolution) => ("modularity", resolution),
        Rule::Density(density) => ("density", density),
        Rule::Shapes(most_dimensions) => ("shapes", most_dimensions),
    };
    let weighing = WEIGHINGS.iter().find(|(weighing, _)| *weighing == scale.weighing).map(|(_, word)| word);
    let object = json!({
        "rule": rule,
        // As text, since JSON has no infinity.
        "value": value.to_string(),
        "weighing": weighing,
        "least_nodes": scale.least_nodes,
        "most_nodes": scale.most_nodes,
    });
    object.to_string()
}

fn scale_from_json(text: &str) -> Option<Scale> {
    let object: Value = serde_json::from_str(text).ok()?;
    let value = object["value"].as_str()?.parse().ok().filter(|&value: &f64| value >= 0.0)?;
    let rule = match object["rule"].as_str()? {
        "description" => Rule::Description,
        "modularity" => Rule::Modularity(value),
        "density" => Rule::Density(value),
        "shapes" => Rule::Shapes(value),
        _ => return None,
    };
    let &(weighing, _) = WEIGHINGS.iter().find(|(_, word)| object["weighing"] == *word)?;
    Some(Scale {
        rule,
        weighing,
        least_nodes: object["least_nodes"].as_u64()?,
        most_nodes: object["most_nodes"].as_u64().filter(|&most| most > 0),
    })
}
