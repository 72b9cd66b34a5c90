use std::io::{self, Write};

use clap_complete::Shell;
use snndb::Error;

use crate::cli::Outcome;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Output: the script.\n\nExample:\n  snndb completions bash > ~/.local/share/bash-completion/completions/snndb"
)]
pub struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub fn run(self, mut whole: clap::Command) -> Outcome {
        // Into a buffer, because the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut whole, "snndb", &mut script);
        Ok(io::stdout().write_all(&script).map_err(Error::from)?)
    }
}
