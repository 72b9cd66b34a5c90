use crate::support::{FIVE_NODES, Workdir};

#[test]
fn says_what_it_read_kept_and_dropped() {
    let dir = Workdir::new();
    let run = dir
        .pipe("import g.db -", "a b\nb a\na b\nc c\n")
        .ok()
        .says("4 pairs from standard input")
        .says("Next: snndb sweep g.db");
    assert_eq!(run.says("Kept 3 nodes, 1 edge and 2 links; dropped 1 self-link, 1 repeat").stdout, "");
    assert_eq!(dir.files(), ["g.db"]);
}

#[test]
fn several_files_make_one_graph() {
    let dir = Workdir::new();
    dir.write("a.txt", "1 2\n2 3\n").write("b.csv", "to,from\n1,3\n").run("import g.db a.txt b.csv").ok();
    assert_eq!(dir.rows("export g.db links"), "1,2 2,3 3,1");
}

#[test]
fn a_bad_line_fails_and_leaves_nothing_unless_skipped() {
    let dir = Workdir::new();
    dir.write("g.txt", "1 2\n2 3\n3\n3 1\n");
    dir.run("import g.db g.txt")
        .exits(1)
        .says("g.txt, line 3: found \"3\", expected a source and a target")
        .says("--skip-bad-lines");
    assert_eq!(dir.files(), ["g.txt"]);
    dir.run("import g.db g.txt --skip-bad-lines").ok().says("dropped 1 bad line");
    assert_eq!(dir.info("g.db")["triangles"], 1);
}

#[test]
fn a_store_is_replaced_only_when_asked_and_only_by_a_good_file() {
    let dir = Workdir::with_store(FIVE_NODES);
    let before = dir.write("new.txt", "x y\n").write("bad.txt", "1 2\n3\n").read("g.db");
    dir.run("import g.db new.txt").exits(1).says("--replace");
    dir.run("import g.db bad.txt --replace").exits(1);
    assert_eq!(dir.read("g.db"), before);
    dir.run("import g.db new.txt --replace").ok();
    assert_eq!(dir.rows("export g.db nodes"), "x,1,0,0 y,1,0,0");
    assert_eq!(dir.info("g.db")["sources"].as_array().unwrap().len(), 1);
}

#[test]
fn swapped_arguments_harm_neither_file() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("import g.txt g.db --replace").exits(1).says("g.txt is not a snndb store");
    dir.run("import other.db g.db").exits(1).says("SQLite database");
    assert_eq!((dir.text("g.txt").as_str(), dir.files()), (FIVE_NODES, ["g.db", "g.txt"].map(String::from).to_vec()));
}

#[test]
fn names_that_sqlite_treats_specially_are_plain_files() {
    for name in [":memory:", "file:g.db?mode=memory"].into_iter().filter(|_| cfg!(unix)) {
        let dir = Workdir::new();
        dir.pipe(&format!("import {name} -"), FIVE_NODES).ok();
        assert_eq!((dir.info(name)["edges"].as_u64(), dir.files()), (Some(8), vec![name.to_owned()]));
    }
}

#[test]
fn quiet_prints_nothing_and_timings_print_each_phase() {
    let dir = Workdir::new();
    assert_eq!(dir.write("g.txt", FIVE_NODES).run("import g.db g.txt --quiet --threads 1").ok().stderr, "");
    let run = dir.run("import h.db g.txt --quiet --timings").ok().says("count ").says("write ");
    assert!(run.stderr.lines().all(|line| line.split_once(' ').unwrap().1.parse::<f64>().is_ok()), "{run:?}");
}

#[test]
fn a_file_with_the_journals_name_is_not_deleted() {
    let dir = Workdir::new();
    dir.write("travel-journal", FIVE_NODES).run("import travel travel-journal").exits(1).says("rename");
    assert_eq!(dir.files(), ["travel-journal"]);
}

#[cfg(target_os = "linux")] // Only there does ulimit -v hold.
#[test]
#[cfg_attr(emulated, ignore = "the limit would be that of the emulator")]
fn a_graph_that_cannot_fit_in_memory_is_refused() {
    let dir = Workdir::new();
    dir.write("g.txt", "# Nodes: 19000000 Edges: 1\n0 1\n");
    dir.shell("ulimit -v 1000000; snndb import g.db g.txt --threads 1").exits(1).says("may use 1024 MB");
    assert_eq!(dir.files(), ["g.txt"]);
}

/// Up to 1,000 bytes, the pages that hold names are laid out without SQLite.
#[test]
fn names_of_any_length_are_stored_in_sqlites_own_order() {
    for longest in [1, 60, 1000, 1001, 9000] {
        let name = |node: usize| match node % 4 {
            0 => node.to_string(),
            1 => format!("-{node}"),
            2 => format!("é{node}"),
            _ => format!("{node:x>longest$}"),
        };
        let links: String = (0..3000).map(|node| format!("{} {}\n", name(node), name(node / 2))).collect();
        let dir = Workdir::new();
        dir.write("g.txt", format!("source target\n{links}")).run("import g.db g.txt").ok();
        assert_eq!(dir.sql("SELECT * FROM pragma_integrity_check"), "ok");
        assert_eq!(dir.sql(&format!("SELECT degree FROM nodes WHERE node = '{}'", name(703))), "3");
        dir.run("check g.db").ok();
    }
}
