//! Whether a store keeps strengths, and by which rule. They lie in the table of edges.

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension};

use crate::graph::{Strength, StrengthRule};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

pub(crate) fn rule(db: &Connection) -> StoreResult<Option<StrengthRule>> {
    if !migrate::has_room_for_strengths(db)? {
        return Ok(None);
    }
    let word: Option<String> = db.query_row("SELECT rule FROM snn_strength_rule", [], |row| row.get(0)).optional()?;
    let parse = |word: String| word.parse().map_err(|_| Fault::Invalid(format!("{word:?} is no rule for strengths")));
    word.map(parse).transpose()
}

/// Comes before the edges are written.
pub(crate) fn set_rule(db: &Connection, rule: Option<StrengthRule>) -> StoreResult<()> {
    if migrate::has_room_for_strengths(db)? {
        db.execute("DELETE FROM snn_strength_rule", [])?;
    } else if rule.is_some() {
        migrate::make_room_for_strengths(db)?;
    }
    if let Some(rule) = rule {
        db.execute("INSERT INTO snn_strength_rule VALUES (1, ?)", [rule.name()])?;
    }
    Ok(())
}

/// What a query selects for the strength of a row of the table of edges, which it calls `a`.
pub(crate) fn column(db: &Connection) -> StoreResult<&'static str> {
    Ok(if migrate::has_room_for_strengths(db)? { "a.strength" } else { "NULL" })
}

/// What is no number counts as none. `check` finds it.
pub(crate) fn in_cell(cell: ValueRef<'_>) -> Strength {
    match cell {
        ValueRef::Real(number) => Strength::of(number),
        _ => Strength::NONE,
    }
}
