use std::path::PathBuf;

use snndb::frontend::{points_of, reading_differences};
use snndb::{Changes, Input, Result, Selection, Setting, Store};

use crate::cli::console::Console;
use crate::cli::reading::ReadArgs;
use crate::cli::shared_args::IndexArgs;
use crate::cli::upkeep::report_upkeep;
use crate::cli::wording::{count, filter_flags};
use crate::cli::{Context, Outcome, usage};

/// Add nodes and links, or points, to a store, recounting only the weights they touch
#[derive(clap::Args)]
#[command(
    after_help = "Output: a summary on stderr.\n\nExamples:\n  snndb add graph.db new-edges.csv\n  snndb add cells.db new-cells.csv --points"
)]
pub struct Args {
    /// The store
    db: PathBuf,

    /// Graph files, as for `import`, or with --points one file of points; - is stdin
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
        if self.reading.is_of_points() {
            return self.add_points(&mut store, context);
        }
        let input = self.reading.read_batch(&self.files, &store, context)?;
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
        if nodes > 0 && points_of(&store.sources()?).is_some() {
            context.console.note("the new nodes are no points, so `communities` now treats this store as any graph");
        }
        report_upkeep(&store, &self.db, changes, context)
    }

    fn add_points(&self, store: &mut Store, context: &Context) -> Outcome {
        let [file] = &self.files[..] else { return Err(usage("points are read from one file").into()) };
        let batch = self.reading.read_points(file, store, context)?;
        let changes = store.add_points(batch)?;
        let (added, relinked) = (count(changes.nodes, "point"), changes.relinked);
        context.console.say(format_args!("Added {added}; {relinked} of the others have new neighbours"));
        report_upkeep(store, &self.db, changes, context)
    }
}

fn warn_if_read_differently(input: &Input, store: &Store, console: Console) -> Result<()> {
    let sources = store.sources()?;
    for file in input.files.iter().filter(|file| file.links > 0) {
        for (setting, imported) in reading_differences(&sources, &file.selection) {
            let [then, now] = [imported, &file.selection].map(|selection| way_of_reading(setting, selection));
            let consequence = if setting == Setting::TwoMode { ", so their names do not match" } else { "" };
            let by_weight = if imported.min_weight.or(imported.max_weight).is_some() { "filtered" } else { "read" };
            let (made, taken) = if setting == Setting::Weight { (by_weight, by_weight) } else { ("imported", "read") };
            console.warn(format_args!("the store was {made} {then}, and {} was {taken} {now}{consequence}", file.name));
        }
    }
    Ok(())
}

fn way_of_reading(setting: Setting, selection: &Selection) -> String {
    match setting {
        Setting::TwoMode if selection.two_mode => "with --two-mode".to_owned(),
        Setting::TwoMode => "without --two-mode".to_owned(),
        Setting::Undirected if selection.is_two_way => "with links both ways (as by --undirected)".to_owned(),
        Setting::Undirected => "with links as listed".to_owned(),
        Setting::Source => match selection.end_names() {
            Some([source, target]) => format!("with links from {source:?} to {target:?}"),
            None => "with no names for its columns".to_owned(),
        },
        Setting::Weight => format!("by the weights in {:?}", selection.weight_name().unwrap_or_default()),
        _ => match filter_flags(selection).join(" ") {
            flags if flags.is_empty() => "without a filter by weight".to_owned(),
            flags => format!("with {flags}"),
        },
    }
}
