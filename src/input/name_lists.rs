//! A list of nodes, with a name on each row.

use std::path::Path;

use super::bytes::{Opened, Raw};
use super::cells::{Opener, Record, Records};
use super::model::{Parsed, Purpose, ReadOptions, Sink, check_name, limits};
use super::plan::{Comments, NodeColumn, Preamble};
use super::sniff::name_lists::NameClues;
use crate::base::{Error, Progress, Remark, Result};
use crate::graph::GraphBuilder;

/// The names in a file, with an account of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NameList {
    /// One for each row.
    pub names: Vec<String>,
    /// What the file is called in messages.
    pub file: String,
    /// Its compression, encoding, header and column of nodes, in words.
    pub reading: String,
    /// Notes and warnings. Show them.
    pub remarks: Vec<Remark>,
}

impl NameList {
    /// Reads a name from each row of a table, as for [`Store::remove_nodes`](crate::Store::remove_nodes). `node` is their
    /// column, by name or by number from 1. The rest is as for [`Annotations::read`](crate::Annotations::read), except
    /// that a file with no rows is no error.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("leavers.csv");
    /// std::fs::write(&path, "name\nAnn Lee\nBo\n")?;
    /// let list = snndb::NameList::read(&path, None, &Default::default(), |name| name == "Ann Lee")?;
    /// assert_eq!(list.names, ["Ann Lee", "Bo"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `Annotations::read`.
    pub fn read(
        path: impl AsRef<Path>,
        node: Option<&str>,
        options: &ReadOptions,
        is_node: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        let opener = Opener::new(options, Purpose::Attributes(node))?;
        if !options.are_all_about_spelling() {
            let rule = "the options for reading links or points do not go with a list of nodes";
            return Err(Error::InvalidArgument(rule.into()));
        }
        let progress = Progress::default();
        let Opened { name, raw, .. } = Opened::of_path(path.as_ref(), &progress)?;
        let clues = NameClues { node, options, is_node: &is_node };
        Self::parse(&name, raw, opener, &clues).map_err(|problem| problem.into_error(&name))
    }

    fn parse(file: &str, raw: Raw<'_>, opener: Opener<'_>, clues: &NameClues<'_>) -> Parsed<Self> {
        // No link is read, but the sink also keeps the account of bad lines and remarks.
        let mut no_graph = GraphBuilder::default();
        let mut sink = Sink::new(&mut no_graph, clues.options);
        let mut source = opener.open(raw, &mut sink.tally)?;
        let marks = clues.options.comment.as_deref().unwrap_or_default().chars().collect();
        let comments = Comments { marks, shared_marks: Vec::new() };
        let preamble = Preamble::read(&mut source.text, &comments, limits::ROW_BYTES, clues.options)?;
        let plan = clues.plan(&source.text.sample()?, &comments, preamble, &mut sink.tally)?;
        sink.tally.details.extend(plan.words());

        let NodeColumn(column) = plan.shape;
        let (mut records, mut names) = (Records::new(&plan.dialect), Vec::new());
        while let Some((line, record)) = records.next(&mut source.text)? {
            let fields = &records.fields;
            let result = match record {
                Record::Malformed(problem) => Err(problem),
                Record::Comment(_) => Ok(()),
                Record::Row if line < plan.heading.first_data_line || fields.are_empty() => Ok(()),
                Record::Row if clues.is_remark(fields.get(0)) => Ok(()),
                Record::Row => check_name(fields.get(column)).map(|()| names.push(fields.get(column).to_owned())),
            };
            sink.end_line(line, result)?;
        }
        let mut tally = sink.tally;
        let reading = source.close(&mut tally).join(", ");
        Ok(Self { names, file: file.to_owned(), reading, remarks: tally.into_remarks(file) })
    }
}
