use std::io::{BufRead, BufReader};
use std::sync::{Arc, Mutex};
use std::thread;

use snndb::{Event, Progress, Score, Store, StoreOptions};

use crate::support::{FIVE_NODES, Run, Workdir, band, lines_of};

#[test]
fn readers_against_a_writer_see_the_old_graph_or_the_new() {
    let dir = Workdir::with_store(&lines_of(band(3000, 5)));
    dir.write("other.txt", lines_of(band(2000, 8)));
    let states = [dir.rows("export g.db edges"), dir.rows("export other.txt edges")];
    thread::scope(|scope| {
        let writer = scope.spawn(|| {
            ["other.txt", "g.txt"]
                .repeat(5)
                .into_iter()
                .for_each(|file| _ = dir.run_with("import g.db --replace", file).ok())
        });
        let mut reads = 0;
        while !writer.is_finished() || reads < 3 {
            assert!(states.contains(&dir.rows("export g.db edges")));
            reads += 1;
        }
    });
}

#[test]
fn writers_take_turns() {
    let dir = Workdir::with_store(FIVE_NODES);
    thread::scope(|scope| {
        for writer in 0..6 {
            let dir = &dir;
            scope.spawn(move || dir.pipe("add g.db -", &format!("0 1{writer}\n1 1{writer}\n")).ok());
        }
    });
    assert_eq!(dir.info("g.db")["triangles"], 11);
    dir.run("check g.db").ok();
}

#[test]
fn a_reader_waits_with_a_note_and_a_second_writer_gives_up() {
    let dir = Workdir::with_store(FIVE_NODES);
    let writer = dir.client();
    writer.execute_batch("BEGIN EXCLUSIVE").unwrap();
    dir.run("compute g.db --wait 0.3").exits(1).says("waiting").says("g.db is locked by another process");

    let mut reader = dir.command("cluster g.db 2 --tau 3").spawn().unwrap();
    let note = BufReader::new(reader.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(note.contains("waiting"), "{note}");
    writer.execute_batch("COMMIT").unwrap();
    assert_eq!(Run::from(reader.wait_with_output().unwrap()).ok().rows(), "2 3");
}

#[test]
fn a_snapshot_keeps_writers_out_and_an_idle_store_does_not() {
    let dir = Workdir::with_store(FIVE_NODES);
    let store = Store::open(dir.write("new.txt", "0 4\n").path("g.db")).unwrap();
    let edges = store.snapshot(|store| {
        dir.run("add g.db new.txt --wait 0").exits(1).says("locked");
        Ok(store.info()?.edges)
    });
    dir.run("add g.db new.txt --wait 0").ok();
    assert_eq!((edges.unwrap(), store.info().unwrap().edges), (8, 9));
}

#[test]
fn readers_get_in_until_a_writer_starts_to_write() {
    let dir = Arc::new(Workdir::with_store(FIVE_NODES));
    let codes = Arc::new(Mutex::new(Vec::new()));
    let (reader, seen) = (Arc::clone(&dir), Arc::clone(&codes));
    let progress = Progress::new(move |event| {
        if let Event::Finished(phase @ ("load" | "count" | "index"), _) = event {
            seen.lock().unwrap().push((phase, reader.run("cluster g.db 2 --tau 3 --wait 0").code.unwrap()));
        }
    });
    let mut store = Store::open_with(dir.path("g.db"), &StoreOptions::default().progress(progress)).unwrap();
    store.compute().unwrap();
    store.index(Score::Cosine).unwrap();
    assert_eq!(*codes.lock().unwrap(), [("load", 0), ("count", 0), ("index", 1), ("load", 0), ("index", 1)]);
}

#[test]
fn a_large_write_gives_up_once_on_a_reader_that_stays() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.write("large.txt", lines_of(band(30_000, 8)));
    let reader = dir.client();
    reader.execute_batch("BEGIN; PRAGMA schema_version").unwrap();
    let run = dir.run("add g.db large.txt --wait 0.3").exits(1).says("locked");
    assert_eq!(run.stderr.matches("waiting").count(), 1, "{run:?}");
    reader.execute_batch("COMMIT").unwrap();
    assert_eq!(dir.info("g.db")["edges"], 8);
}

#[cfg(unix)] // On Windows a read-only folder takes new files all the same.
#[test]
fn a_read_only_file_in_a_read_only_folder_answers_queries() {
    use std::fs;
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    const NOBODY: u32 = 65534;
    let dir = Workdir::with_store(FIVE_NODES);
    let set_mode = |name, mode| fs::set_permissions(dir.path(name), fs::Permissions::from_mode(mode)).unwrap();
    // Root ignores permissions, so it runs the binary as another user, from where that user can reach it.
    let is_root = dir.path("g.db").metadata().unwrap().uid() == 0;
    dir.shell("cp \"$(command -v snndb)\" .").ok();
    let run = |words: &str| {
        let mut command = std::process::Command::new(dir.path("snndb"));
        command.args(words.split(' ')).current_dir(dir.path(""));
        if is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        Run::from(command.output().unwrap())
    };
    dir.write("locked", "").write("old.db", include_bytes!("../../fixtures/format-1-appended.db"));
    set_mode("old.db", 0o444);
    set_mode("locked", 0o444);
    set_mode("g.db", 0o444);
    set_mode("", 0o555);
    let runs = [
        "cluster g.db 2 --tau 3",
        "cluster g.db 2 --tau 0.6 --by jaccard --method cte",
        "cluster g.txt 2 --tau 3",
        "check g.db",
        "compute g.db",
        "sweep g.txt -o locked",
        "cluster old.db rice --tau 5",
    ]
    .map(run);
    set_mode("", 0o755);
    let [by_index, by_cte, from_file, check, compute, output, format_1] = runs;
    assert_eq!(format_1.ok().rows(), "rice soy sauce");
    output.exits(1).says("permissions");
    assert_eq!([by_index, by_cte, from_file].map(|run| run.ok().rows()), ["2 3"; 3]);
    check.ok();
    compute.exits(1).says("read-only");
}
