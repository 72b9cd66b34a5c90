//! One file for each command.

mod add;
mod annotate;
mod assign;
mod check;
mod cluster;
mod clusters;
mod communities;
mod compare;
mod completions;
mod compute;
mod export;
mod import;
mod index;
mod info;
mod man;
mod mutual;
mod neighbors;
mod remove;
mod report;
mod similar;
mod sql;
mod sweep;

use super::{Context, Outcome};

// In the order of the help, which `help::GROUPS` divides.
#[derive(clap::Subcommand)]
pub enum Command {
    Import(import::Args),
    Annotate(annotate::Args),
    Add(add::Args),
    Remove(remove::Args),
    Compute(compute::Args),
    Index(index::Args),
    Sweep(sweep::Args),
    Cluster(cluster::Args),
    Clusters(clusters::Args),
    Communities(communities::Args),
    Assign(assign::Args),
    Compare(compare::Args),
    Neighbors(neighbors::Args),
    Similar(similar::Args),
    Mutual(mutual::Args),
    Info(info::Args),
    Report(report::Args),
    Sql(sql::Args),
    Export(export::Args),
    Check(check::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// `whole` describes all the commands, for those that document them.
    pub fn run(self, context: &Context, whole: fn() -> clap::Command) -> Outcome {
        match self {
            Self::Import(args) => args.run(context),
            Self::Info(args) => args.run(context),
            Self::Sweep(args) => args.run(context),
            Self::Cluster(args) => args.run(context),
            Self::Clusters(args) => args.run(context),
            Self::Communities(args) => args.run(context),
            Self::Assign(args) => args.run(context),
            Self::Neighbors(args) => args.run(context),
            Self::Similar(args) => args.run(context),
            Self::Mutual(args) => args.run(context),
            Self::Compare(args) => args.run(context),
            Self::Export(args) => args.run(context),
            Self::Report(args) => args.run(context),
            Self::Sql(args) => args.run(context),
            Self::Annotate(args) => args.run(context),
            Self::Add(args) => args.run(context),
            Self::Remove(args) => args.run(context),
            Self::Compute(args) => args.run(context),
            Self::Index(args) => args.run(context),
            Self::Check(args) => args.run(context),
            Self::Completions(args) => args.run(whole()),
            Self::Man(args) => args.run(whole()),
        }
    }
}
