use crate::support::{FIVE_NODES, Workdir};

#[test]
fn names_the_first_mismatch_of_every_kind() {
    let faults = [
        (
            "UPDATE snn_adjacency SET snn = 7 WHERE node = 3 AND neighbor = 2",
            "the edge \"3\" - \"2\" has snn 7, and a recount gives 3",
        ),
        ("DELETE FROM snn_adjacency WHERE node = 4 AND neighbor = 2", "without its mirror image"),
        ("UPDATE snn_node SET involvements = 9 WHERE id = 1", "has involvements 9, and a recount gives 3"),
        ("UPDATE snn_node SET name = 'x' WHERE id = 1", "wrong copy of names"),
        ("UPDATE snn_adjacency SET slot = slot - 0x80000000 WHERE node = 0", "wrong order of names"),
        ("UPDATE snn_node SET name = 'x' WHERE id = 1; UPDATE snn_adjacency SET name = NULL", "wrong order of names"),
        ("DELETE FROM snn_weight WHERE stored = 3", "snn_weight"),
        ("UPDATE snn_figures SET triangles = 6", "has triangles 6"),
        ("DELETE FROM snn_histogram WHERE snn = 3", "snn_histogram that starts 3, 1 is missing"),
        ("UPDATE snn_cluster SET size = 1", "snn_cluster"),
        ("UPDATE snn_innermost SET cluster = 0", "snn_innermost"),
        ("UPDATE snn_member SET name = 'x'", "snn_member"),
        ("UPDATE snn_level SET modularity = 1", "snn_level"),
        ("DROP TRIGGER snn_adjacency_updated", "the trigger snn_adjacency_updated is missing"),
    ];
    for (edit, message) in faults {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.run("check g.db").ok().says("ok");
        dir.tamper(edit);
        dir.run("check g.db").exits(1).says(message);
    }
}

#[test]
fn outdated_weights_fail_and_absent_ones_do_not() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch("INSERT INTO links VALUES (0, 4)").unwrap();
    dir.run("check g.db").exits(1).says("snndb compute g.db");
    dir.run("import g.db g.txt --replace --no-compute").ok();
    dir.run("check g.db").ok().says("no weights");
}

#[test]
fn ids_that_are_said_to_be_in_name_order_must_be() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("add g.db - --no-index", "-1 0\n").ok();
    dir.tamper("UPDATE snn_figures SET ordered_nodes = nodes");
    dir.run("check g.db").exits(1).says("not in name order");
}

#[test]
fn compute_mends_a_wrong_copy_of_a_name() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.tamper("UPDATE snn_adjacency SET name = 'wrong'");
    dir.run("compute g.db").ok();
    dir.run("check g.db").ok();
}
