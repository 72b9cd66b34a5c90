//! Fills a table as fast as SQLite allows: in key order, many rows a statement, no index live.

use rusqlite::types::ValueRef;
use rusqlite::{Connection, Statement, ToSql};

use crate::store::fault::StoreResult;

/// From about 50 rows a statement up, the time a row is level.
const ROWS_PER_STATEMENT: usize = 200;

/// Inserts rows that give every column of `table`, then rebuilds its indexes, a user's included.
pub(crate) fn append<T: ToSql, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    rows: impl Iterator<Item = [T; COLUMNS]>,
) -> StoreResult<()> {
    let mut list =
        db.prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND tbl_name = ? AND sql NOT NULL")?;
    let indexes: Vec<(String, String)> = list.query_map([table], |row| row.try_into())?.collect::<Result<_, _>>()?;
    for (name, _) in &indexes {
        db.execute(&format!("DROP INDEX \"{}\"", name.replace('"', "\"\"")), [])?;
    }
    insert(db, table, rows)?;
    for (_, definition) in &indexes {
        db.execute(definition, [])?;
    }
    Ok(())
}

/// Empties `table` first.
pub(crate) fn replace<T: ToSql, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    rows: impl Iterator<Item = [T; COLUMNS]>,
) -> StoreResult<()> {
    clear(db, table)?;
    append(db, table, rows)
}

pub(crate) fn clear(db: &Connection, table: &str) -> StoreResult<()> {
    db.execute(&format!("DELETE FROM {table}"), [])?;
    Ok(())
}

pub(crate) fn integer(value: u32) -> ValueRef<'static> {
    ValueRef::Integer(value.into())
}

fn insert<T: ToSql, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    mut rows: impl Iterator<Item = [T; COLUMNS]>,
) -> StoreResult<()> {
    // OR FAIL spares SQLite a statement journal; the caller's transaction undoes a failure.
    let prepare = |count| {
        let row = format!("({})", ["?"; COLUMNS].join(","));
        db.prepare(&format!("INSERT OR FAIL INTO {table} VALUES {}", vec![row; count].join(",")))
    };
    let mut full = prepare(ROWS_PER_STATEMENT)?;
    let mut batch = Vec::with_capacity(ROWS_PER_STATEMENT);
    loop {
        batch.clear();
        batch.extend(rows.by_ref().take(ROWS_PER_STATEMENT));
        match batch.len() {
            0 => return Ok(()),
            ROWS_PER_STATEMENT => run(&mut full, batch.as_flattened())?,
            rest => return run(&mut prepare(rest)?, batch.as_flattened()),
        }
    }
}

fn run(statement: &mut Statement<'_>, values: &[impl ToSql]) -> StoreResult<()> {
    for (index, value) in values.iter().enumerate() {
        statement.raw_bind_parameter(index + 1, value)?;
    }
    statement.raw_execute()?;
    Ok(())
}
