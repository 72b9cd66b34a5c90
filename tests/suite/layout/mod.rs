//! Holds the source to the map in `docs/architecture.md`.

mod imports;

use std::fs;
use std::path::Path;

use imports::Imports;

/// Each may use only those before it.
const PIPELINE: [&str; 14] = [
    "base",
    "system",
    "graph",
    "points",
    "input",
    "snn",
    "blocks",
    "pairs",
    "cluster",
    "community",
    "query",
    "store",
    "output",
    "frontend",
];

/// The path and the code of each Rust file under a folder of `src`, without comments.
fn sources(folder: &str) -> Vec<(String, String)> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)];
    let mut sources = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            sources.push((path.display().to_string(), code.join("\n")));
        }
    }
    assert!(!sources.is_empty(), "{folder}");
    sources
}

#[test]
fn a_module_imports_from_the_owner_and_only_from_earlier_ones() {
    for (place, folder) in PIPELINE.iter().enumerate() {
        for (path, code) in sources(folder) {
            for after in code.split("crate::").skip(1) {
                let module = after.split([':', ';', ')']).next().unwrap();
                assert!(PIPELINE[..=place].contains(&module), "{path} uses crate::{module}");
            }
        }
    }
}

#[test]
fn only_the_store_knows_sqlite_and_the_library_names_no_flag() {
    for folder in PIPELINE {
        for (path, code) in sources(folder) {
            assert!(folder == "store" || !code.contains("rusqlite"), "{path} uses SQLite");
            let is_flag = |after: &str| after.starts_with(|first: char| first.is_ascii_lowercase());
            assert!(!code.split("--").skip(1).any(is_flag), "{path} names a flag");
        }
    }
}

#[test]
fn the_command_uses_the_library_by_its_public_names_only() {
    for (path, code) in sources("cli") {
        assert!(code.split("crate::").skip(1).all(|after| after.starts_with("cli")), "{path}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(Imports::of(&sources("")).circle(), None);
}

#[test]
fn a_circle_is_found_through_any_spelling_of_its_imports() {
    for (first, module) in [
        ("use super::two::B;", "mod one; mod two;"),
        ("use crate::stage::{two::{self as other}};", "mod one; mod two;"),
        ("fn f() { super::B::new() }", "pub use two::B;"),
        ("use super::B;", "pub use two::*;"),
    ] {
        let files =
            [("lib", ""), ("stage/mod", module), ("stage/one", first), ("stage/two", "use super::one::A;\nstruct B;")];
        let files = files.map(|(path, code)| (format!("src/{path}.rs"), code.to_owned()));
        assert_eq!(Imports::of(&files).circle().unwrap(), ["stage::one", "stage::two", "stage::one"], "{first}");
    }
}

/// Each folder of `input`, and those that it may use besides `model`.
const READER: [(&str, &[&str]); 9] = [
    ("model", &[]),
    ("words", &[]),
    ("plan", &["words"]),
    ("bytes", &["plan"]),
    ("cells", &["words", "plan", "bytes"]),
    ("check", &["words", "plan"]),
    ("sniff", &["words", "plan", "bytes", "cells", "check"]),
    ("read", &["words", "plan", "bytes", "cells", "check"]),
    ("formats", &["words", "plan", "bytes", "cells", "sniff", "read"]),
];

#[test]
fn the_reader_keeps_guessing_apart_from_reading() {
    for (folder, allowed) in READER {
        for (path, code) in sources(&format!("input/{folder}")) {
            for after in code.split("crate::input::").skip(1) {
                let used = after.split([':', ';']).next().unwrap();
                assert!(used == "model" || used == folder || allowed.contains(&used), "{path} uses {used}");
            }
        }
    }
}
