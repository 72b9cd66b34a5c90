//! All rows of the table of edges, node by node: from its pages where that can be done, and else from SQLite.

use std::ops::ControlFlow;

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::adjacency::StoredRow;
use super::page_reader::PageReader;
use super::strengths;
use crate::base::stop::checkpoint;
use crate::snn::NO_WEIGHT;
use crate::store::fault::StoreResult;

/// `visit` must not write to the store.
pub(crate) fn for_each_row(
    db: &Connection,
    mut visit: impl FnMut(&StoredRow<'_>) -> StoreResult<ControlFlow<()>>,
) -> StoreResult<()> {
    let mut last_key = -1;
    if let Some(mut pages) = PageReader::open(db)? {
        while let Ok(rows) = pages.next_rows() {
            checkpoint();
            let Some(last) = rows.last() else { return Ok(()) };
            last_key = last.key;
            for row in &rows {
                if visit(row)?.is_break() {
                    return Ok(());
                }
            }
        }
    }
    let strength = strengths::column(db)?;
    // The negative slots are those of the nodes from 2^30 on. The pages are read only if there are none.
    for condition in [format!("slot > {last_key}"), "slot < 0".to_owned()] {
        let mut query = db.prepare(&format!(
            "SELECT slot, snn, name, {strength} FROM snn_adjacency a WHERE {condition} ORDER BY slot"
        ))?;
        let mut rows = query.raw_query();
        while let Some(row) = rows.next()? {
            let (weight, strength) = (weight_in(row.get_ref(1)?), strengths::in_cell(row.get_ref(3)?));
            let row = StoredRow { key: row.get(0)?, weight, name: row.get_ref(2)?, strength };
            if visit(&row)?.is_break() {
                return Ok(());
            }
        }
    }
    Ok(())
}

pub(super) fn weight_in(cell: ValueRef<'_>) -> u32 {
    match cell {
        ValueRef::Integer(weight) => weight.try_into().unwrap_or(NO_WEIGHT),
        _ => NO_WEIGHT,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Row = (i64, u32, Option<Vec<u8>>);

    fn streamed(db: &Connection) -> Vec<Row> {
        let mut rows = Vec::new();
        let keep = |row: &StoredRow<'_>| {
            rows.push((row.key, row.weight, row.name.as_bytes().ok().map(<[u8]>::to_vec)));
            Ok(ControlFlow::Continue(()))
        };
        assert!(for_each_row(db, keep).is_ok());
        rows
    }

    fn selected(db: &Connection) -> Vec<Row> {
        let mut query =
            db.prepare("SELECT slot, snn, CAST(name AS BLOB) FROM snn_adjacency ORDER BY slot < 0, slot").unwrap();
        let rows = query.query_map([], |row| Ok((row.get(0)?, weight_in(row.get_ref(1)?), row.get(2)?)));
        rows.unwrap().map(Result::unwrap).collect()
    }

    /// How many rows the pages give before the end or anything unusual, if they can be read at all.
    fn rows_from_pages(db: &Connection) -> Option<usize> {
        let mut pages = PageReader::open(db).ok().unwrap()?;
        Some(std::iter::from_fn(|| pages.next_rows().ok().map(|rows| rows.len()).filter(|&count| count > 0)).sum())
    }

    /// Three levels of small pages, with keys and weights of every usual length, in a transaction.
    fn table(path: &std::path::Path, edit: &str) -> Connection {
        let db = Connection::open(path).unwrap();
        db.execute_batch(&format!(
            "PRAGMA page_size = 512; PRAGMA synchronous = OFF;
            CREATE TABLE snn_adjacency (slot INTEGER PRIMARY KEY, snn INTEGER, name TEXT);
            WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 5999)
            INSERT INTO snn_adjacency SELECT i * i * i * i * i, i * 1000 >> i % 24, iif(i % 3, 'é' || i, NULL) FROM n;
            DELETE FROM snn_adjacency WHERE snn % 7 = 3; {edit}; BEGIN; PRAGMA schema_version"
        ))
        .unwrap();
        db
    }

    #[test]
    fn the_pages_give_what_sqlite_does_and_leave_the_unusual_to_it() {
        let folder = tempfile::tempdir().unwrap();
        let plain = table(&folder.path().join("plain"), "SELECT 1 WHERE 0");
        assert_eq!(rows_from_pages(&plain), Some(selected(&plain).len()));
        assert!(streamed(&plain) == selected(&plain));

        let odd_rows = ["77777777777, -1, NULL", "77777777777, 1 << 40, NULL", "77777777777, 'x', x'00'", "-5, 1, 'a'"];
        let odd_rows = odd_rows.into_iter().chain(["77777777777, NULL, NULL", "77777777777, 1, hex(zeroblob(900))"]);
        for (index, values) in odd_rows.enumerate() {
            let db =
                table(&folder.path().join(index.to_string()), &format!("INSERT INTO snn_adjacency VALUES ({values})"));
            assert!(rows_from_pages(&db).unwrap() < 200, "{values}");
            assert!(streamed(&db) == selected(&db), "{values}");
        }
    }

    #[test]
    fn pages_are_not_read_where_the_file_lags_behind_or_the_table_was_altered() {
        let folder = tempfile::tempdir().unwrap();
        let change = "UPDATE snn_adjacency SET snn = 5";
        let changed = table(&folder.path().join("changed"), "SELECT 1 WHERE 0");
        changed.execute_batch(change).unwrap();
        let logged = table(&folder.path().join("logged"), &format!("PRAGMA journal_mode = WAL; {change}"));
        let altered = table(&folder.path().join("altered"), "ALTER TABLE snn_adjacency ADD COLUMN more");
        for db in [changed, logged, altered, table("".as_ref(), change)] {
            assert_eq!(rows_from_pages(&db), None);
            assert!(streamed(&db) == selected(&db));
        }
    }
}
