//! Graph files as people have them.

mod attributes_beside_links;
mod beyond_chance;
mod binary_files;
mod binary_tables;
mod bytes;
mod declared_nodes;
mod dialects;
mod documents;
mod edge_lists;
mod false_ends;
mod fast_paths;
mod formats;
mod frames;
mod headers;
mod layouts;
mod limits;
mod lists;
mod look_alikes;
mod own_exports;
mod parquet;
mod parts;
mod point_forms;
mod points;
mod round_trip;
mod rules;
mod spreadsheet_damage;
mod strengths;
mod suspicions;

use snndb::{Input, ReadOptions};

/// Three names linked in a ring, as [`links`] shows them.
const TREES: &str = "ash>elm elm>oak oak>ash";
const NUMBERS: &str = "1>2 2>3 3>1";

fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

#[track_caller]
fn read_as(name: &str, content: impl AsRef<[u8]>, options: &ReadOptions) -> Input {
    let content = content.as_ref();
    Input::from_reader(name, content, options)
        .unwrap_or_else(|error| panic!("{error}\nin {:?}", String::from_utf8_lossy(&content[..content.len().min(300)])))
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Input {
    read_as("file", content, &ReadOptions::default())
}

fn links(input: &Input) -> String {
    let graph = &input.graph;
    graph
        .links()
        .map(|(source, target)| format!("{}>{}", graph.name(source), graph.name(target)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn names(input: &Input) -> Vec<&str> {
    (0..input.graph.node_count() as u32).map(|id| input.graph.name(id)).collect()
}

/// Each content gives these links, and no warning.
#[track_caller]
fn assert_all_read(contents: &[&str], expected: &str) {
    for content in contents {
        let input = read(content);
        assert_eq!((links(&input).as_str(), &input.warnings[..]), (expected, &[][..]), "{content:?}");
    }
}

/// The content is refused with a message that has all of the words.
#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, words: &[&str]) {
    let content = content.as_ref();
    let message = Input::from_reader("file", content, &ReadOptions::default())
        .map(|input| links(&input))
        .expect_err(&String::from_utf8_lossy(&content[..content.len().min(300)]))
        .to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}\nlacks one of {words:?}");
}

/// The content gives these links, and a warning that has all of the words.
#[track_caller]
fn assert_warned(content: &str, expected: &str, words: &[&str]) {
    let input = read(content);
    assert_eq!(links(&input), expected);
    let has_the_words = |warning: &String| words.iter().all(|word| warning.contains(word));
    assert!(input.warnings.iter().any(has_the_words), "{:?}\nlacks one of {words:?}", input.warnings);
}

/// The message with which the content is refused under these options.
#[track_caller]
fn refusal(content: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    Input::from_reader("file", content.as_ref(), options).map(|input| links(&input)).unwrap_err().to_string()
}

/// And that there is no warning.
#[track_caller]
fn assert_links(file: &str, content: &str, options: &ReadOptions, expected: &str) {
    let input = read_as(file, content, options);
    assert_eq!((links(&input).as_str(), &input.warnings[..]), (expected, &[][..]), "{content:?}");
}
