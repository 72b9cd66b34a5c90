//! The command line. Each command parses its arguments, makes a library call and writes the result.

mod commands;
mod console;
mod destination;
mod file_name;
mod graph_source;
mod help;
mod keywords;
mod outcome;
mod point_args;
mod process;
mod read_account;
mod reading;
mod shared_args;
mod upkeep;
mod version;
mod wording;
mod writeback;

use std::ffi::OsString;
use std::io::{self, Write};
use std::time::Duration;

use clap::{CommandFactory, FromArgMatches, Parser};
use console::{Console, print_line};
use outcome::{Context, Failure, Outcome, usage};
pub use process::out_of_memory::Allocator;
use snndb::{Error, StoreOptions};

/// Runs the command and returns its exit code, unless `process` has to end it early. The first argument is its name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    process::stack::with_enough(|| parse_and_run(arguments))
}

fn parse_and_run(arguments: Vec<OsString>) -> u8 {
    // Only here, so that the man page says nothing of the machine that wrote it.
    let command = Cli::command().long_version(version::in_full());
    let matches = help::laid_out(command, &arguments).get_matches_from(arguments);
    let result = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).run();
    process::claim_the_ending();
    // Only a Rust program does this by itself as it ends.
    _ = io::stdout().flush();
    let error = match result {
        Ok(()) => return 0,
        Err(error) if error.is_closed_pipe() => return 0,
        Err(error) => error,
    };
    print_line(&format!("error: {error}"));
    if matches!(error, Failure::Library(Error::InvalidArgument(_))) { 2 } else { 1 }
}

/// Shared-nearest-neighbour weights and clusters of a graph, kept in one SQLite file
#[derive(Parser)]
#[command(
    name = "snndb",
    version,
    max_term_width = 110,
    after_help = "\
Example:
  snndb import graph.db edges.csv      read and weigh the graph, once
  snndb sweep graph.db                 see what each threshold gives
  snndb clusters graph.db --tau 3      list the clusters at one of them

A command that only reads also takes a graph file in place of the store.
snndb COMMAND -h shows its own flags, and --help all of them."
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "General", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,

    /// Print nothing on stderr but errors
    #[arg(long, short, global = true, help_heading = "General")]
    quiet: bool,

    /// Seconds to wait for a store that another process has locked [default: 600 to read, 30 to write]
    #[arg(long, global = true, value_name = "SECONDS", help_heading = "General", value_parser = seconds)]
    wait: Option<Duration>,

    /// Print each phase's name and seconds on stderr
    #[arg(long, global = true, help_heading = "General")]
    timings: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a number from 0 up")
}

impl Cli {
    fn run(self) -> Outcome {
        let has_address_limit = process::out_of_memory::adapt_to_address_limit();
        process::out_of_memory::watch();
        // Other commands start the threads only if they come to need them, which keeps queries instant. Under
        // a limit, that could fail where no error can be returned.
        let always_counts = matches!(self.command, commands::Command::Import(_) | commands::Command::Compute(_));
        if self.threads.is_some() || always_counts || has_address_limit {
            // This thread counts as one of them, so that `--threads 1` is one core. Zero is one for each core.
            let pool =
                rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from)).use_current_thread();
            pool.build_global().map_err(|error| {
                Failure::Refused(format!(
                    "cannot start the threads, for lack of memory or by a limit: {error}; pass fewer --threads"
                ))
            })?;
        }
        let console = Console::new(self.quiet, self.timings);
        let mut store = StoreOptions::default().progress(console.progress());
        store.wait = self.wait;
        self.command.run(&Context { console, store }, Self::command)
    }
}
