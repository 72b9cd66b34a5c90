//! Arguments that several commands take.

use snndb::{CountOptions, Kernel, Method, Score, StoreOptions};

use super::keywords::one_of;
use super::reading::Uses;

pub const KERNEL_VARIABLE: &str = "SNNDB_KERNEL";

#[derive(clap::Args)]
pub struct CountArgs {
    /// Count on compressed rows, or on an N×N bit table (at most 20,000 nodes)
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL))]
    method: Method,

    /// The instructions to count with; the result is the same
    #[arg(long, env = KERNEL_VARIABLE, default_value_t, value_parser = one_of(Kernel::ALL))]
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

#[derive(clap::Args)]
pub struct TopArg {
    /// List only the first N [default: 20 on a terminal, else all]
    #[arg(long = "top", value_name = "N")]
    pub limit: Option<usize>,
}
