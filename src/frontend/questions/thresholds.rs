//! Thresholds: as they are given and chosen, and what each of them does.

use super::asker::Asker;
use crate::base::{Result, Value};
use crate::cluster::SweepRow;
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::rounding;
use crate::frontend::voice::{Level, Term, Voice};
use crate::query::ClusterOptions;
use crate::snn::{Score, Threshold};

/// Clear groups have a modularity of 0.3 or more. A remark is kept for what is far below that.
const NEAR_CHANCE: f64 = 0.1;
/// A table is thinned to about this many rows, unless a step is given.
const TABLE_ROWS: usize = 21;

/// A τ as it was given. `Auto` is settled once the graph is at hand.
#[derive(Clone, Copy, Debug)]
pub enum Tau {
    Fixed(Threshold),
    Auto(Score),
}

impl Tau {
    pub fn parse(text: &str, score: Score, voice: &dyn Voice) -> Result<Self> {
        if text == "auto" {
            return Ok(Self::Auto(score));
        }
        let threshold = Threshold::parse(score, text)?;
        if text.trim().parse() != Ok(threshold.tau()) {
            let [jaccard, cosine] = ["jaccard", "cosine"].map(|share| voice.spell(Term::Set("by", share)));
            let tau = threshold.tau();
            let message = format!(
                "counts are whole numbers, so tau {text} acts as {tau}; for a share pass {jaccard} or {cosine}"
            );
            voice.tell(Level::Caution, &message);
        }
        Ok(Self::Fixed(threshold))
    }

    pub(super) fn options(self) -> ClusterOptions {
        match self {
            Self::Fixed(threshold) => ClusterOptions::at(threshold),
            Self::Auto(score) => ClusterOptions::auto(score),
        }
    }
}

impl<'a> Asker<'a> {
    pub(super) fn threshold(self, tau: Tau) -> Result<Threshold> {
        match tau {
            Tau::Fixed(threshold) => Ok(threshold),
            Tau::Auto(score) => {
                let best = self.subject.best_threshold(score)?;
                self.announce_choice(best.threshold, best.modularity);
                Ok(best.threshold)
            }
        }
    }

    pub(super) fn announce_choice(self, threshold: Threshold, modularity: f64) {
        self.voice.tell(Level::Summary, &format!("Chose tau {} by {}", threshold.tau(), threshold.score()));
        if let Some(warning) = self.doubt_best_modularity(modularity) {
            self.voice.tell(Level::Warning, &warning);
        }
    }

    pub(super) fn doubt_best_modularity(self, modularity: f64) -> Option<String> {
        (modularity < NEAR_CHANCE).then(|| {
            format!(
                "the best modularity is only {modularity:.3}, so these clusters divide the graph little better than \
                 chance; {} may do better",
                self.other_ways()
            )
        })
    }

    fn other_ways(self) -> String {
        let (by, communities) = (self.voice.spell(Term::Option("by")), self.voice.spell(Term::Question("communities")));
        format!("another score ({by}) or {communities}")
    }

    /// The size of one node's cluster at every threshold.
    pub fn ladder(self, node: &str, score: Score) -> Result<Answer<'a>> {
        let ladder = self.subject.ladder(node, score)?;
        if ladder.is_empty() {
            self.voice.tell(Level::Note, &format!("{node:?} has no edges, so it is in no cluster at any tau"));
        }
        let is_rounded = self.audience.wants_a_table && !score.is_whole();
        let columns = [("tau_min", kind_of_tau(score)), ("tau_max", kind_of_tau(score)), ("size", Kind::Integer)];
        Ok(Answer::new(&columns, move |rows| {
            rows.each(&ladder, |rung| {
                let ends =
                    if is_rounded { rounding::range(rung.tau_min, rung.tau_max) } else { [rung.tau_min, rung.tau_max] };
                [tau_value(score, ends[0]), tau_value(score, ends[1]), rung.size.into()]
            })
        }))
    }

    /// A table also has the row of the best threshold, with a mark. Programs get the grid alone.
    pub fn sweep(self, score: Score, step: Option<f64>) -> Result<Answer<'a>> {
        let (grid, best) = self.subject.sweep(score, step)?;
        let is_a_table = self.audience.wants_a_table;
        let is_thinned = is_a_table && step.is_none() && grid.len() > TABLE_ROWS;
        let mut shown = if is_thinned { thin(&grid) } else { grid.clone() };
        if is_a_table && let Err(place) = shown.binary_search_by(|row| row.tau.total_cmp(&best.tau)) {
            shown.insert(place, best);
        }
        let mut columns = vec![("tau", kind_of_tau(score))];
        columns.extend(["clusters", "clustered", "largest"].map(|name| (name, Kind::Integer)));
        columns.push(("modularity", Kind::Real));
        columns.extend(is_a_table.then_some(("", Kind::Text)));

        let (width, shown_count) = (columns.len(), shown.len());
        let mut answer = Answer::new(&columns, move |rows| {
            for SweepRow { tau, clusters, clustered, largest, modularity, .. } in shown {
                let mark = if tau == best.tau { "<- best" } else { "" };
                let (tau, modularity) = (tau_value(score, tau), self.audience.figure(modularity));
                rows.one(&[tau, clusters.into(), clustered.into(), largest.into(), modularity, mark.into()][..width])?;
            }
            Ok(())
        });
        if is_thinned {
            let every_step = self.voice.spell(Term::Set("step", "1"));
            answer.remark(
                Level::Note,
                format!("showing {shown_count} of {} thresholds; {every_step} shows all", grid.len()),
            );
        }
        if !is_a_table {
            answer
                .remark(Level::Summary, format!("The best modularity is {:.3}, at tau {}", best.modularity, best.tau));
        }
        if best.modularity < NEAR_CHANCE {
            answer.remark(Level::Note, format!("no threshold divides this graph well; {} may", self.other_ways()));
        }
        Ok(answer.with_figure("best_tau", best.tau))
    }
}

fn kind_of_tau(score: Score) -> Kind {
    if score.is_whole() { Kind::Integer } else { Kind::Real }
}

fn tau_value(score: Score, tau: f64) -> Value<'static> {
    if score.is_whole() { Value::Integer(tau as i64) } else { Value::Real(tau) }
}

/// Spreads rows geometrically, since clusters change fastest at low counts.
fn thin(grid: &[SweepRow]) -> Vec<SweepRow> {
    let rows = grid.len();
    let mut kept = vec![0];
    for left in (1..TABLE_ROWS).rev() {
        let previous = kept[kept.len() - 1];
        let ratio = libm::pow((rows - 1) as f64 / previous.max(1) as f64, 1.0 / left as f64);
        kept.push(((previous as f64 * ratio).round() as usize).clamp(previous + 1, rows - left));
    }
    kept.into_iter().map(|index| grid[index]).collect()
}
