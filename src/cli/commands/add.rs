use std::path::{Path, PathBuf};

use snndb::{Changes, Input, Result, Selection, Store};

use crate::cli::console::Console;
use crate::cli::point_args::points_of;
use crate::cli::reading::ReadArgs;
use crate::cli::shared_args::IndexArgs;
use crate::cli::wording::{count, filter_flags, shell_word};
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
    index: IndexArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let mut store = Store::open_with(&self.db, &self.index.applied_to(context.for_writing()))?;
        let input = self.reading.read_change(&self.files, context)?;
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
        if nodes > 0 && points_of(&store.info()?).is_some() {
            context.console.note("the new nodes are no points, so `communities` now treats this store as any graph");
        }
        report_upkeep(&store, &self.db, changes, context)
    }
}

/// A filter or a direction that holds for one part of a graph only is seldom meant.
fn warn_if_read_differently(input: &Input, store: &Store, console: Console) -> Result<()> {
    let imports = store.sources()?.into_iter().filter(|source| source.action == "import");
    let earlier: Vec<Selection> = imports.filter_map(|source| source.selection).collect();
    let Some(first) = earlier.first() else { return Ok(()) };
    let filter = |selection: &Selection| match filter_flags(selection).join(" ") {
        flags if flags.is_empty() => "without a filter by weight".to_owned(),
        flags => format!("with {flags}"),
    };
    for file in &input.files {
        let name = &file.name;
        let now = &file.selection;
        if filter(now) != filter(first) {
            console.warn(format_args!("the store was imported {}, and {name} was read {}", filter(first), filter(now)));
        }
        if now.two_mode != first.two_mode {
            let (then, now) = if now.two_mode { ("without", "with") } else { ("with", "without") };
            console.warn(format_args!(
                "the store was imported {then} --two-mode, and {name} was read {now} it, so their names do not match"
            ));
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
    let set_aside: Vec<&str> = store.info()?.set_aside.iter().map(|score| score.name()).collect();
    if !set_aside.is_empty() {
        context.console.note(format_args!(
            "the hierarchy by {} is set aside, so its views are empty and clusters are found by traversal until you \
             run: snndb index {}",
            set_aside.join(" and by "),
            shell_word(path)
        ));
    }
    Ok(())
}
