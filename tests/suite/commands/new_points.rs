//! `add --points`, and `remove --nodes` on points.

use crate::support::Workdir;

const POINTS: &str =
    "id,x,y,weight,kind\n1,0,0,70,a\n2,1,0,20,a\n3,0,1.5,50,a\n4,9,3,10,b\n5,10,3,90,b\n6,9,4.5,30,b\n";

pub fn store_of(points: &str, flags: &str) -> Workdir {
    let dir = Workdir::new();
    dir.write("p.csv", points).run(&format!("import g.db p.csv --points -k 2 {flags}")).ok();
    dir
}

#[test]
fn a_batch_takes_the_columns_of_the_import_however_it_is_laid_out() {
    let batches = [
        "id,x,y,weight,kind\n7,8.5,3.2,55,b\n",
        "7,8.5,3.2,55,b\n",
        "Kind;Y;X;ID\nb;3,2;8,5;7\n",
        "x\ty\n8.5\t3.2\n",
        "8.5 3.2\n",
        "[{\"y\": 3.2, \"x\": 8.5, \"id\": 7}]",
    ];
    let all = store_of(&format!("{POINTS}7,8.5,3.2,55,b\n"), "--columns x,y").rows("export g.db links");
    for batch in batches {
        let dir = store_of(POINTS, "--columns x,y");
        dir.pipe("add g.db - --points", batch).ok().says("Added 1 point; 3 of the others have new neighbours");
        assert_eq!(dir.rows("export g.db links"), all, "{batch}");
        dir.run("check g.db").ok();
        dir.run("communities g.db --points -k 2").ok();
    }
}

#[test]
fn points_that_go_by_their_rows_count_on_with_their_attributes() {
    let dir = store_of("x,y,kind\n0,0,a\n1,0,a\n0,1.5,a\n9,3,b\n", "");
    dir.pipe("remove g.db - --nodes", "1\n").ok().says("3 of the other points have new neighbours");
    dir.pipe("add g.db - --points", "x,y,kind\n5,5,c\n6,6,d\n").ok();
    assert_eq!(dir.sql("SELECT node, value FROM attributes ORDER BY 1"), "0,a 2,a 3,b 4,c 5,d");
    for nothing in ["", "x,y,kind\n"] {
        dir.pipe("add g.db - --points", nothing).ok().says("Added 0 points");
    }
}

#[test]
fn a_batch_that_does_not_fit_changes_nothing() {
    let dir = store_of("id,x,y\n1,1,0\n2,1,1\n3,0,1.5\n4,9,3\n", "--metric cosine");
    let before = dir.read("g.db");
    for (batch, flags, words) in [
        ("id,x,y,z\n7,1,2,3\n", "", "3 coordinate(s), and the others have 2 (\"x\", \"y\")"),
        ("0.5,1.5,2.5\n", "", "3 coordinate(s)"),
        ("id,x\n7,1\n", "", "1 coordinate(s)"),
        ("id,x,z\n7,1,2\n", "", "are called \"x\", \"z\""),
        ("id,x,y\n7,1,2\n3,1,2\n", "", "a point named \"3\" already"),
        ("id,x,y\n7,0,0\n", "", "\"7\" is all zeros"),
        ("id,x,y\n7,1,2\n", "-k 3", "leave out -k"),
        ("id,x,y\n7,1,2\n", "--standardize", "leave out --standardize"),
    ] {
        dir.pipe(&format!("add g.db - --points {flags}"), batch).exits(2).says(words);
    }
    dir.pipe("add g.db - --points", "id,x,y\n7,1,2\n7,3,4\n").exits(1).says("line 3");
    dir.pipe("remove g.db - --nodes", "1\n2\n").exits(2).says("2 point(s) would be left");
    dir.run("remove g.db p.csv --points").exits(2).says("--nodes");
    assert!(dir.read("g.db") == before);
    dir.pipe("add g.db - --points -k 2 --columns x,z", "id,x,z\n7,1,2\n").ok();

    Workdir::with_store("a b\n").pipe("add g.db - --points", "1.5,2\n").exits(2).says("no points");
}

#[test]
fn edited_links_are_found_again_and_other_nodes_have_to_go_first() {
    let dir = store_of(POINTS, "--columns x,y");
    dir.pipe("add g.db -", "1 6\n1 stranger\n").ok();
    dir.pipe("add g.db - --points", "8.5,3.2\n").exits(2).says("1 node(s) of this store came with links");
    dir.pipe("remove g.db - --nodes", "stranger\n").ok();
    dir.pipe("add g.db - --points", "8.5,3.2\n").ok().says("warning: the links between the points had been edited");
    let all = store_of(&format!("{POINTS}7,8.5,3.2,55,b\n"), "--columns x,y");
    assert_eq!(dir.rows("export g.db links"), all.rows("export g.db links"));
}

#[test]
fn a_removed_point_leaves_no_coordinates_and_a_replaced_store_none_at_all() {
    let dir = store_of(POINTS, "--columns x,y");
    let stored = || dir.sql("SELECT coalesce(sum(length(serials)) / 4, 0) FROM snn_coordinates");
    dir.pipe("remove g.db - --nodes", "2\n").ok();
    assert_eq!(stored(), "5");
    dir.pipe("import g.db - --replace", "a b\n").ok();
    assert_eq!(stored(), "0");
}

#[test]
fn check_covers_the_coordinates_and_other_commands_do_not_read_them() {
    for (edit, words) in [
        ("UPDATE snn_coordinates SET packed = zeroblob(length(packed))", "are damaged"),
        ("UPDATE snn_coordinates SET width = 3", "are damaged"),
        ("UPDATE snn_coordinates SET decimals = 0", "its coordinates give"),
        ("DELETE FROM snn_coordinates", "6 point(s) have no coordinates"),
        ("UPDATE snn_point SET serial = 5 - serial WHERE serial IN (0, 5)", "its coordinates give"),
        ("UPDATE snn_recipe SET recipe = '{}'", "no recipe"),
    ] {
        let dir = store_of(POINTS, "--columns x,y");
        dir.tamper(edit);
        dir.run("check g.db").exits(1).says(words);
        dir.run("communities g.db").ok();
    }
}

#[test]
fn a_batch_has_its_vector_in_any_column_or_spread_over_several() {
    let dir = Workdir::new();
    dir.write("p.csv", "id,year,v\na,2001,\"[0,0,0]\"\nb,1990,\"[1,9,0]\"\nc,2020,\"[3,1,0]\"\n");
    dir.run("import g.db p.csv --points -k 1").ok();
    dir.write("moved.csv", "v,year,id\n\"[1,8,0]\",2001,d\n").run("add g.db moved.csv --points").ok();
    dir.write("spread.csv", "e,3,0.5,0\n").run("add g.db spread.csv --points").ok();
    assert_eq!(dir.sql("SELECT * FROM links WHERE source IN ('d', 'e')"), "d,b e,c");
    dir.write("short.csv", "id,year,v\nf,2001,\"[1,8]\"\n").run("add g.db short.csv --points").says("2 coordinate(s)");
    dir.run("check g.db").ok();
}

#[test]
fn a_store_of_distances_answers_questions_and_takes_no_new_points() {
    let dir = Workdir::new();
    dir.write("d.csv", ",a,b,c\na,0,1,5\nb,1,0,4\nc,5,4,0\n").write("names.txt", "a\n");
    dir.run("import g.db d.csv --points -k 1 --metric precomputed").ok();
    for question in ["check g.db", "communities g.db --save groups", "report g.db -o g.html"] {
        dir.run(question).ok();
    }
    for change in ["add g.db d.csv --points", "assign g.db d.csv --saved groups", "remove g.db names.txt --nodes"] {
        dir.run(change).exits(2).says("made from distances");
    }
    dir.run("import h.db d.csv --node 1").exits(2).says("--points");
}
