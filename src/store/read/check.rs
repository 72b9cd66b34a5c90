//! Tests the file, and everything stored in it against a recount.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::{check_labels, check_strengths, info, points};
use crate::base::{Error, Result};
use crate::cluster::Hierarchy;
use crate::graph::{Crs, Graph, name_order};
use crate::query::Weights;
use crate::snn::{Score, WeightedGraph};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::{migrate, upkeep};
use crate::store::tables::bulk::integer;
use crate::store::tables::figures::Figures;
use crate::store::tables::hierarchies;
use crate::store::tables::hierarchies::{ABOVE_EVERY_SCORE, TAU_MIN};
use crate::store::tables::scan::Stored;
use crate::store::{Store, StoreOptions};

impl Store {
    /// Runs SQLite's integrity check, recounts every weight by a slow, independent method, and
    /// compares all other stored figures. A store that was never weighed passes if its file and links are sound.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.check()?;
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Mismatch`], which names the first figure that differs; [`Error::NeedsCompute`] if the weights
    /// are outdated; and the [store errors](Store#errors).
    pub fn check(&self) -> Result<()> {
        self.read(|db| self.options.progress.phase("check", || check(db, &self.options)))
    }

    /// The views under whose names the store has something else, which [`check`](Self::check) does not test.
    pub(crate) fn replaced_views(&self) -> Result<Vec<String>> {
        self.read(upkeep::taken_names)
    }
}

fn check(db: &Connection, options: &StoreOptions) -> StoreResult<()> {
    check_file(db)?;
    check_scores_of_hierarchies(db)?;
    check_graph(db)?;
    if migrate::format(db)? > 1 {
        check_shown_weights(db)?;
        check_strengths::check(db)?;
        check_labels::check(db, options)?;
        points::check(db, options)?;
    }
    Ok(())
}

/// The weights that the views may show are those of the histogram and 0, or NULL while there are none.
fn check_shown_weights(db: &Connection) -> StoreResult<()> {
    let expected = "SELECT snn, snn + (SELECT 0 FROM snn_figures) FROM (SELECT snn FROM snn_histogram UNION SELECT 0)";
    let found = "SELECT stored, shown FROM snn_weight";
    for difference in [format!("{expected} EXCEPT {found}"), format!("{found} EXCEPT {expected}")] {
        if db.prepare(&difference)?.exists([])? {
            return Err(mismatch("snn_weight differs from the histogram".into()));
        }
    }
    Ok(())
}

fn check_graph(db: &Connection) -> StoreResult<()> {
    let mut stored = Stored::read_and_verify(db)?;
    match info::weights_state(db)? {
        Weights::Absent => stored.flaw.map_or(Ok(()), |flaw| Err(mismatch(flaw))),
        Weights::Current => {
            let ids = std::mem::take(&mut stored.nodes.ids);
            let weighted = check_weights(stored)?;
            check_figures(db, &weighted)?;
            check_ids(db, &ids, &weighted.graph)?;
            check_hierarchies(db, &weighted)
        }
        Weights::Outdated => match check_weights(stored) {
            Err(Fault::Other(Error::Mismatch(first))) => {
                Err(mismatch(format!("{first}; the tables were edited, so run `compute`")))
            }
            _ => Err(Fault::NeedsCompute),
        },
    }
}

fn mismatch(text: String) -> Fault {
    Error::Mismatch(text).into()
}

fn check_file(db: &Connection) -> StoreResult<()> {
    // A row of the user's that breaks the user's own CHECK is no damage to the store.
    db.pragma_update(None, "ignore_check_constraints", true)?;
    let integrity = check_integrity(db);
    db.pragma_update(None, "ignore_check_constraints", false)?;
    integrity?;
    match upkeep::missing(db)?.first() {
        Some(object) => Err(mismatch(object.complaint())),
        None => Ok(()),
    }
}

/// A user's index may need a function or a collation that only another program has. SQLite then cannot
/// compare the indexes with their tables all at once, so it checks each table that it can.
fn check_integrity(db: &Connection) -> StoreResult<()> {
    if try_integrity_check(db, "PRAGMA integrity_check(1)")? {
        return Ok(());
    }
    let mut tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'")?;
    for table in tables.query_map([], |row| row.get::<_, String>(0))? {
        try_integrity_check(db, &format!("PRAGMA integrity_check('{}')", table?.replace('\'', "''")))?;
    }
    Ok(())
}

/// Fails on damage. Returns whether SQLite was able to run the check.
fn try_integrity_check(db: &Connection, pragma: &str) -> StoreResult<bool> {
    match db.query_row(pragma, [], |row| row.get::<_, String>(0)).map_err(Fault::from) {
        Ok(verdict) if verdict == "ok" => Ok(true),
        Ok(verdict) => Err(Fault::Invalid(verdict.replace('\n', " "))),
        Err(fault) if fault.is_a_rejected_statement() => Ok(false),
        Err(fault) => Err(fault),
    }
}

/// The graph that is returned keeps the stored ids, so its names need not be in order.
fn check_weights(stored: Stored) -> StoreResult<WeightedGraph> {
    let crs = Crs::from_rows(stored.rows).map_err(|_| {
        mismatch("snn_adjacency has a row without its mirror image, a self-link, or an edge with no link".into())
    })?;
    if let Some(flaw) = stored.flaw {
        return Err(mismatch(flaw));
    }
    let weighted = WeightedGraph::new(Graph::new(stored.nodes.names, crs), stored.weights);
    weighted.check()?;
    Ok(weighted)
}

fn check_figures(db: &Connection, weighted: &WeightedGraph) -> StoreResult<()> {
    let graph = &weighted.graph;
    let mut in_degrees = vec![0i64; graph.node_count()];
    for (_, target) in graph.links() {
        in_degrees[target as usize] += 1;
    }
    let mut involvements = vec![0; graph.node_count()];
    for (source, target) in graph.links() {
        involvements[source as usize] += in_degrees[target as usize] - 1;
    }

    let nodes = graph.crs.nodes().map(|node| {
        let figures = [graph.crs.degree(node).into(), weighted.triangles_at(node) as i64, involvements[node as usize]];
        let [degree, triangles, involvements] = figures.map(ValueRef::Integer);
        [graph.name(node).into(), degree, triangles, involvements]
    });
    compare(db, "snn_node", "SELECT name, degree, triangles, involvements FROM snn_node ORDER BY id", nodes)?;

    let bars = (0..).zip(weighted.histogram()).filter(|&(_, edges)| edges > 0);
    compare(
        db,
        "snn_histogram",
        "SELECT * FROM snn_histogram ORDER BY snn",
        bars.map(|(snn, edges)| [snn, edges as i64].map(ValueRef::Integer)),
    )?;

    let [nodes, edges, links] = [graph.node_count(), graph.edge_count(), graph.link_count()].map(|size| size as i64);
    let mutual_links = in_degrees.iter().map(|degree| degree * (degree - 1) / 2).sum();
    let totals = [1, nodes, edges, links, weighted.triangles() as i64, mutual_links].map(ValueRef::Integer);
    compare(
        db,
        "snn_figures",
        "SELECT id, nodes, edges, links, triangles, mutual_links FROM snn_figures",
        [totals].into_iter(),
    )
}

fn check_ids(db: &Connection, ids: &[i64], graph: &Graph) -> StoreResult<()> {
    let ordered_nodes = Figures::require(db)?.ordered_nodes;
    if (0..ordered_nodes).zip(ids).any(|(place, &id)| id != place) {
        return Err(mismatch("snn_node has a gap among the ids that should have none".into()));
    }
    if !graph.names.iter().take(ordered_nodes as usize).is_sorted_by(|a, b| name_order(a, b).is_lt()) {
        return Err(mismatch("the node ids are not in name order".into()));
    }
    Ok(())
}

/// The program finds a hierarchy by its id, and the views by its score.
fn check_scores_of_hierarchies(db: &Connection) -> StoreResult<()> {
    let mut query = db.prepare("SELECT id, score, is_current FROM snn_hierarchy")?;
    let mut rows = query.raw_query();
    while let Some(row) = rows.next()? {
        let (id, name, is_current) = (row.get_ref(0)?, row.get_ref(1)?, row.get_ref(2)?);
        let is_meant = |score: &Score| id == integer(hierarchies::id_of(*score)) && name == score.name().into();
        if !Score::ALL.iter().any(is_meant) || !matches!(is_current, ValueRef::Integer(0 | 1)) {
            let row = [id, name, is_current].map(show).join(", ");
            return Err(mismatch(format!("snn_hierarchy has the row {row}, which is that of no score")));
        }
    }
    Ok(())
}

fn check_hierarchies(db: &Connection, weighted: &WeightedGraph) -> StoreResult<()> {
    let graph = &weighted.graph;
    for &score in Score::ALL {
        if let Some(id) = hierarchies::current(db, score)? {
            let tree = Hierarchy::new(weighted, score);
            let query = |table| format!("SELECT * FROM {table} WHERE hierarchy = {id} ORDER BY 2, 3");
            let clusters = format!(
                "SELECT hierarchy, id, parent, last, {TAU_MIN} AS tau_min, tau_max, size
                FROM snn_cluster WHERE hierarchy = {id} ORDER BY id"
            );
            let levels = format!(
                "SELECT hierarchy, min(tau, {ABOVE_EVERY_SCORE}) AS tau, clusters, clustered, largest, modularity
                FROM snn_level WHERE hierarchy = {id} ORDER BY 2"
            );
            compare(db, "snn_cluster", &clusters, hierarchies::cluster_rows(&tree))?;
            compare(db, "snn_innermost", &query("snn_innermost"), hierarchies::innermost_rows(&tree))?;
            compare(db, "snn_member", &query("snn_member"), hierarchies::member_rows(graph, &tree))?;
            compare(db, "snn_level", &levels, hierarchies::level_rows(&tree))?;
        }
    }
    Ok(())
}

fn compare<'a, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    query: &str,
    expected: impl Iterator<Item = [ValueRef<'a>; COLUMNS]>,
) -> StoreResult<()> {
    let mut query = db.prepare(query)?;
    let mut rows = query.raw_query();
    for expected in expected {
        let place = || format!("the row of {table} that starts {}, {}", show(expected[0]), show(expected[1]));
        let row = rows.next()?.ok_or_else(|| mismatch(format!("{} is missing", place())))?;
        for (column, &expected) in expected.iter().enumerate() {
            let found = row.get_ref(column)?;
            if !is_same(found, expected) {
                let name = row.as_ref().column_name(column)?;
                return Err(mismatch(format!(
                    "{} has {name} {}, and a recount gives {}",
                    place(),
                    show(found),
                    show(expected)
                )));
            }
        }
    }
    if rows.next()?.is_some() {
        return Err(mismatch(format!("{table} has more rows than a recount gives")));
    }
    Ok(())
}

fn is_same(found: ValueRef<'_>, expected: ValueRef<'_>) -> bool {
    match (found, expected) {
        // A NUMERIC column keeps a whole real as an integer.
        (ValueRef::Integer(whole), ValueRef::Real(real)) => whole as f64 == real,
        _ => found == expected,
    }
}

fn show(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::Null => "NULL".into(),
        ValueRef::Integer(number) => number.to_string(),
        ValueRef::Real(number) => number.to_string(),
        ValueRef::Text(bytes) | ValueRef::Blob(bytes) => format!("{:?}", String::from_utf8_lossy(bytes)),
    }
}
