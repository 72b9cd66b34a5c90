//! Streams edges or links in name order, in memory that follows the nodes alone.

use std::ops::ControlFlow;

use rayon::prelude::*;
use rusqlite::Connection;

use crate::base::Visit;
use crate::graph::Strength;
use crate::query::EDGES_IN_A_BATCH;
use crate::snn::{Edge, NO_WEIGHT, Threshold};
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::adjacency::{Layout, RowKey};
use crate::store::tables::figures::Figures;
use crate::store::tables::hierarchies;
use crate::store::tables::nodes::NodeTable;
use crate::store::tables::row_stream::for_each_row;
use crate::store::tables::strengths;
use crate::system::cpu::prefetch;

/// Searching for a node's rows beats reading all rows, for up to one node in this many.
const SEARCH_UP_TO_ONE_IN: i64 = 16;
const LOOKAHEAD: usize = 12;

type Visitor<'a> = &'a mut dyn FnMut(&[Edge<'_>]) -> Visit;

#[derive(Clone, Copy)]
enum Wanted {
    /// Each once, from the end that is first in name order.
    Edges(Threshold),
    /// Each as an edge of weight 0.
    Links,
}

pub(super) fn edges(db: &Connection, threshold: Threshold, visit: Visitor<'_>) -> StoreResult<()> {
    let figures = Figures::require(db)?;
    let layout = Layout::of(db)?;
    let rows = layout.rows_to_later_names("?1", figures.ordered_nodes);
    let query = format!("SELECT neighbor, snn, {} FROM snn_adjacency a WHERE {rows}", strengths::column(db)?);
    // Both ends of a passing edge are in a cluster.
    match hierarchies::clustered_nodes(db, threshold, figures.nodes / SEARCH_UP_TO_ONE_IN)? {
        Some(ids) => Stream::new(&NodeTable::read_some(db, &ids)?, Wanted::Edges(threshold), visit).search(db, &query),
        None => Stream::new(&NodeTable::read(db)?, Wanted::Edges(threshold), visit).read_all(
            db,
            &query,
            Some(figures.edges),
        ),
    }
}

pub(super) fn links(db: &Connection, visit: Visitor<'_>) -> StoreResult<()> {
    let rows = Layout::of(db)?.rows_of("?1");
    let query = format!("SELECT neighbor, 0, NULL FROM snn_adjacency a WHERE {rows} AND linked AND neighbor <> ?1");
    Stream::new(&NodeTable::read(db)?, Wanted::Links, visit).read_all(
        db,
        &query,
        Figures::read(db)?.map(|figures| figures.links),
    )
}

/// Indexes into the [`NodeTable`], a weight and a strength.
struct Pair {
    source: u32,
    target: u32,
    snn: u32,
    strength: Strength,
}

struct Stream<'a> {
    nodes: &'a NodeTable,
    wanted: Wanted,
    visit: Visitor<'a>,
    /// Each node's place in name order, unless that is its index.
    ranks: Option<Vec<u32>>,
    /// The pairs that have not been handed on. Those from `row_start` on are of the latest source, in any order.
    batch: Vec<Pair>,
    row_start: usize,
    /// How many pairs have been found, and how many the store's figures say there are.
    found: i64,
    expected: Option<i64>,
}

impl<'a> Stream<'a> {
    fn new(nodes: &'a NodeTable, wanted: Wanted, visit: Visitor<'a>) -> Self {
        let ranks = (!nodes.names.is_in_name_order()).then(|| nodes.names.ranks());
        Self { nodes, wanted, visit, ranks, batch: Vec::new(), row_start: 0, found: 0, expected: None }
    }

    /// In one pass over the table if that is in name order, and else by `query`.
    fn read_all(mut self, db: &Connection, query: &str, expected: Option<i64>) -> StoreResult<()> {
        self.expected = expected;
        if self.ranks.is_some() || Layout::of(db)? == Layout::Pairs {
            return self.search(db, query);
        }
        let mut last_node = 0;
        let mut flow = ControlFlow::Continue(());
        for_each_row(db, |row| {
            let key = RowKey::unpack(row.key);
            if key.node != last_node {
                last_node = key.node;
                flow = self.end_row()?;
            }
            let (is_wanted, snn) = match self.wanted {
                Wanted::Edges(_) => (key.class.is_first(), row.weight),
                Wanted::Links => (key.class.is_linked() && key.neighbor != key.node, 0),
            };
            if is_wanted {
                let source = self.nodes.index_of(key.node.into())?;
                self.push(Pair {
                    source,
                    target: self.nodes.index_of(key.neighbor.into())?,
                    snn,
                    strength: row.strength,
                })?;
            }
            Ok(flow)
        })?;
        if flow.is_break() { Ok(()) } else { self.finish() }
    }

    /// Runs `query`, which gives a neighbour, a weight and a strength, for each node in name order.
    fn search(mut self, db: &Connection, query: &str) -> StoreResult<()> {
        let mut query = db.prepare(query)?;
        for source in self.nodes.names.ids_in_name_order() {
            let mut rows = query.query([self.nodes.ids[source as usize]])?;
            while let Some(row) = rows.next()? {
                let id = row.get(0)?;
                if !self.nodes.is_partial || self.nodes.find(id).is_some() {
                    let strength = strengths::in_cell(row.get_ref(2)?);
                    self.push(Pair { source, target: self.nodes.index_of(id)?, snn: row.get(1)?, strength })?;
                }
            }
            if self.end_row()?.is_break() {
                return Ok(());
            }
        }
        self.finish()
    }

    #[inline]
    fn push(&mut self, pair: Pair) -> StoreResult<()> {
        if pair.snn == NO_WEIGHT {
            let source = self.nodes.names.get(pair.source);
            return Err(Fault::Invalid(format!("an edge of node {source:?} has an impossible weight")));
        }
        if matches!(self.wanted, Wanted::Links) || rank(&self.ranks, pair.target) > rank(&self.ranks, pair.source) {
            self.batch.push(pair);
            self.found += 1;
        }
        Ok(())
    }

    fn end_row(&mut self) -> Visit {
        self.batch[self.row_start..].sort_unstable_by_key(|pair| rank(&self.ranks, pair.target));
        self.row_start = self.batch.len();
        if self.batch.len() >= EDGES_IN_A_BATCH { self.hand_on() } else { Ok(ControlFlow::Continue(())) }
    }

    fn finish(mut self) -> StoreResult<()> {
        // SQLite can pass over the rows of a damaged page without a word.
        if let Some(expected) = self.expected.filter(|&expected| expected != self.found) {
            return Err(Fault::Invalid(format!("snn_adjacency has {} pairs, and should have {expected}", self.found)));
        }
        if self.end_row()?.is_continue() {
            _ = self.hand_on()?;
        }
        Ok(())
    }

    fn hand_on(&mut self) -> Visit {
        let NodeTable { names, degrees, .. } = self.nodes;
        let degrees_of = |pair: &Pair| [pair.source, pair.target].map(|end| degrees[end as usize]);
        if let Wanted::Edges(threshold) = self.wanted
            && threshold.tau() > 0.0
        {
            self.batch.retain(|pair| {
                let [a, b] = degrees_of(pair);
                threshold.score().of(pair.snn, a, b) >= threshold.tau()
            });
        }
        for pairs in self.batch.chunks(2 * EDGES_IN_A_BATCH) {
            let edge = |(index, pair): (usize, &Pair)| {
                // Targets lie at random places, and their names are found in two steps.
                if let Some([soon, .., later]) = pairs.get(index + LOOKAHEAD..=index + 2 * LOOKAHEAD) {
                    names.prefetch_place(later.target);
                    prefetch(degrees, later.target as usize);
                    names.prefetch_text(soon.target);
                }
                let (source, target) = (names.get(pair.source), names.get(pair.target));
                Edge {
                    source,
                    target,
                    snn: pair.snn,
                    strength: pair.strength,
                    degrees: degrees_of(pair),
                    place: Default::default(),
                }
            };
            let edges: Vec<Edge<'_>> = pairs.par_iter().enumerate().with_min_len(1024).map(edge).collect();
            if (self.visit)(&edges)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        self.batch.clear();
        self.row_start = 0;
        Ok(ControlFlow::Continue(()))
    }
}

#[inline]
fn rank(ranks: &Option<Vec<u32>>, node: u32) -> u32 {
    ranks.as_ref().map_or(node, |ranks| ranks[node as usize])
}
