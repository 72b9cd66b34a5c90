//! The options that turn a file of points into links.

use snndb::{Kernel, Metric, PointOptions};

use super::keywords::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading points", group = clap::ArgGroup::new("named_rows").multiple(true))]
pub struct PointArgs {
    /// The file has a point on each row; link each to its nearest others
    #[arg(long, group = "named_rows")]
    points: bool,

    /// How many nearest others [default: 20]
    #[arg(short, value_name = "N", requires = "points", value_parser = clap::value_parser!(u32).range(1..))]
    k: Option<u32>,

    /// The distance; precomputed reads a square table of them [default: euclidean]
    #[arg(long, requires = "points", value_parser = one_of(Metric::ALL))]
    metric: Option<Metric>,

    /// Give each column a mean of 0 and a standard deviation of 1
    #[arg(long, requires = "points")]
    standardize: bool,

    /// The columns of the coordinates: names, numbers from 1 and ranges, as in x,4-9 [default: all with numbers]
    #[arg(long, value_name = "LIST", requires = "points")]
    columns: Option<String>,

    /// The column that names the points, or the nodes to remove, by name or by number from 1
    #[arg(long, value_name = "COL", requires = "named_rows")]
    pub node: Option<String>,

    /// Search far faster among many points in many dimensions, and miss a few neighbours
    #[arg(long, requires = "points")]
    approximate: bool,
}

impl PointArgs {
    pub fn options(&self, kernel: Kernel) -> Option<PointOptions> {
        self.over(PointOptions::default().kernel(kernel))
    }

    /// `options`, changed by the flags that were given.
    pub fn over(&self, mut options: PointOptions) -> Option<PointOptions> {
        options.standardize |= self.standardize;
        options.approximate |= self.approximate;
        options.k = self.k.unwrap_or(options.k);
        options.metric = self.metric.unwrap_or(options.metric);
        options.columns = self.columns.clone().or(options.columns);
        options.node = self.node.clone().or(options.node);
        self.points.then_some(options)
    }
}
