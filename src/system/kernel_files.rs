//! Reads figures from the files in which Linux reports them.

use std::fs;
use std::path::Path;

/// The first word after `label`, on the first line that starts with it.
pub(super) fn number_after(path: &Path, label: &str) -> Option<u64> {
    let text = fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
