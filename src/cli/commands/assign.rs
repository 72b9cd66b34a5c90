use std::path::PathBuf;

use snndb::frontend::Subject;
use snndb::{PointOptions, Store};

use crate::cli::destination::OutputArgs;
use crate::cli::reading::{TextArgs, read_points};
use crate::cli::{Context, Outcome};

/// Give new points a group of a kept result, without adding them
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: node, cluster, confidence.

Example:
  snndb assign documents.db today.npy --saved topics")]
pub struct Args {
    /// A store of points
    db: PathBuf,

    /// A file with a point on each row, in the columns of the import; - is stdin
    file: PathBuf,

    /// The kept result
    #[arg(long, value_name = "NAME")]
    saved: String,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten, next_help_heading = "Reading the points")]
    text: TextArgs,

    /// The columns of the coordinates: names, numbers from 1 and ranges, as in x,4-9 [default: those of the import]
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,

    /// The column that names the points, by name or by number from 1 [default: that of the import]
    #[arg(long, value_name = "COL")]
    node: Option<String>,

    /// Read the table's columns as the points
    #[arg(long)]
    transpose: bool,

    /// Name the points by their rows, from 0, even where the file has names
    #[arg(long)]
    ignore_labels: bool,

    /// Changes nothing, since the file always holds points
    #[arg(long)]
    points: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let mut destination = self.output.open(&self.db, context)?;
        destination.refuse_input(&self.file)?;
        let store = Store::open_with(&self.db, &context.store)?;
        destination.refuse_sources_of(&store)?;
        let mut linking = PointOptions::default();
        (linking.columns, linking.node) = (self.columns, self.node);
        let options = self.text.options().points(linking).transpose(self.transpose).ignore_labels(self.ignore_labels);
        let batch = read_points(&self.file, &options, &store, context)?;
        store.snapshot(|store| {
            let asker = context.asker(Subject::Store(store), destination.audience());
            destination.print(asker.assign(batch.points, &self.saved)?)
        })?;
        destination.finish()
    }
}
