//! Kept results and attributes, through every change to the graph.

use crate::support::{Workdir, clique, lines_of};

const MEMBERS: &str = "SELECT node, cluster, size FROM memberships WHERE name = 'strong' ORDER BY cluster, node";
const IS_CURRENT: &str = "SELECT is_current FROM clusterings WHERE name = 'strong'";

/// A 4-clique with `x` hanging on it, and a triangle.
fn store() -> Workdir {
    let dir = Workdir::with_store("a b\na c\na d\nb c\nb d\nc d\n1 2\n2 3\n3 1\nx a\n");
    dir.run("clusters g.db --tau 1 --save strong").ok().says("Kept the result");
    dir.pipe("annotate g.db -", "id,kind\na,hub\n1,number\n").ok();
    dir
}

#[test]
fn a_kept_result_is_listed_as_it_was_found() {
    let dir = store();
    for flags in ["", "--all", "--min-size 4 --all"] {
        let found = dir.rows(&format!("clusters g.db --tau 1 {flags}"));
        assert_eq!(dir.rows(&format!("clusters g.db --saved strong {flags}")), found);
    }
    assert_eq!(dir.sql(MEMBERS), dir.rows("clusters g.db --tau 1"));
    assert_eq!(dir.sql("SELECT * FROM clusterings"), "strong,clusters by count at tau 1,2,7,0.385,1");
    dir.run("clusters g.db --saved weak").exits(1).says("\"strong\"");
    dir.run("clusters g.db --saved strong --tau 1").exits(2);
    dir.run("clusters g.txt --tau 1 --save strong").exits(1).says("import it first");
}

#[test]
fn a_result_is_replaced_by_name_and_deleted_by_sql() {
    let dir = store();
    dir.run("clusters g.db --tau 0 --save other").ok();
    dir.run("clusters g.db --tau 1 --min-size 4 --save strong").ok();
    assert_eq!(dir.sql(MEMBERS), "a,1,4 b,1,4 c,1,4 d,1,4");
    dir.run("check g.db").ok();
    dir.client().execute_batch("DELETE FROM clusterings WHERE name = 'strong'").unwrap();
    assert_eq!(dir.sql("SELECT name, count(*) FROM memberships GROUP BY name"), "other,8");
    dir.run("check g.db").ok();
}

#[test]
fn they_survive_every_write_and_tell_whether_the_graph_changed() {
    let changes = [
        ("compute g.db", "1"),
        ("index g.db --by cosine --weights", "1"),
        ("add g.db g.txt", "1"),
        ("remove g.db new.txt", "1"),
        ("add g.db new.txt", "0"),
        ("add g.db new.txt --no-index", "0"),
        ("add g.db many.txt", "0"),
        ("remove g.db g.txt", "0"),
        ("import g.db g.txt new.txt --replace", "0"),
    ];
    for (command, is_current) in changes {
        let dir = store();
        let members = dir.sql(MEMBERS);
        dir.write("new.txt", "-5 a\n").write("many.txt", lines_of(clique(0..30))).run(command).ok();
        dir.run("compute g.db").ok();
        assert_eq!((dir.sql(MEMBERS), dir.sql(IS_CURRENT)), (members, is_current.into()), "{command}");
        assert_eq!(dir.sql("SELECT value FROM attributes WHERE node = 1"), "number");
        let listed = dir.run("clusters g.db --saved strong").ok();
        assert_eq!(listed.stderr.contains("the graph has changed"), is_current == "0");
        dir.run("check g.db").ok();
    }
}

#[test]
fn an_edit_by_sql_outdates_them_only_if_it_changes_the_graph() {
    for (edit, is_current) in [
        ("INSERT INTO links VALUES ('a', 'b'); INSERT INTO nodes (node) VALUES (1)", "1"),
        ("INSERT INTO attributes VALUES ('b', 'kind', 'x'); UPDATE nodes SET node = node", "1"),
        ("INSERT INTO links VALUES ('b', 'a')", "0"),
        ("DELETE FROM links WHERE source = 'x'", "0"),
        ("INSERT INTO nodes (node) VALUES ('new')", "0"),
    ] {
        let dir = store();
        dir.client().execute_batch(edit).unwrap();
        assert_eq!(dir.sql(IS_CURRENT), is_current, "{edit}");
    }
}

#[test]
fn they_follow_a_rename_and_a_deletion() {
    let dir = store();
    let edits = "UPDATE nodes SET node = 0 WHERE node = 'a'; DELETE FROM nodes WHERE node IN (1, 'd')";
    dir.client().execute_batch(edits).unwrap();
    assert_eq!(dir.sql("SELECT * FROM edges ORDER BY 1, 2"), "0,b, 0,c, 0,x, 2,3, b,c,");
    assert_eq!(dir.sql(MEMBERS), "0,1,3 b,1,3 c,1,3 2,2,2 3,2,2");
    assert_eq!(dir.sql("SELECT * FROM attributes"), "0,kind,hub");
    dir.client().execute_batch("DELETE FROM nodes WHERE node IN (2, 3)").unwrap();
    assert_eq!(dir.sql("SELECT clusters, clustered FROM clusterings"), "1,3");
    dir.run("compute g.db").ok();
    dir.run("check g.db").ok();
}

#[test]
fn a_rename_takes_up_what_a_replaced_graph_left_under_that_name() {
    let dir = store();
    dir.pipe("annotate g.db -", "id,size\n1,3\n").ok();
    dir.pipe("import g.db - --replace", "a b\n").ok();
    dir.client().execute_batch("UPDATE nodes SET node = 1 WHERE node = 'a'").unwrap();
    assert_eq!(dir.sql("SELECT * FROM attributes ORDER BY key"), "1,kind,hub 1,size,3");
    assert_eq!(dir.sql("SELECT cluster, size FROM memberships WHERE node IN (1, 2) ORDER BY node"), "1,4 2,2");
}

#[test]
fn attributes_are_edited_in_sql_without_touching_the_weights() {
    let dir = store();
    let edits = "INSERT INTO attributes VALUES (2, 'size', 7), ('b', 'size', NULL), ('c', 'size', 1);
        INSERT OR REPLACE INTO attributes VALUES (2, 'size', 8); UPDATE attributes SET value = value + 1 WHERE node = 2;
        UPDATE attributes SET key = 'sort' WHERE key = 'kind'; DELETE FROM attributes WHERE node = 1;
        UPDATE attributes SET value = NULL WHERE node = 'c'";
    dir.client().execute_batch(edits).unwrap();
    assert_eq!(dir.sql("SELECT * FROM attributes ORDER BY node"), "2,size,9 a,sort,hub");
    dir.run("check g.db").ok();
}

#[test]
fn an_edit_that_cannot_be_taken_says_what_to_do() {
    let dir = store();
    let before = dir.read("g.db");
    for (edit, words) in [
        ("DELETE FROM edges", "edit links instead"),
        ("INSERT INTO neighbors VALUES (1, 2, 3)", "edit links instead"),
        ("UPDATE backlinks SET source = 1", "edit links instead"),
        ("DELETE FROM cluster_members", "derived from the graph"),
        ("UPDATE links SET target = 'b'", "DELETE the link and INSERT"),
        ("UPDATE nodes SET degree = 1", "attributes"),
        ("UPDATE OR REPLACE nodes SET node = 'b' WHERE node = 'a'", "another node has that name"),
        ("UPDATE nodes SET node = '' WHERE node = 'a'", "must not be NULL or empty"),
        ("INSERT INTO nodes (node) VALUES (x'07')", "not a blob"),
        ("INSERT INTO attributes VALUES ('nobody', 'k', 1)", "INSERT INTO nodes"),
        ("INSERT INTO attributes VALUES ('a', 'k', x'07')", "not a blob"),
        ("UPDATE OR IGNORE attributes SET node = 'a' WHERE node = 1", "delete it first"),
        ("DELETE FROM memberships", "DELETE a whole result from clusterings"),
        ("UPDATE clusterings SET name = 'x'", "--save"),
        ("DELETE FROM status", "snndb compute"),
    ] {
        let message = dir.client().execute_batch(edit).unwrap_err().to_string();
        assert!(message.contains(words), "{edit}: {message}");
    }
    assert!(dir.read("g.db") == before);
}

#[test]
fn check_covers_them() {
    for (edit, words) in [
        ("UPDATE snn_saved_cluster SET size = 9", "another size"),
        ("DELETE FROM snn_saved_cluster WHERE cluster = 2", "another size"),
        ("DELETE FROM snn_saved", "belongs to no kept result"),
        ("UPDATE snn_saved SET modularity = 0.5", "a recount gives 0.385"),
        ("UPDATE snn_saved_member SET node = 'gone' WHERE node = 'b'", "'gone' is no node"),
        ("INSERT INTO snn_saved_trail VALUES (99, NULL, 1)", "belongs to none"),
        ("INSERT INTO snn_saved_trail SELECT id, NULL, 1 FROM snn_saved", "no record of giving out"),
        ("UPDATE snn_attribute SET value = x'00'", "neither text nor a number"),
    ] {
        let dir = store();
        dir.tamper(edit);
        dir.run("check g.db").exits(1).says(words);
    }
}
