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
