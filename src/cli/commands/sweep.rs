use snndb::SweepRow;
use snndb::frontend::shows_little_structure;
use snndb::output::Format;

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::shared_args::ScoreArg;
use crate::cli::tau::tau_value;
use crate::cli::{Context, Outcome, rounding};

/// A table is thinned to about this many rows, unless --step asks for its own.
const TABLE_ROWS: usize = 21;

/// Show the number of clusters, their sizes and the modularity at each threshold
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: tau, clusters, clustered, largest, modularity.\n\nExample:\n  snndb sweep graph.db --by cosine --step 0.02"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    score: ScoreArg,

    /// The distance between thresholds [default: 1 for count and jp, else 0.05]
    #[arg(long, allow_negative_numbers = true)]
    step: Option<f64>,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.query(self.score.uses(), &self.query, context, |subject, destination| {
            let (grid, best) = subject.sweep(self.score.by, self.step)?;
            let is_table = destination.format() == Format::Table;
            let is_thinned = is_table && self.step.is_none() && grid.len() > TABLE_ROWS;
            let mut shown = if is_thinned { thin(&grid) } else { grid.clone() };
            // Programs get the grid alone.
            if is_table && let Err(place) = shown.binary_search_by(|row| row.tau.total_cmp(&best.tau)) {
                shown.insert(place, best);
            }
            let round = destination.rounding(rounding::nearest);
            let mut columns = vec!["tau", "clusters", "clustered", "largest", "modularity"];
            if is_table {
                // For the mark on the best row.
                columns.push("");
            }
            destination.rows(&columns, |rows| {
                for &SweepRow { tau, clusters, clustered, largest, modularity, .. } in &shown {
                    let mark = if tau == best.tau { "<- best" } else { "" };
                    let tau = tau_value(self.score.by, tau);
                    let cells =
                        [tau, clusters.into(), clustered.into(), largest.into(), round(modularity), mark.into()];
                    rows.row(&cells[..columns.len()])?;
                }
                Ok(())
            })?;
            if is_thinned {
                context.console.note(format_args!(
                    "showing {} of {} thresholds; --step 1 shows all",
                    shown.len(),
                    grid.len()
                ));
            }
            if !is_table {
                context.console.say(format_args!("The best modularity is {:.3}, at tau {}", best.modularity, best.tau));
            }
            if shows_little_structure(best.modularity) {
                context
                    .console
                    .note("no threshold divides this graph well; another score (--by) or `snndb communities` may");
            }
            Ok(())
        })
    }
}

/// Spreads rows geometrically, since clusters change fastest at low counts.
fn thin(grid: &[SweepRow]) -> Vec<SweepRow> {
    let rows = grid.len();
    let mut kept = vec![0];
    for left in (1..TABLE_ROWS).rev() {
        let previous = kept[kept.len() - 1];
        let ratio = ((rows - 1) as f64 / previous.max(1) as f64).powf(1.0 / left as f64);
        kept.push(((previous as f64 * ratio).round() as usize).clamp(previous + 1, rows - left));
    }
    kept.into_iter().map(|index| grid[index]).collect()
}
