//! SQLite deletes and rewrites files beside any that it opens, so it gets none but stores.

use std::fs;

use rusqlite::Connection;
use snndb::Store;

use crate::support::{FIVE_NODES, Workdir};

fn contents(dir: &Workdir) -> Vec<(Vec<u8>, String)> {
    dir.files().into_iter().map(|name| (dir.read(&name), name)).collect()
}

#[test]
fn the_files_beside_a_graph_file_are_left_alone() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.write("cites", FIVE_NODES).write("cites-journal", "my notes").write("cites-wal", "more notes");
    let before = contents(&dir);
    dir.run("sweep cites").ok();
    for command in ["compute cites", "add cites g.txt", "import cites g.txt --replace", "sql cites --write VACUUM"] {
        dir.run(command).exits(1).says("not a snndb store");
    }
    for command in ["sql g.db", "sql g.db --write"] {
        dir.run_with(command, "ATTACH 'cites' AS other").exits(1).says("cites is not a SQLite database");
    }
    dir.run_with("sql g.db --write", "ATTACH 'file:cit%65s?mode=ro' AS other").exits(1).says("not a SQLite database");
    assert!(contents(&dir) == before);

    fs::remove_file(dir.path("cites")).unwrap();
    for script in ["ATTACH 'cites' AS new; CREATE TABLE new.t (x)", "VACUUM INTO 'cites'"] {
        dir.run_with("sql g.db --write", script).exits(1).says("rename");
    }
    assert_eq!([dir.text("cites-journal"), dir.text("cites-wal")], ["my notes", "more notes"]);
}

#[test]
fn a_file_with_the_name_of_a_stores_journal_is_left_alone() {
    for name in ["g.db-journal", "g.db-wal"] {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.write(name, "0 4\n").run_with("add g.db", name).exits(1).says("rename");
        assert_eq!(dir.text(name), "0 4\n");
    }
}

#[test]
fn another_programs_log_is_not_checkpointed() {
    let (source, dir) = (Workdir::new(), Workdir::new());
    let other = Connection::open(source.path("app.db")).unwrap();
    other.execute_batch("PRAGMA journal_mode = WAL; CREATE TABLE t (x); INSERT INTO t VALUES (1)").unwrap();
    dir.write("app.db", source.read("app.db")).write("app.db-wal", source.read("app.db-wal"));
    let before = contents(&dir);
    dir.run("sweep app.db").exits(1).says("not a snndb store");
    assert!(contents(&dir) == before);
}

#[test]
fn opening_a_store_keeps_the_locks_that_the_process_holds_on_it() {
    let dir = Workdir::with_store(FIVE_NODES);
    let first = Store::open(dir.path("g.db")).unwrap();
    let while_reading = first.snapshot(|_| {
        drop(Store::open(dir.path("g.db"))?);
        Ok(dir.run("compute g.db --wait 0"))
    });
    while_reading.unwrap().exits(1).says("locked");
}

#[cfg(target_os = "linux")] // Other systems have other limits on a path.
#[test]
fn a_path_that_is_too_long_for_sqlite_is_called_so() {
    let dir = Workdir::with_store(FIVE_NODES);
    let deep = vec!["d".repeat(200); 3].join("/");
    fs::create_dir_all(dir.path(&deep)).unwrap();
    dir.write(&format!("{deep}/g.db"), dir.read("g.db")).write(&format!("{deep}/g.txt"), FIVE_NODES);
    dir.run(&format!("import {deep}/new.db g.txt")).exits(1).says("path is too long");
    dir.run(&format!("info {deep}/g.db")).exits(1).says("path is too long");
    dir.run(&format!("import {} g.txt", "n".repeat(250))).exits(1).says("name is too long");
    assert_eq!(dir.rows(&format!("cluster {deep}/g.txt 2 --tau 3")), "2 3");
}
