//! Arguments that several commands take.

use snndb::frontend::{Subject, shows_little_structure};
use snndb::{ClusterOptions, CountOptions, Kernel, Method, Result, Score, StoreOptions, Threshold, Value};

use super::console::Console;
use super::destination::Destination;
use super::keywords::one_of;
use super::reading::Uses;

#[derive(clap::Args)]
pub struct CountArgs {
    /// Count on compressed rows, or on an N×N bit table (at most 20,000 nodes)
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL))]
    method: Method,

    /// The instructions to count with; the result is the same
    #[arg(long, env = "SNNDB_KERNEL", default_value_t, value_parser = one_of(Kernel::ALL))]
    kernel: Kernel,
}

impl CountArgs {
    pub fn options(&self) -> CountOptions {
        CountOptions::default().method(self.method).kernel(self.kernel)
    }
}

#[derive(clap::Args)]
pub struct IndexArgs {
    /// Rebuild the kept hierarchies [default: if that takes about a second or less]
    #[arg(long, conflicts_with = "no_index")]
    index: bool,

    /// Set the kept hierarchies aside
    #[arg(long)]
    no_index: bool,
}

impl IndexArgs {
    pub fn applied_to(&self, options: StoreOptions) -> StoreOptions {
        if self.index || self.no_index { options.index(self.index) } else { options }
    }
}

#[derive(clap::Args)]
pub struct NodeArg {
    /// The node's name
    #[arg(value_name = "NODE", allow_negative_numbers = true)]
    pub name: String,
}

#[derive(clap::Args)]
pub struct ScoreArg {
    /// The score of an edge: its shared neighbours, one of two shares from 0 to 1, or Jarvis-Patrick's count
    #[arg(long, value_name = "SCORE", default_value_t, value_parser = one_of(Score::ALL))]
    pub by: Score,
}

impl ScoreArg {
    pub fn uses(&self) -> Uses {
        if self.by == Score::Jp { Uses::Links } else { Uses::Edges }
    }
}

/// A `--tau` as typed. It is parsed before any file is read, and `auto` is settled once the store is open.
#[derive(Clone, Copy)]
pub enum Tau {
    Fixed(Threshold),
    Auto(Score),
}

impl Tau {
    pub fn parse(text: &str, score: Score, console: Console) -> Result<Self> {
        if text == "auto" {
            return Ok(Self::Auto(score));
        }
        let threshold = Threshold::parse(score, text)?;
        if text.trim().parse() != Ok(threshold.tau()) {
            console.note(format_args!(
                "counts are whole numbers, so tau {text} acts as {}; for a share pass --by jaccard or --by cosine",
                threshold.tau()
            ));
        }
        Ok(Self::Fixed(threshold))
    }

    pub fn options(self) -> ClusterOptions {
        match self {
            Self::Fixed(threshold) => ClusterOptions::at(threshold),
            Self::Auto(score) => ClusterOptions::auto(score),
        }
    }

    pub fn threshold(self, subject: Subject<'_>, console: Console) -> Result<Threshold> {
        match self {
            Self::Fixed(threshold) => Ok(threshold),
            Self::Auto(score) => {
                let best = subject.best_threshold(score)?;
                announce_choice(best.threshold, best.modularity, console);
                Ok(best.threshold)
            }
        }
    }
}

pub fn announce_choice(threshold: Threshold, modularity: f64, console: Console) {
    console.say(format_args!("Chose tau {} by {}", threshold.tau(), threshold.score()));
    warn_if_no_structure(modularity, console);
}

/// For the best modularity that `--tau auto` could find.
pub fn warn_if_no_structure(modularity: f64, console: Console) {
    if shows_little_structure(modularity) {
        console.warn(format_args!(
            "the best modularity is only {modularity:.3}, so these clusters divide the graph little better than \
             chance; another score (--by) may do better"
        ));
    }
}

/// A count's τ is written without a decimal point.
pub fn tau_value(score: Score, tau: f64) -> Value<'static> {
    if score.is_whole() { Value::Integer(tau as i64) } else { Value::Real(tau) }
}

#[derive(clap::Args)]
pub struct TopArg {
    /// List only the first N [default: 20 on a terminal, else all]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl TopArg {
    const ON_A_TERMINAL: usize = 20;

    pub fn limit(&self, destination: &Destination) -> Option<usize> {
        if self.top.is_none() && destination.is_terminal() { Some(Self::ON_A_TERMINAL) } else { self.top }
    }

    /// Says so if the list may have been cut without the user asking.
    pub fn note_cut(&self, listed: usize, destination: &Destination, console: Console) {
        if self.top.is_none() && self.limit(destination) == Some(listed) {
            console.note(format_args!("these are the first {listed}; --top N lists more"));
        }
    }
}
