//! `--points`, and a store of points.

use crate::support::Workdir;

/// Two rows of five points, far apart.
fn two_rows() -> Workdir {
    let row = |kind: &str, y: u32| (0..5).map(|x| format!("{kind}{x},{x}.5,{y}.5,{kind}\n")).collect::<String>();
    let dir = Workdir::new();
    dir.write("p.csv", format!("name,x,y,kind\n{}{}", row("a", 0), row("b", 20)));
    dir
}

const BOTH_ROWS: &str = "a0,1,5 a1,1,5 a2,1,5 a3,1,5 a4,1,5 b0,2,5 b1,2,5 b2,2,5 b3,2,5 b4,2,5";

#[test]
fn a_store_keeps_k_the_metric_and_each_points_radius_and_place() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 3 --metric manhattan").ok().says("Read 10 points");
    let info = dir.info("g.db");
    assert_eq!((&info["k"], &info["metric"], &info["links"]), (&3.into(), &"manhattan".into(), &30.into()));
    assert_eq!(dir.sql("SELECT radius, x, y FROM snn_point WHERE node IN ('a0', 'b2')"), "3.0,0.5,0.5 2.0,2.5,20.5");
    dir.run("check g.db").ok();
}

#[test]
fn a_file_and_its_store_give_the_same_groups() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 4").ok();
    for (command, flags) in
        [("clusters", "--by jp --tau 4"), ("clusters", "--by jp --tau 4 --core 5"), ("communities", "")]
    {
        assert_eq!(dir.rows(&format!("{command} g.db {flags}")), BOTH_ROWS);
        assert_eq!(dir.rows(&format!("{command} p.csv --points -k 4 {flags}")), BOTH_ROWS);
    }
}

#[test]
fn a_column_of_text_can_be_compared_with() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 4").ok().says("kind");
    dir.run("communities g.db --save found").ok();
    assert!(dir.rows("compare g.db found kind").ends_with(",1.0,1.0"));
}

#[test]
fn k_has_to_be_below_the_number_of_points() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 10").exits(2).says("k is 10").says("number of points, which is 10");
    dir.run("import g.db p.csv --points").exits(2).says("k is 20");
    dir.run("import g.db p.csv --points -k 0").exits(2);
    dir.run("import g.db p.csv -k 3").exits(2).says("--points");
    assert_eq!(dir.files(), ["p.csv"]);
}

#[test]
fn a_file_of_points_is_refused_without_the_flag() {
    two_rows().run("import g.db p.csv").exits(1).says("--points");
}

#[test]
fn a_store_of_points_outlives_edits() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 4").ok();
    dir.client()
        .execute_batch("UPDATE nodes SET node = 'c' WHERE node = 'a0'; DELETE FROM nodes WHERE node = 'b0'")
        .unwrap();
    dir.write("more.txt", "b1 b9\n").run("add g.db more.txt").ok().says("no points");
    dir.run("compute g.db").ok();
    assert_eq!(dir.sql("SELECT count(*), sum(node = 'c') FROM snn_point"), "9,1");
    assert_eq!(dir.rows("communities g.db"), "a1,1,5 a2,1,5 a3,1,5 a4,1,5 c,1,5 b1,2,5 b2,2,5 b3,2,5 b4,2,5 b9,2,5");
    dir.run("check g.db").ok();
}

#[test]
fn a_column_that_swamps_the_others_draws_a_warning() {
    let dir = Workdir::new();
    dir.write("p.csv", "height,income\n1.5,20000\n1.9,21000\n1.5,23000\n1.9,24000\n");
    let warned = dir.run("export p.csv links --points -k 1").ok().says("\"income\" varies").says("--standardize");
    assert_eq!(warned.rows(), "0,1 1,0 2,3 3,2");
    let evened = dir.run("export p.csv links --points -k 1 --standardize").ok();
    assert_eq!((evened.rows().as_str(), evened.stderr.contains("warning")), ("0,2 1,3 2,0 3,1", false));
}

#[test]
fn an_approximate_search_reports_its_recall() {
    two_rows().run("import g.db p.csv --points -k 3 --approximate").ok().says("Recall 1.000");
}

#[test]
fn whole_coordinates_are_refused_under_x_and_y_and_else_draw_a_warning() {
    let rows: String =
        (0..200).map(|row| format!("{} {}\n", 1000 + row * 7919 % 9973, 20_000 + row * 104_729 % 9967)).collect();
    let dir = Workdir::new();
    dir.write("xy.txt", format!("x y\n{rows}")).run("import g.db xy.txt").exits(1).says("--points");
    dir.run("info xy.txt --source x --target y").ok();
    // The first rows of this graph are as far apart.
    let scattered: String =
        (0..30_000u64).map(|row| format!("{},{}\n", row * 7919 % 20_011, row * row % 20_011)).collect();
    dir.write("graph.csv", format!("x,y\n{scattered}")).run("info graph.csv").ok();
    dir.write("p.txt", rows).run("import g.db p.txt").ok().says("hardly any two edges touch").says("--points");
    assert!(!dir.run("add g.db p.txt").ok().stderr.contains("--points"));
}

#[test]
fn only_a_flag_that_was_given_can_conflict_with_a_store() {
    let dir = two_rows();
    dir.run("import g.db p.csv --points -k 4").ok();
    assert_eq!(dir.rows("communities g.db --points"), BOTH_ROWS);
    dir.run("communities g.db --points --metric cosine").exits(2).says("--metric applies");
    dir.run("communities g.db --points -k 20").exits(2).says("-k applies");
}

#[test]
fn one_group_draws_the_warning_beside_a_node_with_no_edge() {
    let dir = Workdir::new();
    dir.write("p.csv", "x\n1.5\n2.5\n4.5\n5.5\n7.5\n").run("import g.db p.csv --points -k 4").ok();
    dir.write("gone.txt", "0 1\n0 2\n0 3\n0 4\n").run("remove g.db gone.txt").ok();
    dir.run("communities g.db").ok().says("1 group with 4 nodes").says("no more structure");
}
