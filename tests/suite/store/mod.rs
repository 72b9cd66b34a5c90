//! A store over its life: other clients, other processes, crashes, damage and later releases.

mod compatibility;
mod concurrency;
mod crashes;
mod damage;
mod kept_results;
mod migration;
mod other_clients;
mod other_files;
#[cfg(all(target_os = "linux", target_pointer_width = "64"))] // Only there are the locks kept apart.
mod other_sqlite;
#[cfg(target_os = "linux")] // Only there does ulimit -v hold.
mod out_of_memory;
mod plans;
#[cfg(unix)] // Windows has events of the console instead.
mod signals;
mod sql_edits;

pub use compatibility::Fixture;
