//! The query plans that make the views fast, on the SQLite that is bundled and on others.

use crate::support::{Workdir, clique, lines_of};

/// A query, what its plan must have, and what it must not. `s` and `t` are nodes, and `a` their rows.
type Rule = (&'static str, &'static [&'static str], &'static [&'static str]);

const RANGE_OF_ROWS: &str = "SEARCH a USING INTEGER PRIMARY KEY (rowid>? AND rowid<?)";
const BY_WEIGHT: &str = "INDEX snn_adjacency_by_weight (snn=?";

const ALWAYS: [Rule; 10] = [
    ("SELECT * FROM neighbors WHERE node = '7'", &["snn_node_by_name (name=?)", RANGE_OF_ROWS], &["SCAN s", "SCAN a"]),
    ("SELECT * FROM links WHERE source = '7'", &["snn_node_by_name (name=?)", RANGE_OF_ROWS], &["SCAN s", "SCAN a"]),
    ("SELECT * FROM backlinks WHERE target = '7'", &["snn_node_by_name (name=?)", RANGE_OF_ROWS], &["SCAN"]),
    ("SELECT * FROM links WHERE target = '7'", &["SCAN s", RANGE_OF_ROWS], &["snn_node_by_name"]),
    ("SELECT sum(snn) FROM neighbors", &["SCAN s", RANGE_OF_ROWS], &["snn_node_by_name", "CORRELATED"]),
    ("SELECT * FROM histogram", &["SCAN snn_histogram"], &["snn_adjacency", " a "]),
    ("SELECT * FROM memberships WHERE name = 'kept' AND node = '7'", &["(node=? AND saved=?)"], &["SCAN m"]),
    (
        "SELECT * FROM memberships WHERE name = 'kept' AND cluster = 1",
        &["m USING PRIMARY KEY (saved=? AND cluster=?)"],
        &[],
    ),
    ("SELECT * FROM attributes WHERE node = '7'", &["snn_attribute_by_node (node=?)"], &["SCAN"]),
    (
        "WITH RECURSIVE reached (node) AS (SELECT node FROM nodes WHERE node = '7'
        UNION SELECT neighbor FROM reached JOIN neighbors USING (node) WHERE snn >= 3) SELECT node FROM reached",
        &[RANGE_OF_ROWS],
        &["SCAN s\n", "SCAN a"],
    ),
];

const WITHOUT_THE_INDEX: [Rule; 4] = [
    ("SELECT * FROM edges WHERE source = '7'", &["snn_node_by_name (name=?)", RANGE_OF_ROWS], &["SCAN s\n", "SCAN a"]),
    ("SELECT sum(snn) FROM edges", &["SCAN s\n", RANGE_OF_ROWS], &["snn_node_by_name", "CORRELATED"]),
    ("SELECT * FROM edges ORDER BY snn DESC LIMIT 10", &["SCAN s\n", RANGE_OF_ROWS], &["snn_node_by_name"]),
    ("SELECT sum(snn) FROM scores", &[RANGE_OF_ROWS], &["CORRELATED", "SCAN a"]),
];

const WITH_THE_INDEX: [Rule; 4] = [
    (
        "SELECT * FROM edges WHERE source = '7'",
        &["snn_adjacency_by_weight (snn=? AND <expr>=?)"],
        &["SCAN s\n", "SCAN a"],
    ),
    ("SELECT * FROM edges ORDER BY snn DESC LIMIT 10", &["snn_weight_by_shown", BY_WEIGHT], &["B-TREE", "SCAN s\n"]),
    ("SELECT * FROM edges ORDER BY snn DESC, source LIMIT 10", &[BY_WEIGHT], &["B-TREE FOR ORDER BY", "SCAN s\n"]),
    ("SELECT * FROM edges WHERE snn >= 20", &["snn_weight_by_shown (shown>?)", BY_WEIGHT], &["SCAN"]),
];

/// Cliques of many sizes, so that there are many weights and clusters.
fn store() -> Workdir {
    let cliques = (0..150).flat_map(|index| clique(30 * index..30 * index + 3 + index % 25));
    let dir = Workdir::with_store(&lines_of(cliques));
    dir.run("clusters g.db --tau 1 --save kept").ok();
    dir.client().execute_batch("INSERT INTO attributes SELECT node, 'size', degree FROM nodes").unwrap();
    dir
}

/// `run` gives the last column of each row of a statement, a line each.
fn assert_plans(run: impl Fn(&Workdir, &str) -> String) {
    for has_index in [false, true] {
        let dir = store();
        if has_index {
            dir.run("index g.db --weights").ok();
        }
        for is_analysed in [false, true] {
            if is_analysed {
                run(&dir, "ANALYZE");
            }
            for (query, wanted, unwanted) in
                ALWAYS.iter().chain(if has_index { &WITH_THE_INDEX } else { &WITHOUT_THE_INDEX })
            {
                let plan = run(&dir, &format!("EXPLAIN QUERY PLAN {query}")).replace("SCAN snn_figures", "figures");
                let is_right =
                    wanted.iter().all(|step| plan.contains(step)) && !unwanted.iter().any(|step| plan.contains(step));
                assert!(is_right, "{query}, with index {has_index} and statistics {is_analysed}:\n{plan}");
            }
        }
    }
}

#[test]
fn on_the_bundled_sqlite() {
    assert_plans(|dir, statement| {
        let rows = dir.run_with("sql g.db --write --format tsv", statement).ok().stdout;
        rows.lines().map(|row| format!("{}\n", row.rsplit('\t').next().unwrap())).collect()
    });
}

#[cfg(unix)] // It needs sh.
fn in_python(dir: &Workdir, library_folder: &str, statements: &str) -> String {
    const SCRIPT: &str = "import sqlite3, sys
db = sqlite3.connect('g.db', isolation_level=None)
for statement in open('statements.sql').read().split(';'):
    for row in db.execute(statement):
        print(row[-1])";
    dir.write("run.py", SCRIPT).write("statements.sql", statements);
    dir.shell(&format!("LD_LIBRARY_PATH='{library_folder}' python3 run.py")).ok().stdout
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs the python3 command"]
fn on_the_systems_sqlite() {
    assert_plans(|dir, statement| in_python(dir, "", statement));
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs python3, and SNNDB_OLDEST_SQLITE to name a folder with libsqlite3.so.0 of version 3.37"]
fn on_the_oldest_sqlite_which_also_takes_every_edit() {
    let folder = std::env::var("SNNDB_OLDEST_SQLITE").expect("set SNNDB_OLDEST_SQLITE, as .ci/run does");
    let dir = store();
    assert!(in_python(&dir, &folder, "SELECT sqlite_version()").starts_with("3.37."));
    assert_plans(|dir, statement| in_python(dir, &folder, statement));

    dir.run("index g.db --weights").ok();
    let edits = "INSERT INTO links VALUES ('new', 0), (1, 0); DELETE FROM links WHERE source = 1;
        UPDATE nodes SET node = 'zero' WHERE node = 0; DELETE FROM nodes WHERE node = 30;
        UPDATE attributes SET value = 9 WHERE node = 'zero'; DELETE FROM clusterings;
        CREATE TABLE mine (x); ALTER TABLE mine RENAME TO own; ALTER TABLE own RENAME x TO y; PRAGMA integrity_check;
        SELECT source FROM edges WHERE target = 'zero' ORDER BY 1; SELECT source FROM backlinks WHERE target = 'zero'";
    assert_eq!(in_python(&dir, &folder, edits), "ok\n1\n2\nnew\nnew\n");
    dir.run("compute g.db").ok();
    dir.run("check g.db").ok();
}
