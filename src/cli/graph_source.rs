//! The first argument of a command that only reads: a store, or a graph file to answer from.

use std::path::{Path, PathBuf};

use snndb::frontend::{Answer, Asker, GraphInMemory, Subject};
use snndb::{Error, Input, Kernel, Result, Store};

use super::destination::{Destination, OutputArgs};
use super::reading::{ReadArgs, Uses};
use super::{Context, Failure, Outcome, wording};

#[derive(clap::Args)]
pub struct GraphSource {
    /// The store, or a graph file to answer from without storing it (- is stdin)
    #[arg(value_name = "DB")]
    pub path: PathBuf,
}

/// The options of every command that reads a graph and writes a result. They go last in its arguments.
#[derive(clap::Args)]
pub struct QueryArgs {
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub reading: ReadArgs,
}

pub enum Opened {
    Store(Store),
    File(Box<Input>),
}

impl GraphSource {
    pub fn open(&self, uses: Uses, reading: &ReadArgs, context: &Context) -> Outcome<Opened> {
        let is_stdin = self.path == Path::new("-");
        if !is_stdin {
            match Store::open_with(&self.path, &context.store) {
                Err(Error::NotAStore(_)) => {}
                Err(other) => return Err(other.into()),
                Ok(store) => {
                    reading.check_against(&store, uses, context.console)?;
                    return Ok(Opened::Store(store));
                }
            }
        }
        let is_named_like_a_store = match self.path.extension() {
            Some(extension) => ["db", "sqlite", "sqlite3", "snndb"].iter().any(|known| extension == *known),
            None => !is_stdin,
        };
        let input =
            reading.read_whole_graph(std::slice::from_ref(&self.path), Kernel::Auto, context).map_err(|error| {
                match error {
                    Failure::Library(error @ Error::Input { .. }) if is_named_like_a_store => Failure::Refused(
                        format!("not a snndb store, and no graph file either: {}", wording::error(&error)),
                    ),
                    other => other,
                }
            })?;
        Ok(Opened::File(Box::new(input)))
    }

    /// For a command that is to write after all, which no graph file can take.
    pub fn open_to_write(&self, uses: Uses, reading: &ReadArgs, context: &Context) -> Outcome<Store> {
        let store = match Store::open_with(&self.path, &context.for_writing()) {
            Err(error @ Error::NotAStore(_)) => {
                return Err(Failure::Refused(format!("{error}; only a store can be written to, so import it first")));
            }
            other => other?,
        };
        reading.check_against(&store, uses, context.console)?;
        Ok(store)
    }

    /// Puts a question to one state of the graph, prints its answer, and completes the output if all succeeds.
    pub fn ask(
        &self,
        uses: Uses,
        args: &QueryArgs,
        context: &Context,
        question: impl FnOnce(Asker<'_>) -> Result<Answer<'_>>,
    ) -> Outcome {
        let destination = args.output.open(&self.path, context)?;
        self.query_into(destination, uses, &args.reading, context, |subject, destination| {
            destination.print(question(context.asker(subject, destination.audience()))?)
        })
    }

    /// Like [`ask`](Self::ask), for a result that `keep` finds and keeps in the store. It also gives the words
    /// that say so.
    pub fn keep_and_ask<T>(
        &self,
        keep: impl FnOnce(&mut Store) -> Result<(T, String)>,
        uses: Uses,
        args: &QueryArgs,
        context: &Context,
        question: impl FnOnce(Asker<'_>, T) -> Result<Answer<'_>>,
    ) -> Outcome {
        let mut destination = args.output.open(&self.path, context)?;
        let mut store = self.open_to_write(uses, &args.reading, context)?;
        destination.refuse_sources_of(&store)?;
        let (found, kept) = keep(&mut store)?;
        let answer = question(context.asker(Subject::Store(&store), destination.audience()), found);
        let printed = answer.and_then(|answer| destination.print(answer));
        context.console.say(kept);
        printed?;
        destination.finish()
    }

    /// Runs `answer` on one state of the graph, and completes the output if it succeeds.
    pub fn query_into(
        &self,
        mut destination: Destination,
        uses: Uses,
        reading: &ReadArgs,
        context: &Context,
        answer: impl FnOnce(Subject<'_>, &mut Destination) -> Result<()>,
    ) -> Outcome {
        match self.open(uses, reading, context)? {
            Opened::Store(store) => {
                destination.refuse_sources_of(&store)?;
                store.snapshot(|store| answer(Subject::Store(store), &mut destination))?;
            }
            Opened::File(input) => {
                answer(Subject::Memory(&GraphInMemory::new(*input, &context.store)?), &mut destination)?
            }
        }
        destination.finish()
    }

    /// Like [`query_into`](Self::query_into), for a question in SQL. A graph file goes into a temporary store.
    pub fn query_in_sql(
        &self,
        uses: Uses,
        args: &QueryArgs,
        context: &Context,
        answer: impl FnOnce(&Store, &mut Destination) -> Result<()>,
    ) -> Outcome {
        let mut destination = args.output.open(&self.path, context)?;
        let store = match self.open(uses, &args.reading, context)? {
            Opened::Store(store) => store,
            Opened::File(input) => Store::temporary(*input, &context.store)?,
        };
        destination.refuse_sources_of(&store)?;
        store.snapshot(|store| answer(store, &mut destination))?;
        destination.finish()
    }
}

pub fn kept_as(name: &str) -> String {
    format!("Kept the result as {name:?}")
}
