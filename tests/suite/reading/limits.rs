use std::io::{self, Read};

use snndb::{Input, ReadOptions};

use super::binary_files::nested_parquet;
use super::{assert_refused, links, read};

#[test]
fn a_few_bytes_cannot_declare_billions_of_nodes() {
    for count in ["4000000000", "2000000000", "18446744073709551615"] {
        let contents = [
            format!("# Nodes: {count} Edges: 1\n0 1\n"),
            format!("%%MatrixMarket matrix coordinate pattern general\n{count} {count} 1\n1 2\n"),
            format!("*Vertices {count}\n*Edges\n1 2\n"),
            format!("*Vertices {count}\n1 a\n*Edges\n1 2\n"),
            format!("p edge {count} {count}\ne 1 2\n"),
            format!("{count} 1\n2\n1\n"),
        ];
        contents.into_iter().for_each(|content| assert_refused(content, &["line ", count]));
    }
}

/// The input has no end, so a reader without a limit would never return.
#[test]
fn an_endless_line_or_token_is_refused() {
    for start in ["", "1 2\n3 ", "*Vertices 2\n1 ", "graph [ label \"", "<graphml><graph id='", "<graphml><!--"] {
        let error =
            Input::from_reader("file", start.as_bytes().chain(io::repeat(b'a')), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains("longer than the limit"), "{error}");
    }
}

#[test]
fn long_names_and_deep_nesting_are_refused() {
    assert_refused(format!("a b\nb {}\n", "x".repeat(70_000)), &["line 2", "limit is 65536"]);
    assert_refused(format!("graph [ {}", "a [ ".repeat(1000)), &["nested deeper"]);
    assert_refused(format!("<graphml>{}", "<a>".repeat(1000)), &["nested deeper"]);
}

#[test]
fn a_parquet_schema_is_held_to_the_same_depth() {
    assert_refused(nested_parquet(256), &["no edges"]);
    assert_refused(nested_parquet(257), &["nested deeper than the limit of 256"]);
}

/// `attribute` is the declaration of one, with `#` for its number.
fn with_many_attributes(start: &str, attribute: &str, count: usize, middle: &str, end: &str) -> String {
    let attributes: String = (0..count).map(|number| attribute.replace('#', &number.to_string())).collect();
    let nodes: String = (0..60_000).map(|number| format!("<node id='{number}'/>")).collect();
    format!("{start}{attributes}{middle}{nodes}<edge source='0' target='1'/>{end}")
}

fn graphml_with_keys(key: &str, count: usize) -> String {
    with_many_attributes("<graphml>", key, count, "<graph>", "</graph></graphml>")
}

#[test]
fn keys_that_no_node_uses_cost_nothing() {
    let input = read(graphml_with_keys("<key id='k#' for='node'/>", 10_000));
    assert_eq!((links(&input).as_str(), input.attributes.iter().count()), ("0>1 1>0", 0));
}

#[cfg(target_os = "linux")] // Only there does ulimit -v hold.
#[test]
#[cfg_attr(emulated, ignore = "the limit would be that of the emulator")]
fn a_small_file_that_would_take_all_memory_is_read_or_refused_with_the_cause() {
    use super::binary_files::Values::{Integers, ListsOfNulls};
    use super::binary_files::parquet;

    let long_default = format!("<key id='k#' for='node'><default>{}</default></key>", "x".repeat(100_000));
    let gexf = with_many_attributes(
        "<gexf><graph><attributes class='node'>",
        "<attribute id='#' type='integer'><default>1</default></attribute>",
        1000,
        "</attributes>",
        "</graph></gexf>",
    );
    let nulls = || ListsOfNulls(vec![40_000_000]);
    let one = |number| Integers(vec![Some(number)]);
    let unused_list = parquet(&[("source", one(1)), ("target", one(2)), ("more", nulls())]);
    let cases = [
        (nested_parquet(10_000), "", 1, "nested deeper"),
        (unused_list.clone(), "", 0, "1 edge"),
        (unused_list, "--source source --target more --split ,", 1, "a list repeats its values"),
        (
            graphml_with_keys("<key id='k#' for='node'><default>1</default></key>", 10_000).into(),
            "",
            1,
            "10000 default",
        ),
        (graphml_with_keys(&long_default, 1).into(), "", 1, "1 default value(s) to each of its 60000 nodes"),
        (gexf.into(), "", 1, "1000 default"),
    ];
    for (file, flags, code, words) in cases {
        let dir = crate::support::Workdir::new();
        dir.write("g", file)
            .shell(&format!("ulimit -v 1500000; exec snndb import g.db g {flags}"))
            .exits(code)
            .says(words);
    }
}
