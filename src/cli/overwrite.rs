//! The files that `-o` must not replace.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use snndb::{Source, Store};

use super::{Failure, Outcome};

/// SQLite keeps files of these endings beside a database.
const COMPANIONS: [&str; 3] = ["-journal", "-wal", "-shm"];

/// Runs before the store is opened: closing a second handle on it would drop SQLite's locks.
pub fn refuse_databases_and_graph(given: &Path, graph: &Path) -> Outcome {
    let Ok(full) = given.canonicalize() else { return Ok(()) };
    let graph = if graph == Path::new("-") { Path::new("/dev/stdin") } else { graph };
    if is_same_file(&full, graph) {
        return Err(refusal(given, "the graph that is being read"));
    }
    let mut head = [0; 16];
    match File::options().read(true).write(true).open(full) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            Err(refusal(given, "protected by its permissions"))
        }
        Ok(file) if (&file).read_exact(&mut head).is_ok() && &head == b"SQLite format 3\0" => {
            Err(refusal(given, "a store or another SQLite database"))
        }
        _ => Ok(()),
    }
}

/// `given` is the name on the command line, and `full` the file that it leads to, which need not exist.
pub fn refuse_journals(given: &Path, full: &Path) -> Outcome {
    if is_companion_of_a_file(full) {
        return Err(refusal(given, "where SQLite keeps a journal"));
    }
    Ok(())
}

/// Protects the files that the store was imported from.
pub fn refuse_sources(given: &Path, full: &Path, store: &Store) -> Outcome {
    if full.exists() && store.sources()?.iter().any(|source| may_be(source, full)) {
        return Err(refusal(given, "an input of this store"));
    }
    Ok(())
}

fn may_be(source: &Source, full: &Path) -> bool {
    match &source.path {
        Some(path) => is_same_file(full, path),
        // Format 1 kept no path that is not UTF-8, so of such a file only the name is known.
        None => {
            let name = full.file_name().unwrap_or_default().to_string_lossy();
            full.to_str().is_none() && Path::new(&source.file).ends_with(&*name)
        }
    }
}

fn is_companion_of_a_file(full: &Path) -> bool {
    let name = full.file_name().unwrap_or_default().as_encoded_bytes();
    let Some(owner) = COMPANIONS.iter().find_map(|ending| name.strip_suffix(ending.as_bytes())) else { return false };
    // A name that is not UTF-8 cannot be cut into another, but it can be compared.
    let Some(Ok(neighbors)) = full.parent().map(Path::read_dir) else { return false };
    neighbors.flatten().any(|entry| entry.file_name().as_encoded_bytes() == owner && entry.path().is_file())
}

fn refusal(path: &Path, what: &str) -> Failure {
    Failure::Refused(format!("-o will not overwrite {}, which is {what}; choose another name", path.display()))
}

/// A hard link is safe without this test: the new file is renamed over one name only.
fn is_same_file(full: &Path, other: &Path) -> bool {
    other.canonicalize().is_ok_and(|other| other == full)
}
