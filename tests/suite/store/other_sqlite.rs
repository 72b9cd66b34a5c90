//! The system calls that the Python package gives SQLite. A POSIX lock on a plain handle stands for another copy of
//! SQLite in the process.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::time::Duration;

use rustix::fs::{FlockOperation, fcntl_lock};
use snndb::frontend::other_sqlite;
use snndb::{Error, Store, StoreOptions};

use crate::support::{self, FIVE_NODES, Workdir};

/// The calls hold for a whole process, so each test runs itself again in one of its own.
fn in_own_process(test: impl FnOnce(&Workdir)) {
    support::in_own_process(
        |_| (),
        || {
            other_sqlite::keep_apart();
            test(&Workdir::with_store(FIVE_NODES));
        },
    );
}

fn open(dir: &Workdir) -> snndb::Result<Store> {
    Store::open_with(dir.path("g.db"), &StoreOptions::default().wait(Duration::ZERO))
}

fn another_process_can_write(dir: &Workdir) -> bool {
    let run = dir.run("compute g.db --wait 0");
    assert!(run.code == Some(0) || run.stderr.contains("locked"), "{run:#?}");
    run.code == Some(0)
}

/// What each descriptor of a file in the folder is of.
fn open_files(dir: &Workdir) -> Vec<std::path::PathBuf> {
    let targets = fs::read_dir("/proc/self/fd").unwrap().filter_map(|entry| fs::read_link(entry.unwrap().path()).ok());
    targets.filter(|target| target.starts_with(dir.path("").canonicalize().unwrap())).collect()
}

#[test]
fn the_lock_of_the_other_copy_keeps_us_out_and_outlasts_our_connections() {
    in_own_process(|dir| {
        let other_copy = File::open(dir.path("g.db")).unwrap();
        fcntl_lock(&other_copy, FlockOperation::NonBlockingLockShared).unwrap();
        for _ in 0..20 {
            let mut store = open(dir).unwrap();
            assert_eq!(store.info().unwrap().edges, 8);
            assert!(matches!(store.compute(), Err(Error::Locked { .. })));
            drop(store);
            other_sqlite::close_idle_files();
        }
        assert!(!another_process_can_write(dir));
        assert!(open_files(dir).len() <= 3, "{:?}", open_files(dir));

        drop(other_copy);
        other_sqlite::close_idle_files();
        assert!(open_files(dir).is_empty() && another_process_can_write(dir));
    });
}

#[test]
fn our_lock_outlasts_the_handles_of_the_other_copy_and_our_other_connections() {
    in_own_process(|dir| {
        let while_reading = |_: &Store| {
            drop(File::open(dir.path("g.db")));
            open(dir)?.info()?;
            Ok(another_process_can_write(dir))
        };
        assert!(!open(dir).unwrap().snapshot(while_reading).unwrap());
        assert!(another_process_can_write(dir));
    });
}

#[test]
fn commits_leave_no_descriptors_behind() {
    in_own_process(|dir| {
        let commits = "BEGIN; INSERT INTO mine VALUES (1); COMMIT;".repeat(50);
        let script = format!("BEGIN; CREATE TABLE mine (x); COMMIT; {commits}");
        open(dir).unwrap().sql_write(&script, |_| Ok(())).unwrap();
        assert!(open_files(dir).len() <= 3, "{:?}", open_files(dir));
    });
}

#[test]
#[expect(unsafe_code, reason = "the standard library cannot fork")]
fn a_forked_child_has_no_descriptor_of_a_store() {
    in_own_process(|dir| {
        let (mut until_the_child_runs, child_runs) = io::pipe().unwrap();
        let fork_while_reading = |_: &Store| {
            // SAFETY: the child only closes a descriptor, and waits to be killed.
            match unsafe { libc::fork() } {
                0 => loop {
                    // SAFETY: as above.
                    unsafe { (libc::close(child_runs.as_raw_fd()), libc::pause()) };
                },
                child => Ok(child),
            }
        };
        let child = open(dir).unwrap().snapshot(fork_while_reading).unwrap();
        drop(child_runs);
        until_the_child_runs.read_to_end(&mut Vec::new()).unwrap();
        let descriptors = fs::read_dir(format!("/proc/{child}/fd")).unwrap();
        let held: Vec<_> = descriptors.map(|entry| fs::read_link(entry.unwrap().path()).unwrap()).collect();
        // SAFETY: it ends the child that was started above.
        unsafe { libc::kill(child, libc::SIGKILL) };
        assert!(!open_files(dir).is_empty() && !held.iter().any(|file| file.ends_with("g.db")), "{held:?}");
    });
}
