//! Where a result goes: stdout, or a file that is written whole or not at all.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use snndb::frontend::{Answer, Audience, Encoder, Voice, overwrite};
use snndb::output::{Format, RowOptions, RowWriter};
use snndb::{Result, StagedFile, Store};

use super::console::Console;
use super::file_name::{Claim, FileName, OutputKind};
use super::keywords::one_of;
use super::outcome::is_closed_pipe;
use super::process::signals;
use super::wording::count;
use super::writeback::EagerFile;
use super::{Context, Failure, Outcome, usage};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write to this file instead of stdout; .gz, .zst and .bz2 compress it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// [default: table on a terminal, else by the file's extension, else csv]
    #[arg(long, value_parser = one_of(Format::ALL))]
    format: Option<Format>,

    /// Put no apostrophe before names that a spreadsheet would run as formulas
    #[arg(long)]
    raw: bool,
}

impl OutputArgs {
    pub fn has_format(&self) -> bool {
        self.format.is_some()
    }

    /// Opens the destination for rows.
    pub fn open(&self, graph: &Path, context: &Context) -> Outcome<Destination> {
        if let Some(format) = self.format {
            return self.open_as(format, graph, context);
        }
        let mut destination = self.open_as(Format::Csv, graph, context)?;
        destination.options.format = destination.format_by_name()?;
        Ok(destination)
    }

    /// Opens the destination for rows in a format that the user has asked for, whatever the file's name.
    pub fn open_as(&self, format: Format, graph: &Path, context: &Context) -> Outcome<Destination> {
        let mut destination = Destination::open(self.output.as_deref(), graph, context)?;
        destination.options.format = format;
        destination.options.raw = self.raw;
        Ok(destination)
    }

    /// Opens the destination for content whose format is settled.
    pub fn open_for(&self, content: OutputKind, graph: &Path, context: &Context) -> Outcome<Destination> {
        Destination::open_for(content, self.output.as_deref(), graph, context)
    }
}

pub struct Destination {
    encoder: Encoder,
    path: Option<PathBuf>,
    staged: Option<StagedFile>,
    options: RowOptions,
    console: Console,
}

pub type Rows<'a> = RowWriter<&'a mut dyn Write>;

impl Destination {
    /// Fails if the file's name says that it holds something other than `content`.
    pub fn open_for(content: OutputKind, path: Option<&Path>, graph: &Path, context: &Context) -> Outcome<Self> {
        let destination = Self::open(path, graph, context)?;
        let name = destination.file_name();
        if ![Claim::Nothing, Claim::OutputKind(content)].contains(&name.claim()) {
            let (found, wanted) = (name.extension, content.extensions()[0]);
            return Err(usage(format!(
                "-o names a .{found} file, and this writes {wanted}; end the name in .{wanted}"
            ))
            .into());
        }
        Ok(destination)
    }

    fn open(path: Option<&Path>, graph: &Path, context: &Context) -> Outcome<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let mut options = RowOptions::default();
        let (writer, staged): (Box<dyn Write>, _) = match path {
            None => {
                options.terminal = io::stdout().is_terminal();
                (Box::new(io::stdout().lock()), None)
            }
            Some(path) => {
                let failed = |error| Failure::Refused(format!("{}: {error}", path.display()));
                if overwrite::is_written_through(path) {
                    let file = File::options().append(true).open(path).map_err(failed)?;
                    options.terminal = file.is_terminal();
                    (Box::new(file), None)
                } else {
                    require_replaceable(path, graph)?;
                    signals::clean_up_when_stopped();
                    let staged = StagedFile::new(path)?;
                    (Box::new(EagerFile::new(File::create(staged.path()).map_err(failed)?)), Some(staged))
                }
            }
        };
        let compression = path.and_then(|path| FileName::of(path).compression);
        let encoder = Encoder::new(writer, compression).map_err(snndb::Error::from)?;
        Ok(Self { encoder, path: path.map(Path::to_owned), staged, options, console: context.console })
    }

    fn file_name(&self) -> FileName {
        FileName::of(self.path.as_deref().unwrap_or(Path::new("")))
    }

    fn format_by_name(&self) -> Result<Format> {
        let name = self.file_name();
        let hint = match name.claim() {
            Claim::OutputKind(OutputKind::Rows(format)) => return Ok(format),
            Claim::Nothing if self.is_terminal() => return Ok(Format::Table),
            Claim::Nothing => return Ok(Format::Csv),
            Claim::OutputKind(OutputKind::GraphMl) => {
                ". For GraphML, run `snndb export DB graphml`, which takes clusters by --tau, or by --saved"
            }
            Claim::OutputKind(OutputKind::MatrixMarket) => ". For Matrix Market, run `snndb export DB mtx`",
            Claim::OutputKind(OutputKind::Html) => ". For a web page, run `snndb report DB`",
            Claim::ForeignFormat => "",
        };
        Err(usage(format!(
            "-o names a .{} file, and this writes rows; end the name in .csv, .tsv, .json or .jsonl, or pass --format to keep it{hint}",
            name.extension
        )))
    }

    /// For a command that reads a file beside its graph.
    pub fn refuse_input(&self, file: &Path) -> Outcome {
        match (&self.path, &self.staged) {
            (Some(path), Some(_)) if overwrite::is_same_file(path, file) => {
                Err(will_not_overwrite(path, "the file that is being read"))
            }
            _ => Ok(()),
        }
    }

    pub fn refuse_sources_of(&self, store: &Store) -> Outcome {
        match (&self.path, &self.staged) {
            (Some(path), Some(_)) if path.exists() && overwrite::is_among(path, &store.sources()?) => {
                Err(will_not_overwrite(path, "an input of this store"))
            }
            _ => Ok(()),
        }
    }

    pub fn format(&self) -> Format {
        self.options.format
    }

    pub fn is_terminal(&self) -> bool {
        self.options.terminal
    }

    pub fn audience(&self) -> Audience {
        Audience { wants_a_table: self.format() == Format::Table, is_at_a_terminal: self.is_terminal() }
    }

    /// Writes the rows, and then the remarks. Those are still given if the rows' reader has gone, as `head` does.
    pub fn print(&mut self, mut answer: Answer<'_>) -> Result<()> {
        let remarks = std::mem::take(&mut answer.remarks);
        let written = self.results(|rows| answer.write_to(rows));
        if written.as_ref().err().is_none_or(is_closed_pipe) {
            remarks.iter().for_each(|(level, message)| self.console.tell(*level, message));
        }
        written
    }

    pub fn bytes(&mut self) -> &mut dyn Write {
        self.encoder.writer()
    }

    /// Writes rows whose header `write` gives itself. If it fails early, nothing is written.
    pub fn results(&mut self, write: impl FnOnce(&mut Rows<'_>) -> Result<()>) -> Result<()> {
        let is_open = Cell::new(true);
        let mut gate = Gate { writer: self.encoder.writer(), is_open: &is_open };
        let mut rows: Rows<'_> = RowWriter::new(&mut gate, &self.options);
        if let Err(error) = write(&mut rows) {
            is_open.set(false);
            return Err(error);
        }
        let guarded = rows.finish()?;
        if guarded > 0 {
            self.console.note(format_args!(
                "put an apostrophe before {} that a spreadsheet would run as a formula; --raw turns that off",
                count(guarded, "name")
            ));
        }
        Ok(())
    }

    pub fn rows(&mut self, columns: &[&str], write: impl FnOnce(&mut Rows<'_>) -> Result<()>) -> Result<()> {
        self.results(|rows| {
            rows.header(columns)?;
            write(rows)
        })
    }

    pub fn finish(self) -> Outcome {
        self.encoder.finish().map_err(snndb::Error::from)?;
        if let Some(staged) = self.staged {
            staged.commit()?;
        }
        Ok(())
    }
}

fn require_replaceable(path: &Path, graph: &Path) -> Outcome {
    let graph = if graph == Path::new("-") { Path::new("/dev/stdin") } else { graph };
    if overwrite::is_same_file(path, graph) {
        return Err(will_not_overwrite(path, "the graph that is being read"));
    }
    overwrite::reason_to_keep(path).map_or(Ok(()), |what| Err(will_not_overwrite(path, what)))
}

fn will_not_overwrite(path: &Path, what: &str) -> Failure {
    Failure::Refused(format!("-o will not overwrite {}, which is {what}; choose another name", path.display()))
}

/// Buffers flush when dropped. Closing this first keeps a lone header from passing for an empty result.
struct Gate<'a> {
    writer: &'a mut dyn Write,
    is_open: &'a Cell<bool>,
}

impl Write for Gate<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_open.get() { self.writer.write(bytes) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
