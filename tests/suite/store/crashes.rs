use std::thread::sleep;
use std::time::Instant;

use super::migration::{format_2_store, large_format_1_store};
use crate::support::{FIVE_NODES, Workdir, band, lines_of};

const NOWHERE: &str = if cfg!(windows) { "NUL" } else { "/dev/null" };

/// Large enough that SQLite spills to the file before it commits.
fn large_store() -> Workdir {
    let dir = Workdir::with_store(&lines_of(band(12_000, 8)));
    dir.write("other.txt", lines_of(band(10_000, 10)))
        .write("few.txt", lines_of((0..600).map(|node| (node * 20, (node * 20 + 10) % 12_000))));
    dir
}

fn state(dir: &Workdir) -> String {
    let info = dir.info("g.db");
    if info["weights"] == "outdated" {
        assert_eq!(dir.sql("PRAGMA integrity_check"), "ok");
    } else {
        dir.run("check g.db").ok();
    }
    let mut sums = vec![dir.sql("SELECT count(*), sum(snn), sum(source * 7 + target) FROM edges")];
    if info["format"] != 1 {
        sums.push(
            dir.sql("SELECT count(*), sum(node * cluster), (SELECT sum(is_current) FROM clusterings) FROM memberships"),
        );
    }
    if info["strength"].is_string() {
        sums.push(dir.sql("SELECT count(strength), sum(strength * source) FROM strengths"));
    }
    format!("format {}: {sums:?}", info["format"])
}

/// Kills the command at moments spread over the time it takes, and once as soon as it has a journal.
fn kill_at_many_moments(dir: &Workdir, command: &str) {
    const MOMENTS: u32 = 10;
    let (original, old, files) = (dir.read("g.db"), state(dir), dir.files());
    let start = Instant::now();
    dir.run(command).ok();
    let (duration, new) = (start.elapsed(), state(dir));
    assert_ne!(old, new);

    let (mut moment, mut journals) = (0, 0);
    while moment < MOMENTS || journals == 0 {
        assert!(moment < 10 * MOMENTS, "{command} was never killed while it wrote");
        let mut child = dir.write("g.db", &original).command(command).spawn().unwrap();
        if moment < MOMENTS {
            sleep(duration * moment / MOMENTS);
        } else {
            while !dir.path("g.db-journal").exists() && child.try_wait().unwrap().is_none() {}
        }
        child.kill().unwrap();
        child.wait().unwrap();
        journals += u32::from(dir.path("g.db-journal").exists());
        let found = state(dir);
        assert!(found == old || found == new, "{command} left {found}");
        dir.run("sql g.db --write ANALYZE").ok();
        assert_eq!(dir.files(), files);
        moment += 1;
    }
}

#[test]
fn a_killed_replace_leaves_the_old_graph_or_the_new() {
    kill_at_many_moments(&large_store(), "import g.db other.txt --replace");
}

#[test]
fn a_killed_compute_leaves_the_old_state_or_the_new() {
    let dir = large_store();
    dir.run("import g.db g.txt --replace --no-compute").ok();
    kill_at_many_moments(&dir, "compute g.db");
}

#[test]
fn a_killed_add_leaves_the_old_graph_or_the_new() {
    kill_at_many_moments(&large_store(), "add g.db few.txt");
    kill_at_many_moments(&large_store(), "add g.db other.txt");
}

#[test]
fn a_killed_change_of_strengths_leaves_the_old_ones_or_the_new() {
    let dir = large_store();
    // Only the strengths differ, and the store has no column for them yet.
    kill_at_many_moments(&dir, "import g.db g.txt --replace --strength count");
    dir.write("again.txt", lines_of(band(300, 8)));
    for command in ["add g.db again.txt", "add g.db g.txt", "sql g.db --write UPDATE[strengths]SET[strength]=2"] {
        dir.run("import g.db g.txt --replace --strength count").ok();
        kill_at_many_moments(&dir, command);
    }
}

#[test]
fn a_killed_removal_of_nodes_or_carrying_on_of_groups_leaves_the_old_state_or_the_new() {
    let dir = large_store();
    dir.run("communities g.db --resolution 1 --save nightly").ok();
    dir.write("leavers.txt", (0..300).map(|node| format!("{}\n", node * 40)).collect::<String>());
    let with_groups = dir.read("g.db");
    kill_at_many_moments(&dir, "remove g.db leavers.txt --nodes");
    dir.write("g.db", with_groups).run("add g.db few.txt").ok();
    kill_at_many_moments(&dir, &format!("communities g.db --from nightly --save nightly -o {NOWHERE}"));
}

#[test]
fn a_killed_change_of_points_leaves_the_old_points_or_the_new() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut points =
        |count| (0..count).map(|_| format!("{},{},{}\n", rng.f64(), rng.f64(), rng.f64())).collect::<String>();
    let dir = Workdir::new();
    dir.write("p.csv", points(12_000)).write("few.csv", points(20)).write("many.csv", points(2000));
    dir.write("leavers.txt", "7\n700\n7000\n");
    for command in ["add g.db few.csv --points", "add g.db many.csv --points", "remove g.db leavers.txt --nodes"] {
        dir.run("import g.db p.csv --points -k 6 --replace").ok();
        kill_at_many_moments(&dir, command);
    }
}

#[test]
fn a_later_run_clears_litter_but_not_work_in_progress() {
    let dir = Workdir::with_store(FIVE_NODES);
    let mut child = dir.start_endless_export(|_| ());
    let beside_it = (dir.run("import h.db g.txt"), dir.files().len());
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((beside_it.0.code, beside_it.1), (Some(0), 4));
    dir.run("compute g.db").ok();
    assert_eq!(dir.files(), ["g.db", "g.txt", "h.db"]);
}

#[test]
fn the_journal_of_a_deleted_store_is_not_played_into_a_new_one() {
    let dir = large_store();
    let client = dir.client();
    client.execute_batch("PRAGMA cache_size = 10; BEGIN; UPDATE snn_adjacency SET snn = 0").unwrap();
    let hot_journal = dir.read("g.db-journal");
    drop(client);
    std::fs::remove_file(dir.path("g.db")).unwrap();
    dir.write("g.db-journal", hot_journal).pipe("import g.db -", FIVE_NODES).ok();
    dir.run("check g.db").ok().says("8 edges");
}

/// A limit on file size makes writes fail as a full disk does, and needs no privileges.
#[cfg(unix)] // It needs ulimit.
#[test]
fn running_out_of_space_changes_nothing() {
    let dir = large_store();
    dir.run("import g.db few.txt --replace").ok();
    dir.run("sql g.db --write VACUUM").ok();
    let (before, files) = (state(&dir), dir.files());
    for command in [
        "import g.db other.txt --replace",
        "add g.db other.txt",
        "import new.db other.txt",
        "export other.txt graphml -o out.graphml",
    ] {
        dir.shell(&format!("trap '' XFSZ; ulimit -f 1000; exec snndb {command}")).exits(1).says("error: ");
        assert_eq!((dir.files(), state(&dir)), (files.clone(), before.clone()), "{command}");
    }
}

#[cfg(unix)] // It needs ulimit.
#[test]
fn a_limit_on_file_size_is_an_error_and_no_signal() {
    let dir = large_store();
    let files = dir.files();
    dir.shell("ulimit -f 100; exec snndb export g.db edges -o out.csv").exits(1).says("too large");
    assert_eq!(dir.files(), files);
}

#[test]
fn a_killed_migration_leaves_the_old_format_or_the_new() {
    kill_at_many_moments(&large_format_1_store(), "annotate g.db more.csv --key note --skip-bad-lines");
}

#[test]
fn a_killed_migration_from_format_2_leaves_that_format_or_the_new() {
    let dir = format_2_store("kept");
    dir.write("other.txt", lines_of(band(10_000, 10)));
    kill_at_many_moments(&dir, "add g.db other.txt");
}

#[cfg(unix)] // It needs ulimit.
#[test]
fn a_migration_that_runs_out_of_space_changes_nothing() {
    let dir = large_format_1_store();
    let (before, files) = (state(&dir), dir.files());
    // In blocks of 512 bytes: too little for the journal, and then too little for the file to grow.
    for blocks in [500, dir.read("g.db").len() / 512] {
        dir.shell(&format!("trap '' XFSZ; ulimit -f {blocks}; exec snndb compute g.db")).exits(1).says("error: ");
        assert_eq!((state(&dir), dir.files()), (before.clone(), files.clone()));
    }
}

/// Only macOS heeds it, and there a plain fsync does not empty the drive's cache.
#[test]
fn a_commit_asks_for_a_full_sync() {
    let dir = Workdir::with_store(crate::support::FIVE_NODES);
    assert_eq!(
        dir.run_with("sql g.db --write", "SELECT * FROM pragma_fullfsync, pragma_synchronous").ok().rows(),
        "1,2"
    );
}
