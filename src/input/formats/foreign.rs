//! Text formats that are not read, and would otherwise be taken for an edge list of odd names.

use crate::input::bytes::Sample;
use crate::input::model::is_blank;

/// What opens and closes a comment in one of them.
const COMMENTS: [[&str; 2]; 5] = [["/*", "*/"], ["<!--", "-->"], ["//", "\n"], ["#", "\n"], ["%", "\n"]];

pub fn kind(sample: &Sample, extension: &str) -> Option<&'static str> {
    let whole = sample.text.replace('\r', "\n").to_ascii_lowercase();
    let text = after_comments(&whole);
    let starts = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    let is_xml = starts(&["<?xml", "<graph", "<gxl", "<!doctype"]);
    Some(if starts(&["<!doctype html", "<html"]) {
        "a web page (HTML), as a failed download leaves"
    } else if is_xml && text.contains("xgmml") {
        "XGMML"
    } else if is_xml && text.contains("<gxl") {
        "GXL"
    } else if is_xml {
        "XML other than GraphML and GEXF"
    } else if is_dot(text) {
        "Graphviz DOT"
    } else if is_ucinet(text) {
        "UCINET DL"
    } else if starts(&["(mclheader"]) {
        "MCL's matrix format"
    } else if starts(&["version https://git-lfs"]) {
        "a Git LFS pointer rather than the data"
    } else if starts(&["nodedef>", "*node data", "*tie data"]) {
        "GDF or VNA"
    } else if extension == "mpx" {
        "multinet's format for multilayer networks"
    } else if extension == "gal" {
        "GAL spatial weights"
    } else if extension == "gmt" {
        "GMT gene sets"
    } else if ["lgl", "tgf"].contains(&extension) {
        "LGL or TGF"
    } else {
        return None;
    })
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        let after = |[open, close]: &[&str; 2]| Some(text.strip_prefix(open)?.split_once(close)?.1);
        match COMMENTS.iter().find_map(after) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// `[strict] graph|digraph [name] {`, unless the brace opens networkx's dict after a node called `graph`.
fn is_dot(text: &str) -> bool {
    let text = text.strip_prefix("strict").map_or(text, str::trim_start);
    let Some(rest) = text.strip_prefix("digraph").or_else(|| text.strip_prefix("graph")) else { return false };
    let Some((name, body)) = rest.split_once('{') else { return false };
    let is_quoted = name.trim().starts_with('"') && name.trim().ends_with('"') && name.matches('"').count() == 2;
    let is_one_word = name.trim().chars().all(|character| character.is_alphanumeric() || "_.-".contains(character));
    (is_quoted || is_one_word) && !body.starts_with(['\'', '}'])
}

/// `dl`, and then one of its keywords with an equals sign, or the sizes without one.
fn is_ucinet(text: &str) -> bool {
    let is_gap = |character: char| is_blank(character) || character == ',';
    let Some(rest) = text.strip_prefix("dl").filter(|rest| rest.starts_with(is_gap)) else { return false };
    let rest = rest.trim_start_matches(is_gap);
    let (keyword, after) = rest.split_at(rest.find(|character: char| !character.is_alphabetic()).unwrap_or(rest.len()));
    ["n", "nr", "nc", "nm", "format"].contains(&keyword)
        && (after.trim_start().starts_with('=') || rest.contains("data:"))
}
