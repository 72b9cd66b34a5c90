//! Strengths, from the import to every command that shows or uses them.

use crate::support::{FIVE_NODES, Workdir, clique};

const CALLS: &str = "id,from,to,minutes,cost\n1,a,b,3,9\n2,b,a,1.5,9\n3,b,c,2,9\n4,a,c,7,9\n5,c,d,40,9\n";
const ALL: &str = "SELECT source, target, strength FROM strengths";

fn with_calls(rule: &str) -> Workdir {
    let dir = Workdir::new();
    let weight = if rule == "count" { "" } else { "--weight minutes" };
    dir.write("calls.csv", CALLS).run(&format!("import g.db calls.csv --strength {rule} {weight}")).ok();
    dir
}

#[test]
fn edges_neighbors_and_graphml_gain_the_strength_only_where_it_is_kept() {
    let dir = with_calls("sum");
    dir.run_with("sql g.db --write", "UPDATE strengths SET strength = NULL WHERE target = 'd'").ok();
    let last_cells = |command: &str| {
        let output = dir.run(command).ok().stdout;
        output.lines().map(|line| line.rsplit(',').next().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(last_cells("export g.db edges"), "strength 4.5 7.0 2.0 ");
    assert_eq!(last_cells("export g.db edges --tau 1"), "strength 4.5 7.0 2.0");
    assert_eq!(last_cells("export g.db edges --around a"), "strength 4.5 7.0 2.0");
    assert_eq!(last_cells("neighbors g.db c"), "strength 7.0 2.0 ");
    assert_eq!(last_cells("neighbors calls.csv c --strength count"), "strength 1.0 1.0 1.0");
    for (part, strengths) in [("", 3), ("--around d", 0)] {
        let graphml = dir.run(&format!("export g.db graphml {part}")).ok().stdout;
        assert!(graphml.contains(r#"<key id="strength" for="edge""#));
        assert_eq!(graphml.matches(r#"<data key="strength">"#).count(), strengths);
    }
    assert_eq!(dir.info("g.db")["strength"], "sum");

    dir.run("import g.db calls.csv --replace").ok();
    for command in ["export g.db edges", "neighbors g.db c", "export g.db graphml", "info g.db --json"] {
        assert!(!dir.run(command).ok().stdout.contains("strength"), "{command}");
    }
    assert_eq!(dir.sql("SELECT count(*), count(strength) FROM strengths"), "4,0");
    dir.run("check g.db").ok();
    dir.run("import g.db calls.csv --replace --strength count").ok();
    assert_eq!(dir.sql(ALL), "a,b,2.0 a,c,1.0 b,c,1.0 c,d,1.0");
}

#[test]
fn an_import_that_could_keep_strengths_says_so_once() {
    let dir = Workdir::new();
    let mentions = |rows: &str, flags: &str| {
        let run = dir.write("g.csv", rows).run(&format!("import g.db g.csv {flags} --replace")).ok();
        run.stderr.matches("--strength").count()
    };
    let (weighted, repeated) = ("a,b,1\nb,c,5\nc,a,2\n", "a,b\nb,c\nc,a\n".repeat(3));
    assert_eq!([mentions(weighted, ""), mentions(&weighted.repeat(3), "g.csv"), mentions(&repeated, "")], [1; 3]);
    assert_eq!(mentions(weighted, "--min-weight 2"), 1);
    assert_eq!([mentions(weighted, "--strength max"), mentions(&repeated, "--strength count")], [0; 2]);
    assert_eq!([mentions(FIVE_NODES, ""), mentions("a,b\nb,a\nb,c\nc,b\nc,a\na,c\n", "--undirected")], [0; 2]);
    dir.write("both.csv", "a,b,2\nb,a,2\n").run("import h.db both.csv --strength sum").ok().says("listed twice");
}

#[test]
fn a_batch_is_merged_by_the_stores_rule_from_the_imports_column() {
    for (rule, merged) in [("max", "a,b,3.0"), ("sum", "a,b,6.5"), ("count", "a,b,3.0")] {
        let dir = with_calls(rule);
        dir.write("more.csv", "weight,Minutes,to,from\n100,2,a,b\n100,1,e,d\n").run("add g.db more.csv").ok();
        assert_eq!(dir.sql(&format!("{ALL} WHERE target IN ('b', 'e')")), format!("{merged} d,e,1.0"));
        dir.write("less.csv", "from,to\nb,a\n").run("remove g.db less.csv").ok();
        dir.write("again.csv", "from,to,minutes\na,b,1\n").run("add g.db again.csv").ok();
        assert_eq!(dir.sql(&format!("{ALL} WHERE target = 'b'")), "a,b,1.0");
        dir.run("check g.db").ok();
    }

    let dir = Workdir::new();
    dir.write("g.txt", "1 2 1999 -5\n2 3 2004 6\n")
        .run("import g.db g.txt --strength sum --weight 4 --abs-weight")
        .ok();
    dir.write("more.txt", "2 1 2010 -2\n").run("add g.db more.txt").ok();
    assert_eq!(dir.sql(ALL), "1,2,7.0 2,3,6.0");
    dir.write("more.csv", "2,3,2011,4\n").run("add g.db more.csv --source 1 --target 2").ok();
    dir.write("short.txt", "2 3 2012\n").run("add g.db short.txt").says("like the import's column 4");
    assert_eq!(dir.sql(ALL), "1,2,7.0 2,3,10.0");
}

#[test]
fn a_batch_that_does_not_fit_the_rule_changes_nothing() {
    let dir = with_calls("sum");
    let before = dir.read("g.db");
    dir.run("add g.db calls.csv --strength max").exits(2).says("keeps strengths by sum");
    dir.write("bare.csv", "from,to\na,e\n").run("add g.db bare.csv").says("no column of weights");
    for other in ["year", "score"] {
        dir.write("other.csv", format!("from,to,{other}\na,e,2020\n")).run("add g.db other.csv").says("\"minutes\"");
    }
    dir.write("bad.csv", "from,to,minutes\na,e,1\na,f,\n").run("add g.db bad.csv").exits(1).says("line 3");
    dir.run("export g.db edges --strength max").exits(2).says("--strength");
    assert!(dir.read("g.db") == before);
    dir.run("import plain.db calls.csv").ok();
    dir.run("add plain.db calls.csv --strength count").exits(2).says("keeps no strengths");
}

#[test]
fn any_client_can_set_a_strength_and_nothing_else() {
    let dir = with_calls("max");
    dir.client().execute_batch("UPDATE strengths SET strength = strength * 2 WHERE snn = 1").unwrap();
    assert_eq!(dir.info("g.db")["weights"], "current");
    assert_eq!(dir.rows("neighbors g.db b"), "a,1,0.3333333333333333,1.0,6.0 c,1,0.25,0.8660254037844387,4.0");
    for (edit, remedy) in [
        ("UPDATE strengths SET strength = 'high'", "must be a finite number"),
        ("UPDATE strengths SET strength = 9e999", "must be a finite number"),
        ("UPDATE strengths SET target = 'z'", "only strength can be set"),
        ("INSERT INTO strengths VALUES ('a', 'z', 0, 1)", "INSERT INTO links"),
        ("DELETE FROM strengths", "set the strength to NULL"),
    ] {
        dir.run_with("sql g.db --write", edit).exits(1).says(remedy);
    }
    let plain = Workdir::with_store(FIVE_NODES);
    plain.run_with("sql g.db --write", "UPDATE strengths SET strength = 1").exits(1).says("--strength");
}

#[test]
fn a_users_own_table_of_that_name_stays() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch("DROP VIEW strengths; CREATE TABLE strengths AS SELECT 'mine' AS whose").unwrap();
    dir.run("import g.db g.txt --replace --strength count").ok();
    assert_eq!(dir.sql("SELECT * FROM strengths"), "mine");
    assert!(dir.rows("neighbors g.db 4").ends_with(",1.0"));
}

#[test]
fn check_finds_strengths_that_were_tampered_with() {
    for (edit, finding) in [
        ("UPDATE snn_adjacency SET strength = 1 WHERE node = 0 AND neighbor = 1", "another strength at each end"),
        ("UPDATE snn_adjacency SET strength = 'high'", "no number"),
        ("DELETE FROM snn_strength_rule", "keeps none"),
        ("UPDATE snn_strength_rule SET rule = 'min'", "no rule"),
    ] {
        let dir = with_calls("max");
        dir.tamper(edit);
        dir.run("check g.db").exits(1).says(finding);
    }
}

#[test]
fn groups_by_strength_refuse_what_they_cannot_use_with_a_remedy() {
    Workdir::with_store(FIVE_NODES).run("communities g.db --by strength --levels").exits(1).says("pass --strength");
    let dir = with_calls("sum");
    dir.run("communities g.db --by strength --save groups").ok();
    for (edit, remedy) in [
        ("INSERT INTO links VALUES ('d', 'e')", "UPDATE strengths SET strength = 1 WHERE strength IS NULL"),
        ("UPDATE strengths SET strength = -1 WHERE target = 'e'", "UPDATE strengths SET strength = max(strength, 0)"),
    ] {
        dir.run_with("sql g.db --write", edit).ok();
        dir.run("compute g.db").ok();
        for flags in ["--by strength", "--from groups"] {
            dir.run(&format!("communities g.db {flags}")).exits(2).says(r#""d" - "e""#).says(remedy);
        }
        dir.run_with("sql g.db --write", remedy).ok();
        dir.run("communities g.db --by strength").ok();
    }
}

#[test]
fn a_node_goes_with_its_one_strong_edge_and_not_with_its_two_weak_ones() {
    let cliques: String = clique(0..6).chain(clique(6..12)).map(|(a, b)| format!("{a} {b} 5\n")).collect();
    let dir = Workdir::new();
    dir.write("g.txt", cliques + "12 0 1\n12 1 1\n12 6 30\n").run("import g.db g.txt --strength max").ok();
    for (flags, companion) in [("", "0"), ("--by strength", "6"), ("--by strength --resolution 1", "6")] {
        dir.run(&format!("communities g.db {flags} --save groups")).ok();
        let first =
            "SELECT min(node + 0) FROM memberships WHERE cluster = (SELECT cluster FROM memberships WHERE node = 12)";
        assert_eq!(dir.sql(first), companion, "{flags}");
    }
}

#[test]
fn new_strengths_outdate_only_the_results_that_went_by_them() {
    let dir = with_calls("sum");
    for (command, last) in [("add g.db", "calls.csv"), ("sql g.db --write", "UPDATE strengths SET strength = 2")] {
        dir.run("communities g.db --save plain").ok();
        dir.run("communities g.db --save strong --by strength").ok().says("modularity by strength");
        dir.run("check g.db").ok();
        dir.run_with(command, last).ok();
        assert_eq!(dir.sql("SELECT name, is_current FROM clusterings ORDER BY name"), "plain,1 strong,0");
    }
}
