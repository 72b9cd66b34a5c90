use std::path::PathBuf;

use snndb::frontend::doubt_labels;
use snndb::{AnnotateOptions, Annotations, Store};

use crate::cli::reading::TextArgs;
use crate::cli::wording::{count, first_few};
use crate::cli::{Context, Outcome};

/// Keep the columns of a table as attributes of the nodes
#[derive(clap::Args)]
#[command(after_help = "\
Output: a summary on stderr. The view attributes shows them.

Examples:
  snndb annotate graph.db people.csv
  snndb annotate graph.db departments.txt --key department

For a bare label on each line, of points that go by their rows:
  awk '{print NR - 1 \"\\t\" $0}' cells.labels | snndb annotate cells.db - --key type")]
pub struct Args {
    /// The store
    db: PathBuf,

    /// A table with a row for each node, plain or compressed; - is stdin
    file: PathBuf,

    /// The column of the nodes, by name or by number from 1 [default: the first]
    #[arg(long, value_name = "COL")]
    node: Option<String>,

    /// The name of the one other column, for a file with no header
    #[arg(long, value_name = "NAME")]
    key: Option<String>,

    #[command(flatten, next_help_heading = "Reading the table")]
    text: TextArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let console = context.console;
        let mut store = Store::open_with(&self.db, &context.for_writing())?;
        let mut options = AnnotateOptions::default().reading(self.text.options());
        options.node = self.node;
        options.key = self.key;
        console.note_if_waiting_for("the table", &[&self.file]);
        // If the store cannot answer, writing to it will fail with the reason.
        let table = Annotations::read(&self.file, &options, |name| store.has_node(name).unwrap_or(false))?;
        console.say(format_args!("Read {} ({})", self.file.display(), table.reading));
        for remark in &table.remarks {
            console.remark(remark);
        }

        let annotated = store.annotate(&table.attributes)?;
        let keys: Vec<String> = table.attributes.keys().map(str::to_owned).collect();
        let values = count(annotated.values, "value");
        console.say(format_args!("Kept {values} for {}, under {}", count(annotated.nodes, "node"), first_few(&keys)));
        if !annotated.unmatched.is_empty() {
            let names = count(annotated.unmatched.len() as u64, "name");
            console.warn(format_args!("left out {names} that no node has: {}", first_few(&annotated.unmatched)));
        }
        if let Some(warning) = doubt_labels(&store, &annotated)? {
            console.warn(warning);
        }
        Ok(())
    }
}
