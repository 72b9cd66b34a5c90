use crate::support::{FIVE_NODES, Workdir, clique, lines_of};

const DERIVED_IN_VIEWS: &str = "SELECT (SELECT count(snn) FROM edges) + (SELECT count(snn) FROM neighbors) + (SELECT count(coalesce(jaccard, cosine)) FROM scores)
    + (SELECT count(coalesce(degree, triangles, involvements)) FROM nodes) + (SELECT count(*) FROM hierarchy)
    + (SELECT count(*) FROM histogram) + (SELECT count(*) FROM cluster_members) + (SELECT count(*) FROM node_clusters) AS figures";

#[test]
fn links_are_edited_by_name_from_any_client() {
    let dir = Workdir::with_store(FIVE_NODES);
    let edits = "CREATE TABLE mine (a, b); INSERT INTO mine VALUES (4, 0), ('007', 4), ('x', 'x'), (0, 1);
        INSERT OR REPLACE INTO links SELECT * FROM mine; DELETE FROM links WHERE source = 1";
    dir.client().execute_batch(edits).unwrap();
    assert_eq!(dir.sql(DERIVED_IN_VIEWS), "0");
    dir.run("cluster g.db 0 --tau 1").exits(1).says("snndb compute g.db");
    assert_eq!((dir.info("g.db")["weights"].as_str(), dir.info("g.db")["edges"].as_u64()), (Some("outdated"), Some(8)));
    dir.run("compute g.db").ok();
    assert_eq!(dir.rows("export g.db links"), "0,1 0,2 0,3 2,3 2,4 3,4 4,0 007,4");
    assert_eq!(dir.rows("clusters g.db --tau 2 --all"), "0,1,4 2,1,4 3,1,4 4,1,4 1,, 007,, x,,");
}

#[test]
fn an_edit_that_is_refused_or_changes_nothing_keeps_the_weights() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert!(dir.client().execute_batch("INSERT INTO links VALUES ('new', 0), (NULL, 1)").is_err());
    dir.client().execute_batch("INSERT INTO links VALUES (0, 1); DELETE FROM links WHERE source = 4").unwrap();
    dir.run("check g.db").ok().says("8 edges");
}

/// Found in the schema, so that a table added without its triggers fails here.
#[test]
fn any_direct_write_outdates_the_weights_and_compute_repairs_them() {
    let listing =
        "SELECT name, (SELECT group_concat(name, '|') FROM pragma_table_info(t.name)) FROM sqlite_schema t WHERE type = 'table' 
        AND name NOT IN ('snn_source', 'snn_attribute', 'snn_point', 'snn_copies_all_names', 'snn_recipe', 'snn_coordinates')
        AND name NOT LIKE 'snn_saved%'";
    let tables = Workdir::with_store(FIVE_NODES).sql(listing);
    assert_eq!(tables.split(' ').count(), 10);
    for (table, columns) in tables.split(' ').map(|row| row.split_once(',').unwrap()) {
        let column = columns.split('|').next().unwrap();
        for edit in [
            format!("UPDATE {table} SET {column} = {column}"),
            format!("DELETE FROM {table}"),
            format!("REPLACE INTO {table} SELECT {} FROM {table}", columns.replace('|', ",")),
        ] {
            let dir = Workdir::with_store(FIVE_NODES);
            if edit.starts_with("UPDATE") {
                dir.run("index g.db --weights").ok();
            }
            dir.client().execute_batch(&edit).unwrap();
            assert_eq!(dir.sql(DERIVED_IN_VIEWS), "0", "{edit}");
            dir.run("sweep g.db").exits(1).says("snndb compute");
            dir.run("compute g.db").ok();
            dir.run("check g.db").ok();
        }
    }
}

#[test]
fn compute_takes_the_links_for_the_truth() {
    let dir = Workdir::with_store(FIVE_NODES);
    let edits = "DELETE FROM snn_node WHERE name = '1'; UPDATE snn_node SET name = 'z' WHERE name = '0';
        INSERT INTO snn_adjacency VALUES ((4 << 33) | (2 << 31) | 0, 99, NULL), ((4 << 33) | (2 << 31) | 4, 0, NULL);
        DELETE FROM snn_adjacency WHERE node = 3 AND neighbor = 2";
    dir.client().execute_batch(edits).unwrap();
    let links = dir.rows("export g.db links");
    dir.run("compute g.db").ok();
    assert_eq!([links, dir.rows("export g.db links")], ["2,3 2,4 3,4 4,z z,2 z,3"; 2]);
    assert_eq!(dir.info("g.db")["triangles"], 4);
}

#[test]
fn a_users_own_objects_survive_every_write() {
    let dir = Workdir::with_store(FIVE_NODES);
    let own = "CREATE TABLE labels (node TEXT REFERENCES snn_node (name) ON DELETE CASCADE, label); INSERT INTO labels VALUES ('2', 'hub');
        CREATE INDEX by_label ON labels (label); CREATE VIEW labelled AS SELECT label, degree FROM labels JOIN nodes USING (node);
        CREATE INDEX \"by \"\"weight\"\"\" ON snn_adjacency (snn); CREATE TRIGGER noted AFTER INSERT ON labels BEGIN SELECT 1; END";
    dir.client().execute_batch(own).unwrap();
    let schema = dir.sql("SELECT name, sql FROM sqlite_schema ORDER BY name");
    dir.write("few.txt", "2 9\n").write("many.txt", lines_of(clique(10..40)));
    for command in [
        "compute g.db",
        "add g.db few.txt",
        "index g.db --by cosine",
        "remove g.db few.txt",
        "add g.db many.txt",
        "import g.db g.txt --replace",
    ] {
        dir.run(command).ok();
        assert_eq!(dir.sql("SELECT name, sql FROM sqlite_schema ORDER BY name"), schema, "{command}");
        dir.run("check g.db").ok();
    }
    assert_eq!(dir.sql("SELECT * FROM labelled"), "hub,4");
}

#[test]
fn a_write_restores_dropped_views_and_triggers() {
    let dir = Workdir::with_store(FIVE_NODES);
    let edits =
        "DROP VIEW links; DROP TRIGGER snn_adjacency_deleted; DELETE FROM snn_adjacency WHERE 4 IN (node, neighbor)";
    dir.client().execute_batch(edits).unwrap();
    dir.pipe("add g.db -", "7 8\n").ok().says("Recounted");
    dir.run("check g.db").ok().says("7 edges");
}

#[test]
fn edits_that_compute_cannot_take_come_with_the_sql_that_mends_them() {
    let edits = [
        "INSERT INTO links VALUES (CAST(x'636166E9' AS TEXT), 0)",
        "INSERT INTO snn_adjacency VALUES ((2 << 33) | (2 << 31) | 77, 0, NULL)",
        "ALTER TABLE snn_node ADD COLUMN label",
    ];
    for edit in edits {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.client().execute_batch(edit).unwrap();
        let message = dir.run("compute g.db").exits(1).stderr;
        dir.client().execute_batch(message.split_once("in sqlite3: ").unwrap().1).unwrap();
        dir.run("compute g.db").ok().says("5 triangles");
    }
}

#[test]
fn an_edit_behind_the_triggers_outdates_a_kept_result() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("clusters g.db --tau 1 --save kept").ok();
    let edit =
        "DROP TRIGGER snn_adjacency_updated; DROP TRIGGER snn_adjacency_deleted; DELETE FROM links WHERE source = 1";
    dir.client().execute_batch(edit).unwrap();
    dir.run("compute g.db").ok();
    assert_eq!(dir.sql("SELECT is_current FROM clusterings"), "0");
    dir.run("check g.db").ok();
}

#[test]
fn attributes_of_names_that_are_gone_can_be_updated() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("annotate g.db -", "id,k\n0,x\n4,y\n").ok();
    dir.pipe("import g.db - --replace", "0 1\n").ok();
    dir.client().execute_batch("UPDATE attributes SET key = 'kind'").unwrap();
    assert!(dir.client().execute_batch("UPDATE attributes SET node = 3 WHERE node = '4'").is_err());
    assert_eq!(dir.sql("SELECT * FROM attributes ORDER BY node"), "0,kind,x 4,kind,y");
}
