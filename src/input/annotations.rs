//! A table of attributes, with a row for each node.

use std::path::Path;

use super::bytes::{Opened, Raw};
use super::cells::Opener;
use super::model::{Parsed, Problem, Purpose, ReadOptions, Sink};
use super::sniff::attributes::Clues;
use super::tables;
use crate::base::{Error, Progress, Remark, Result, setters};
use crate::graph::{Attributes, GraphBuilder};

/// How to read a table of attributes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AnnotateOptions {
    /// The column of the nodes, by name or by number from 1. The default is the first.
    pub node: Option<String>,
    /// The name of the one other column, for a file with no header.
    pub key: Option<String>,
    /// Of these, only the delimiter, encoding, header, comment, sheet and `skip_bad_lines` may be set.
    pub reading: ReadOptions,
}

impl AnnotateOptions {
    setters! {
        node: impl Into<String> => Some(node.into());
        key: impl Into<String> => Some(key.into());
        reading: ReadOptions => reading;
    }
}

/// The attributes in a file, with an account of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Annotations {
    /// What it holds.
    pub attributes: Attributes,
    /// Its compression, encoding, separator, header and column of nodes, in words.
    pub reading: String,
    /// Notes and warnings. Show them.
    pub remarks: Vec<Remark>,
}

impl Annotations {
    /// Reads a table, in any form, compression and encoding that a graph file may have. The path `-` is
    /// standard input. `is_node` tells whether the graph has a name, by which a header is told from a row.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("people.csv");
    /// use snndb::{AnnotateOptions, Annotations, Value};
    ///
    /// std::fs::write(&path, "name,age,badge\nann,31,007\n")?;
    /// let table = Annotations::read(&path, &AnnotateOptions::default(), |name| name == "ann")?;
    /// let values: Vec<Value> = table.attributes.iter().map(|(_, _, value)| value).collect();
    /// assert_eq!(values, [Value::Integer(31), Value::Text("007")]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Io`] if the file cannot be opened, [`Error::Input`] if it is malformed or ambiguous, and
    /// [`Error::InvalidArgument`] for an option that is never valid.
    pub fn read(path: impl AsRef<Path>, options: &AnnotateOptions, is_node: impl Fn(&str) -> bool) -> Result<Self> {
        let path = path.as_ref();
        let opener = Opener::new(&options.reading, Purpose::Attributes(options.node.as_deref()))?;
        if options.key.as_deref() == Some("") {
            return Err(Error::InvalidArgument("an attribute's key must not be empty".into()));
        }
        if !options.reading.are_all_about_spelling() {
            let rule = "the options for reading links or points do not go with a table of attributes";
            return Err(Error::InvalidArgument(rule.into()));
        }
        let progress = Progress::default();
        let Opened { name, raw, .. } = Opened::of_path(path, &progress)?;
        Self::parse(&name, raw, opener, options, &is_node).map_err(|problem| problem.into_error(&name))
    }

    fn parse(
        name: &str,
        raw: Raw<'_>,
        opener: Opener<'_>,
        options: &AnnotateOptions,
        is_node: &dyn Fn(&str) -> bool,
    ) -> Parsed<Self> {
        // No link is read, but the sink also keeps the account of bad lines and remarks.
        let mut no_graph = GraphBuilder::default();
        let mut sink = Sink::new(&mut no_graph, &options.reading);
        let mut source = opener.open(raw, &mut sink.tally)?;
        let (node, key) = (options.node.as_deref(), options.key.as_deref());
        let clues = Clues { node, key, options: &options.reading, is_node, index: source.text.index() };
        let attributes = tables::read_attributes(&clues, &mut source.text, &mut sink)?;
        if attributes.nodes().len() == 0 {
            return Err(Problem::malformed("found no rows, expected a node and its attributes on each"));
        }
        let mut tally = sink.tally;
        let reading = source.close(&mut tally).join(", ");
        Ok(Self { attributes, reading, remarks: tally.into_remarks(name) })
    }
}
