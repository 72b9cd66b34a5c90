use crate::support::{FIVE_NODES, Workdir};

/// A 4-clique, two triangles, and a node that hangs on the first triangle.
const GROUPS: &str = "a b\na c\na d\nb c\nb d\nc d\n10 11\n11 12\n12 10\n9 20\n20 30\n30 9\nx 10\n";

#[test]
fn numbers_clusters_by_size_then_first_member() {
    let run = Workdir::with_store(GROUPS).run("clusters g.db --tau 1").ok().says("3 clusters with 10 nodes");
    assert_eq!(run.stdout.lines().next(), Some("node,cluster,size"));
    assert_eq!(run.rows(), "a,1,4 b,1,4 c,1,4 d,1,4 9,2,3 20,2,3 30,2,3 10,3,3 11,3,3 12,3,3");
}

#[test]
fn min_size_and_all_work_with_and_without_a_stored_hierarchy() {
    let dir = Workdir::with_store(GROUPS);
    for threshold in ["--tau 1", "--by jaccard --tau 0.1"] {
        let rows = dir.rows(&format!("clusters g.db {threshold} --min-size 4 --all"));
        assert_eq!(rows, "a,1,4 b,1,4 c,1,4 d,1,4 9,, 10,, 11,, 12,, 20,, 30,, x,,");
    }
}

#[test]
fn attach_brings_in_the_other_nodes_and_auto_says_its_tau() {
    let dir = Workdir::with_store(GROUPS);
    let expected = "10,1,4 11,1,4 12,1,4 x,1,4 a,2,4 b,2,4 c,2,4 d,2,4 9,3,3 20,3,3 30,3,3";
    assert_eq!(dir.rows("clusters g.db --tau 1 --attach"), expected);
    assert_eq!(
        dir.run("clusters g.db --by cosine --tau auto --attach").ok().says("Chose tau 0 by cosine").rows(),
        expected
    );
}

#[test]
fn a_graph_without_edges_has_none() {
    let dir = Workdir::with_store("a a\nb b\n");
    for flags in ["--tau 0", "--tau auto", "--tau auto --attach --by cosine"] {
        assert_eq!(dir.rows(&format!("clusters g.db --all {flags}")), "a,, b,,");
    }
}

#[test]
fn auto_warns_where_no_threshold_divides_the_graph() {
    let (one_piece, groups) = (Workdir::with_store(FIVE_NODES), Workdir::with_store(GROUPS));
    for command in ["clusters g.db", "clusters g.db --by cosine", "cluster g.db NODE", "export g.db edges"] {
        one_piece
            .run(&format!("{} --tau auto", command.replace("NODE", "2")))
            .ok()
            .says("warning: the best modularity");
        assert!(!groups.run(&format!("{} --tau auto", command.replace("NODE", "a"))).ok().stderr.contains("warning"));
    }
}

#[test]
fn a_summary_has_a_row_for_each_cluster() {
    let dir = Workdir::with_store(GROUPS);
    assert_eq!(dir.rows("clusters g.db --tau 1 --summary"), "1,4,6,0,a; b; c 2,3,3,0,9; 20; 30 3,3,3,1,10; 11; 12");
    dir.run("clusters g.db --tau 1 --summary --all").exits(2);
}

#[test]
fn jp_follows_the_direction_of_links_through_every_command_and_update() {
    let dir = Workdir::with_store("a b\nb a\na c\nb c\nc d\nd c\n");
    dir.run("index g.db --by jp").ok();
    assert_eq!(dir.rows("clusters g.db --by jp --tau 1"), "a,1,2 b,1,2 c,2,2 d,2,2");
    assert_eq!(dir.rows("cluster g.db a --by jp"), "0,0,4 1,2,2");
    assert!(dir.rows("export g.db edges --by jp --tau 2").starts_with("a,b,1,"));
    assert_eq!(dir.rows("sweep g.db --by jp"), dir.rows("sweep g.txt --by jp"));
    dir.run("clusters g.db --by jp --tau 1 --undirected").exits(2);

    // This adds no edge.
    dir.write("more.txt", "c a\n").run("add g.db more.txt --no-index").ok().says("by jp is set aside");
    assert_eq!(dir.rows("cluster g.db a --by jp --tau 1"), "a b c d");
    dir.run("index g.db").ok();
    dir.run("check g.db").ok();
    assert_eq!(dir.rows("clusters g.db --by jp --tau 1 --core 3 --save dense"), "a,1,4 b,1,4 c,1,4 d,1,4");
    assert_eq!(dir.sql("SELECT method FROM clusterings"), "\"clusters by jp at tau 1, around cores of 3\"");
    for wrong in ["--tau auto --core 3", "--tau 1 --core 3 --attach", "--tau 1 --core 0"] {
        dir.run(&format!("clusters g.db {wrong}")).exits(2);
    }
}

#[cfg(target_os = "linux")] // It needs /dev/full.
#[test]
fn no_summary_follows_rows_that_could_not_be_written() {
    let dir = Workdir::with_store(crate::support::FIVE_NODES);
    for command in ["clusters g.db --tau 1", "communities g.db"] {
        assert!(dir.run(&format!("{command} -o /dev/full")).exits(1).stderr.starts_with("error: "), "{command}");
    }
    dir.run("clusters g.db --tau 1 --min-size 9").ok().says("no cluster of 9 nodes or more");
}
