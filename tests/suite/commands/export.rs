use crate::support::{FIVE_NODES, Workdir};

#[test]
fn edges_nodes_and_links() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(dir.run("export g.db edges --tau 3").ok().stdout, "source,target,snn,jaccard,cosine\n2,3,3,0.6,1.0\n");
    assert_eq!(dir.rows("export g.db edges --by jaccard --tau 0.5"), "0,1,2,0.5,1.0 2,3,3,0.6,1.0");
    assert_eq!(
        dir.run("export g.db nodes").ok().stdout,
        "node,degree,triangles,involvements\n0,3,3,3\n1,3,3,3\n2,4,4,3\n3,4,4,1\n4,2,1,0\n"
    );
    assert_eq!(dir.run("export g.db links").ok().stdout, format!("source,target\n{}", FIVE_NODES.replace(' ', ",")));
    dir.run("export g.db nodes --tau 1").exits(2);
}

#[test]
fn crs_and_matrix_give_the_worked_values() {
    let dir = Workdir::with_store(FIVE_NODES);
    let crs = dir.run("export g.db crs").ok().stdout;
    let column = |index| {
        crs.lines()
            .map(|row| row.split(',').nth(index).unwrap())
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        [0, 1, 2, 3].map(column),
        [
            "node 0 1 2 3 4",
            "row_ptr 0 3 6 10 14 16",
            "col_idx 1 2 3 0 2 3 0 1 3 4 0 1 2 4 2 3",
            "snn 2 2 2 2 2 2 2 2 3 1 2 2 3 1 1 1"
        ]
    );
    assert_eq!(
        dir.run("export g.db matrix").ok().stdout,
        "node,0,1,2,3,4\n0,0,2,2,2,0\n1,2,0,2,2,0\n2,2,2,0,3,1\n3,2,2,3,0,1\n4,0,0,1,1,0\n"
    );
}

#[test]
fn graphml_and_mtx_read_back() {
    let dir = Workdir::with_store("<a>,b&c\nb&c,\"d\"\"e\"\n\"d\"\"e\",<a>\n<a>,f\n");
    dir.run("export g.db graphml --tau 1 -o g.graphml").ok();
    assert_eq!(dir.rows("export g.graphml edges"), dir.rows("export g.db edges"));
    assert_eq!(dir.text("g.graphml").matches("<data key=\"cluster\">1</data>").count(), 3);
    assert!(dir.run("export g.db mtx").ok().stdout.ends_with("\n4 4 4\n2 1 1\n3 1 1\n4 1 0\n3 2 1\n"));
}

#[test]
fn an_export_that_lacks_rows_fails() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.tamper("DELETE FROM snn_adjacency WHERE node = 0 AND neighbor = 1");
    for what in ["edges", "links"] {
        dir.run(&format!("export g.db {what}")).exits(1).says("has 7 pairs, and should have 8");
    }
}

#[test]
fn pairs_are_the_projection_of_a_two_mode_graph() {
    let dir = Workdir::new();
    dir.write("g.csv", "user,film\n1,1\n1,2\n2,1\n2,2\n2,3\n3,3\n")
        .run("import g.db g.csv --two-mode --no-compute")
        .ok();
    let run = dir.run("export g.db pairs --via out").ok().says("at most 3 pairs");
    assert_eq!(
        run.stdout,
        "source,target,shared,jaccard\nuser:1,user:2,2,0.6666666666666666\nuser:2,user:3,1,0.3333333333333333\n"
    );
    assert_eq!(dir.rows("export g.db pairs --via in --min-shared 2"), "film:1,film:2,2,1.0");
    assert_eq!(dir.rows("export g.csv pairs --two-mode"), dir.rows("export g.db pairs"));
    for wrong in ["pairs --min-shared 0", "pairs --tau 1", "edges --via in", "nodes --with-self"] {
        dir.run(&format!("export g.db {wrong}")).exits(2);
    }
}

#[cfg(unix)] // It needs sh.
#[test]
fn pairs_warn_of_a_hub_before_they_start_and_then_stream() {
    let dir = Workdir::with_store(&(1..=100_000).map(|leaf| format!("0 {leaf}\n")).collect::<String>());
    let run = dir
        .shell("snndb export g.db pairs | head -n 3")
        .says("warning: there may be up to 4999950000 pairs")
        .says("\"0\"");
    assert_eq!(run.rows(), "1,2,1,1.0 1,3,1,1.0");
    assert_eq!(dir.run("export g.db pairs --min-shared 2").ok().says("at most 0 pairs").rows(), "");
}

#[test]
fn similar_lists_the_best_of_each_node() {
    let dir = Workdir::with_store(FIVE_NODES);
    for graph in ["g.db", "g.txt"] {
        let run =
            dir.run(&format!("export {graph} similar --top 1 --by resource-allocation --not-adjacent --timings")).ok();
        let expected =
            "node,rank,other,shared,score,adjacent\n0,1,4,2,0.5,false\n1,1,4,2,0.5,false\n4,1,0,2,0.5,false\n";
        assert_eq!(run.says("pairs 0.").stdout, expected);
    }
    assert!(
        dir.rows("export g.db similar").starts_with("0,1,1,2,2,true 0,2,2,2,2,true 0,3,3,2,2,true 0,4,4,2,2,false 1,")
    );
    for wrong in
        ["similar --by cosine", "edges --by adamic-adar", "similar --tau 1", "pairs --top 3", "edges --not-adjacent"]
    {
        dir.run(&format!("export g.db {wrong}")).exits(2);
    }
}

#[test]
fn a_part_has_the_figures_of_the_whole_graph() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("clusters g.db --tau 3 --save tight").ok();
    dir.pipe("annotate g.db -", "node,kind\n0,outside\n2,inside\n").ok();
    assert_eq!(dir.rows("export g.db links --around 4"), "2,3 2,4 3,4");
    assert_eq!(dir.rows("export g.db nodes --saved tight --cluster 1"), "2,4,4,3 3,4,4,1");
    for part in
        ["g.db edges --saved tight --cluster 1", "g.db edges --around 4 --tau 2", "g.txt edges --around 4 --tau 2"]
    {
        assert_eq!(dir.rows(&format!("export {part}")), "2,3,3,0.6,1.0");
    }
    assert_eq!(dir.rows("export g.db edges --around 4 --by jp --tau 0").split(' ').count(), 3);

    for clusters in ["--saved tight", "--tau 3"] {
        let whole = dir.run(&format!("export g.db graphml {clusters}")).ok().stdout;
        let is_inside = |line: &&str| !line.contains("=\"0\"") && !line.contains("=\"1\"");
        let part = dir.run(&format!("export g.db graphml {clusters} --around 4")).ok().stdout;
        assert_eq!(part.lines().collect::<Vec<_>>(), whole.lines().filter(is_inside).collect::<Vec<_>>());
    }
    assert_eq!(
        dir.run("export g.db graphml --saved tight --cluster 1").ok().stdout.matches("\"cluster\">1<").count(),
        2
    );
}

#[test]
fn a_part_that_is_not_there_is_an_error_that_names_what_is() {
    let dir = Workdir::with_store("a b\nc d\ne f\ng h\ni j\n");
    dir.run("clusters g.db --tau 0 --save pairs").ok();
    dir.pipe("remove g.db - --nodes", "g\nh\n").ok();
    dir.run("export g.db edges --saved pairs --cluster 4").exits(1).says("has no group 4; it has 1 to 3, 5");
    dir.run("export g.db edges --saved pairs --cluster 5").ok().says("the graph has changed");
    dir.run("export g.db nodes --saved other --cluster 1").exits(1).says("\"pairs\"");
    dir.run("export g.db graphml --around A").exits(1).says("\"a\"");
    for wrong in
        ["edges --cluster 1", "edges --saved pairs", "mtx --around a", "links --around a --saved pairs --cluster 1"]
    {
        dir.run(&format!("export g.db {wrong}")).exits(2);
    }
}

#[test]
fn an_unknown_node_is_answered_with_names_that_there_are() {
    let dir = Workdir::new();
    dir.write("r.csv", "user,film\n1,1\n2,1\n2,7\n").run("import g.db r.csv --two-mode").ok();
    dir.run("export g.db edges --around 1").exits(1).says(r#""film:1""#).says(r#""user:1""#);
    dir.run("export g.db edges --around zzz").exits(1).says(r#"start with ["film:1", "film:7", "user:1"]"#);
    dir.run("export g.db pairs --by adamic-adar").exits(2).says("`export DB similar` only");
    dir.run("export g.db pairs --by jaccard").ok().says("--by changes nothing");
}
