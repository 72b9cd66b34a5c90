use std::path::{Path, PathBuf};

use snndb::{Changes, Input, Result, Selection, Store};

use crate::cli::console::Console;
use crate::cli::reading::ReadArgs;
use crate::cli::wording::{count, shell_word};
use crate::cli::{Context, Outcome};

const ONE_WAY: &str = "links as listed";
const TWO_WAY: &str = "links both ways (as by --undirected)";

/// Add nodes and links to a store, recounting only the weights they touch
#[derive(clap::Args)]
#[command(after_help = "Output: a summary on stderr.\n\nExample:\n  snndb add graph.db new-edges.csv")]
pub struct Args {
    /// The store
    db: PathBuf,

    /// Graph files, as for `import`; - is stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let mut store = Store::open_with(&self.db, &context.for_writing())?;
        let input = self.reading.read(&self.files, context)?;
        warn_if_read_differently(&input, &store, context.console)?;
        let changes = store.add(input)?;
        let Changes { nodes, edges, links, unchanged, .. } = changes;
        context.console.say(format_args!(
            "Added {}, {} and {}; {} already there",
            count(nodes, "node"),
            count(edges, "edge"),
            count(links, "link"),
            count(unchanged, "link")
        ));
        report_upkeep(&store, &self.db, changes, context)
    }
}

/// A filter or a direction that holds for one part of a graph only is seldom meant.
fn warn_if_read_differently(input: &Input, store: &Store, console: Console) -> Result<()> {
    let imports = store.sources()?.into_iter().filter(|source| source.action == "import");
    let earlier: Vec<Selection> = imports.filter_map(|source| source.selection).collect();
    let Some(first) = earlier.first() else { return Ok(()) };
    let filter = |selection: &Selection| match selection.min_weight {
        Some(least) => format!("with --min-weight {least}"),
        None => "without --min-weight".to_owned(),
    };
    for file in &input.files {
        let name = &file.name;
        let now = &file.selection;
        if now.min_weight != first.min_weight {
            console.warn(format_args!("the store was imported {}, and {name} was read {}", filter(first), filter(now)));
        }
        if let (Some(then), Some(now)) = (first.weight_name(), now.weight_name())
            && !then.eq_ignore_ascii_case(now)
        {
            console.warn(format_args!(
                "the store was filtered by the weights in {then:?}, and {name} by those in {now:?}"
            ));
        }
        if earlier.iter().all(|selection| selection.is_two_way != now.is_two_way) {
            let (then, now) = if now.is_two_way { (ONE_WAY, TWO_WAY) } else { (TWO_WAY, ONE_WAY) };
            console.warn(format_args!("the store was imported with {then}, and {name} was read with {now}"));
        }
    }
    Ok(())
}

/// Says how the derived data followed an update.
pub fn report_upkeep(store: &Store, path: &Path, changes: Changes, context: &Context) -> Outcome {
    if changes.recounted {
        context.console.say("Recounted all weights");
    }
    for score in store.info()?.set_aside {
        let rebuild = format!("snndb index {} --by {score}", shell_word(path));
        context.console.note(format_args!(
            "the hierarchy by {score} is set aside, so clusters are found by traversal until you run: {rebuild}"
        ));
    }
    Ok(())
}
