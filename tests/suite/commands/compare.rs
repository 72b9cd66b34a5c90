use crate::support::{Workdir, band, lines_of};

fn measures(dir: &Workdir, names: &str) -> Vec<f64> {
    dir.rows(&format!("compare g.db {names}")).split(',').map(|cell| cell.parse().unwrap()).collect()
}

/// `tests/read_back.py` holds random labellings to scikit-learn itself.
#[test]
fn gives_the_values_worked_out_by_hand() {
    let dir = Workdir::with_store(&lines_of(band(5, 1)));
    let table = "id,halves,split,cross,one,all\n0,a,0,0,x,0\n1,a,0,1,x,1\n2,b,1,0,x,2\n3,b,2,1,x,3\n4,b,,,,\n";
    dir.pipe("annotate g.db -", table).ok();
    for (names, expected) in [
        ("halves split", [4.0, 4.0 / 7.0, 0.8]),
        ("halves cross", [4.0, -0.5, 0.0]),
        ("halves halves", [5.0, 1.0, 1.0]),
        ("one one", [4.0, 1.0, 1.0]),
        ("all all", [4.0, 1.0, 1.0]),
        ("one all", [4.0, 0.0, 0.0]),
    ] {
        let found = measures(&dir, names);
        assert!(
            found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12),
            "{names}: {found:?}"
        );
    }
}

#[test]
fn takes_kept_results_and_says_what_is_wrong_with_a_name() {
    let dir = Workdir::with_store("a b\nb c\nc a\nx y\ny z\nz x\nc q\n");
    dir.pipe("annotate g.db -", "id,kind,other\na,1,\nb,1.0,\nc,1,\nx,2,\nq,2,1\n").ok();
    dir.run("clusters g.db --tau 1 --save strong").ok();
    assert_eq!(measures(&dir, "strong kind"), [4.0, 1.0, 1.0]);
    dir.run("compare g.db strong kinds").exits(1).says("\"kinds\"").says("\"kind\"");
    dir.run("compare g.db strong other").exits(1).says("no node is covered by both");
    dir.run("clusters g.db --tau 1 --save kind").ok();
    dir.run("compare g.db kind strong").exits(2).says("attribute:kind");
    assert_eq!(measures(&dir, "saved:kind attribute:kind"), [4.0, 1.0, 1.0]);
}

#[test]
fn says_how_much_of_each_side_it_left_out() {
    let path = (6..200).map(|node| (node - 1, node));
    let dir = Workdir::with_store(&lines_of([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)].into_iter().chain(path)));
    dir.run("clusters g.db --tau 1 --save strong").ok();
    let label = "INSERT INTO attributes SELECT node, 'third', node / 3 FROM nodes;
        INSERT INTO attributes SELECT node, 'most', node / 3 FROM nodes WHERE node + 0 BETWEEN 1 AND 7";
    dir.run_with("sql g.db --write", label).ok();

    let run = dir.run("compare g.db strong third").ok().says("warning: the figures are of the 6 node(s)");
    assert_eq!(run.says("leave out 0 of the 6 in \"strong\" and 194 of the 200 in \"third\"").rows(), "6,1.0,1.0");
    dir.run("compare g.db most strong").ok().says("note: ").says("2 of the 7 in \"most\" and 1 of the 6 in \"strong\"");
    assert_eq!(dir.run("compare g.db third third").ok().stderr, "");
}
