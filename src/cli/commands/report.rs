use std::path::PathBuf;

use snndb::Score;
use snndb::frontend::Tau;
use snndb::output::ReportOpening;

use crate::cli::destination::Destination;
use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::GraphSource;
use crate::cli::keywords::one_of;
use crate::cli::reading::{ReadArgs, Uses};
use crate::cli::{Context, Outcome, usage};

/// Write one self-contained page for exploring the clusters in a browser
#[derive(clap::Args)]
#[command(after_help = "\
Output: an HTML page that works offline.

Examples:
  snndb report graph.db -o report.html
  snndb report graph.db --by cosine --tau 0.5 -o report.html
  snndb report cells.db --coordinates umap_1,umap_2 -o report.html")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Write to this file instead of stdout
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The page's heading [default: the name of DB]
    #[arg(long)]
    title: Option<String>,

    /// Open at the clusters by this score [default: count, or the communities where those say far more]
    #[arg(long, value_name = "SCORE", value_parser = one_of(Score::ALL))]
    by: Option<Score>,

    /// Open at this threshold [default: auto, which is the best modularity]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: Option<String>,

    /// Open at a kept result
    #[arg(long, value_name = "NAME", conflicts_with_all = ["tau", "by"])]
    saved: Option<String>,

    /// Draw each node at these two attributes, such as those of a UMAP
    #[arg(long, value_name = "X,Y", value_parser = two_keys)]
    coordinates: Option<[String; 2]>,

    #[command(flatten)]
    reading: ReadArgs,
}

fn two_keys(text: &str) -> Result<[String; 2], &'static str> {
    let keys: Vec<String> = text.split(',').map(|key| key.trim().to_owned()).collect();
    keys.try_into().map_err(|_| "expected the names of two attributes, as in umap_1,umap_2")
}

impl Args {
    fn opening(&self, context: &Context) -> Outcome<Option<ReportOpening>> {
        if let Some(name) = &self.saved {
            return Ok(Some(ReportOpening::Saved(name.clone())));
        }
        let Some(tau) = &self.tau else { return Ok(self.by.map(ReportOpening::Best)) };
        Ok(Some(match Tau::parse(tau, self.by.unwrap_or_default(), &context.console)? {
            Tau::Fixed(threshold) => ReportOpening::At(threshold),
            Tau::Auto(score) => ReportOpening::Best(score),
        }))
    }

    pub fn run(self, context: &Context) -> Outcome {
        let opening = self.opening(context)?;
        let destination = Destination::open_for(OutputKind::Html, self.output.as_deref(), &self.graph.path, context)?;
        if destination.is_terminal() {
            return Err(usage("the report is a web page; name a file for it: -o report.html").into());
        }
        let file_name = self.graph.path.file_name().unwrap_or_default().to_string_lossy();
        let title = self.title.as_deref().unwrap_or(if file_name == "-" { "standard input" } else { &file_name });
        self.graph.query_into(destination, Uses::Links, &self.reading, context, |subject, destination| {
            subject.write_report(title, opening, self.coordinates.clone(), destination.bytes())
        })?;
        if let Some(path) = self.output.filter(|path| *path != *"-") {
            context.console.say(format_args!("Wrote {}; open it in a browser", path.display()));
        }
        Ok(())
    }
}
