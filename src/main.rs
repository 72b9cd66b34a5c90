//! The `snndb` command. Exit codes are decided here, unless `cli::process` has to end it early.

mod cli;

use std::process::ExitCode;

use clap::Parser;
use snndb::Error;

#[global_allocator]
static ALLOCATOR: cli::process::out_of_memory::Allocator = cli::process::out_of_memory::Allocator;

fn main() -> ExitCode {
    let result = cli::Cli::parse().run();
    cli::process::claim_the_ending();
    let error = match result {
        Ok(()) => return ExitCode::SUCCESS,
        Err(error) if error.is_closed_pipe() => return ExitCode::SUCCESS,
        Err(error) => error,
    };
    cli::print_line(&format!("error: {error}"));
    ExitCode::from(if matches!(error, cli::Failure::Library(Error::InvalidArgument(_))) { 2 } else { 1 })
}
