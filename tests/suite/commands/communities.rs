use crate::support::{FIVE_NODES, Workdir, band, lines_of};

/// A 5-clique with a node that hangs on it, a 4-clique, an edge between the two, and a node with no edge.
const GROUPS: &str =
    "a b\na c\na d\na e\nb c\nb d\nb e\nc d\nc e\nd e\nx e\n1 2\n1 3\n1 10\n2 3\n2 10\n3 10\n3 a\nz z\n";
const MEMBERS: &str = "a,1,6 b,1,6 c,1,6 d,1,6 e,1,6 x,1,6 1,2,4 2,2,4 3,2,4 10,2,4";
const SUMMARY: &str = "cluster,size,inner_edges,outer_edges,top_nodes\n1,6,11,1,e; a; b\n2,4,6,1,1; 2; 3\n";

#[test]
fn lists_each_node_with_an_edge_and_says_what_it_found() {
    let dir = Workdir::with_store(GROUPS);
    let run = dir.run("communities g.db").ok().says("2 groups with 10 nodes; modularity 0.406");
    assert_eq!((run.stdout.lines().next(), run.rows().as_str()), (Some("node,cluster,size"), MEMBERS));
    assert!(!run.stderr.contains("warning"));
    assert_eq!(dir.pipe("communities -", GROUPS).ok().rows(), MEMBERS);
    for flags in ["--tau auto --attach --by cosine", "--tau 2 --refine"] {
        assert_eq!(dir.rows(&format!("clusters g.db {flags}")), MEMBERS);
    }
}

#[test]
fn a_kept_result_lists_and_sums_up_as_it_was_found() {
    let dir = Workdir::with_store(GROUPS);
    assert_eq!(dir.run("communities g.db --summary --save found").ok().stdout, SUMMARY);
    assert_eq!(dir.run("clusters g.db --saved found --summary").ok().stdout, SUMMARY);
    assert_eq!(dir.rows("clusters g.db --saved found"), MEMBERS);
    dir.run("communities g.db --resolution 100 --save fine").ok().says("10 groups");
    assert_eq!(
        dir.sql("SELECT method, clusters FROM clusterings ORDER BY name"),
        "communities by modularity at resolution 100,10 communities,2"
    );
    dir.run("check g.db").ok();
}

#[test]
fn warns_of_no_structure_and_notes_a_continuum() {
    Workdir::with_store(FIVE_NODES).run("communities g.db").ok().says("warning: the graph shows no more structure");
    Workdir::with_store(&lines_of(band(600, 4))).run("communities g.db").ok().says("note: the groups run into");
    assert_eq!(Workdir::with_store("a a\nb b\n").run("communities g.db").ok().says("0 groups").rows(), "");
}

#[test]
fn a_resolution_must_be_above_zero_and_the_weights_current() {
    let dir = Workdir::with_store(GROUPS);
    for resolution in ["0", "-1", "nan", "inf", "x"] {
        dir.run(&format!("communities g.db --resolution {resolution}")).exits(2).says("a number above 0");
    }
    dir.client().execute_batch("INSERT INTO links VALUES ('x', 'z')").unwrap();
    dir.run("communities g.db").exits(1).says("compute");
}
