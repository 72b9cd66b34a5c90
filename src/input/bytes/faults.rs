//! What can go wrong in unpacking a file.

use std::fs::File;
use std::io::{self, Read, Seek};

use crate::base::ProblemKind;
use crate::input::model::{Parsed, Problem, shortened};

/// Copies a stream to a temporary file that has no name, and so vanishes with the process.
pub fn spool(stream: impl Read, most_bytes: u64, layers: &[&str]) -> Parsed<File> {
    let cannot_keep = |error: io::Error| {
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        let finding =
            format!("cannot unpack it in the temporary folder ({error}); set {variable} to a folder with room");
        Problem::new(ProblemKind::System, finding)
    };
    let mut file = tempfile::tempfile().map_err(cannot_keep)?;
    let copied = io::copy(&mut stream.take(most_bytes.saturating_add(1)), &mut file).map_err(|error| {
        if error.kind() == io::ErrorKind::StorageFull { cannot_keep(error) } else { read_failure(layers, &error) }
    })?;
    if copied > most_bytes {
        return Err(too_large_unpacked(most_bytes));
    }
    file.rewind().map_err(cannot_keep)?;
    Ok(file)
}

pub fn too_large_unpacked(most_bytes: u64) -> Problem {
    Problem::past_limit(format!(
        "unpacked, it is larger than the limit of {} MiB; if that is expected, unpack it or save it as CSV yourself",
        most_bytes >> 20
    ))
}

pub fn read_failure(layers: &[&str], error: &io::Error) -> Problem {
    if let Some(problem) = error.get_ref().and_then(|inner| inner.downcast_ref::<Problem>()) {
        return problem.clone();
    }
    match layers.last() {
        Some(layer) if error.raw_os_error().is_none() => damaged(layer, error),
        _ => Problem::new(ProblemKind::System, error.to_string()),
    }
}

pub fn damaged(kind: &str, cause: &dyn std::fmt::Display) -> Problem {
    let cause = shortened(cause);
    Problem::malformed(format!("the {kind} data is cut short or damaged ({cause}); copy or download the file again"))
}

/// Runs another crate's parser, which may panic on damage that it did not foresee.
#[cfg(any(feature = "parquet", feature = "xlsx"))]
pub fn guarded<T>(kind: &str, parse: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse));
    outcome.unwrap_or_else(|_| Err(damaged(kind, &"its parts contradict each other")))
}
