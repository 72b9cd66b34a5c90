//! A store over its life: other clients, other processes, crashes, damage and later releases.

mod compatibility;
mod concurrency;
#[cfg(unix)]
mod crashes;
mod damage;
mod kept_results;
mod migration;
mod other_clients;
mod other_files;
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
mod other_sqlite;
#[cfg(target_os = "linux")]
mod out_of_memory;
mod plans;
mod sql_edits;

pub use compatibility::Fixture;
