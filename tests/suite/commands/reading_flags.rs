//! Flags for reading graph files, where they meet a store or have no effect.

use serde_json::json;

use crate::store::Fixture;
use crate::support::Workdir;

const SCORED: &str = "from,to,other,score\na,b,x,900\nb,c,y,800\nc,a,z,750\nc,d,x,150\nd,a,y,999\n";

#[test]
fn a_flag_that_would_have_changed_the_answer_is_wrong_usage() {
    let dir = Workdir::with_store(SCORED);
    let reshaping = ["--max-weight 700", "--two-mode", "--transpose", "--split ;"];
    for flags in ["--min-weight 700", "--target other", "--source 2", "--no-header"].into_iter().chain(reshaping) {
        let flag = flags.split(' ').next().unwrap();
        for command in ["clusters g.db --tau 1", "report g.db", "check g.db", "sql g.db SELECT(1) --write"] {
            assert_eq!(dir.run(&format!("{command} {flags}")).exits(2).says(flag).stdout, "");
        }
    }
    for command in ["mutual g.db", "similar g.db a --via in", "export g.db links", "info g.db"] {
        dir.run(&format!("{command} --undirected")).exits(2).says("--undirected");
    }
    Workdir::with_store("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n").run("sweep g.db --ignore-labels").exits(2);
    Workdir::with_store("a,b\nb,c\n#x,a\n").run("sweep g.db --comment %").exits(2).says("--comment");
    Workdir::with_store("# Nodes: 2\n0 1\n1 7\n").run("sweep g.db --strict-ids").exits(2);
}

#[test]
fn a_harmless_flag_gets_a_note() {
    let dir = Workdir::with_store(SCORED);
    let plain = dir.run("clusters g.db --tau 1").ok();
    assert!(!plain.stderr.contains("note"));
    let harmless =
        ["--delimiter comma", "--source FROM --target 2", "--header", "--undirected", "--strict-ids --ignore-labels"];
    for flags in harmless {
        assert_eq!(dir.run(&format!("clusters g.db --tau 1 {flags}")).ok().says("change nothing").stdout, plain.stdout);
    }
}

#[test]
fn the_flags_of_the_import_may_be_repeated() {
    let dir = Workdir::new();
    dir.write("g.txt", SCORED).run("import g.db g.txt --min-weight 700 --undirected").ok();
    dir.run("mutual g.db --min-weight 700 --weight score --undirected").ok().says("change nothing");
    dir.run("mutual g.db --min-weight 800").exits(2);
    dir.run("mutual g.db --min-weight 700 --weight other").exits(2).says("--weight");
}

#[test]
fn format_1_knows_its_columns_and_not_its_filter() {
    let dir = Fixture::new(1, false).dir;
    dir.run("sweep g.db --source 1 --target 2").ok();
    dir.run("sweep g.db --source 2").exits(2);
    dir.run("sweep g.db --min-weight 1").exits(2);
}

#[test]
fn the_store_remembers_the_filter_and_the_direction() {
    let dir = Workdir::new();
    dir.write("g.txt", SCORED).run("import g.db g.txt --min-weight 700 --undirected").ok();
    let source = &dir.info("g.db")["sources"][0];
    assert_eq!(json!([source["min_weight"], source["undirected"]]), json!([700.0, true]));
    assert!(dir.rows("info g.db").contains("--min-weight 700 --undirected"));

    assert!(!dir.run("add g.db g.txt --min-weight 700 --undirected").ok().stderr.contains("warning"));
    dir.run("add g.db g.txt --undirected").ok().says("imported with --min-weight 700, and g.txt was read without");
    dir.run("add g.db g.txt --min-weight 700").ok().says("warning: the store was imported with links both ways");
}

#[test]
fn the_store_remembers_both_bounds_and_the_two_modes() {
    let (dir, flags) = (Workdir::new(), "--max-weight 800 --abs-weight --two-mode");
    dir.write("g.txt", SCORED).run(&format!("import g.db g.txt {flags}")).ok().says("2 pairs above --max-weight");
    assert!(dir.rows("info g.db").contains(flags));
    dir.run(&format!("sweep g.db {flags}")).ok().says("change nothing");
    dir.run("add g.db g.txt").ok().says("imported with --max-weight 800 --abs-weight").says("with --two-mode");
    for flag in ["--abs-weight", "--weight score"] {
        dir.run(&format!("sweep g.txt {flag}")).exits(2).says("--max-weight");
    }
}

#[test]
fn a_filter_that_drops_nothing_or_everything_gives_the_range() {
    let dir = Workdir::new();
    dir.write("g.txt", SCORED).write("heavy.txt", "a b 5000\nb c 10\n");
    let range = "the weights run from 150 to 999";
    dir.run("sweep g.txt --min-weight 0.7")
        .ok()
        .says("warning: g.txt: the least weight 0.7 dropped nothing")
        .says(range);
    dir.run("sweep g.txt --min-weight 1000").exits(1).says(range);
    dir.run("import g.db g.txt heavy.txt --min-weight 1000")
        .ok()
        .says("g.txt: the least weight 1000 dropped everything");
    assert!(!dir.run("sweep g.txt --min-weight 700").ok().stderr.contains("warning"));
}

#[test]
fn a_pajek_value_that_is_no_number_does_not_pass_the_filter() {
    let dir = Workdir::new();
    for value in ["NaN", "nan", "NA", "1,234"] {
        dir.write("g.net", format!("*Vertices 3\n*Arcs\n1 2 0.9\n2 3 {value}\n"));
        dir.run("export g.net links --min-weight 0.5").exits(1).says("line 4").says(value);
        assert_eq!(dir.rows("export g.net links"), "1,2 2,3");
    }
    dir.write("g.net", "*Vertices 3\n*Arcs\n1 2 0.2 c Red\n2 3 c Blue\n3 1\n");
    assert_eq!(dir.rows("export g.net links --min-weight 0.5"), "2,3 3,1");
}

#[test]
fn the_mirror_of_a_skew_symmetric_entry_has_the_opposite_sign() {
    let dir = Workdir::new();
    dir.write("g.mtx", "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 3\n2 1 5\n3 1 -5\n3 2 0.5\n");
    assert_eq!(dir.rows("export g.mtx links --min-weight 1"), "1,3 2,1");
    assert_eq!(dir.rows("export g.mtx links --min-weight -1"), "1,3 2,1 2,3 3,2");
    assert_eq!(dir.rows("export g.mtx links"), "1,2 1,3 2,1 2,3 3,1 3,2");
}

#[test]
fn add_warns_of_a_filter_on_another_column() {
    let dir = Workdir::new();
    dir.write("g.csv", "source,target,weight,other\na,b,900,1\nb,c,1,900\n")
        .run("import g.db g.csv --min-weight 700")
        .ok();
    dir.run("add g.db g.csv --min-weight 700 --weight 4").ok().says("warning: the store was filtered by").says("other");
}

#[test]
fn the_librarys_advice_is_given_as_flags() {
    let dir = Workdir::new();
    for (content, code, words) in [
        ("2024-01-01,7,8\n2024-01-02,8,9\n", 1, "pass --source 2 --target 3"),
        ("source,weight\na,1\nb,2\n", 1, "pass --source and --target"),
        ("0,1,1\n1,0,1\n1,1,0\n", 1, "pass --input-format matrix"),
        ("a,b;c\nb,c;a\nc,a\n", 0, "pass --split ';'"),
        ("left right\na b\nb c\n", 0, "pass --header"),
        ("Title\na b\nb c\n", 0, "pass --no-header"),
        ("a,b\nb,c\n#x,a\n", 0, "pass --comment ''"),
    ] {
        dir.write("g.txt", content).run("info g.txt").exits(code).says(words);
    }
}

#[test]
fn the_keys_that_json_was_read_by_are_kept() {
    let dir = Workdir::new();
    dir.write("a.json", r#"[{"from": "a", "to": "b"}]"#).write("b.json", r#"[{"from": "b", "to": "c"}]"#);
    dir.run("import g.db a.json").ok();
    assert!(!dir.run("add g.db b.json").ok().stderr.contains("warning"));
    dir.run("import h.db a.json --source to --target from").ok();
    dir.run("add h.db b.json").ok().says(r#"with links from "to" to "from""#);
    dir.run("clusters h.db --tau 0 --source from --target to").exits(2);
}
