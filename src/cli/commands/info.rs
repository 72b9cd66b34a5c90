use snndb::frontend::{figures_of, info_object, points_of};
use snndb::output::{Format, escape_controls};
use snndb::{Info, Result, Score, Source, Value, Weights};

use crate::cli::destination::Destination;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::wording::{count, filter_flags, shell_word};
use crate::cli::{Context, Outcome};

/// Show what a store holds and where it came from
#[derive(clap::Args)]
#[command(after_help = "Output columns: property, value.\n\nExample:\n  snndb info graph.db --json")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Print one JSON object
    #[arg(long, conflicts_with = "format")]
    json: bool,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let (output, graph) = (&self.query.output, &self.graph.path);
        let destination =
            if self.json { output.open_as(Format::Json, graph, context)? } else { output.open(graph, context)? };
        self.graph.query_into(destination, Uses::Links, &self.query.reading, context, |subject, destination| {
            let info = subject.info()?;
            if info.weights != Weights::Current {
                context.console.note(format_args!(
                    "the weights are {}; run: snndb compute {}",
                    info.weights,
                    shell_word(&self.graph.path)
                ));
            }
            context.asker(subject, destination.audience()).caution_of_arbitrary_direction()?;
            match destination.format() {
                Format::Json | Format::Jsonl => write_object(&info, destination),
                _ => write_rows(&info, destination),
            }
        })
    }
}

fn names(scores: &[Score]) -> Vec<&'static str> {
    scores.iter().map(|score| score.name()).collect()
}

fn write_object(info: &Info, destination: &mut Destination) -> Result<()> {
    let shown =
        |text: &str| if destination.is_terminal() { escape_controls(text).into_owned() } else { text.to_owned() };
    let object = info_object(info, shown);
    Ok(writeln!(destination.bytes(), "{object}")?)
}

fn write_rows(info: &Info, destination: &mut Destination) -> Result<()> {
    destination.rows(&["property", "value"], |rows| {
        for (property, figure) in figures_of(info) {
            rows.row(&[property.into(), figure.map_or(Value::Null, Value::from)])?;
        }
        let mut text = |property: &str, text: &str| rows.row(&[property.into(), text.into()]);
        text("weights", info.weights.name())?;
        text("indexed", &if info.indexed.is_empty() { "none".into() } else { names(&info.indexed).join(" ") })?;
        if !info.set_aside.is_empty() {
            text(
                "set_aside",
                &format!("{} (answered by traversal until `index` runs)", names(&info.set_aside).join(" ")),
            )?;
        }
        if info.weights_indexed {
            text("weights_indexed", "true")?;
        }
        if info.names_indexed {
            text("names_indexed", "true")?;
        }
        if let Some(rule) = info.strength {
            text("strength", rule.name())?;
        }
        if let Some(points) = points_of(&info.sources) {
            text("k", &points.k.to_string())?;
            text("metric", points.metric.name())?;
        }
        for (property, names) in [("saved", &info.saved), ("attributes", &info.attributes)] {
            if !names.is_empty() {
                text(property, &names.join(", "))?;
            }
        }
        for source in &info.sources {
            text(&source.action, &describe(source))?;
        }
        Ok(())
    })
}

fn describe(source: &Source) -> String {
    let mut text = format!("{}: {} at {} ({})", source.file, count(source.links, "pair"), source.time, source.reading);
    if let Some(selection) = &source.selection {
        for flag in filter_flags(selection) {
            text += &format!(" {flag}");
        }
        if selection.two_mode {
            text += " --two-mode";
        }
        if selection.undirected {
            text += " --undirected";
        }
    }
    text
}
