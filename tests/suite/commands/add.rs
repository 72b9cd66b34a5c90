use serde_json::json;

use crate::support::{FIVE_NODES, Workdir, band, clique, lines_of};

#[test]
fn a_small_batch_is_right_at_once_even_with_the_hierarchy_set_aside() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("add g.db - --no-index", "0 4\n0 1\n1 0\n-1 0\n")
        .ok()
        .says("Added 1 node, 2 edges and 3 links; 1 link already there")
        .says("set aside");
    assert_eq!(dir.rows("cluster g.db 0 --tau 3"), "0 2 3");
    assert_eq!(dir.sql("SELECT source, target FROM edges WHERE snn = 0"), "-1,0");
    assert_eq!(
        (dir.info("g.db")["set_aside"].clone(), dir.sql("SELECT count(*) FROM cluster_members")),
        (json!(["count"]), "0".into())
    );
    dir.run("index g.db").ok();
    assert_eq!(dir.sql("SELECT node FROM cluster_members WHERE tau_max = 3 ORDER BY 1"), "0 2 3");
}

#[test]
fn a_large_batch_recounts_everything() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("add g.db -", &lines_of(clique(0..30))).ok().says("Recounted all weights");
    let info = dir.info("g.db");
    assert_eq!(json!([info["triangles"], info["indexed"]]), json!([4060, ["count"]]));
}

#[test]
fn a_bad_file_changes_nothing() {
    let dir = Workdir::with_store(FIVE_NODES);
    let before = dir.write("good.txt", "0 4\n").write("bad.txt", "7 8\n9\n").read("g.db");
    dir.run("add g.db good.txt bad.txt").exits(1).says("bad.txt, line 2");
    dir.run("add missing.db good.txt").exits(1);
    assert_eq!((dir.read("g.db"), dir.files().len()), (before, 4));
}

#[test]
fn the_size_of_the_graph_or_a_flag_decides_whether_hierarchies_are_rebuilt() {
    const STATES: &str = "SELECT state FROM status WHERE part IN ('count', 'cosine') ORDER BY part";
    let small = Workdir::with_store(FIVE_NODES);
    let large = Workdir::with_store(&lines_of(band(260_000, 1)));
    for dir in [&small, &large] {
        dir.run("index g.db --by cosine").ok();
    }
    for (dir, command, batch, state) in [
        (&small, "add g.db -", "0 4\n-1 0\n".to_owned(), "current"),
        (&small, "remove g.db - --no-index", "0 4\n".to_owned(), "outdated"),
        (&small, "remove g.db -", "0 1\n".to_owned(), "current"),
        (&small, "add g.db - --no-index", lines_of(clique(0..30)), "outdated"),
        (&large, "add g.db -", "0 2\n".to_owned(), "outdated"),
        (&large, "add g.db - --index", "1 3\n".to_owned(), "current"),
    ] {
        let run = dir.pipe(command, &batch).ok();
        assert_eq!(run.stderr.contains("by count and by cosine is set aside"), state == "outdated", "{command}");
        assert_eq!(dir.sql(STATES), format!("{state} {state}"), "{command}");
    }
    small.run("index g.db").ok().says("by count").says("by cosine");
    assert_eq!(small.sql(STATES), "current current");
    small.run("check g.db").ok();
}

#[test]
fn warns_of_columns_that_are_taken_otherwise_than_at_import() {
    let dir = Workdir::new();
    dir.write("g.csv", "from,to\n1,2\n2,3\n").write("more.csv", "from,to\n7,8\n").write("bare.csv", "7,8\n");
    dir.run("import g.db g.csv --source to --target from").ok();
    dir.run("add g.db more.csv --source from --target to").ok().says(r#"imported with links from "to" to "from""#);
    assert!(!dir.run("add g.db more.csv --source to --target from").ok().stderr.contains("warning"));
    dir.run("import h.db g.csv --two-mode").ok();
    dir.run("add h.db bare.csv --two-mode").ok().says("with no names for its columns");
}
