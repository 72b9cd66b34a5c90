//! The files that an output must not replace. Each test says what such a file is, as in "which is ...".

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, Prefix, absolute};

use crate::query::Source;
use crate::store::opens_as_a_database;
use crate::system::staged;

const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
/// SQLite keeps files of these endings beside a database.
const COMPANIONS: [&str; 3] = ["-journal", "-wal", "-shm"];

/// Whether it is a device, a pipe or an open descriptor, which is written through and not replaced.
pub fn is_written_through(path: &Path) -> bool {
    let is_a_descriptor = |path: &Path| DESCRIPTORS.iter().any(|name| path.starts_with(name));
    // This comes first, since asking for a named pipe's metadata would connect to it.
    is_a_device_of_windows(path)
        || path.metadata().is_ok_and(|metadata| !metadata.is_file())
        || is_a_descriptor(path)
        || path.read_link().is_ok_and(|target| is_a_descriptor(&target))
}

/// Such as `NUL` or a named pipe.
fn is_a_device_of_windows(path: &Path) -> bool {
    let Ok(full) = absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = full.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
}

/// For any output. The file need not exist.
pub fn reason_to_keep(path: &Path) -> Option<&'static str> {
    const A_DATABASE: &str = "a store or another SQLite database";
    let full = staged::resolve(path);
    // SQLite is asked first, since closing a plain handle on a database would drop this process's locks on it.
    if opens_as_a_database(&full) {
        return Some(A_DATABASE);
    }
    let mut head = [0; 16];
    match File::options().read(true).write(true).open(&full) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied && full.exists() => {
            Some("protected by its permissions")
        }
        Ok(file) if (&file).read_exact(&mut head).is_ok() && &head == b"SQLite format 3\0" => Some(A_DATABASE),
        _ => is_companion_of_a_file(&full).then_some("where SQLite keeps a journal"),
    }
}

/// Whether it is one of the files that a graph was read from.
pub fn is_among(path: &Path, sources: &[Source]) -> bool {
    path.canonicalize().is_ok_and(|full| sources.iter().any(|source| may_be(source, &full)))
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
    let name = as_the_system_compares(full.file_name().unwrap_or_default());
    let Some(owner) = COMPANIONS.iter().find_map(|ending| name.strip_suffix(ending.as_bytes())) else { return false };
    // A name that is not UTF-8 cannot be cut into another, but it can be compared.
    let Some(Ok(neighbors)) = full.parent().map(Path::read_dir) else { return false };
    neighbors.flatten().any(|entry| as_the_system_compares(&entry.file_name()) == owner && entry.path().is_file())
}

fn as_the_system_compares(name: &OsStr) -> Vec<u8> {
    let ignores_case = cfg!(any(windows, target_os = "macos"));
    if ignores_case { name.to_string_lossy().to_lowercase().into_bytes() } else { name.as_encoded_bytes().to_vec() }
}

/// A hard link is safe without this test: the new file is renamed over one name only.
pub fn is_same_file(path: &Path, other: &Path) -> bool {
    path.canonicalize().is_ok_and(|full| other.canonicalize().is_ok_and(|other| other == full))
}
