//! One self-contained HTML page about a graph. `page/` has its markup, style and scripts.

mod data;
mod tree;

use std::io::Write;

use super::escape::inert_json;
use crate::base::Result;
use crate::snn::WeightedGraph;

const HTML: &str = include_str!("page/report.html");
const STYLE: &str = include_str!("page/report.css");
/// Modules, each after those it imports.
const SCRIPTS: [&str; 6] = [
    include_str!("page/dom.js"),
    include_str!("page/model.js"),
    include_str!("page/charts.js"),
    include_str!("page/icicle.js"),
    include_str!("page/drawing.js"),
    include_str!("page/main.js"),
];

/// Writes a page that works offline: the graph's figures, a slider through every threshold, the
/// clusters at it, and a search for nodes. It stays under 5 MB, and says what it had to leave out.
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
pub fn write_report(weighted: &WeightedGraph, title: &str, mut writer: impl Write) -> Result<()> {
    // Without `<`, no name can close the script element or open a comment in it.
    let data = inert_json(&data::summarise(weighted, title), &['<']);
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
