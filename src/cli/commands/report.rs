use std::path::PathBuf;

use snndb::output::write_report;

use crate::cli::destination::Destination;
use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::GraphSource;
use crate::cli::reading::{ReadArgs, Uses};
use crate::cli::{Context, Outcome, usage};

/// Write one self-contained page for exploring the clusters in a browser
#[derive(clap::Args)]
#[command(after_help = "Output: an HTML page that works offline.\n\nExample:\n  snndb report graph.db -o report.html")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Write to this file instead of stdout
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The page's heading [default: the name of DB]
    #[arg(long)]
    title: Option<String>,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let destination = Destination::open_for(OutputKind::Html, self.output.as_deref(), &self.graph.path, context)?;
        if destination.is_terminal() {
            return Err(usage("the report is a web page; name a file for it: -o report.html").into());
        }
        let file_name = self.graph.path.file_name().unwrap_or_default().to_string_lossy();
        let title = self.title.as_deref().unwrap_or(&file_name);
        self.graph.query_into(destination, Uses::Links, &self.reading, context, |subject, destination| {
            write_report(&*subject.weighted_graph()?, title, destination.bytes())
        })?;
        if let Some(path) = self.output {
            context.console.say(format_args!("Wrote {}; open it in a browser", path.display()));
        }
        Ok(())
    }
}
