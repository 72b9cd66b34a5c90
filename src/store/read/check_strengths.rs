//! Tests the strengths. They come from the input, so nothing can recount them.

use rusqlite::{Connection, OptionalExtension};

use crate::base::Error;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::store::tables::strengths;

pub(super) fn check(db: &Connection) -> StoreResult<()> {
    if !migrate::has_room_for_strengths(db)? {
        return Ok(());
    }
    if strengths::rule(db)?.is_none() {
        return require_no_row(db, "strength NOT NULL", "has a strength, though the store keeps none");
    }
    require_no_row(db, "typeof(strength) NOT IN ('real', 'null')", "has a strength that is no number")?;
    // The row that comes first in name order is of class 2 or 3, and its mirror image of class 0 or 1.
    let differs = "slot & 0x100000000 AND strength IS NOT (
        SELECT strength FROM snn_adjacency
        WHERE slot IN ((a.neighbor << 33) | a.node, (a.neighbor << 33) | 0x80000000 | a.node)
    )";
    require_no_row(db, differs, "has another strength at each end; set it by UPDATE strengths")
}

fn require_no_row(db: &Connection, condition: &str, fault: &str) -> StoreResult<()> {
    let query = format!(
        "SELECT (SELECT name FROM snn_node WHERE id = a.node), (SELECT name FROM snn_node WHERE id = a.neighbor)
        FROM snn_adjacency a WHERE {condition}"
    );
    let ends: Option<(String, String)> = db.query_row(&query, [], |row| row.try_into()).optional()?;
    match ends {
        Some((source, target)) => Err(Error::Mismatch(format!("the edge {source:?} - {target:?} {fault}")).into()),
        None => Ok(()),
    }
}
