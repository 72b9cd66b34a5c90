//! The files of one table of Parquet, which Spark and its like write as a folder.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::binary::not_read;
use super::faults::read_failure;
use crate::input::model::{Parsed, Problem, excerpt};

#[cfg_attr(not(feature = "parquet"), expect(dead_code))]
pub enum Part {
    Whole(File),
    /// It is opened only when its turn comes, since there may be thousands.
    InFolder {
        path: PathBuf,
        /// The key and the value of each folder `key=value` above it, which stand for a column.
        partition: Vec<(String, String)>,
    },
}

pub fn is_parquet(head: &[u8]) -> bool {
    head.starts_with(b"PAR1\x15") || head.starts_with(b"PAR1\0")
}

/// In the order of their names. There is none only where a job has ended well with no rows to write.
pub fn in_folder(folder: &Path) -> Parsed<Vec<Part>> {
    let mut parts = Vec::new();
    add_parts(folder, &[], &mut parts)?;
    if parts.is_empty() && !folder.join("_SUCCESS").exists() {
        return Err(Problem::malformed("it is a folder with no Parquet file in it"));
    }
    Ok(parts)
}

fn add_parts(folder: &Path, partition: &[(String, String)], parts: &mut Vec<Part>) -> Parsed<()> {
    let failed = |error: io::Error| read_failure(&[], &error);
    let entries = folder.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>).map_err(failed)?;
    let mut paths: Vec<PathBuf> = entries.iter().map(std::fs::DirEntry::path).collect();
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let key_and_value = name.split_once('=').filter(|_| path.is_dir());
        if name == "_temporary" {
            return Err(Problem::malformed(
                "the folder has _temporary in it, so the job that writes it has not ended well",
            ));
        } else if name == "_delta_log" {
            return Err(not_read("a Delta table, whose folder keeps deleted rows too", "write it as plain Parquet"));
        } else if let Some((key, value)) = key_and_value {
            let value = if value == "__HIVE_DEFAULT_PARTITION__" { "" } else { value };
            let column = [key, value].map(|text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into());
            add_parts(&path, &[partition, &[column.into()]].concat(), parts)?;
        } else if !name.starts_with(['_', '.']) {
            require_parquet(&path, &name)?;
            parts.push(Part::InFolder { path, partition: partition.to_vec() });
        }
    }
    Ok(())
}

fn require_parquet(path: &Path, name: &str) -> Parsed<()> {
    let mut head = Vec::new();
    if path.is_file() {
        File::open(path)
            .and_then(|file| file.take(4).read_to_end(&mut head))
            .map_err(|error| read_failure(&[], &error))?;
    }
    // A part with no rows has no page after the mark.
    if head == b"PAR1" {
        return Ok(());
    }
    Err(Problem::unsupported(format!(
        "a folder is read only as parts of Parquet, and {} in it is none; name the files that you want",
        excerpt(name)
    )))
}
