use crate::support::{FIVE_NODES, Workdir};

#[test]
fn takes_the_edge_either_way_and_keeps_the_nodes() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("remove g.db -", "4 2\n3 4\n0 4\n8 9\n").ok().says("Removed 2 edges and 2 links; 2 edges absent");
    assert_eq!(dir.rows("export g.db nodes"), "0,3,3,3 1,3,3,3 2,3,3,2 3,3,3,0 4,0,0,0");
    assert_eq!(dir.info("g.db")["max_snn"], 2);
}

#[test]
fn directed_takes_only_that_link() {
    let dir = Workdir::with_store("a b\nb a\nb c\n");
    dir.pipe("remove g.db - --directed", "a b\nc b\n").ok().says("Removed 0 edges and 1 link; 1 link absent");
    assert_eq!(dir.rows("export g.db links"), "b,a b,c");
}

const PEOPLE: &str = "source,target\nAnn Lee,Bo\nAnn,Bo\nBo,#tag\n#tag,Ann\n\"Lee, Cy\",Bo\nLee,Bo\n";

#[test]
fn nodes_go_with_their_links_attributes_and_memberships() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("clusters g.db --tau 1 --save kept").ok();
    dir.pipe("annotate g.db -", "node,kind\n0,a\n4,b\n").ok();
    let run = dir.pipe("remove g.db - --nodes", "4\n9\n4\n1\nnine\n").ok();
    run.says("Removed 2 nodes, 5 edges and 5 links; 2 names matched no node").says("\"9\", \"nine\"");
    assert_eq!(dir.rows("export g.db nodes"), "0,2,1,1 2,2,1,1 3,2,1,0");
    assert_eq!(
        dir.sql("SELECT node, value, size FROM memberships LEFT JOIN attributes USING (node)"),
        "0,a,3 2,,3 3,,3"
    );
    dir.run("check g.db").ok();
}

#[test]
fn a_few_nodes_go_with_no_recount_and_leave_no_name_behind() {
    let rings: String =
        (0..400).map(|node| format!("{node} {}\n{node} {}\n", (node + 1) % 400, (node + 2) % 400)).collect();
    let dir = Workdir::with_store(&rings);
    dir.pipe("remove g.db - --nodes --no-index", "7\n399\n").ok().says("Removed 2 nodes, 8 edges");
    // A recount would have closed the gap.
    assert_eq!(dir.sql("SELECT count(*), max(id) FROM snn_node"), "398,398");
    assert_eq!(dir.sql("SELECT count(*), sum(name IN ('7', '399')) FROM snn_member"), "398,0");
    dir.run("check g.db").ok();
    dir.run("index g.db").ok();
    assert_eq!(dir.sql("SELECT count(*), max(id) FROM snn_node"), "398,397");
    dir.run("check g.db").ok();
}

#[test]
fn a_list_of_names_is_read_as_people_write_it() {
    let lists = [
        ("Ann Lee\n#tag\n", ""),
        ("# leavers of today\n\n Ann Lee \r\n\r\n#tag", ""),
        ("Leavers\nName\nAnn Lee\n#tag\n", ""),
        ("node;why\nAnn Lee;moved\n#tag;spam\n", ""),
        (",user\n0,Ann Lee\n1,#tag\n", ""),
        ("\"\",\"x\"\n\"1\",\"Ann Lee\"\n\"2\",\"#tag\"\n", ""),
        ("when\twho\nMay\tAnn Lee\nJune\t#tag\n", "--node who"),
    ];
    for (list, flags) in lists {
        let dir = Workdir::with_store(PEOPLE);
        dir.pipe(&format!("remove g.db - --nodes {flags}"), list)
            .ok()
            .says("Removed 2 nodes")
            .says("0 names matched no");
        assert_eq!(dir.sql("SELECT node FROM nodes"), "Ann Bo Lee \"Lee, Cy\"", "{list}");
    }
    let dir = Workdir::with_store(PEOPLE);
    dir.pipe("remove g.db - --nodes", "Lee, Cy\n").ok();
    assert_eq!(dir.sql("SELECT node FROM nodes WHERE node LIKE 'Lee%'"), "Lee");
    dir.pipe("remove g.db - --nodes", "").ok().says("Removed 0 nodes");
}

#[test]
fn a_list_that_could_mean_other_nodes_removes_none() {
    let dir = Workdir::with_store(PEOPLE);
    dir.pipe("remove g.db - --nodes", "Ann Smith\nLee Jones\n").exits(1).says("--delimiter space");
    dir.pipe("remove g.db - --nodes", "May,Ann\nJune,Bo\n").exits(1).says("--node 2");
    dir.pipe("remove g.db - --nodes --source 1", "Ann\n").exits(2).says("list of nodes");
    dir.pipe("remove g.db - --nodes", "Ann, Jo\nLee, Cy\n").exits(1).says("--delimiter tab");
    dir.pipe("remove g.db - --nodes", "Ann, Jo\n").exits(1).says("--delimiter tab");
    dir.pipe("remove g.db - --nodes", "Ann,Bo,Lee\n").exits(1).says("one name on each row");
    dir.pipe("remove g.db - --nodes", PEOPLE).exits(1).says("one name on each row");
    assert_eq!(dir.info("g.db")["nodes"], 6);

    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("remove g.db - --nodes", ",who\n4,3\n1,77\n").exits(1).says("--node 2");
    dir.pipe("remove g.db - --nodes", ",0\n0,111\n1,112\n").ok().says("Removed 0 nodes").says("2 names matched no");
    dir.pipe("remove g.db - --nodes", ",node\n0,3\n1,4\n").ok();
    assert_eq!(dir.sql("SELECT node FROM nodes"), "0 1 2");
}
