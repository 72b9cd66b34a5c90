use serde_json::json;

use crate::support::{FIVE_NODES, Workdir};

#[test]
fn stores_a_hierarchy_that_later_writes_keep() {
    let dir = Workdir::with_store(FIVE_NODES);
    let unindexed = dir.rows("sweep g.db --by cosine");
    dir.run("index g.db --by cosine").ok();
    assert_eq!(dir.rows("sweep g.db --by cosine"), unindexed);
    dir.pipe("add g.db -", "4 5\n").ok();
    for command in ["compute g.db", "import g.db g.txt --replace"] {
        dir.run(command).ok();
        assert_eq!(dir.info("g.db")["indexed"], json!(["count", "cosine"]));
    }
}

#[test]
fn restores_a_dropped_view_without_doubting_the_weights() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch("DROP VIEW links").unwrap();
    dir.run("index g.db --by cosine").ok();
    assert_eq!(dir.sql("SELECT count(*) FROM links"), "8");
}

#[test]
fn the_index_on_the_weights_stays_current_and_can_be_dropped() {
    const HEAVIEST: &str = "SELECT * FROM edges WHERE snn >= 3 ORDER BY source, target";
    let dir = Workdir::with_store(FIVE_NODES);
    let against_text = dir.sql("SELECT count(*) FROM edges WHERE snn >= '2'");
    dir.run("index g.db --weights").ok();
    dir.run("index g.db --weights").ok();
    assert_eq!(dir.sql("SELECT count(*) FROM edges WHERE snn >= '2'"), against_text);
    dir.pipe("add g.db -", "0 4\n").ok();
    assert_eq!(dir.sql(HEAVIEST), "0,2,3 0,3,3 2,3,3");
    dir.run("import g.db g.txt --replace --no-compute").ok();
    assert_eq!(dir.sql("SELECT count(*), count(snn) FROM edges"), "8,0");
    dir.run("compute g.db").ok();
    assert_eq!((dir.sql(HEAVIEST), dir.info("g.db")["weights_indexed"].as_bool()), ("2,3,3".into(), Some(true)));

    dir.client().execute_batch("DROP INDEX snn_adjacency_by_weight").unwrap();
    dir.run("index g.db").ok();
    assert_eq!((dir.sql(HEAVIEST), dir.info("g.db")["weights_indexed"].as_bool()), ("2,3,3".into(), Some(false)));
    dir.run("check g.db").ok();
}

#[test]
fn long_names_are_copied_on_request_and_by_every_later_change() {
    const LOOKED_UP: &str = "SELECT count(*) FROM snn_adjacency WHERE name IS NULL";
    const ALL_ROWS: &str = "SELECT * FROM neighbors ORDER BY 1, 2";
    // The longest spills onto another page.
    let [a, b, c, d] = [20, 60, 200, 9000].map(|length| "x".repeat(length));
    let dir = Workdir::with_store(&format!("from to\n{a} {b}\n{b} {c}\n{c} {a}\n{c} {d}\n"));
    let before = dir.sql(ALL_ROWS);
    assert_eq!(dir.sql(LOOKED_UP), "8");
    dir.run("index g.db --names").ok();
    assert_eq!((dir.sql(ALL_ROWS), dir.info("g.db")["names_indexed"].as_bool()), (before, Some(true)));

    dir.pipe("add g.db -", &format!("from to\n{d} {a}y\n")).ok();
    dir.client().execute_batch(&format!("INSERT INTO links VALUES ('{a}', '{d}')")).unwrap();
    dir.client().execute_batch(&format!("UPDATE nodes SET node = '{b}z' WHERE node = '{b}'")).unwrap();
    assert_eq!(dir.sql(LOOKED_UP), "0");
    for command in ["compute g.db", "index g.db --names --weights", "import g.db g.txt --replace"] {
        dir.run(command).ok();
        assert_eq!(dir.sql(LOOKED_UP), "0");
        dir.run("check g.db").ok();
    }
}
