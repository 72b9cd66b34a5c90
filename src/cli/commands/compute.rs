use std::path::PathBuf;

use snndb::Store;

use crate::cli::shared_args::CountArgs;
use crate::cli::upkeep::weights_summary;
use crate::cli::wording::count;
use crate::cli::{Context, Outcome};

/// Count all weights from the stored links, and bring everything up to date
#[derive(clap::Args)]
#[command(after_help = "Output: a summary on stderr.\n\nExample:\n  snndb compute graph.db")]
pub struct Args {
    /// The store
    db: PathBuf,

    #[command(flatten)]
    count: CountArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let options = context.for_writing().count(self.count.options());
        let mut store = Store::open_with(&self.db, &options)?;
        store.compute()?;
        let info = store.info()?;
        context.console.say(format_args!("Weighed {}: {}", count(info.edges, "edge"), weights_summary(&info)));
        Ok(())
    }
}
