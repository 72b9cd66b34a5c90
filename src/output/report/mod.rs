//! One self-contained HTML page about a graph. `page/` has its markup, style and scripts.

mod attributes;
mod bridges;
mod data;
mod edges;
mod embedding;
mod grouping;
mod levels;
mod nodes;
mod options;
mod partition;
mod positions;
mod tree;

use std::io::Write;

pub use options::{ReportOpening, ReportOptions};

use crate::base::Result;
use crate::snn::WeightedGraph;

const HTML: &str = include_str!("page/report.html");
const STYLE: &str = include_str!("page/report.css");
/// Modules, each after those it imports.
const SCRIPTS: [&str; 25] = [
    include_str!("page/helpers.js"),
    include_str!("page/dom.js"),
    include_str!("page/focus.js"),
    include_str!("page/graph.js"),
    include_str!("page/names.js"),
    include_str!("page/colours.js"),
    include_str!("page/paint.js"),
    include_str!("page/tree.js"),
    include_str!("page/levels.js"),
    include_str!("page/views.js"),
    include_str!("page/state.js"),
    include_str!("page/address.js"),
    include_str!("page/save.js"),
    include_str!("page/layout.js"),
    include_str!("page/charts.js"),
    include_str!("page/icicle.js"),
    include_str!("page/drawing.js"),
    include_str!("page/opened.js"),
    include_str!("page/overview.js"),
    include_str!("page/scatter.js"),
    include_str!("page/whole.js"),
    include_str!("page/controls.js"),
    include_str!("page/lists.js"),
    include_str!("page/detail.js"),
    include_str!("page/main.js"),
];

/// Writes a page that works offline: a picture of the whole graph, its clusters at every threshold, its
/// communities at every level, and a search for nodes. It stays under 5 MB, and says what it had to leave out.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// let mut text = Vec::new();
/// snndb::output::write_report(&weighted, "Four nodes", &mut text)?;
/// assert!(String::from_utf8_lossy(&text).contains("Four nodes"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_report(weighted: &WeightedGraph, title: &str, writer: impl Write) -> Result<()> {
    write_report_with(weighted, &ReportOptions { title: title.to_owned(), ..ReportOptions::default() }, writer)
}

/// Like [`write_report`], with kept results and attributes, and a choice of where the page opens.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// use snndb::output::{ReportOpening, ReportOptions, write_report_with};
///
/// let mut options = ReportOptions::default();
/// options.opening = Some(ReportOpening::Best(snndb::Score::Cosine));
/// options.attributes.insert("a", "kind", "herb".into());
/// let mut text = Vec::new();
/// write_report_with(&weighted, &options, &mut text)?;
/// assert!(String::from_utf8_lossy(&text).contains("herb"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// As there, and [`Error::UnknownLabels`](crate::Error::UnknownLabels) if it is to open at a result that it was not given.
/// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for coordinates that are no attributes with numbers.
pub fn write_report_with(weighted: &WeightedGraph, options: &ReportOptions, mut writer: impl Write) -> Result<()> {
    let data = embedding::embedded(&data::summarise(weighted, options)?);
    // The data goes in last, so that no name is ever taken for a placeholder.
    let page =
        HTML.replacen("/* STYLE */", STYLE, 1).replacen("/* SCRIPT */", &bundle(), 1).replacen("\"DATA\"", &data, 1);
    writer.write_all(page.as_bytes())?;
    Ok(writer.flush()?)
}

/// The modules as one script. They are modules only so that each can be linted by itself.
fn bundle() -> String {
    let lines = SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}
