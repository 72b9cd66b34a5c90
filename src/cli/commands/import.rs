use std::path::PathBuf;

use snndb::frontend::doubt_kept_attributes;
use snndb::{ImportOptions, Store};

use crate::cli::process::signals;
use crate::cli::reading::ReadArgs;
use crate::cli::shared_args::CountArgs;
use crate::cli::upkeep::weights_summary;
use crate::cli::wording::shell_word;
use crate::cli::{Context, Outcome, usage};

/// Read graph files, weigh every edge, and keep it all in a new store
#[derive(clap::Args)]
#[command(after_help = "Output: a summary on stderr.\n\nExample:\n  snndb import graph.db edges.csv")]
pub struct Args {
    /// The store to make
    db: PathBuf,

    /// Edge lists, other tables or graph formats, or with --points one file of points; plain or compressed; - is stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Replace the graph of an existing store; your own tables in it stay
    #[arg(long)]
    replace: bool,

    /// Store the links only, and leave the weights to `compute`
    #[arg(long)]
    no_compute: bool,

    #[command(flatten)]
    count: CountArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        if self.db.as_os_str() == "-" {
            return Err(usage("the store is a file and comes first: snndb import DB -").into());
        }
        let store_options = context.for_writing().count(self.count.options());
        let options = ImportOptions::default().replace(self.replace).no_compute(self.no_compute).store(store_options);
        signals::clean_up_when_stopped();
        Store::check_destination(&self.db, &options)?;
        let input = self.reading.read_whole_graph(&self.files, self.count.options().kernel, context)?;
        let keys: Vec<String> = input.attributes.keys().map(str::to_owned).collect();
        let store = Store::import(&self.db, input, &options)?;

        let console = context.console;
        if self.replace
            && let Some(warning) = doubt_kept_attributes(&store, &keys)?
        {
            console.warn(warning);
        }
        let db = shell_word(&self.db);
        if self.no_compute {
            console.say(format_args!("Stored {db} without weights"));
            console.say(format_args!("Next: snndb compute {db}"));
        } else {
            console.say(format_args!("Stored {db}: {}", weights_summary(&store.info()?)));
            if self.reading.is_of_points() {
                console.say(format_args!("Next: snndb communities {db}"));
            } else {
                console.say(format_args!(
                    "Next: snndb sweep {db} to choose a threshold, then snndb clusters {db} --tau T; or snndb communities {db}"
                ));
            }
        }
        Ok(())
    }
}
