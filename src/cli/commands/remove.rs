use std::path::PathBuf;

use snndb::Store;

use crate::cli::reading::ReadArgs;
use crate::cli::shared_args::IndexArgs;
use crate::cli::upkeep::report_upkeep;
use crate::cli::wording::count;
use crate::cli::{Context, Outcome};

/// Remove edges from a store, recounting only the weights they touch; nodes stay
#[derive(clap::Args)]
#[command(after_help = "Output: a summary on stderr.\n\nExample:\n  snndb remove graph.db old-edges.csv")]
pub struct Args {
    /// The store
    db: PathBuf,

    /// Graph files, as for `import`; - is stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Remove each link only in the direction listed, not the whole edge
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,

    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let mut store = Store::open_with(&self.db, &self.index.applied_to(context.for_writing()))?;
        let input = self.reading.read_change(&self.files, &store, context)?;
        let (changes, listed) =
            if self.directed { (store.remove_links(input)?, "link") } else { (store.remove(input)?, "edge") };
        context.console.say(format_args!(
            "Removed {} and {}; {} absent",
            count(changes.edges, "edge"),
            count(changes.links, "link"),
            count(changes.unchanged, listed)
        ));
        report_upkeep(&store, &self.db, changes, context)
    }
}
