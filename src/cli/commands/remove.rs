use std::path::PathBuf;

use snndb::{Removed, Store};

use crate::cli::reading::ReadArgs;
use crate::cli::shared_args::IndexArgs;
use crate::cli::upkeep::report_upkeep;
use crate::cli::wording::{count, first_few};
use crate::cli::{Context, Outcome};

/// Remove edges from a store, recounting only the weights they touch; or remove nodes
#[derive(clap::Args)]
#[command(
    after_help = "Output: a summary on stderr.\n\nExamples:\n  snndb remove graph.db old-edges.csv\n  snndb remove graph.db leavers.txt --nodes"
)]
pub struct Args {
    /// The store
    db: PathBuf,

    /// Graph files, as for `import`, or with --nodes lists of names; - is stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Remove each link only in the direction listed, not the whole edge
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,

    /// Each row has the name of a node; remove it with its links, attributes and memberships
    #[arg(long, conflicts_with = "directed", group = "named_rows")]
    nodes: bool,

    #[command(flatten)]
    index: IndexArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let mut store = Store::open_with(&self.db, &self.index.applied_to(context.for_writing()))?;
        if self.nodes {
            return self.remove_nodes(&mut store, context);
        }
        let input = self.reading.read_removals(&self.files, &store, context)?;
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

    fn remove_nodes(&self, store: &mut Store, context: &Context) -> Outcome {
        let console = context.console;
        let names = self.reading.read_names(&self.files, store, console)?;
        let Removed { changes, unmatched, .. } = store.remove_nodes(&names)?;
        console.say(format_args!(
            "Removed {}, {} and {}; {} matched no node",
            count(changes.nodes, "node"),
            count(changes.edges, "edge"),
            count(changes.links, "link"),
            count(changes.unchanged, "name")
        ));
        if changes.relinked > 0 {
            console.say(format_args!("{} of the other points have new neighbours", changes.relinked));
        }
        if !unmatched.is_empty() {
            console.note(format_args!("no node is called {}", first_few(&unmatched)));
        }
        report_upkeep(store, &self.db, changes, context)
    }
}
