use crate::support::{FIVE_NODES, Workdir};

#[test]
fn gives_the_worked_values_by_every_method() {
    let dir = Workdir::with_store(FIVE_NODES);
    for method in ["index", "bfs", "cte"] {
        for (tau, members) in [(0, "0 1 2 3 4"), (1, "0 1 2 3 4"), (2, "0 1 2 3"), (3, "2 3"), (4, "")] {
            assert_eq!(dir.rows(&format!("cluster g.db 2 --tau {tau} --method {method}")), members);
        }
    }
}

#[test]
fn in_no_cluster_is_a_success_with_a_header_and_a_note() {
    assert_eq!(
        Workdir::with_store(FIVE_NODES).run("cluster g.db 4 --tau 2").ok().says("in no cluster").stdout,
        "node\n"
    );
}

#[test]
fn without_tau_it_gives_the_ladder() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(dir.run("cluster g.db 2").ok().stdout, "tau_min,tau_max,size\n0,1,5\n2,2,4\n3,3,2\n");
    assert_eq!(dir.rows("cluster g.db 4 --by jaccard"), "0.0,0.2,5");
}

#[test]
fn an_unknown_node_fails_with_near_names() {
    let dir = Workdir::with_store("Oslo,Bergen\nBergen,-7\n-7,Oslo\n");
    dir.run("cluster g.db bergn --tau 1").exits(1).says("there is no node \"bergn\"; did you mean \"Bergen\"?");
    assert_eq!(dir.rows("cluster g.db -7 --tau 1"), "-7 Bergen Oslo");
}

#[test]
fn a_bad_tau_gets_the_valid_range() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (flags, range) in [
        ("-1", "from 0 up"),
        ("many", "from 0 up"),
        ("NaN", "from 0 up"),
        ("inf", "from 0 up"),
        ("1.5 --by jaccard", "from 0 to 1"),
        ("-0.1 --by cosine", "from 0 to 1"),
    ] {
        dir.run(&format!("cluster g.db 0 --tau {flags}")).exits(2).says(range);
    }
    assert_eq!(dir.run("cluster g.db 2 --tau 2.5").ok().says("acts as 3").rows(), "2 3");
}

#[test]
fn a_missing_store_is_not_created_and_a_graph_file_stands_in_for_one() {
    let dir = Workdir::new();
    dir.run("cluster nowhere.db 0 --tau 1").exits(1).says("nowhere.db");
    assert_eq!(dir.write("g.txt", FIVE_NODES).rows("cluster g.txt 2 --tau 3"), "2 3");
    assert_eq!(dir.pipe("cluster - 2 --tau 3", FIVE_NODES).ok().rows(), "2 3");
    assert_eq!(dir.files(), ["g.txt"]);
}

#[test]
fn a_tau_from_a_table_selects_the_cluster_of_its_row() {
    let dir = Workdir::with_store(include_str!("../../../examples/ingredients.csv"));
    for (score, node) in [("jaccard", "basil"), ("cosine", "basil"), ("cosine", "miso")] {
        let ladder = dir.run(&format!("cluster g.db {node} --by {score} --format table")).ok().stdout;
        assert!(ladder.lines().count() > 3, "{ladder}");
        for row in ladder.lines().skip(1) {
            let cells: Vec<&str> = row.split_whitespace().collect();
            for tau in &cells[..2] {
                dir.run(&format!("cluster g.db {node} --by {score} --tau {tau}"))
                    .ok()
                    .says(&format!("{} nodes in", cells[2]));
            }
        }
    }
}
