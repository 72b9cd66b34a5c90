//! What other SQLite programs do to a store: dump it, analyse it, and add objects that need their functions.

use rusqlite::functions::FunctionFlags;

use super::Fixture;
use crate::support::{FIVE_NODES, Workdir, band, lines_of};

#[cfg(unix)]
const PYTHON_DUMP: &str = "python3 -c \"import sqlite3; dump = ''.join(sqlite3.connect('old.db').iterdump()); \
    sqlite3.connect('g.db').executescript(dump)\"";

#[cfg(unix)]
fn restore_with(dump: &str, fixture: &Fixture) {
    let dir = &fixture.dir;
    dir.shell(&format!("mv g.db old.db && {dump}")).ok();
    let message = dir.run("info g.db").exits(1).stderr;
    assert!(!message.contains("corrupt"), "{message}");
    dir.client().execute_batch(message.split_once("in sqlite3: ").unwrap().1).unwrap();
    assert_eq!(dir.info("g.db")["format"], dir.info("old.db")["format"]);
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs the sqlite3 and python3 commands"]
fn a_dump_restores_to_the_same_answers() {
    for dump in ["sqlite3 old.db .dump | sqlite3 -bail g.db", PYTHON_DUMP] {
        let fixture = Fixture::new(1, false);
        fixture.dir.run_with("sql g.db --write", "").ok();
        restore_with(dump, &fixture);
        fixture.assert_answers_as_a_new_store();
    }
    let fixture = Fixture::new(1, false);
    restore_with("sqlite3 old.db .dump | sqlite3 -bail g.db", &fixture);
    fixture.dir.run("check g.db").ok();
}

#[test]
fn a_cluster_just_above_zero_stays_there_when_its_bound_is_rounded_away() {
    for format in [1, 2, 3] {
        let fixture = Fixture::new(format, false);
        let dir = &fixture.dir;
        dir.tamper("UPDATE snn_cluster SET tau_min = 0 WHERE tau_min < 1e-300");
        for query in ["clusters DB --by jaccard --tau 0", "cluster DB miso --by jaccard"] {
            assert_eq!(dir.rows(&query.replace("DB", "g.db")), dir.rows(&query.replace("DB", "fresh.db")));
        }
        dir.run_with("sql g.db --write", "").ok();
        fixture.assert_answers_as_a_new_store();
    }
}

#[test]
fn a_blob_or_a_nul_is_no_name() {
    let dir = Workdir::with_store(FIVE_NODES);
    let numpy_seven = 7i64.to_le_bytes();
    let blob = dir.client().execute("INSERT OR IGNORE INTO links VALUES (0, ?)", [&numpy_seven[..]]).unwrap_err();
    assert!(blob.to_string().contains("not a blob"), "{blob}");
    let nul = dir.client().execute("INSERT INTO links VALUES (?, 0)", ["a\0b"]).unwrap_err();
    assert!(nul.to_string().contains("NUL"), "{nul}");
    dir.run("check g.db").ok().says("8 edges");
}

#[test]
fn statistics_of_a_smaller_graph_do_not_outlive_it() {
    const REACH: &str = "EXPLAIN QUERY PLAN WITH RECURSIVE reached (node) AS (SELECT node FROM nodes WHERE node = '0'
        UNION SELECT neighbor FROM reached JOIN neighbors USING (node) WHERE snn >= 3) SELECT node FROM reached";
    for command in ["import g.db big.txt --replace", "add g.db big.txt"] {
        let dir = Workdir::with_store("0 1\n1 2\n");
        dir.client().execute_batch("CREATE TABLE mine (x UNIQUE); INSERT INTO mine VALUES (1)").unwrap();
        let plan = dir.sql(REACH);
        dir.client().execute_batch("ANALYZE").unwrap();
        dir.write("big.txt", lines_of(band(500, 4))).run(command).ok();
        assert_eq!(dir.sql(REACH), plan);
        assert_eq!(dir.sql("SELECT tbl FROM sqlite_stat1"), "mine");
    }
}

#[test]
fn a_users_own_checks_and_functions_are_no_corruption() {
    let dir = Workdir::with_store(FIVE_NODES);
    let client = dir.client();
    client.create_scalar_function("twice", 1, FunctionFlags::SQLITE_DETERMINISTIC, |call| call.get::<i64>(0)).unwrap();
    let own = "CREATE TABLE whole (n CHECK (floor(n) = n)); INSERT INTO whole VALUES (2)";
    dir.run_with("sql g.db --write", own).ok();
    dir.run("check g.db").ok();
    let foreign = "CREATE TABLE mine (n CHECK (twice(n) > 0)); CREATE INDEX doubled ON mine (twice(n));
        PRAGMA ignore_check_constraints = ON; INSERT INTO mine VALUES (-1)";
    client.execute_batch(foreign).unwrap();
    dir.run("check g.db").ok();

    client.execute_batch("CREATE INDEX in_the_way ON snn_node (twice(id))").unwrap();
    let message = dir.run("compute g.db").exits(1).says("twice").says("of your own").stderr;
    assert!(!message.contains("corrupt"), "{message}");
}

#[test]
fn a_dropped_index_is_missing_and_a_dropped_table_is_corruption() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.tamper("DROP INDEX snn_cluster_by_tau");
    dir.run("clusters g.db --tau 1").exits(1).says("snn_cluster_by_tau is missing");
    dir.tamper("DROP TABLE snn_histogram");
    dir.run("info g.db").exits(1).says("is corrupt");
}
