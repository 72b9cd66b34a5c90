//! Bounds that keep a malformed file from exhausting the machine. `docs/formats.md` lists them.

use super::problem::{Parsed, Problem};

pub const NAME_BYTES: usize = 64 << 10;
/// A row of an edge list, the line breaks inside its quotes included.
pub const ROW_BYTES: usize = 1 << 20;
pub const LINES_IN_A_ROW: u64 = 1000;
/// A line of a format that lists all of a node's neighbours on one.
pub const LIST_LINE_BYTES: usize = 64 << 20;
/// One tag, text or string of GML or XML, and one node or link of JSON.
pub const TOKEN_BYTES: usize = 16 << 20;
/// In GEXF, where each may give every node a default.
pub const ATTRIBUTES: usize = 1000;
pub const NESTING: usize = 256;
/// How many more values the lists in a row of Parquet may have than the file has bits for them.
#[cfg(feature = "parquet")]
pub const LIST_VALUES: usize = 4_000_000;
/// How many more nodes a file may declare than its lines could name.
pub const UNLISTED_NODES: u64 = 20_000_000;
/// Of one whose rows are points, zeros included. Each takes 8 bytes.
pub const VALUES_OF_A_SPARSE_MATRIX: u64 = 250_000_000;
/// Layers of compression and archives, one inside the other.
pub const LAYERS: usize = 3;
/// The window of zstd and the dictionary of xz are held in memory, and have at most 2 to this power bytes.
pub const WINDOW_LOG: u32 = 31;

/// How large a zip archive or a workbook of this size may be once it is unpacked.
pub fn unpacked_bytes(packed_bytes: u64) -> u64 {
    const ALWAYS_ALLOWED: u64 = 256 << 20;
    const MOST_GROWTH: u64 = 200;
    packed_bytes.saturating_mul(MOST_GROWTH).max(ALWAYS_ALLOWED)
}

/// Fails once a value that started on `line` has grown too long.
pub fn check_token(bytes: usize, line: u64) -> Parsed<()> {
    if bytes > TOKEN_BYTES {
        return Err(
            Problem::past_limit(format!("a value is longer than the limit of {} MiB", TOKEN_BYTES >> 20)).at(line)
        );
    }
    Ok(())
}
