use std::path::PathBuf;

use snndb::{Score, Store};

use crate::cli::keywords::one_of;
use crate::cli::{Context, Outcome};

/// Store a cluster hierarchy, or an index for SQL, so that their queries are quick
#[derive(clap::Args)]
#[command(after_help = "\
Output: a summary on stderr.

Examples:
  snndb index graph.db                 restore the hierarchies that an update set aside
  snndb index graph.db --by cosine
  snndb index graph.db --weights")]
pub struct Args {
    /// The store
    db: PathBuf,

    /// The score whose hierarchy to store [default: count, and all that were set aside]
    #[arg(long, value_name = "SCORE", value_parser = one_of(Score::ALL))]
    by: Option<Score>,

    /// Index the view edges by snn, for SQL that orders or filters by it
    #[arg(long)]
    weights: bool,

    /// Copy long names into the rows too, for SQL that reads every target; makes the file far larger
    #[arg(long)]
    names: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let console = context.console;
        let mut store = Store::open_with(&self.db, &context.for_writing())?;
        if let Some(score) = self.by {
            store.index(score)?;
            console.say(format_args!("Stored the cluster hierarchy by {score}"));
        } else if !self.weights && !self.names {
            let restored = store.restore_hierarchies()?;
            for score in &restored {
                console.say(format_args!("Stored the cluster hierarchy by {score}"));
            }
            if restored.is_empty() {
                console.say("Every hierarchy that the store keeps is current");
            }
        }
        if self.names {
            store.index_names()?;
            console.say("Copied every name into the rows of the edges");
        }
        if self.weights {
            store.index_weights()?;
            console.say("Indexed the edges by weight");
        }
        Ok(())
    }
}
