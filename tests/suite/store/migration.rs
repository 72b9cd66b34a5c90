//! From each format to the newest, whatever the store holds and whatever happens meanwhile.

use super::Fixture;
use crate::support::Workdir;

const GRAPH: &str = "SELECT * FROM neighbors UNION ALL SELECT *, NULL FROM links UNION ALL SELECT * FROM edges
    UNION ALL SELECT node, degree, triangles FROM nodes ORDER BY 1, 2, 3";

fn migrate(dir: &Workdir) {
    dir.run_with("sql g.db --write", "").ok().says("newest format");
    assert_eq!(dir.info("g.db")["format"], 3);
}

/// A store of format 1 with outdated weights, and enough rows that SQLite spills to the file before it commits.
pub fn large_format_1_store() -> Workdir {
    let dir = Fixture::new(1, false).dir;
    let grow = "WITH RECURSIVE n (id) AS (SELECT 33 UNION ALL SELECT id + 1 FROM n WHERE id < 15000)
        INSERT INTO snn_node (id, name) SELECT id, 'n' || id FROM n;
        INSERT INTO snn_adjacency SELECT a.id, b.id, NULL, a.id < b.id
        FROM snn_node a JOIN snn_node b ON b.id BETWEEN a.id - 6 AND a.id + 6 WHERE a.id <> b.id AND min(a.id, b.id) >= 33";
    dir.client().execute_batch(grow).unwrap();
    dir
}

/// A fixture of format 2, as `g.db`.
pub fn format_2_store(kind: &str) -> Workdir {
    let dir = Workdir::new();
    dir.write(
        "g.db",
        std::fs::read(format!("{}/tests/fixtures/format-2-{kind}.db", env!("CARGO_MANIFEST_DIR"))).unwrap(),
    );
    dir
}

#[test]
fn communities_that_format_2_kept_are_carried_on() {
    let dir = format_2_store("kept");
    let (kept, file) = (dir.rows("clusters g.db --saved groups"), dir.read("g.db"));
    assert_eq!(dir.rows("communities g.db --from groups"), kept);
    dir.run("communities g.db --from before").exits(2).says("cannot be started from");
    assert!(dir.read("g.db") == file);

    dir.write("same.csv", dir.run("export g.db links").ok().stdout).run("import g.db same.csv --replace").ok();
    assert_eq!(dir.rows("communities g.db --from groups"), kept);
    let of_the_last =
        dir.run_with("sql g.db", "SELECT node FROM memberships WHERE name = 'groups' AND cluster = 2").ok();
    dir.pipe("remove g.db - --nodes", &of_the_last.stdout).ok();
    dir.pipe("add g.db - --no-header", "p,q\nq,r\nr,p\n").ok();
    dir.run("communities g.db --from groups --save groups")
        .ok()
        .says("0 nodes moved")
        .says("New groups: 3\nGone groups: 2");
    dir.run("check g.db").ok();
}

#[test]
fn points_of_format_2_have_to_be_imported_again_for_what_needs_their_coordinates() {
    let dir = format_2_store("points");
    for _ in ["as it is", "migrated"] {
        for command in ["add g.db - --points", "assign g.db - --saved groups", "remove g.db - --nodes"] {
            dir.write("new.txt", "1\n")
                .run(&command.replace(" - ", " new.txt "))
                .exits(2)
                .says("import all the points again");
        }
        assert_eq!(dir.rows("communities g.db --from groups"), dir.rows("clusters g.db --saved groups"));
        dir.run("compute g.db").ok();
    }
    dir.pipe("remove g.db -", "0 1\n").ok();
    dir.run("communities g.db --from groups").ok().says("0 nodes moved");
}

#[test]
fn outdated_weights_and_hand_edits_come_over_as_they_are() {
    for edit in [
        "INSERT INTO links VALUES ('-1', 'miso'); DELETE FROM links WHERE source = 'basil'",
        "DELETE FROM snn_node WHERE name = 'miso'; UPDATE snn_node SET name = '0' WHERE name = 'tofu'",
        "INSERT INTO snn_node (id, name) VALUES (9000000000, 'far'); INSERT INTO links VALUES ('far', 'rice')",
    ] {
        let dir = Fixture::new(1, true).dir;
        dir.client().execute_batch(edit).unwrap();
        let before = dir.sql(GRAPH);
        migrate(&dir);
        assert_eq!(
            (dir.sql(GRAPH), dir.sql("SELECT state FROM status LIMIT 1")),
            (before, "outdated".into()),
            "{edit}"
        );
        dir.run("compute g.db").ok();
        dir.run("check g.db").ok();
    }
}

#[test]
fn a_name_that_the_user_has_taken_stays_theirs() {
    let dir = Fixture::new(1, false).dir;
    let own =
        "CREATE TABLE Attributes (x); INSERT INTO attributes VALUES ('mine'); CREATE VIEW status AS SELECT 'busy' AS s;
        CREATE INDEX backlinks ON snn_adjacency (neighbor, linked)";
    dir.client().execute_batch(own).unwrap();
    migrate(&dir);
    dir.pipe("annotate g.db -", "id,kind\nmiso,paste\n").ok();
    dir.run("compute g.db").ok();
    assert_eq!(
        dir.sql("SELECT * FROM attributes, status, pragma_index_info('backlinks') WHERE seqno = 0"),
        "mine,busy,0,4,neighbor"
    );
    dir.run("check g.db").ok();

    dir.run_with("sql g.db --write", "DROP TABLE attributes").ok();
    dir.run_with("sql g.db --write", "UPDATE attributes SET value = 'bean'").ok();
    assert_eq!(dir.sql("SELECT * FROM attributes"), "miso,kind,bean");
}

#[test]
fn what_the_user_has_put_in_the_place_of_a_view_stays() {
    for own in ["VIEW scores AS SELECT 'mine'", "TABLE scores AS SELECT 'mine'"] {
        let dir = Fixture::new(1, false).dir;
        dir.client().execute_batch(&format!("DROP VIEW scores; CREATE {own}")).unwrap();
        migrate(&dir);
        assert_eq!(dir.sql("SELECT * FROM scores"), "mine");
        dir.run("check g.db").ok();
    }
}

#[test]
fn links_takes_edits_after_its_text_was_changed() {
    let renamed = "ALTER TABLE snn_node RENAME TO other; ALTER TABLE other RENAME TO snn_node";
    let changed =
        "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, ' AS', '  AS') WHERE name = 'links'";
    for (change, is_replaced) in [(renamed, true), (changed, false)] {
        let dir = Fixture::new(1, false).dir;
        dir.client().execute_batch(change).unwrap();
        migrate(&dir);
        dir.client()
            .execute_batch("INSERT INTO links VALUES ('p', 'q'); DELETE FROM links WHERE source = 'miso'")
            .unwrap();
        assert_eq!(dir.sql("SELECT * FROM links WHERE source IN ('p', 'miso')"), "p,q");
        assert_eq!(dir.sql("SELECT sql LIKE '%slot%' FROM sqlite_schema WHERE name = 'links'") == "1", is_replaced);
    }
}

#[test]
fn a_users_trigger_on_nodes_does_only_what_it_did() {
    let dir = Fixture::new(1, false).dir;
    let own = "CREATE TRIGGER instead_of_delete -- and not instead of update on it\n instead\n of delete/**/on nodes BEGIN INSERT INTO mine VALUES (old.node, 'own'); END;
        CREATE TRIGGER on_insert INSTEAD OF INSERT ON \"nodes\" BEGIN INSERT INTO mine VALUES (new.node, 'own'); END;
        CREATE TRIGGER on_update INSTEAD OF UPDATE OF [node]  ON nodes BEGIN INSERT INTO mine VALUES (new.node, 'own'); END";
    dir.client().execute_batch(own).unwrap();
    let before = dir.sql(GRAPH);
    migrate(&dir);
    let edits = "DELETE FROM nodes WHERE node = 'miso'; INSERT INTO nodes (node) VALUES ('new');
        UPDATE nodes SET node = 'other' WHERE node = 'tofu'";
    dir.client().execute_batch(edits).unwrap();
    assert_eq!(
        (dir.sql(GRAPH), dir.sql("SELECT node FROM mine WHERE note = 'own'")),
        (before, "miso new other".into())
    );
    // No trigger of theirs takes this one.
    assert!(dir.client().execute_batch("UPDATE nodes SET degree = 5").is_err());

    let other =
        "DROP TRIGGER on_update; CREATE TRIGGER on_update INSTEAD OF UPDATE OF degree ON nodes BEGIN SELECT 1; END;
        UPDATE nodes SET node = 'other' WHERE node = 'tofu'";
    dir.client().execute_batch(other).unwrap();
    assert!(dir.client().execute_batch("UPDATE nodes SET triangles = 5").is_err());
    assert_eq!(dir.sql("SELECT node FROM nodes WHERE node IN ('tofu', 'other')"), "other");
}

#[test]
fn a_script_with_its_own_transaction_migrates_once() {
    let dir = Fixture::new(1, false).dir;
    let script = "-- mine\n/* too */ ; begin; DELETE FROM mine; COMMIT";
    let run = dir.run_with("sql g.db --write --timings --", script).ok();
    assert_eq!((run.stderr.matches("migrate").count(), &dir.info("g.db")["format"]), (1, &3.into()), "{run:?}");
}

#[test]
fn a_users_trigger_on_a_view_still_takes_its_edit() {
    let dir = Fixture::new(1, false).dir;
    migrate(&dir);
    dir.client().execute_batch("DELETE FROM cluster_members WHERE score = 'count' AND tau_max = 6").unwrap();
    assert_eq!(dir.sql("SELECT count(*) FROM mine WHERE note = 'marked'"), "4");
    assert!(dir.client().execute_batch("UPDATE cluster_members SET size = 1").is_err());
}

#[test]
fn a_damaged_graph_can_still_be_replaced() {
    let dir = Fixture::new(1, false).dir;
    dir.tamper("INSERT INTO snn_adjacency VALUES (2, 'x', 1, 1)");
    dir.run("compute g.db").exits(1).says("is corrupt");
    dir.run("import g.db sample.csv --replace").ok();
    dir.run("check g.db").ok();
    assert_eq!(dir.sql("SELECT note FROM mine"), "kept");
}

#[test]
fn the_newer_things_are_simply_not_there_in_format_1() {
    let dir = Fixture::new(1, false).dir;
    dir.run("clusters g.db --saved any").exits(1).says("keeps nothing named");
    dir.run("compare g.db a b").exits(1).says("keeps nothing named");
    dir.run("export g.db graphml").ok();
    dir.run_with("sql g.db", "SELECT * FROM histogram").exits(1).says("to migrate it");
    assert_eq!(dir.info("g.db")["format"], 1);
}
