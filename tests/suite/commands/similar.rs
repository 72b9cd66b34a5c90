use crate::support::{FIVE_NODES, Workdir};

#[test]
fn ranks_nodes_whether_adjacent_or_not() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(
        dir.run("similar g.db 4").ok().stdout,
        "node,shared,adjacent\n0,2,false\n1,2,false\n2,1,true\n3,1,true\n"
    );
    assert_eq!(dir.rows("similar g.db 4 --top 1"), "0,2,false");
}

#[test]
fn via_follows_the_direction() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(dir.rows("similar g.db 1 --via out"), "0,2,true 2,1,true");
    assert_eq!(dir.rows("similar g.db 1 --via in"), "2,1,true 3,1,true");
}

#[test]
fn by_adds_the_score_and_not_adjacent_leaves_out_the_neighbours() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(dir.run("similar g.db 4 --by count --top 1").ok().stdout, "node,shared,adjacent,score\n0,2,false,2\n");
    assert_eq!(
        dir.rows("similar g.db 4 --by resource-allocation"),
        "0,2,false,0.5 1,2,false,0.5 2,1,true,0.25 3,1,true,0.25"
    );
    assert_eq!(dir.rows("similar g.db 0 --not-adjacent"), "4,2,false");
    dir.run("similar g.db 0 --by cosine").exits(2).says("adamic-adar");
}
