use crate::support::{FIVE_NODES, Workdir};

#[test]
fn names_the_first_mismatch_of_every_kind() {
    let faults = [
        (
            "UPDATE snn_adjacency SET snn = 7 WHERE node = 3 AND neighbor = 2",
            "the edge \"3\" - \"2\" has snn 7, and a recount gives 3",
        ),
        ("DELETE FROM snn_adjacency WHERE node = 4 AND neighbor = 2", "without its mirror image"),
        ("UPDATE snn_node SET involvements = 9 WHERE id = 1", "has involvements 9, and a recount gives 3"),
        ("UPDATE snn_node SET name = 'x' WHERE id = 1", "wrong copy of names"),
        ("UPDATE snn_adjacency SET slot = slot - 0x80000000 WHERE node = 0", "wrong order of names"),
        ("UPDATE snn_node SET name = 'x' WHERE id = 1; UPDATE snn_adjacency SET name = NULL", "wrong order of names"),
        ("DELETE FROM snn_weight WHERE stored = 3", "snn_weight"),
        ("UPDATE snn_figures SET triangles = 6", "has triangles 6"),
        ("DELETE FROM snn_histogram WHERE snn = 3", "snn_histogram that starts 3, 1 is missing"),
        ("UPDATE snn_cluster SET size = 1", "snn_cluster"),
        ("UPDATE snn_innermost SET cluster = 0", "snn_innermost"),
        ("UPDATE snn_member SET name = 'x'", "snn_member"),
        ("UPDATE snn_level SET modularity = 1", "snn_level"),
        ("DROP TRIGGER snn_adjacency_updated", "the trigger snn_adjacency_updated is missing"),
        ("PRAGMA ignore_check_constraints = 1; UPDATE snn_figures SET id = 2", "has id 2"),
        ("UPDATE snn_hierarchy SET score = 'cosine'", "snn_hierarchy has the row 0, \"cosine\", 1"),
        ("UPDATE snn_hierarchy SET id = 1", "snn_hierarchy has the row 1, \"count\", 1"),
        (
            "DROP TRIGGER snn_adjacency_updated;
            CREATE TRIGGER snn_adjacency_updated AFTER UPDATE ON snn_adjacency BEGIN SELECT 1; END",
            "the trigger snn_adjacency_updated is missing or was altered",
        ),
    ];
    for (edit, message) in faults {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.run("check g.db").ok().says("ok");
        dir.tamper(edit);
        dir.run("check g.db").exits(1).says(message);
    }
}

/// All that the views show, or the errors that they give.
fn shown(dir: &Workdir) -> Vec<String> {
    let client = dir.client();
    let mut views = client.prepare("SELECT name FROM sqlite_schema WHERE type = 'view' AND name <> 'scores'").unwrap();
    let mut rows = Vec::new();
    for view in views.query_map([], |row| row.get::<_, String>(0)).unwrap() {
        let mut query = client.prepare(&format!("SELECT * FROM {}", view.unwrap())).unwrap();
        rows.extend(query.query_map([], |row| Ok(format!("{row:?}"))).unwrap().map(|row| format!("{row:?}")));
    }
    rows
}

#[test]
fn fails_after_any_change_to_a_derived_cell_that_a_view_shows_and_compute_mends_it() {
    let original = Workdir::with_store(FIVE_NODES);
    original.run("index g.db --by jaccard --weights").ok();
    let before = shown(&original);
    let derived = "SELECT t.name || ',' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.name IN
        ('snn_figures', 'snn_histogram', 'snn_weight', 'snn_hierarchy', 'snn_cluster', 'snn_innermost', 'snn_member')";
    let mut changes_that_showed = 0;
    for cell in original.sql(derived).split(' ') {
        let (table, column) = cell.trim_matches('"').split_once(',').unwrap();
        let dir = Workdir::new();
        dir.write("g.db", original.read("g.db"));
        dir.tamper(&format!("PRAGMA ignore_check_constraints = 1; UPDATE {table} SET {column} = {column} + 100"));
        if shown(&dir) != before {
            changes_that_showed += 1;
            assert_eq!(dir.run("check g.db").code, Some(1), "{cell}");
            dir.run("compute g.db").ok();
            dir.run("index g.db --by jaccard").ok();
            dir.run("check g.db").ok();
            assert_eq!(shown(&dir), before, "{cell}");
        }
    }
    assert!(changes_that_showed >= 20, "{changes_that_showed}");
}

#[test]
fn says_which_view_was_replaced() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert!(!dir.run("check g.db").ok().stderr.contains("warning"));
    dir.tamper("DROP VIEW edges; CREATE VIEW edges AS SELECT 1 AS source, 2 AS target, 99 AS snn");
    dir.run("check g.db").ok().says("warning: edges is not snndb's view");
    dir.tamper("DROP VIEW edges");
    dir.run("index g.db").ok();
    assert!(!dir.run("check g.db").ok().stderr.contains("warning"));
}

#[test]
fn a_schema_with_crlf_line_ends_is_ours() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.tamper("PRAGMA writable_schema = 1; UPDATE sqlite_schema SET sql = replace(sql, char(10), char(13, 10))");
    assert!(!dir.run("check g.db").ok().stderr.contains("warning"));
}

#[test]
fn outdated_weights_fail_and_absent_ones_do_not() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch("INSERT INTO links VALUES (0, 4)").unwrap();
    dir.run("check g.db").exits(1).says("snndb compute g.db");
    dir.run("import g.db g.txt --replace --no-compute").ok();
    dir.run("check g.db").ok().says("no weights");
}

#[test]
fn ids_that_are_said_to_be_in_name_order_must_be() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("add g.db - --no-index", "-1 0\n").ok();
    dir.tamper("UPDATE snn_figures SET ordered_nodes = nodes");
    dir.run("check g.db").exits(1).says("not in name order");
}

#[test]
fn compute_mends_a_wrong_copy_of_a_name() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.tamper("UPDATE snn_adjacency SET name = 'wrong'");
    dir.run("compute g.db").ok();
    dir.run("check g.db").ok();
}
