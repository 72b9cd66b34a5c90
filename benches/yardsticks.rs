//! The two yardsticks of `benches/peers`. Given a store, it prints `name seconds`:
//!
//! - `merge`: the textbook count, which merges two sorted rows for each edge, in parallel.
//! - `floor`: SQLite alone putting the store's rows from memory into a new, indexed, synced file.
//! - `floor_edges`: the part of that which goes to the table of edges.

use std::error::Error;
use std::fs::File;
use std::time::Instant;

use rayon::prelude::*;
use rusqlite::Connection;
use rusqlite::types::Value;
use snndb::{Store, WeightedGraph};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROWS_PER_STATEMENT: usize = 200;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    match &arguments[..] {
        [path, what] if what == "merge" => merge(&Store::open(path)?.weighted_graph()?),
        [path, what] if what == "floor" => floor(path)?,
        _ => eprintln!("usage: cargo bench --bench yardsticks -- STORE merge|floor"),
    }
    Ok(())
}

fn merge(weighted: &WeightedGraph) {
    let graph = weighted.graph();
    let row = |node: u32| &graph.col_idx()[graph.row_ptr()[node as usize]..graph.row_ptr()[node as usize + 1]];
    let shared = |a: &[u32], b: &[u32]| {
        let (mut i, mut j, mut count) = (0, 0, 0);
        while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
            (i, j, count) = (i + usize::from(x <= y), j + usize::from(y <= x), count + u32::from(x == y));
        }
        count
    };
    let start = Instant::now();
    let of_node = |node: u32| {
        row(node).iter().filter(move |&&other| other > node).map(move |&other| shared(row(node), row(other)))
    };
    let weights: Vec<u32> =
        (0..graph.node_count() as u32).into_par_iter().with_max_len(256).flat_map_iter(of_node).collect();
    println!("merge {}", start.elapsed().as_secs_f64());
    assert!(weights.into_iter().eq(weighted.edges().map(|edge| edge.snn)), "the weights differ");
}

fn floor(path: &str) -> Result<()> {
    let source = Connection::open(path)?;
    let schema = |kind: &str| -> Result<Vec<(String, String)>> {
        let mut query = source.prepare("SELECT name, sql FROM sqlite_schema WHERE type = ? AND sql NOT NULL")?;
        Ok(query.query_map([kind], |row| row.try_into())?.collect::<rusqlite::Result<_>>()?)
    };
    let (tables, indexes) = (schema("table")?, schema("index")?);
    let edges = cells(&source, "snn_adjacency")?;
    let others =
        tables.iter().filter(|(name, _)| name != "snn_adjacency").map(|(name, _)| Ok((name, cells(&source, name)?)));
    let others = others.collect::<Result<Vec<_>>>()?;
    let page_size: u32 = source.pragma_query_value(None, "page_size", |row| row.get(0))?;

    let copy = format!("{path}.floor");
    let start = Instant::now();
    let db = Connection::open(&copy)?;
    db.execute_batch(&format!(
        "PRAGMA page_size = {page_size}; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN"
    ))?;
    tables.iter().try_for_each(|(_, definition)| db.execute_batch(definition))?;
    insert(&db, "snn_adjacency", &edges)?;
    println!("floor_edges {}", start.elapsed().as_secs_f64());
    others.iter().try_for_each(|(name, cells)| insert(&db, name, cells))?;
    indexes.iter().try_for_each(|(_, definition)| db.execute_batch(definition))?;
    db.execute_batch("COMMIT")?;
    File::open(&copy)?.sync_all()?;
    println!("floor {}", start.elapsed().as_secs_f64());
    Ok(std::fs::remove_file(copy)?)
}

/// A table's width, and its cells row by row.
fn cells(db: &Connection, table: &str) -> Result<(usize, Vec<Value>)> {
    // That list leaves out the columns that SQLite computes.
    let stored: String =
        db.query_row("SELECT group_concat(name) FROM pragma_table_info(?)", [table], |row| row.get(0))?;
    let mut query = db.prepare(&format!("SELECT {stored} FROM {table}"))?;
    let (width, mut cells) = (query.column_count(), Vec::new());
    let mut rows = query.raw_query();
    while let Some(row) = rows.next()? {
        (0..width).try_for_each(|column| row.get(column).map(|cell| cells.push(cell)))?;
    }
    Ok((width, cells))
}

fn insert(db: &Connection, table: &str, (width, cells): &(usize, Vec<Value>)) -> Result<()> {
    let row = format!("({})", vec!["?"; *width].join(","));
    let prepare =
        |rows| db.prepare(&format!("INSERT OR FAIL INTO {table} VALUES {}", vec![row.as_str(); rows].join(",")));
    let mut statement = prepare(ROWS_PER_STATEMENT)?;
    for batch in cells.chunks(width * ROWS_PER_STATEMENT) {
        if batch.len() < width * ROWS_PER_STATEMENT {
            statement = prepare(batch.len() / width)?;
        }
        batch.iter().zip(1usize..).try_for_each(|(cell, index)| statement.raw_bind_parameter(index, cell))?;
        statement.raw_execute()?;
    }
    Ok(())
}
