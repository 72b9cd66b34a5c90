//! Arguments that several commands take.

use snndb::{CountOptions, Kernel, Method, Result, Score, StoreOptions, Value};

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

#[derive(clap::Args)]
pub struct TopArg {
    /// List only the first N [default: 20 on a terminal, else all]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl TopArg {
    const ON_A_TERMINAL: usize = 20;

    fn limit(&self, destination: &Destination) -> Option<usize> {
        if self.top.is_none() && destination.is_terminal() { Some(Self::ON_A_TERMINAL) } else { self.top }
    }

    /// How many to find: one more than are listed, which shows whether the list is cut.
    pub fn to_find(&self, destination: &Destination) -> Option<usize> {
        self.limit(destination).map(|limit| limit.saturating_add(1))
    }

    /// Writes a row for each of the first items, and says so if that cuts the list without the user asking.
    pub fn write<'a, T, const COLUMNS: usize>(
        &self,
        columns: [&str; COLUMNS],
        items: &'a [T],
        row_of: impl Fn(&'a T) -> [Value<'a>; COLUMNS],
        destination: &mut Destination,
        console: Console,
    ) -> Result<()> {
        let limit = self.limit(destination).unwrap_or(usize::MAX);
        destination.rows(&columns, |rows| items.iter().take(limit).try_for_each(|item| rows.row(&row_of(item))))?;
        if self.top.is_none() && items.len() > limit {
            console.note(format_args!("these are the first {limit}; --top N lists more"));
        }
        Ok(())
    }
}
