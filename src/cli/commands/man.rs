use std::path::PathBuf;
use std::{fs, io};

use clap_mangen::Man;
use snndb::Error;

use crate::cli::{Failure, Outcome};

/// Print the man page, or write one for each command into a folder
#[derive(clap::Args)]
#[command(after_help = "Output: roff.\n\nExample:\n  snndb man --dir ~/.local/share/man/man1")]
pub struct Args {
    /// Write snndb.1, snndb-import.1 and the rest into this folder
    #[arg(long, value_name = "DIR")]
    dir: Option<PathBuf>,
}

impl Args {
    pub fn run(self, whole: clap::Command) -> Outcome {
        let Some(dir) = self.dir else {
            return Ok(Man::new(whole).render(&mut io::stdout()).map_err(Error::from)?);
        };
        let written = fs::create_dir_all(&dir).and_then(|()| clap_mangen::generate_to(whole, &dir));
        written.map_err(|error| Failure::Refused(format!("{}: {error}", dir.display())))
    }
}
