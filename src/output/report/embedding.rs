//! How data goes into the page.

use serde_json::Value;

use crate::output::escape::inert_json;

/// Without `<`, no name can close the script element or open a comment in it.
pub(super) fn embedded(value: &Value) -> String {
    inert_json(value, &['<'])
}

pub(super) fn json_bytes(value: &Value) -> usize {
    embedded(value).len()
}

/// For text that the page only shows.
pub(super) fn shortened(text: &str) -> String {
    const MOST_CHARACTERS: usize = 500;
    text.chars().take(MOST_CHARACTERS).collect()
}
