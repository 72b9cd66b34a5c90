//! The options for reading graph files.

use std::path::{Path, PathBuf};

use snndb::frontend::{self, conflicts_with_import, doubt_shape, points_of, require_linking_as_imported};
use snndb::{
    Input, InputFormat, Kernel, NameList, PointBatch, PointOptions, Progress, ReadOptions, Result, Setting, Store,
    StrengthRule,
};

use super::console::Console;
use super::keywords::one_of;
use super::point_args::PointArgs;
use super::{Context, Outcome, read_account, usage, wording};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading graph files", group = clap::ArgGroup::new("weights").multiple(true))]
pub struct ReadArgs {
    /// The files' format [default: told by content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(InputFormat::ALL))]
    input_format: Option<InputFormat>,

    #[command(flatten)]
    text: TextArgs,

    /// The column of the sources, by name or by number from 1
    #[arg(long, value_name = "COL")]
    source: Option<String>,

    /// The column of the targets
    #[arg(long, value_name = "COL")]
    target: Option<String>,

    /// Take several targets from one cell, at this character
    #[arg(long, value_name = "CHAR", value_parser = character)]
    split: Option<char>,

    /// Keep the names of sources and targets apart, as userId:1 and movieId:1
    #[arg(long)]
    two_mode: bool,

    /// Read a table's rows as its columns
    #[arg(long)]
    transpose: bool,

    /// Keep only the links whose input weight is at least this
    #[arg(long, value_name = "X", allow_negative_numbers = true, group = "weights")]
    min_weight: Option<f64>,

    /// Keep only the links whose input weight is at most this
    #[arg(long, value_name = "X", allow_negative_numbers = true, group = "weights")]
    max_weight: Option<f64>,

    /// Keep a number for each edge: the largest of its rows' weights, their sum, or how many rows it has
    #[arg(long, value_name = "RULE", value_parser = one_of(StrengthRule::ALL), group = "weights")]
    strength: Option<StrengthRule>,

    /// Drop the sign of each weight, for those bounds and for strengths
    #[arg(long, requires = "weights")]
    abs_weight: bool,

    /// The column or attribute that holds those weights
    #[arg(long, value_name = "COL", requires = "weights")]
    weight: Option<String>,

    /// Take each pair as a link each way
    #[arg(long)]
    undirected: bool,

    /// Under a "# Nodes: N" header, drop edges with an id outside 0..N-1
    #[arg(long)]
    strict_ids: bool,

    /// Name nodes by their ids even where the file has labels
    #[arg(long)]
    ignore_labels: bool,

    #[command(flatten)]
    points: PointArgs,
}

// The flags for any delimited text. A doc comment here would become the summary of each command.
#[derive(clap::Args)]
pub struct TextArgs {
    /// The character between fields, or tab, space, comma, semicolon, pipe or ::
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<Delimiter>,

    /// The sheet of an Excel workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,

    /// The text encoding, such as utf-8, utf-16le, windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// The first row is data
    #[arg(long)]
    no_header: bool,

    /// The characters that start a comment line; '' for none [default: #%]
    #[arg(long, value_name = "CHARS")]
    comment: Option<String>,

    /// Count malformed lines and go on
    #[arg(long)]
    skip_bad_lines: bool,
}

impl TextArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default().skip_bad_lines(self.skip_bad_lines);
        match self.delimiter {
            Some(Delimiter::One(character)) => options.delimiter = Some(character),
            Some(Delimiter::DoubleColons) => options.double_colons = true,
            None => {}
        }
        options.sheet.clone_from(&self.sheet);
        options.encoding.clone_from(&self.encoding);
        options.comment.clone_from(&self.comment);
        if self.header || self.no_header {
            options.header = Some(self.header);
        }
        options
    }
}

/// How much of a graph a command's answer depends on.
#[derive(Clone, Copy, PartialEq)]
pub enum Uses {
    Edges,
    /// Also which way the links run.
    Links,
}

#[derive(Clone, Copy)]
enum Delimiter {
    One(char),
    DoubleColons,
}

fn delimiter(text: &str) -> Result<Delimiter, &'static str> {
    if text == "::" { Ok(Delimiter::DoubleColons) } else { character(text).map(Delimiter::One) }
}

fn character(text: &str) -> Result<char, &'static str> {
    frontend::character(text).ok_or(frontend::CHARACTER_WORDS)
}

impl ReadArgs {
    fn options(&self, kernel: Kernel) -> ReadOptions {
        let mut options = self.text.options();
        options.points = self.points.options(kernel);
        options.format = self.input_format;
        options.source.clone_from(&self.source);
        options.target.clone_from(&self.target);
        options.weight.clone_from(&self.weight);
        options.min_weight = self.min_weight;
        options.max_weight = self.max_weight;
        options.abs_weight = self.abs_weight;
        options.strength = self.strength;
        options.two_mode = self.two_mode;
        options.transpose = self.transpose;
        options.split = self.split;
        options.undirected = self.undirected;
        options.strict_ids = self.strict_ids;
        options.ignore_labels = self.ignore_labels;
        options
    }

    /// A store was read long ago. Fails on a flag that would have given another answer, and notes the others.
    pub fn check_against(&self, store: &Store, uses: Uses, console: Console) -> Result<()> {
        let mut options = self.options(Kernel::Auto);
        if options == ReadOptions::default() {
            return Ok(());
        }
        if self.is_of_points() {
            options.points = self.points.over(points_of(&store.sources()?).cloned().unwrap_or_default());
        }
        let mut conflicts = conflicts_with_import(store, &options)?;
        if uses == Uses::Edges {
            conflicts.retain(|&setting| setting != Setting::Undirected);
        }
        if let Some(&setting) = conflicts.first() {
            let flag = match setting {
                Setting::Header if self.text.no_header => "--no-header".to_owned(),
                _ => wording::flag(setting),
            };
            return Err(usage(format!(
                "{flag} applies when a graph file is read, and this store has no record of being read that way; \
                 leave the flag out, give the graph file in place of the store, or import it again with the flag"
            )));
        }
        console.note(
            "the flags for reading graph files change nothing here, since this store was read when it was imported",
        );
        Ok(())
    }

    /// For files that are a whole graph, and not a change to one.
    pub fn read_whole_graph(&self, files: &[PathBuf], kernel: Kernel, context: &Context) -> Outcome<Input> {
        let input = self.read(files, kernel, context, |options, progress| Input::read(files, options, progress))?;
        doubt_shape(&input, &self.options(kernel), &context.console)?;
        Ok(input)
    }

    pub fn is_of_points(&self) -> bool {
        self.points.options(Kernel::Auto).is_some()
    }

    /// For files of links to add.
    pub fn read_batch(&self, files: &[PathBuf], store: &Store, context: &Context) -> Result<Input> {
        self.read(files, Kernel::Auto, context, |options, progress| store.read_batch(files, options, progress))
    }

    /// For files of links to remove.
    pub fn read_removals(&self, files: &[PathBuf], store: &Store, context: &Context) -> Result<Input> {
        if self.is_of_points() {
            return Err(usage("points are removed by their names: pass a list of those, with --nodes"));
        }
        self.read(files, Kernel::Auto, context, |options, progress| store.read_removals(files, options, progress))
    }

    /// For a file of points to add.
    pub fn read_points(&self, file: &Path, store: &Store, context: &Context) -> Result<PointBatch> {
        let over = |imported: PointOptions| self.points.over(imported.clone()).unwrap_or(imported);
        require_linking_as_imported(store, over, wording::flag)?;
        read_points(file, &self.options(Kernel::Auto), store, context)
    }

    /// For files with a node's name on each row, in the column that `--node` gives.
    pub fn read_names(&self, files: &[PathBuf], store: &Store, console: Console) -> Result<Vec<String>> {
        // A list of names is the same whether or not they are those of points.
        let options = ReadOptions { points: None, ..self.options(Kernel::Auto) };
        console.note_if_waiting_for("the names", files);
        let (node, mut names) = (self.points.node.as_deref(), Vec::new());
        for file in files {
            // If the store cannot answer, writing to it will fail with the reason.
            let list = NameList::read(file, node, &options, |name| store.has_node(name).unwrap_or(false))?;
            let read = wording::count(list.names.len() as u64, "name");
            console.say(format_args!("Read {read} from {} ({})", list.file, list.reading));
            list.remarks.iter().for_each(|remark| console.remark(remark));
            names.extend(list.names);
        }
        Ok(names)
    }

    /// Reads the files, and says what was read, kept and dropped.
    fn read(
        &self,
        files: &[PathBuf],
        kernel: Kernel,
        context: &Context,
        read: impl FnOnce(&ReadOptions, &Progress) -> Result<Input>,
    ) -> Result<Input> {
        let console = context.console;
        let is_typed = console.note_if_waiting_for("the graph", files);
        // A progress line would be drawn over the typing.
        let progress = if is_typed { Progress::default() } else { context.store.progress.clone() };
        let options = self.options(kernel);
        let input = read(&options, &progress)?;
        read_account::give(&input, &options, console);
        Ok(input)
    }
}

/// Reads new points for a store, and says what was read.
pub fn read_points(file: &Path, options: &ReadOptions, store: &Store, context: &Context) -> Result<PointBatch> {
    let console = context.console;
    let is_typed = console.note_if_waiting_for("the points", &[file]);
    let progress = if is_typed { Progress::default() } else { context.store.progress.clone() };
    let batch = store.read_points(file, options, &progress)?;
    if let Some(file) = &batch.file {
        let points = wording::count(batch.points.count() as u64, "point");
        console.say(format_args!("Read {points} from {} ({})", file.name, file.reading));
    }
    batch.remarks.iter().for_each(|remark| console.remark(remark));
    Ok(batch)
}
