use snndb::frontend::{GraphInMemory, replaced_views};
use snndb::{Error, Info, Store, Weights};

use crate::cli::graph_source::{GraphSource, Opened};
use crate::cli::reading::{ReadArgs, Uses};
use crate::cli::wording::{count, shell_word};
use crate::cli::{Context, Failure, Outcome};

/// Test the file, and recount everything in it by a slow, independent method
#[derive(clap::Args)]
#[command(
    after_help = "Output: the verdict on stderr; a failure names the first mismatch.\n\nExample:\n  snndb check graph.db"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let info = match self.graph.open(Uses::Edges, &self.reading, context)? {
            Opened::Store(store) => self.check_store(&store, context)?,
            Opened::File(input) => {
                let weighted = GraphInMemory::new(*input, &context.store)?.weighted;
                context.store.progress.phase("check", || weighted.check())?;
                weighted.info()?
            }
        };
        context.console.say(match info.weights {
            Weights::Current => {
                format!("ok: the file is sound, and all figures of its {} match a recount", count(info.edges, "edge"))
            }
            _ => format!(
                "ok: the file is sound; it has no weights to check until you run: snndb compute {}",
                shell_word(&self.graph.path)
            ),
        });
        Ok(())
    }

    fn check_store(&self, store: &Store, context: &Context) -> Outcome<Info> {
        let checked = store.snapshot(|store| {
            store.check()?;
            for warning in replaced_views(store)? {
                context.console.warn(warning);
            }
            store.info()
        });
        match checked {
            Err(error @ Error::Mismatch(_)) if store.weights_state()? == Weights::Outdated => {
                Err(Failure::Refused(format!("{error}: snndb compute {}", shell_word(&self.graph.path))))
            }
            other => Ok(other?),
        }
    }
}
