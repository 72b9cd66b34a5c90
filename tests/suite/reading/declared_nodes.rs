use super::{links, options, read, read_as};

#[test]
fn ids_within_the_count_make_all_nodes_exist() {
    let input = read("# Nodes: 6 Edges: 2\n0 1\n1 2\n");
    assert_eq!((input.graph.node_count(), input.warnings.len()), (6, 0));
}

#[test]
fn sparse_ids_are_kept_without_a_warning() {
    for last in ["90000", "4000000000", "x"] {
        let input = read(format!("# Nodes: 3 Edges: 2\n0 1\n1 {last}\n"));
        assert_eq!((input.graph.node_count(), input.graph.edge_count(), input.warnings.len()), (3, 2, 0));
    }
}

#[test]
fn too_many_ids_or_a_negative_one_name_strict_ids() {
    for content in ["# Nodes: 2 Edges: 2\n0 1\n1 2\n", "# Nodes: 9 Edges: 2\n0 1\n1 -1\n"] {
        let input = read(content);
        assert_eq!(input.graph.edge_count(), 2);
        assert!(input.warnings[0].contains("`strict_ids`"), "{:?}", input.warnings);
    }
}

#[test]
fn a_wrong_number_of_rows_may_be_a_cut() {
    assert!(read("# Nodes: 3 Edges: 3\n0 1\n1 2\n").warnings[0].contains("may be cut short"));
}

#[test]
fn strict_ids_drops_and_counts() {
    let input = read_as(
        "file",
        "# Nodes: 4 Edges: 5\n0 1\n1 4\n1 2\n-1 0\n02 1\n",
        &options(|options| options.strict_ids = true),
    );
    assert_eq!(
        (links(&input).as_str(), input.outside_links, input.graph.node_count(), input.warnings.len()),
        ("0>1 1>2", 3, 4, 0)
    );
}
