//! `add` and `remove` start from the plan of the import.

use crate::support::Workdir;

/// The links that the batch adds, which `remove` has to take away again.
#[track_caller]
fn added(import: &str, flags: &str, batch: &str) -> String {
    let dir = Workdir::new();
    dir.write("first", import).write("batch", batch).run(&format!("import g.db first {flags}")).ok();
    let before = dir.rows("export g.db links");
    dir.run("add g.db batch").ok();
    let after = dir.rows("export g.db links");
    dir.run("remove g.db batch").ok();
    assert_eq!(dir.rows("export g.db links"), before);
    after.split(' ').filter(|link| !before.split(' ').any(|old| old == *link)).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_batch_of_the_same_make_is_read_by_the_same_plan() {
    let days = "day,who,whom\n1,ann,bo\n2,bo,cy\n";
    for (import, flags, batch, expected) in [
        (days, "--source who --target whom", "day,who,whom\n3,x,y\n", "x,y"),
        (days, "--source who --target whom", "Tuesday\nWHOM;WHO\ny;x\n", "x,y"),
        (days, "--header --source 2 --target 3", "3,x,y\n", "x,y"),
        ("from,to\n1,2\n", "--source to --target from", "from,to\n7,8\n", "8,7"),
        ("user_id,friend_id\n1,2\n2,3\n", "", "user_id,friend_id\nx,y\n", "x,y"),
        ("1 5 2\n2 5 3\n", "--source 1 --target 3", "7 5 8\n", "7,8"),
        ("a b:c d\nc d:e f\n", "--delimiter :", "w,x:y\n", "\"w,x\",y"),
        ("source,target\na,b;c\n", "--split ;", "source,target\nx,y;z\n", "x,y x,z"),
        ("#a b\nb c\n", "--comment !", "#x y\n", "\"#x\",y"),
        ("a b c\nb c\n", "--input-format adjlist", "x y z\n", "x,y x,z"),
        ("0,1\n5,6\n6,7\n", "--header", "0,1\n8,9\n", "8,9"),
    ] {
        assert_eq!(added(import, flags, batch), expected, "{import:?} {flags} {batch:?}");
    }
}

#[test]
fn any_other_batch_is_guessed_afresh() {
    let (days, flags) = ("day,who,whom\n1,ann,bo\n2,bo,cy\n", "--source who --target whom");
    for batch in ["x y\n", "x,y\n", "x,y,0.5\n", "target,source,n\ny,x,1\n", "{\"source\":\"x\",\"target\":\"y\"}\n"] {
        assert_eq!(added(days, flags, batch), "x,y", "{batch:?}");
    }
    assert_eq!(added("a b c\nb c\n", "--input-format adjlist", "source target n\nx y 1\n"), "x,y");
}

#[test]
fn a_batch_that_only_resembles_the_import_does_not_get_its_plan() {
    let (lists, triangle) = ("ann bo cy di\nbo cy\ncy di\ndi\n", "ann bo\nbo cy\nann cy\n");
    let numbered: String = (0..30).map(|row| format!("{row},{},{}\n", 100 + row % 2, 101 - row % 2)).collect();
    for (import, flags, batch, expected) in [
        (",source,target,weight\n0,1,2,7\n1,2,3,8\n", "", "source,target,weight\n1,4,50\n", "1,4"),
        (",source,target\n0,1,2\n1,2,3\n", "", "source,target\n1,4\n", "1,4"),
        ("source,target\na,b\n", "", "\"source\" \"target\"\n\"1\" \"x\" \"y\"\n\"2\" \"y\" \"z\"\n", "x,y y,z"),
        (lists, "--input-format adjlist", "source,target\nbo,di\n", "bo,di"),
        ("1 2 3\n2 3\n", "--input-format adjlist", "7\t8\t1\n", "7,8"),
        (triangle, "", "ann, di\nbo, di\n", "ann,di bo,di"),
        ("source,target,weight\n1,2,3\n", "", &numbered, "100,101 101,100"),
        ("ts,source,target\n1700000001,1,2\n", "", "1,4,1700000005\n", "1,4"),
    ] {
        assert_eq!(added(import, flags, batch), expected, "{import:?} {flags} {batch:?}");
    }
}

#[test]
fn a_batch_may_have_a_header_where_the_import_had_none() {
    let dir = Workdir::new();
    dir.pipe("import g.db -", "ann,bo\nbo,cy\nann,cy\n").ok();
    dir.pipe("add g.db -", "user_id,friend_id\nann,di\n").ok().says("pass --header");
}

#[test]
fn a_batch_that_may_have_lost_the_header_of_the_import_draws_a_warning() {
    let dir = Workdir::new();
    dir.pipe("import g.db -", "day,source,target\n5,1,2\n").ok();
    dir.pipe("add g.db -", "6,1,4\n").ok().says("pass --source 2 --target 3");
    for (command, batch) in [("add g.db -", "1,5\n"), ("add g.db - --source 1 --target 2", "1,6,7\n")] {
        assert!(!dir.pipe(command, batch).ok().stderr.contains("warning"), "{command}");
    }
}

#[test]
fn a_flag_comes_before_the_plan() {
    let dir = Workdir::new();
    dir.write("g.csv", "day,who,whom\n1,ann,bo\n").run("import g.db g.csv --source who --target whom").ok();
    dir.run("add g.db g.csv --source 1 --target 2").ok();
    dir.pipe("add g.db - --input-format edgelist", "day,who,whom\n2,bo,cy\n").ok();
    assert_eq!(dir.rows("export g.db links"), "1,ann ann,bo bo,cy");
}

#[test]
fn a_batch_with_no_edges_changes_nothing() {
    let dir = Workdir::new();
    dir.write("g.csv", "user_id,friend_id\n1,2\n2,3\n").run("import g.db g.csv").ok();
    let before = dir.read("g.db");
    for batch in ["user_id,friend_id\n", "Tuesday\nuser_id,friend_id", "source,target\n", "", "\n", "# none\n"] {
        for command in ["add g.db -", "remove g.db -", "add g.db - --source 2 --target 1"] {
            let run = dir.pipe(command, batch).ok().says("note: standard input: it has no edges");
            assert!(!run.stderr.contains("warning") && dir.read("g.db") == before, "{command} {batch:?}");
        }
    }
    dir.pipe("add g.db - --skip-bad-lines", "7\n").exits(1);
    dir.pipe("import h.db -", "source,target\n").exits(1);
}

#[test]
fn a_store_of_a_release_knows_its_header_by_the_names_of_the_ends() {
    let dir = Workdir::new();
    dir.write("g.csv", "user_id,friend_id\n1,2\n2,3\n").run("import g.db g.csv").ok();
    dir.tamper("UPDATE snn_source SET selection = json_remove(selection, '$.plan')");
    dir.pipe("add g.db -", "user_id,friend_id\n").ok().says("no edges");
    dir.pipe("add g.db -", "friend_id,user_id\n8,7\n").ok();
    assert_eq!(dir.rows("export g.db links"), "1,2 2,3 7,8");
}
