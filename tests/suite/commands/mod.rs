//! The binary, with one file for each command and a few for what they share.

mod add;
mod annotate;
mod assign;
mod batches;
mod check;
mod cluster;
mod clusters;
mod communities;
mod compare;
mod completions;
mod compute;
mod export;
mod graph_files;
mod import;
mod index;
mod info;
mod man;
mod mutual;
mod neighbors;
mod new_points;
mod output;
mod output_files;
mod points;
mod reading_flags;
mod remove;
mod report;
mod similar;
mod sql;
mod strengths;
mod sweep;
#[cfg(target_os = "linux")] // It opens a terminal as Linux does.
mod terminal;
mod version;
