use std::io;

use snndb::{Error, Result, SqlOutput, Store, Weights};

use crate::cli::destination::Rows;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::wording::shell_word;
use crate::cli::{Context, Failure, Outcome, usage};

/// Run SQL on the views: nodes, edges, links, scores, attributes, memberships and others
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: the query's.\n\nExample:\n  snndb sql graph.db \"SELECT * FROM edges ORDER BY snn DESC LIMIT 10\""
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// One or more statements; - reads them from stdin
    #[arg(value_name = "QUERY", allow_hyphen_values = true)]
    statements: String,

    /// Allow changes; all statements run as one transaction
    #[arg(long)]
    write: bool,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    /// Read before the store is opened, so that no lock is held while somebody types.
    fn statements(&self, context: &Context) -> Outcome<String> {
        if self.statements != "-" {
            return Ok(self.statements.clone());
        }
        if self.graph.path == *"-" {
            return Err(
                usage("stdin can hold the graph or the statements, and not both; name a file for the graph").into()
            );
        }
        context.console.note_if_waiting_for("SQL", &["-"]);
        let text = io::read_to_string(io::stdin()).map_err(|error| {
            Failure::Refused(format!("cannot read SQL, as UTF-8 text, from standard input: {error}"))
        })?;
        // SQLite would stop there, and skip the rest without a word.
        if text.contains('\0') {
            return Err(Failure::Refused(
                "the SQL on standard input has a NUL byte; if it is UTF-16, save it as UTF-8".into(),
            ));
        }
        Ok(text.trim_start_matches('\u{feff}').to_owned())
    }

    pub fn run(self, context: &Context) -> Outcome {
        let statements = self.statements(context)?;
        let note_state = |store: &Store| -> Result<()> {
            let weights = store.weights_state()?;
            if weights != Weights::Current {
                context.console.note(format_args!(
                    "the weights are {weights}, so the views show NULL for them; run: snndb compute {}",
                    shell_word(&self.graph.path)
                ));
            }
            Ok(())
        };
        if !self.write {
            return self.graph.query_in_sql(Uses::Links, &self.query, context, |store, destination| {
                note_state(store)?;
                let result = destination.results(|rows| store.sql(&statements, |output| pass_on(output, rows)));
                if matches!(&result, Err(Error::Sql(text)) if text.starts_with("no such table")) && store.info()?.format == 1 {
                    context.console.note(format_args!(
                        "this store has format 1, which lacks the newer views; to migrate it, run: snndb sql {} '' --write",
                        shell_word(&self.graph.path)
                    ));
                }
                result
            });
        }
        let mut destination = self.query.output.open(&self.graph.path, context)?;
        let mut store = self.graph.open_to_write(Uses::Links, &self.query.reading, context)?;
        destination.refuse_sources_of(&store)?;
        let mut has_committed = false;
        let written = destination.results(|rows| {
            store.sql_write(&statements, |output| pass_on(output, rows))?;
            has_committed = true;
            Ok(())
        });
        if !has_committed {
            return match written {
                // A closed pipe is otherwise a success, and here it has undone the change.
                Err(Error::Output(error)) => {
                    Err(Failure::Refused(format!("cannot write the output ({error}), so the change was undone")))
                }
                other => Ok(other?),
            };
        }
        match written.map_err(Failure::from).and_then(|()| destination.finish()) {
            Err(failure) if !failure.is_closed_pipe() => {
                Err(Failure::Refused(format!("the change was made, but the output could not be written: {failure}")))
            }
            _ => Ok(note_state(&store)?),
        }
    }
}

fn pass_on(output: SqlOutput<'_>, rows: &mut Rows<'_>) -> Result<()> {
    match output {
        SqlOutput::Columns(names) => rows.header(names),
        SqlOutput::Row(values) => rows.row(values),
    }
}
