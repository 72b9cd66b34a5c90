//! Fills a table as fast as SQLite allows: in key order, many rows a statement, no index live.

use rusqlite::types::ValueRef;
use rusqlite::{Connection, Statement, ToSql};

use crate::store::fault::StoreResult;
use crate::store::values::identifier;

/// From about 50 rows a statement up, the time a row is level.
const ROWS_PER_STATEMENT: usize = 200;

/// Takes rows that give every stored column of a table.
pub(crate) struct Inserter<'db, T, const COLUMNS: usize> {
    statement: Statement<'db>,
    held: Vec<[T; COLUMNS]>,
}

impl<T: ToSql, const COLUMNS: usize> Inserter<'_, T, COLUMNS> {
    #[inline]
    pub fn push(&mut self, row: [T; COLUMNS]) -> StoreResult<()> {
        self.held.push(row);
        if self.held.len() == ROWS_PER_STATEMENT {
            self.run()?;
        }
        Ok(())
    }

    fn run(&mut self) -> StoreResult<()> {
        for (index, value) in self.held.as_flattened().iter().enumerate() {
            self.statement.raw_bind_parameter(index + 1, value)?;
        }
        self.statement.raw_execute()?;
        self.held.clear();
        Ok(())
    }
}

/// Inserts the rows that `produce` pushes, then rebuilds the table's indexes, a user's included.
pub(crate) fn fill<T: ToSql, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    produce: impl FnOnce(&mut Inserter<'_, T, COLUMNS>) -> StoreResult<()>,
) -> StoreResult<()> {
    let mut list =
        db.prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND tbl_name = ? AND sql NOT NULL")?;
    let indexes: Vec<(String, String)> = list.query_map([table], |row| row.try_into())?.collect::<Result<_, _>>()?;
    for (name, _) in &indexes {
        db.execute(&format!("DROP INDEX {}", identifier(name)), [])?;
    }

    // OR FAIL spares SQLite a statement journal; the caller's transaction undoes a failure.
    let prepare = |count| {
        let row = format!("({})", ["?"; COLUMNS].join(","));
        db.prepare(&format!("INSERT OR FAIL INTO {table} VALUES {}", vec![row; count].join(",")))
    };
    let mut inserter = Inserter { statement: prepare(ROWS_PER_STATEMENT)?, held: Vec::new() };
    produce(&mut inserter)?;
    if !inserter.held.is_empty() {
        inserter.statement = prepare(inserter.held.len())?;
        inserter.run()?;
    }
    drop(inserter);

    for (_, definition) in &indexes {
        db.execute(definition, [])?;
    }
    Ok(())
}

/// Like [`fill`], with the rows from an iterator.
pub(crate) fn append<T: ToSql, const COLUMNS: usize>(
    db: &Connection,
    table: &str,
    mut rows: impl Iterator<Item = [T; COLUMNS]>,
) -> StoreResult<()> {
    fill(db, table, |inserter| rows.try_for_each(|row| inserter.push(row)))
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
