//! What is particular to Parquet: pandas' index, and columns that play no part.

use snndb::{InputFormat, PointOptions, ReadOptions};

use super::binary_files::Values::{self, Blobs, Dates, Integers, Intervals, ListsOfNulls, Reals, Texts, Times};
use super::binary_files::{parquet, parquet_from_pandas};
use super::{TREES, assert_refused, links, names, read, read_as, refusal};
use crate::support::Workdir;

fn range(name: &str, [start, stop, step]: [i64; 3]) -> String {
    let name = if name.is_empty() { "null".to_owned() } else { format!("{name:?}") };
    format!(r#"{{"kind": "range", "name": {name}, "start": {start}, "stop": {stop}, "step": {step}}}"#)
}

fn integers(values: [i64; 3]) -> Values<'static> {
    Integers(values.map(Some).into())
}

fn texts(values: [&str; 3]) -> Values<'_> {
    Texts(values.map(Some).into())
}

fn coordinates() -> (&'static str, Values<'static>) {
    ("x", Reals(vec![Some(0.5), Some(1.5), Some(9.5)]))
}

fn as_points() -> ReadOptions {
    ReadOptions::default().points(PointOptions::default().k(1))
}

#[test]
fn a_range_of_pandas_numbers_the_points() {
    for (index, expected) in [
        (range("", [1, 4, 1]), "1>2 2>1 3>2"),
        (range("", [30, 0, -10]), "10>20 20>30 30>20"),
        (range("sample_id", [5, 10, 2]), "5>7 7>5 9>7"),
        (range("sample", [1, 4, 1]), "1>2 2>1 3>2"),
        // It describes another table.
        (range("", [1, 31, 1]), "0>1 1>0 2>1"),
    ] {
        let input = read_as("file", parquet_from_pandas(&[coordinates()], &index), &as_points());
        assert_eq!(links(&input), expected, "{index}");
        assert!(input.files[0].reading.starts_with("points in 1 dimension"), "{}", input.files[0].reading);
    }
}

#[test]
fn a_range_with_no_name_displaces_no_column() {
    let left_by_a_filter = range("", [5, 8, 1]);
    let named = parquet_from_pandas(&[("cell", texts(["a", "b", "c"])), coordinates()], &left_by_a_filter);
    assert_eq!(names(&read_as("file", named, &as_points())), ["a", "b", "c"]);
    let ring = parquet_from_pandas(&[("p", integers([1, 2, 3])), ("q", integers([2, 3, 1]))], &left_by_a_filter);
    for options in [ReadOptions::default(), ReadOptions::default().source("1").target("2")] {
        let input = read_as("file", &ring, &options);
        assert_eq!((links(&input).as_str(), input.warnings.len()), ("1>2 2>3 3>1", 0));
    }
}

#[test]
fn a_range_with_a_name_is_the_first_column() {
    let columns = [("friend_id", integers([2, 3, 1])), ("years", integers([12, 40, 7]))];
    let file = parquet_from_pandas(&columns, &range("user_id", [1, 4, 1]));
    assert_eq!(links(&read(&file)), "1>2 2>3 3>1");
    let by_name = ReadOptions::default().source("user_id").target("years");
    assert_eq!(links(&read_as("file", &file, &by_name)), "1>12 2>40 3>7");
}

#[test]
fn a_range_with_a_name_leaves_the_stored_columns_their_numbers_and_their_parts() {
    let with_index = |index: &str, [first, second]: [&str; 2]| {
        parquet_from_pandas(&[(first, integers([7, 8, 9])), (second, integers([8, 9, 7]))], &range(index, [0, 3, 1]))
    };
    let by_number = ReadOptions::default().source("1").target("2");
    for (file, options) in [
        (with_index("user_id", ["friend_id", "years"]), by_number),
        (with_index("match_id", ["winner", "loser"]), ReadOptions::default()),
        (with_index("id", ["p", "q"]), ReadOptions::default()),
    ] {
        let input = read_as("file", file, &options);
        assert_eq!((links(&input).as_str(), input.warnings.len()), ("7>8 8>9 9>7", 0));
    }
    assert!(read(with_index("user_id", ["friend_id", "group_id"])).warnings[0].contains("`source` to user_id"));

    let named = parquet_from_pandas(&[("name", texts(["a", "b", "c"])), coordinates()], &range("row", [0, 3, 1]));
    assert_eq!(names(&read_as("file", named, &as_points())), ["a", "b", "c"]);
}

#[test]
fn a_range_names_the_nodes_of_attributes_unless_the_first_stored_column_does() {
    let dir = Workdir::with_store("1 2\n2 3\n");
    let kinds = || ("kind", texts(["a", "a", "b"]));
    dir.write("by_index", parquet_from_pandas(&[kinds()], &range("id", [1, 4, 1])));
    dir.write("by_column", parquet_from_pandas(&[("gene", integers([3, 2, 1])), kinds()], &range("id", [0, 3, 1])));
    for (file, expected) in [("by_index", "3"), ("by_column", "1")] {
        dir.run(&format!("annotate g.db {file}")).ok();
        assert_eq!(dir.sql("SELECT node FROM attributes WHERE value = 'b'"), expected);
    }
}

#[test]
fn a_row_with_neither_end_is_counted() {
    let with_a_gap = |values: [&'static str; 2]| Texts(vec![Some(values[0]), None, Some(values[1])]);
    let columns =
        [("source", with_a_gap(["a", "b"])), ("target", with_a_gap(["b", "c"])), ("n", texts(["x", "y", "z"]))];
    let input = read(parquet(&columns));
    assert_eq!((links(&input).as_str(), input.skipped_rows), ("a>b b>c", 1));
    assert!(input.warnings[0].contains("line 3"), "{:?}", input.warnings);
}

#[test]
fn a_range_names_the_rows_of_a_matrix_of_two_modes() {
    let file = parquet_from_pandas(&[("a", integers([1, 0, 0])), ("b", integers([0, 0, 1]))], &range("", [7, 10, 1]));
    let options = ReadOptions::default().format(InputFormat::Matrix).two_mode(true);
    assert_eq!(links(&read_as("file", file, &options)), "source:7>target:a source:9>target:b");
}

fn awkward_columns<'a>(long: &'a str, tall: &'a str) -> Vec<Values<'a>> {
    vec![
        texts([long, "short", long]),
        texts([tall, tall, "\"\n"]),
        texts(["a\0b", "c", "d"]),
        Blobs(vec![Some(vec![0xFF; 1 << 20]), None, Some(vec![0])]),
        Intervals(3),
        Dates(vec![Some(i32::MAX), Some(i32::MIN), Some(0)]),
        Times(vec![Some(i64::MAX), Some(i64::MIN), Some(0)]),
        ListsOfNulls(vec![1, 3, 2]),
    ]
}

#[test]
fn a_column_that_holds_no_end_may_hold_anything() {
    let (long, tall) = ("word, ".repeat(350_000), "line\n".repeat(2000));
    for place in 0..3 {
        for (case, awkward) in awkward_columns(&long, &tall).into_iter().enumerate() {
            let mut columns = vec![("source", texts(["ash", "elm", "oak"])), ("target", texts(["elm", "oak", "ash"]))];
            columns.insert(place, ("other", awkward));
            let input = read(parquet(&columns));
            assert_eq!((links(&input).as_str(), &input.warnings[..]), (TREES, &[][..]), "case {case} at {place}");
        }
    }
}

#[test]
fn such_a_column_beside_points_is_an_attribute() {
    let (long, tall) = ("word, ".repeat(350_000), "line\n".repeat(2000));
    let mut kept = Vec::new();
    for (case, awkward) in awkward_columns(&long, &tall).into_iter().enumerate() {
        let file = parquet(&[coordinates(), ("other", awkward)]);
        let input = read_as("file", file, &ReadOptions::default().points(PointOptions::default().k(1).columns("x")));
        assert_eq!(links(&input), "0>1 1>0 2>1", "case {case}");
        kept.extend(input.attributes.iter().take(1).map(|(_, _, value)| format!("{value:?}")));
    }
    assert_eq!(kept[..3], [long.trim_end(), &tall, "a\0b"].map(|text| format!("Text({text:?})")));
}

#[test]
fn a_needed_column_is_still_held_to_the_limits_and_a_row_is_one_line() {
    let long = "x".repeat(70_000);
    let with_source = |source| {
        let notes = texts(["two\nlines", "", ""]);
        parquet(&[("source", texts(["ash", "elm", source])), ("target", texts(["elm", "oak", "ash"])), ("n", notes)])
    };
    assert_refused(with_source("a\0b"), &["line 4", "without a NUL"]);
    assert_refused(with_source(&long), &["line 4", "70000 bytes"]);
    assert_refused(with_source(""), &["line 4", "a source and a target"]);
}

#[test]
fn the_weights_are_read_and_a_repeated_header_is_still_known() {
    let columns = [
        ("source", texts(["ash", "source", "elm"])),
        ("target", texts(["elm", "target", "oak"])),
        ("note", texts(["x", "note", "y"])),
        ("weight", texts(["1", "weight", "5"])),
    ];
    let input = read_as("file", parquet(&columns), &ReadOptions::default().min_weight(2.0));
    assert_eq!(links(&input), "elm>oak");
    assert!(input.warnings.iter().any(|warning| warning.contains("header")), "{:?}", input.warnings);
}

#[test]
fn a_list_past_the_limit_refuses_the_file_only_if_it_is_needed() {
    let lists = ("more", ListsOfNulls(vec![1, 5_000_000, 1]));
    let file = parquet(&[("source", texts(["ash", "elm", "oak"])), ("target", texts(["elm", "oak", "ash"])), lists]);
    assert_eq!(links(&read(&file)), TREES);
    assert!(refusal(&file, &ReadOptions::default().target("more").source("source")).contains("limit of 4000000"));
}
