//! The `snndb` command.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: snndb::cli::Allocator = snndb::cli::Allocator;

fn main() -> ExitCode {
    ExitCode::from(snndb::cli::main(std::env::args_os()))
}
