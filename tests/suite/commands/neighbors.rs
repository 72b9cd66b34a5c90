use crate::support::{FIVE_NODES, Workdir};

#[test]
fn lists_edges_heaviest_first_with_all_scores() {
    let (heavy, light) = (4.0 / 20f64.sqrt(), 3.0 / 15f64.sqrt());
    let expected = format!("node,snn,jaccard,cosine\n3,3,0.6,1.0\n0,2,0.4,{heavy}\n1,2,0.4,{heavy}\n4,1,0.2,{light}\n");
    assert_eq!(Workdir::with_store(FIVE_NODES).run("neighbors g.db 2").ok().stdout, expected);
}

#[test]
fn shared_with_lists_what_two_nodes_have_in_common() {
    let dir = Workdir::with_store(FIVE_NODES);
    let run = dir.run("neighbors g.db 0 --shared-with 4 --top 1").ok().says("\"0\" and \"4\" share 2 neighbours");
    assert!(run.stdout.starts_with("node,snn,jaccard,cosine\n2,2,0.4,") && run.stdout.lines().count() == 2);
    dir.run("neighbors g.db 0 --shared-with 44").exits(1).says("\"44\"");
}
